"""Finds where an unknown word is likeliest to part into a stem and a tail, and the class of that stem.

Each cut is scored, for each class, by how well the class's stems predict the letters of this one, read
from the right. All of it is learned from the database when it is first needed, so it follows any lexicon
and any edit.
"""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from lemlat.analysis.fallbacks.stems import StemClass, Stems
from lemlat.analysis.fallbacks.word import WrittenWord
from lemlat.morphology import tags
from lemlat.morphology.grammar import Grammar

#: The letters of a folded word, and | for the start of a stem.
_ALPHABET = "abcdefghiklmnopqrstuwxyz|"
#: It sorts after every letter.
_AFTER_LETTERS = "~"
_SHORTEST_STEM = 2
#: How many stems' worth of trust goes to the letters' general frequencies.
_SMOOTHING = 15.0
#: Below 1, it narrows the gap between common and rare tails, which is smaller among rare words.
_TEMPER = 0.75
_ODDS_OF_A_NAME_WITHOUT_CAPITAL = 0.02
_ODDS_OF_A_WORD_WITH_CAPITAL = 0.04
_ODDS_OF_A_RARE_TAIL = 0.02
#: The odds for a final -que being the enclitic, against the letters' frequencies.
_ODDS_OF_AN_ENCLITIC = 500.0
#: The share of a lemma's forms that one listed form stands for.
_LISTED_SHARE = 0.15
_MOST_CUTS = 6
#: A cut is dropped if the best one is this many times likelier.
_MARGIN = 30.0
#: The same for a class, once only the last letters of the stem have been read.
_SHORTLIST_MARGIN = 200.0
_CACHED_SHORTLISTS = 5000


class Likeness(NamedTuple):
    """How much a stem is like those of a class."""

    score: float
    stem_class: StemClass
    #: How many final letters the stem shares with those of `stem_class.backwards[low:high]`.
    shared: int
    low: int
    high: int

    def examples(self, most: int) -> list[str]:
        """Some known stems that end as this one does, taken at even steps."""
        alike = self.high - self.low
        count = min(alike, most)
        step = alike / count
        indexes = [self.low + int((number + 0.5) * step) for number in range(count)]
        return [self.stem_class.backwards[index][::-1] for index in indexes]


class Cut(NamedTuple):
    score: float
    stem: str
    #: With the enclitic, if there is one.
    tail: str
    likeness: Likeness


class Cutter:
    def __init__(self, grammar: Grammar, stems: Stems) -> None:
        self._grammar = grammar
        self._stems = stems
        self._classes_by_tail: dict[str, dict[StemClass, float]] = {}
        self._shortlists: dict[tuple[str, str, bool], list[Likeness]] = {}

    def likeliest(self, word: WrittenWord) -> list[Cut]:
        cuts = list(self._cuts(word.key, word.capitalised))
        for text in self._grammar.long_finals(word.key):
            if any(not final.particle for final in self._grammar.finals[text]):
                for cut in self._cuts(word.key.removesuffix(text), word.capitalised):
                    cuts.append(cut._replace(score=cut.score * _ODDS_OF_AN_ENCLITIC, tail=cut.tail + text))
        cuts.sort(key=lambda cut: -cut.score)
        return [cut for cut in cuts[:_MOST_CUTS] if cut.score * _MARGIN >= cuts[0].score]

    @cached_property
    def _letter_shares(self) -> dict[str, float]:
        """The share of each letter in the stems. One is added to each count, so that none is zero."""
        counts = dict.fromkeys(_ALPHABET, 1)
        for stem_class in self._stems.classes:
            for letter in _ALPHABET:
                counts[letter] += stem_class.joined.count(letter)
        total = sum(counts.values())
        return {letter: count / total for letter, count in counts.items()}

    def _cuts(self, key: str, capitalised: bool) -> Iterator[Cut]:
        """Every cut, scored against the chance of the same letters falling at random."""
        chance = 1.0
        for end in range(len(key), _SHORTEST_STEM - 1, -1):
            stem, tail = key[:end], key[end:]
            if tail:
                chance *= self._letter_shares[tail[0]]
            if tail not in self._grammar.tails.texts:
                continue
            backwards = stem[::-1]
            for likeness in self._shortlist(backwards[:_SHORTEST_STEM], tail, capitalised):
                if likeness.shared == _SHORTEST_STEM:
                    likeness = self._extended(likeness, backwards)
                yield Cut(likeness.score / chance, stem, tail, likeness)

    def _shortlist(self, backwards: str, tail: str, capitalised: bool) -> list[Likeness]:
        """The classes that are still worth following after a stem's last letters. Many words share them."""
        key = (backwards, tail, capitalised)
        shortlist = self._shortlists.get(key)
        if shortlist is not None:
            return shortlist
        found = []
        for stem_class, share in self._classes_taking(tail).items():
            size = len(stem_class.backwards)
            score = size * share * _odds_of_capital(stem_class, capitalised)
            found.append(self._extended(Likeness(score, stem_class, 0, 0, size), backwards))
        best = max((likeness.score for likeness in found), default=0)
        shortlist = [
            likeness for likeness in found if likeness.shared and likeness.score * _SHORTLIST_MARGIN > best
        ]
        if len(self._shortlists) > _CACHED_SHORTLISTS:
            self._shortlists = {}
        self._shortlists[key] = shortlist
        return shortlist

    def _extended(self, likeness: Likeness, backwards: str) -> Likeness:
        """The likeness after further letters of the stem, for as long as some stem of the class has them."""
        score, stem_class, shared, low, high = likeness
        stems = stem_class.backwards
        letter_shares = self._letter_shares
        for size in range(shared + 1, len(backwards) + 1):
            end = backwards[:size]
            first = bisect_left(stems, end, low, high)
            last = bisect_left(stems, end + _AFTER_LETTERS, first, high)
            # How much commoner the new letter is here than in stems at large.
            score *= ((last - first) / letter_shares[end[-1]] + _SMOOTHING) / (high - low + _SMOOTHING)
            if first == last:
                break
            shared = size
            low, high = first, last
        return Likeness(score, stem_class, shared, low, high)

    def _classes_taking(self, tail: str) -> dict[StemClass, float]:
        """The classes that take a tail, each with the tempered share of its forms that end so."""
        if tail not in self._classes_by_tail:
            self._classes_by_tail[tail] = {
                stem_class: share**_TEMPER
                for stem_class in self._stems.classes
                if (share := self._share_of_forms(stem_class, tail))
            }
        return self._classes_by_tail[tail]

    def _share_of_forms(self, stem_class: StemClass, tail: str) -> float:
        if stem_class.whole:
            return 0.0 if tail else _LISTED_SHARE
        inflection_class = self._grammar.classes.get(stem_class.shape.codles)
        if inflection_class is None:
            return 0.0  # The module that defines the class is switched off.
        ways = self._grammar.tails.after(stem_class.shape)[tail]
        patterns = {pattern for way in ways for pattern in way.patterns}
        shares = []
        # In a fixed order, so that the sum is rounded alike in every run.
        for pattern in sorted(patterns, key=str):
            share = tags.likelihood(inflection_class.codmorf + pattern.code)
            shares.append(share * _ODDS_OF_A_RARE_TAIL if pattern.rare else share)
        return sum(shares)


def _odds_of_capital(stem_class: StemClass, capitalised: bool) -> float:
    if stem_class.is_name == capitalised:
        return 1.0
    return _ODDS_OF_A_NAME_WITHOUT_CAPITAL if stem_class.is_name else _ODDS_OF_A_WORD_WITH_CAPITAL
