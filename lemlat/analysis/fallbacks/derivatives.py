"""Guesses that an unknown word is a regular derivative of a known one, by seed_data/derivatives.tsv."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from lemlat.analysis.fallbacks.guesser import Guesser
from lemlat.analysis.fallbacks.word import Candidate, WrittenWord, novelty
from lemlat.analysis.strict import Tables
from lemlat.base import seed
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold, headword

#: How much likelier a guess is for having a base.
_ODDS = 2.0
#: Fewer letters than these are some word's by chance: after a prefix, and before a suffix.
_SHORTEST_REST = 5
_SHORTEST_START = 4


class Prefix(NamedTuple):
    letters: str
    upos: str

    def rest(self, key: str) -> str:
        """The form of the base that a folded word would hold. Empty if the prefix does not fit."""
        rest = key.removeprefix(self.letters)
        return rest if rest != key and len(rest) >= _SHORTEST_REST else ""

    def takes(self, base: Reading) -> bool:
        return base.upos == self.upos and not base.rare and base.lemma.islower()


class Suffix(NamedTuple):
    letters: str
    upos: str
    base_upos: str
    endings: list[str]
    feature: str
    values: list[str]

    def base_forms(self, lemma: str, upos: str) -> list[str]:
        """The forms of which a lemma's base would have one. There are none if the suffix does not fit."""
        key = fold(lemma)
        start = key.removesuffix(self.letters)
        if upos != self.upos or start == key or len(start) < _SHORTEST_START:
            return []
        if self.base_upos == "PROPN" and lemma.islower():
            return []
        return [start + ending for ending in self.endings]

    def takes(self, base: Reading) -> bool:
        if base.upos != self.base_upos or base.rare or base.enclitic:
            return False
        return base.feats.get(self.feature) in self.values


@cache
def prefixes() -> list[Prefix]:
    rows = seed.table("derivatives.tsv")
    return [Prefix(row["affix"].rstrip("-"), row["upos"]) for row in rows if row["affix"].endswith("-")]


@cache
def suffixes() -> list[Suffix]:
    found = []
    for row in seed.table("derivatives.tsv"):
        if row["affix"].startswith("-"):
            letters = row["affix"].lstrip("-")
            feature, _, values = row["feature"].partition("=")
            endings = row["endings"].split()
            found.append(Suffix(letters, row["upos"], row["base"], endings, feature, values.split(",")))
    return found


class Derivatives:
    """Adds to the guesser's guesses. The `chain` of a derivative is its lemma and its base."""

    def __init__(self, tables: Tables, guesser: Guesser) -> None:
        self._tables = tables
        self._guesser = guesser

    def find(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        guesses = self._guesser.find(words)
        lemmas = {(guess.reading.lemma, guess.reading.upos) for of_word in guesses for guess in of_word}
        bases = bases_by_suffix(lemmas, suffixes(), self._tables)
        rests = (prefix.rest(word.key) for word in words for prefix in prefixes())
        known = self._tables.readings_by_word(filter(None, rests))
        return [
            _with_prefix(word, known) + [_with_base(guess, bases) for guess in of_word]
            for word, of_word in zip(words, guesses, strict=True)
        ]


def bases_by_suffix(
    lemmas: Iterable[tuple[str, str]], rules: Sequence[Suffix], tables: Tables
) -> dict[tuple[str, str], str]:
    """For each lemma and part of speech that some rule explains, the likeliest base."""
    tries = [
        (lemma, suffix, form) for lemma in lemmas for suffix in rules for form in suffix.base_forms(*lemma)
    ]
    known = tables.readings_by_word(form for _, _, form in tries)
    fitting = [(lemma, base) for lemma, suffix, form in tries for base in known[form] if suffix.takes(base)]
    fitting.sort(key=lambda pair: (pair[1].frequency, pair[1].lemma))
    return {lemma: base.lemma for lemma, base in fitting}


def _with_base(guess: Candidate, bases: Mapping[tuple[str, str], str]) -> Candidate:
    reading = guess.reading
    base = bases.get((reading.lemma, reading.upos))
    if base is None:
        return guess
    return Candidate(_ODDS * guess.weight, replace(reading, chain=(reading.lemma, base)))


def _with_prefix(word: WrittenWord, known: Mapping[str, Sequence[Reading]]) -> list[Candidate]:
    """A word with a capital is more likely a name, so there these guesses have no advantage."""
    found = list(_prefixed_readings(word, known))
    if not found:
        return []
    top = max(candidate.weight for candidate in found)
    odds = 1 / _ODDS if word.capitalised else _ODDS
    return [Candidate(odds * novelty(word) * own / top, reading) for own, reading in found]


def _prefixed_readings(word: WrittenWord, known: Mapping[str, Sequence[Reading]]) -> Iterator[Candidate]:
    for prefix in prefixes():
        for base in known.get(prefix.rest(word.key), ()):
            if prefix.takes(base):
                as_written = headword(word.plain[: len(prefix.letters)]).lower()
                lemma = as_written + base.lemma
                stem = prefix.letters + base.segments.si + base.segments.les
                reading = Reading(
                    lemma=lemma,
                    n_id="",
                    upos=base.upos,
                    eagles=base.eagles,
                    segments=base.segments._replace(si="", les=stem),
                    enclitic=base.enclitic,
                    via="guess",
                    chain=(lemma, base.lemma),
                )
                yield Candidate(weight(base, capitalised=False), reading)
