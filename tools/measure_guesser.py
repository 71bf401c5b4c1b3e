"""How often the first guess has the right lemma, with a tenth of the rare entries hidden.

python tools/measure_guesser.py BUILT_IN.sqlite [--seed N] [TEXT...]

The entries are deleted from a copy of the database. Their forms are those that occur in the texts, and
apart from that three forms drawn at random from each stem's paradigm. A form counts only if the tables
no longer know it, and a name is given its capital. The second figure of each pair is for the whole
chain, in which a variant spelling of another word may come before any guess.
"""

import argparse
import random
import shutil
import sqlite3
from collections.abc import Collection
from contextlib import closing
from functools import cache
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lemlat import Analyser, Reading
from lemlat.analysis.fallbacks.guesser import Guesser
from lemlat.analysis.fallbacks.stems import Stems
from lemlat.analysis.fallbacks.word import normalise
from lemlat.morphology.rows import Shape
from lemlat.morphology.spelling import fold
from lemlat.sql import query
from lemlat.text import documents

#: An entry is rare if none of its lemmas has a greater frequency.
RARE_FREQUENCY = 5
FORMS_A_STEM = 3


class Trial(NamedTuple):
    """A form of a hidden entry, and what became of it."""

    form: str
    #: Folded, as are the guessed lemmas, which come likeliest first.
    right_lemmas: set[str]
    guessed_lemmas: list[str]
    #: The first reading of the whole chain.
    first_reading: Reading | None

    @property
    def first_guess_is_right(self) -> bool:
        return bool(self.guessed_lemmas) and self.guessed_lemmas[0] in self.right_lemmas

    @property
    def some_guess_is_right(self) -> bool:
        return not self.right_lemmas.isdisjoint(self.guessed_lemmas)

    @property
    def first_reading_is_right(self) -> bool:
        return self.first_reading is not None and fold(self.first_reading.lemma) in self.right_lemmas


def rare_entries(database: str) -> list[str]:
    sql = f"SELECT n_id FROM lemmario GROUP BY n_id HAVING max(frequency) <= {RARE_FREQUENCY} ORDER BY n_id"
    return [n_id for (n_id,) in query(sql, database).rows]


def attested_forms(paths: list[str]) -> set[str]:
    forms: set[str] = set()
    for document in documents(paths):
        for block in document.word_blocks():
            forms.update(word.lower() for word in block)
    return forms


def generated_forms(analyser: Analyser, n_ids: Collection[str], chance: random.Random) -> set[str]:
    """A few forms of each stem of these entries, none of them marked as rare."""

    @cache
    def usual_endings(shape: Shape) -> list[str]:
        tails = analyser.tables.grammar.tails.all_after(shape)
        return sorted({tail.text for tail in tails if not all(pattern.rare for pattern in tail.patterns)})

    forms = set()
    for stem in analyser.tables.store.stems_of(n_ids):
        endings = usual_endings(stem.shape) or [""]
        for ending in chance.sample(endings, min(FORMS_A_STEM, len(endings))):
            forms.add(stem.les_key + ending)
    return forms


def delete_entries(database: Path, n_ids: Collection[str]) -> None:
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("PRAGMA foreign_keys = ON")
        for table in ("lessario", "lemmario"):
            connection.executemany(f"DELETE FROM {table} WHERE n_id = ?", [(n_id,) for n_id in n_ids])


def lemmas_of_hidden_forms(forms: list[str], hidden: set[str], whole: Analyser) -> dict[str, set[str]]:
    """The forms that only hidden entries explain, each with its folded lemmas."""
    lemmas_of = {}
    for form, readings in zip(forms, whole.analyse_many(forms), strict=True):
        if readings and all(reading.n_id in hidden for reading in readings):
            is_name = readings[0].lemma[0].isupper()
            written = form.capitalize() if is_name else form
            lemmas_of[written] = {fold(reading.lemma) for reading in readings}
    return lemmas_of


def run_trials(lemmas_of: dict[str, set[str]], reduced: Analyser) -> list[Trial]:
    guesser = Guesser(reduced.tables, Stems(reduced.tables))
    all_guesses = guesser.find([normalise(form) for form in lemmas_of])
    trials = []
    for form, guesses, readings in zip(lemmas_of, all_guesses, reduced.analyse_many(lemmas_of), strict=True):
        likeliest_first = sorted(guesses, key=lambda guess: guess.weight, reverse=True)
        guessed_lemmas = [fold(guess.reading.lemma) for guess in likeliest_first]
        trials.append(Trial(form, lemmas_of[form], guessed_lemmas, readings[0] if readings else None))
    return trials


def print_scores(name: str, trials: list[Trial]) -> None:
    first = mean(trial.first_guess_is_right for trial in trials)
    of_chain = mean(trial.first_reading_is_right for trial in trials)
    among = mean(trial.some_guess_is_right for trial in trials)
    print(f"{name}: {len(trials)} forms, first {first:.1%} ({of_chain:.1%}), among them {among:.1%}")


def print_mistakes(trials: list[Trial], count: int) -> None:
    """Each as form:found/right. A star marks a reading that is no guess."""
    mistakes = []
    for trial in trials:
        if trial.first_reading and not trial.first_reading_is_right:
            mark = "" if trial.first_reading.via == "guess" else "*"
            mistakes.append(f"{trial.form}:{trial.first_reading.lemma}{mark}/{min(trial.right_lemmas)}")
    print(*random.Random(0).sample(mistakes, min(count, len(mistakes))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("db")
    parser.add_argument("texts", nargs="*")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--show", type=int, default=0, help="list this many wrong guesses")
    options = parser.parse_intermixed_args()
    chance = random.Random(options.seed)
    whole = Analyser(options.db, strict=True)
    rare = rare_entries(options.db)
    hidden = set(chance.sample(rare, len(rare) // 10))
    samples = {"attested": attested_forms(options.texts), "generated": generated_forms(whole, hidden, chance)}
    print(f"{len(hidden)} of {len(rare)} rare entries hidden")

    with TemporaryDirectory() as folder:
        copy = Path(folder, "hidden.sqlite")
        shutil.copyfile(options.db, copy)
        delete_entries(copy, hidden)
        with Analyser(copy) as reduced:
            for name, forms in samples.items():
                lemmas_of = lemmas_of_hidden_forms(sorted(forms), hidden, whole)
                if not lemmas_of:
                    continue
                trials = run_trials(lemmas_of, reduced)
                print_scores(name, trials)
                if options.show:
                    print_mistakes(trials, options.show)


if __name__ == "__main__":
    main()
