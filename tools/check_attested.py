"""Checks the ordinary paradigms of the built-in lexicon against the forms that classical texts have.

    python tools/check_attested.py FOLDER [--words N]

FOLDER has CoNLL-U files in evalatin/ and lasla/. Forms are rivals if they have the same lemma and features.
The faults are these, for each of the commonest words and, adding those up, for each class:

missing      no reading explains a form that is common
rare         a form or ending that is marked rare is common, and outnumbers its ordinary rivals
unattested   an ordinary form or ending never occurs, though its rivals are common

It prints the faults that tools/attested_exceptions.tsv does not excuse, and fails if there are any.
"""

import argparse
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lemlat import Analyser, Reading
from lemlat.analysis.headwords import Headword
from lemlat.base import seed
from lemlat.morphology.inflection import Form
from lemlat.morphology.spelling import fold
from lemlat.paradigms.forms import forms_of, usual
from lemlat.sources.variants import Variants
from lemlat.text import Document, conllu

#: The corpora of later Latin are left out, since the tables are those of a classical grammar.
CLASSICAL = ("evalatin", "lasla")
INFLECTED = ("NOUN", "PROPN", "ADJ", "VERB", "AUX", "PRON", "DET", "NUM")
FEATURES = ("Case", "Number", "Person", "Mood")
#: How many occurrences make a form common, and how many of its rivals make its absence telling.
COMMON_FORM = 8
COMMON_RIVALS = 30
#: The same for the endings of a class.
COMMON_ENDING = 20
COMMON_RIVAL_ENDINGS = 60


class Word(NamedTuple):
    """A form as a corpus annotates it."""

    lemma: str
    form: str
    features: str


class Fault(NamedTuple):
    kind: str
    #: A lemma, or a class.
    subject: str
    #: A form, or an ending after a hyphen.
    form: str
    evidence: str

    def __str__(self) -> str:
        return "\t".join(self)


class Slot(NamedTuple):
    """A cell of a word's table, or of a class's."""

    subject: str
    description: str
    n_id: str = ""


class Evidence:
    """How often each form fills each slot, and which forms the tables have there."""

    def __init__(self) -> None:
        self.ordinary: dict[Slot, Counter[str]] = defaultdict(Counter)
        self.rare: dict[Slot, Counter[str]] = defaultdict(Counter)
        self.offered: dict[Slot, set[str]] = defaultdict(set)

    def add(self, slot: Slot, form: str, count: int, *, rare: bool) -> None:
        counts = self.rare if rare else self.ordinary
        counts[slot][form] += count

    def faults(self, common: int, common_rivals: int) -> Iterator[Fault]:
        for slot, offered in self.offered.items():
            ordinary, rare = self.ordinary[slot], self.rare[slot]
            attested = ordinary + rare
            counts = ", ".join(f"{form} {count}" for form, count in attested.most_common())
            evidence = f"{slot.description}: {counts}"
            for form, count in rare.items():
                if count >= common and count > ordinary.total() and form not in offered:
                    yield Fault("rare", slot.subject, form, evidence)
            if attested.total() >= common_rivals:
                for form in offered - attested.keys():
                    yield Fault("unattested", slot.subject, form, evidence)


def _inflected_words(file: Path) -> Iterator[tuple[str, str, str]]:
    """The lemma, form and features of each. The CoNLL-U reader would take most of the time of a check."""
    for line in Document(file).lines():
        if line[:1].isdigit():
            number, form, lemma, upos, _, features, _ = line.split("\t", 6)
            if upos in INFLECTED and number.isdigit():
                yield lemma, form.lower(), features


def commonest_words(folder: Path, lemmas: int) -> Counter[Word]:
    """The forms of that many lemmas, with their counts."""
    rows: Counter[tuple[str, str, str]] = Counter()
    for corpus in CLASSICAL:
        for file in sorted((folder / corpus).glob("*.conllu*")):
            rows.update(_inflected_words(file))
    words: Counter[Word] = Counter()
    lemma_counts: Counter[str] = Counter()
    for (lemma, form, features), count in rows.items():
        if form.isalpha() and any(name in features for name in (*FEATURES, "VerbForm")):
            words[Word(fold(lemma), fold(form), features)] += count
            lemma_counts[fold(lemma)] += count
    chosen = dict(lemma_counts.most_common(lemmas))
    return Counter({word: count for word, count in words.items() if word.lemma in chosen})


@cache
def _features(column: str) -> dict[str, str]:
    return conllu.parse_features(column)


def _agrees(reading: Reading, word: Word) -> bool:
    annotated = _features(word.features)
    if reading.enclitic or any(reading.feats.get(name) != annotated.get(name) for name in FEATURES):
        return False
    if reading.upos in ("NOUN", "PROPN"):  # LASLA gives a noun the genders that its ending allows
        return True
    return reading.feats.get("Gender", "")[:3] in annotated.get("Gender", "Fem,Masc,Neut")


def _explanation(word: Word, readings: Iterable[Reading]) -> Reading | None:
    """The likeliest reading with the word's lemma and features, an ordinary one if there is any."""
    fitting = [
        reading
        for reading in readings
        if reading.via == "lexicon" and fold(reading.lemma) == word.lemma and _agrees(reading, word)
    ]
    return min(fitting, key=lambda reading: reading.rare, default=None)


class Checker:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        self._variants = Variants()
        self._words = Evidence()
        self._classes = Evidence()
        self._missing: Counter[tuple[str, str]] = Counter()

    def faults(self, words: Counter[Word]) -> list[Fault]:
        forms = sorted({word.form for word in words})
        readings = dict(zip(forms, self._analyser.analyse_many(forms), strict=True))
        explained: dict[Headword, list[tuple[Reading, Word]]] = defaultdict(list)
        for word, count in words.items():
            if reading := _explanation(word, readings[word.form]):
                explained[Headword.of_reading(reading)].append((reading, word))
            elif not any(self._is_of(other, word) for other in readings[word.form]):
                self._missing[word.lemma, word.form] += count
        for entry, its_words in explained.items():
            self._add_entry(entry, [(reading, word.form, words[word]) for reading, word in its_words])
        found = [
            Fault("missing", lemma, form, str(count))
            for (lemma, form), count in self._missing.items()
            if count >= COMMON_FORM
        ]
        found += self._words.faults(COMMON_FORM, COMMON_RIVALS)
        found += self._classes.faults(COMMON_ENDING, COMMON_RIVAL_ENDINGS)
        return sorted(found)

    def _is_of(self, reading: Reading, word: Word) -> bool:
        """Corpora differ from the lexicon in their lemmas, so any reading with the features will do."""
        if reading.via == "guess":
            return False
        return word.lemma in map(fold, reading.chain) or _agrees(reading, word) or not reading.feats

    def _add_entry(self, entry: Headword, attested: list[tuple[Reading, str, int]]) -> None:
        stems = self._analyser.tables.store.stems_of([entry.n_id])
        classes = {(stem.les, stem.codles) for stem in stems if not stem.usage and not stem.is_listed}
        table: dict[str, list[Form]] = defaultdict(list)
        for form in usual(forms_of(self._analyser.tables, entry)):
            table[form.reading.eagles].append(form)
        for reading, spelling, count in attested:
            slot = Slot(entry.lemma, reading.description, entry.n_id)
            rivals = table[reading.eagles]
            self._words.add(slot, self._variants.key(spelling), count, rare=reading.rare)
            self._words.offered[slot].update(self._variants.key(rival.form.lower()) for rival in rivals)
            its_classes = [codles for les, codles in classes if les == reading.segments.les]
            on_stem = [
                rival.reading for rival in rivals if rival.reading.segments.les == reading.segments.les
            ]
            if len(its_classes) == 1 and on_stem and reading.segments.sf:
                slot = Slot(its_classes[0], reading.description)
                self._classes.add(slot, _tail(reading), count, rare=reading.rare)
                self._classes.offered[slot].update(_tail(rival) for rival in on_stem if rival.segments.sf)


def _tail(reading: Reading) -> str:
    return "-" + reading.segments.sm1 + reading.segments.sm2 + reading.segments.sf


def unexcused(faults: Iterable[Fault]) -> list[Fault]:
    exceptions = seed.table("attested_exceptions.tsv", Path(__file__).parent)
    return [fault for fault in faults if not any(_excuses(row, fault) for row in exceptions)]


def _excuses(row: seed.Row, fault: Fault) -> bool:
    if not re.search(row["features"], fault.evidence):
        return False
    return all(re.fullmatch(row[column], getattr(fault, column)) for column in ("kind", "subject", "form"))


def main(folder: Path, lemmas: int) -> int:
    with Analyser() as analyser:
        faults = Checker(analyser).faults(commonest_words(folder, lemmas))
    left = unexcused(faults)
    for fault in left:
        print(fault)
    print(f"{len(left)} faults, and {len(faults) - len(left)} excused", file=sys.stderr)
    return 1 if left else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--words", type=int, default=3000, help="how many lemmas to check (default: 3000)")
    arguments = parser.parse_args()
    sys.exit(main(arguments.folder, arguments.words))
