"""The steps that give a word its readings, in the order in which they are tried."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from lemlat.analysis.fallbacks import (
    abbreviations,
    elisions,
    evidence,
    expansions,
    guesser,
    numerals,
    variants,
)
from lemlat.analysis.fallbacks.derivatives import Derivatives
from lemlat.analysis.fallbacks.stems import Stems
from lemlat.analysis.fallbacks.word import Candidate, WrittenWord, normalise, novelty
from lemlat.analysis.strict import Tables
from lemlat.morphology.reading import Reading, ranked, weight
from lemlat.morphology.spelling import MACRON

#: How much less likely a reading is for each macron that a word with macrons lacks.
_MISSING_MACRON = 0.01
#: A step may try many spellings of each word, so it is given only so many at a time.
_BATCH = 500
#: A variant is doubtful unless it is this many times likelier than a new word.
_DOUBT = 2
_STEPS_AFTER_EXPANDING = ("abbreviation", "cheap variant")


class Step(NamedTuple):
    name: str
    #: Whether to try it, given the word and its readings so far.
    applies: Callable[[WrittenWord, Sequence[Reading]], bool]
    #: What it offers for each of some words.
    find: Callable[[Sequence[WrittenWord]], list[list[Candidate]]]
    wanted: bool = True
    #: Whether to try it also for a word whose only readings are doubtful variants.
    competes: bool = False
    #: Whether to try it also for a word that is not all plain letters.
    takes_signs: bool = False


class Chain:
    """The tables, then the fallbacks. Each step costs a few queries for hundreds of words."""

    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        stems = Stems(tables)
        self._abbreviations = abbreviations.Abbreviations(tables)
        self._variants = variants.Variants(tables, stems)
        self._elisions = elisions.Elisions(tables, self._variants)
        self._guesser = Derivatives(tables, guesser.Guesser(tables, stems))
        self._expansions = expansions.Expansions(self._resolve_expanded)

    def steps(self, *, medieval: bool, guess: bool) -> list[Step]:
        expand = partial(self._expansions.find, medieval=medieval)
        steps = [
            Step("expansion", expansions.applies, expand, takes_signs=True),
            Step("macron as a stroke", expansions.has_macron, expand, wanted=medieval),
            Step("numeral", numerals.applies, numerals.find),
            Step("abbreviation", abbreviations.applies, self._abbreviations.find),
            Step("elision", elisions.applies, self._elisions.find),
            Step("medieval variant", _is_in_lexicon, self._variants.medieval, wanted=medieval),
            Step("cheap variant", variants.lacks_a_plain_reading, self._variants.cheap),
            Step("costly variant", _is_unknown, self._variants.costly),
            Step("guess", _is_unknown, self._guesser.find, wanted=guess, competes=True),
        ]
        return [step for step in steps if step.wanted]

    def resolve(self, texts: Sequence[str], steps: Sequence[Step]) -> list[tuple[Reading, ...]]:
        """The readings of each word, likeliest first."""
        words = [normalise(text) for text in texts]
        from_tables = self.tables.readings([word.key for word in words])
        searches = [
            _Search(word, evidence.narrow(word, readings))
            for word, readings in zip(words, from_tables, strict=True)
        ]
        latin = [search for search in searches if search.word.key]
        for step in steps:
            _run(step, searches if step.takes_signs else latin)
        return [search.result() for search in searches]

    def _resolve_expanded(self, texts: Sequence[str]) -> list[tuple[Reading, ...]]:
        steps = self.steps(medieval=False, guess=False)
        return self.resolve(texts, [step for step in steps if step.name in _STEPS_AFTER_EXPANDING])


def _is_unknown(word: WrittenWord, known: Sequence[Reading]) -> bool:
    return not known


def _is_in_lexicon(word: WrittenWord, known: Sequence[Reading]) -> bool:
    return bool(known) and known[0].via == "lexicon"


class _Search:
    """What has been found for one word so far."""

    __slots__ = ("candidates", "readings", "word")

    def __init__(self, word: WrittenWord, readings: list[Reading]) -> None:
        self.word = word
        self.readings = readings
        #: The same readings with their weights, once a step has added any. Few words come to that.
        self.candidates: list[Candidate] = []

    def add(self, offered: Sequence[Candidate]) -> None:
        if not self.candidates:
            self.candidates = _weighed(self.word, self.readings)
        self.candidates += offered
        self.readings = [candidate.reading for candidate in self.candidates]

    def has_only_doubtful_variants(self) -> bool:
        if not self.candidates:
            return False
        limit = _DOUBT * novelty(self.word)
        return all(reading.via == "variant" and weight < limit for weight, reading in self.candidates)

    def result(self) -> tuple[Reading, ...]:
        if self.candidates:
            return _merged(self.candidates)
        if MACRON in self.word.marked:
            return _merged(_weighed(self.word, self.readings))
        return ranked(self.readings, self.word.capitalised)


def _run(step: Step, searches: Sequence[_Search]) -> None:
    applies = step.applies
    chosen = [search for search in searches if applies(search.word, search.readings)]
    if step.competes:
        chosen += [search for search in searches if search.has_only_doubtful_variants()]
    for start in range(0, len(chosen), _BATCH):
        batch = chosen[start : start + _BATCH]
        offers = step.find([search.word for search in batch])
        for search, offered in zip(batch, offers, strict=True):
            if offered:
                search.add(offered)


def _weighed(word: WrittenWord, readings: Sequence[Reading]) -> list[Candidate]:
    candidates = []
    for reading in readings:
        likelihood = weight(reading, word.capitalised)
        if MACRON in word.marked:
            likelihood *= _MISSING_MACRON ** evidence.unmarked_long_vowels(word, reading)
        candidates.append(Candidate(likelihood, reading))
    return candidates


def _merged(candidates: Sequence[Candidate]) -> tuple[Reading, ...]:
    """The readings by weight. One that two steps found stays as the earlier step gave it."""
    distinct: dict[tuple[str, str, str, str | None], Candidate] = {}
    for candidate in candidates:
        reading = candidate.reading
        distinct.setdefault((reading.lemma, reading.n_id, reading.eagles, reading.enclitic), candidate)
    return tuple(candidate.reading for candidate in sorted(distinct.values(), key=_likeliest_first))


def _likeliest_first(candidate: Candidate) -> tuple[float, str, str, str]:
    reading = candidate.reading
    return -candidate.weight, reading.lemma, reading.n_id, reading.eagles
