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
from collections.abc import Collection, Iterator
from contextlib import closing
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from lemlat import Analyser
from lemlat.analysis.fallbacks.guesser import Guesser
from lemlat.analysis.fallbacks.stems import Stems
from lemlat.analysis.fallbacks.word import normalise
from lemlat.morphology.rows import Shape
from lemlat.morphology.spelling import fold
from lemlat.text import documents

RARE = 5
FORMS_A_STEM = 3


def generated(analyser: Analyser, n_ids: Collection[str], chance: random.Random) -> Iterator[str]:
    @cache
    def tails(shape: Shape) -> list[str]:
        found = analyser.tables.grammar.tails.all_after(shape)
        return sorted({tail.text for tail in found if not all(pattern.rare for pattern in tail.patterns)})

    for stem in analyser.tables.store.stems_of(n_ids):
        endings = tails(stem.shape) or [""]
        yield from (stem.les_key + tail for tail in chance.sample(endings, min(FORMS_A_STEM, len(endings))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("db")
    parser.add_argument("texts", nargs="*")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--show", type=int, default=0, help="list this many wrong guesses")
    arguments = parser.parse_intermixed_args()
    chance = random.Random(arguments.seed)
    whole = Analyser(arguments.db, strict=True)
    query = f"SELECT n_id FROM lemmario GROUP BY n_id HAVING max(frequency) <= {RARE} ORDER BY n_id"
    rare = [n_id for (n_id,) in whole.tables.store.rows(query)]
    hidden = set(chance.sample(rare, len(rare) // 10))
    attested = {w.lower() for text in documents(arguments.texts) for ws in text.word_blocks() for w in ws}
    samples = {"attested": sorted(attested), "generated": sorted(set(generated(whole, hidden, chance)))}

    with TemporaryDirectory() as folder:
        copy = shutil.copy(arguments.db, Path(folder, "hidden.sqlite"))
        with closing(sqlite3.connect(copy)) as connection, connection:
            connection.execute("PRAGMA foreign_keys = ON")
            for table in ("lessario", "lemmario"):
                connection.executemany(f"DELETE FROM {table} WHERE n_id = ?", [(n,) for n in hidden])
        with Analyser(copy) as reduced:
            print(f"{len(hidden)} of {len(rare)} rare entries hidden")
            for name, forms in samples.items():
                gold = {}
                for form, readings in zip(forms, whole.analyse_many(forms), strict=True):
                    if readings and all(one.n_id in hidden for one in readings):
                        written = form.capitalize() if readings[0].lemma[0].isupper() else form
                        gold[written] = {fold(one.lemma) for one in readings}
                if gold:
                    report(name, gold, reduced, arguments.show)


def report(name: str, gold: dict[str, set[str]], analyser: Analyser, show: int) -> None:
    guesses = Guesser(analyser.tables, Stems(analyser.tables)).find([normalise(form) for form in gold])
    lemmas = [[fold(one.reading.lemma) for one in sorted(some, key=lambda c: -c.weight)] for some in guesses]
    rows = list(zip(gold.items(), lemmas, analyser.analyse_many(gold), strict=True))
    first = sum(bool(found) and found[0] in right for (_, right), found, _ in rows)
    among = sum(not right.isdisjoint(found) for (_, right), found, _ in rows)
    chain = sum(bool(readings) and fold(readings[0].lemma) in right for (_, right), _, readings in rows)
    size = len(rows)
    print(
        f"{name}: {size} forms, first {first / size:.1%} ({chain / size:.1%}), among them {among / size:.1%}"
    )
    wrong = [
        f"{form}:{readings[0].lemma}{'*' * (readings[0].via != 'guess')}/{min(right)}"
        for (form, right), _, readings in rows
        if readings and fold(readings[0].lemma) not in right
    ]
    if show:
        print(*random.Random(0).sample(wrong, min(show, len(wrong))))


if __name__ == "__main__":
    main()
