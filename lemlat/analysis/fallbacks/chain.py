"""The steps that give a word its readings, in the order in which they are tried."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

from lemlat.analysis.fallbacks import abbreviations, elisions, evidence, numerals
from lemlat.analysis.fallbacks.guesser import Guesser
from lemlat.analysis.fallbacks.stems import Stems
from lemlat.analysis.fallbacks.variants import Variants, far_fetched
from lemlat.analysis.fallbacks.word import Candidate, Word, normalise, novelty
from lemlat.analysis.strict import Tables
from lemlat.morphology.reading import Reading, ranked, weight
from lemlat.morphology.spelling import MACRON

#: How much less likely a reading is for each macron that a word with macrons lacks.
_MISSING_MACRON = 0.01
#: A step may try many spellings of each word, so it is given only so many at a time.
_BATCH = 500
#: A variant is doubtful unless it is this many times likelier than a new word.
_DOUBT = 2


class Step(NamedTuple):
    #: Whether to try it, given the word and its readings so far.
    applies: Callable[[Word, list[Reading]], object]
    find: Callable[[Sequence[Word]], list[list[Candidate]]]
    #: Whether to try it also for a word whose only readings are doubtful variants.
    competes: bool = False


class Chain:
    """The tables, then the fallbacks. Each step costs a few queries for hundreds of words."""

    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self._abbreviations = abbreviations.Abbreviations(tables)
        self._elisions = elisions.Elisions(tables)
        stems = Stems(tables)
        self._variants = Variants(tables, stems)
        self._guesser = Guesser(tables, stems)

    def steps(self, medieval: bool, guess: bool) -> list[Step]:
        variants = self._variants
        return [
            Step(lambda word, known: not known or word.plain.isupper(), numerals.find),
            Step(abbreviations.applies, self._abbreviations.find),
            Step(lambda word, known: not known or "'" in word.plain, self._elisions.find),
            *[Step(lambda word, known: known and known[0].via == "lexicon", variants.medieval)] * medieval,
            Step(lambda word, known: not known or all(far_fetched(r, word) for r in known), variants.cheap),
            Step(lambda word, known: not known, variants.costly),
            *[Step(lambda word, known: not known, self._guesser.find, competes=True)] * guess,
        ]

    def resolve(self, texts: Sequence[str], steps: Sequence[Step]) -> list[tuple[Reading, ...]]:
        """The readings of each word, likeliest first."""
        words = list(map(normalise, texts))
        found = list(map(evidence.narrow, words, self.tables.readings([word.key for word in words])))
        # Few words get anything from a step, so only their readings are given weights here.
        offered: dict[int, list[Candidate]] = {}
        for applies, find, competes in steps:
            chosen = [n for n, word in enumerate(words) if applies(word, found[n]) and word.key]
            if competes:
                chosen += [n for n, candidates in offered.items() if _doubtful(words[n], candidates)]
            batches = ([words[n] for n in chosen[at : at + _BATCH]] for at in range(0, len(chosen), _BATCH))
            for n, candidates in zip(chosen, chain.from_iterable(map(find, batches)), strict=True):
                if candidates:
                    if n not in offered:
                        offered[n] = _weighed(words[n], found[n])
                    offered[n] += candidates
                    found[n] = [*found[n], *(candidate.reading for candidate in candidates)]
        for n, word in enumerate(words):
            if MACRON in word.marked and n not in offered:
                offered[n] = _weighed(word, found[n])
        return [
            _merged(offered[n]) if n in offered else ranked(found[n], word.plain)
            for n, word in enumerate(words)
        ]


def _doubtful(word: Word, candidates: Sequence[Candidate]) -> bool:
    limit = _DOUBT * novelty(word)
    return all(one.reading.via == "variant" and one.weight < limit for one in candidates)


def _weighed(word: Word, readings: Sequence[Reading]) -> list[Candidate]:
    odds = _MISSING_MACRON if MACRON in word.marked else 1.0
    return [
        Candidate(weight(one, word.capitalised) * odds ** evidence.unmarked_long_vowels(word, one), one)
        for one in readings
    ]


def _merged(candidates: Sequence[Candidate]) -> tuple[Reading, ...]:
    """The readings by weight. One that two steps found stays as the earlier step gave it."""
    distinct: dict[tuple[str, str, str, str | None], Candidate] = {}
    for candidate in candidates:
        one = candidate.reading
        distinct.setdefault((one.lemma, one.n_id, one.eagles, one.enclitic), candidate)
    order = sorted(distinct.items(), key=lambda item: (-item[1].weight, item[0][:3]))
    return tuple(candidate.reading for _, candidate in order)
