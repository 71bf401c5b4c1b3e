"""The ways in which each word of a text may be said, and how likely each is in its place."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice
from math import log
from typing import TYPE_CHECKING, NamedTuple

from lemlat.morphology.codes import UNSET
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import TILDE, fold, letters
from lemlat.morphology.tags import Tag
from lemlat.prosody.marks import sounds_of
from lemlat.prosody.sounds import CONSONANT, EITHER, LONG, NUCLEI, SHORT, UNKNOWN, Sounds, of_marked
from lemlat.tagger.results import TaggedWord
from lemlat.text import Token

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser

_LONGEST_WORD = 40
#: The share of a reading's probability that it keeps whatever the tagger thinks.
_WITHOUT_CONTEXT = 0.03
#: A reading's cost in verse is this much of its surprise, up to a limit: the metre is the better witness.
_COST_SCALE = 0.6
_MAX_COST = 4.5
_COST_OF_UNLISTED_NAME = 6.0
#: What is left of a reading's probability if the text's own u, v or j speaks against it.
_AGAINST_SPELLING = 0.02
#: Lemmas that agree in so many letters from the start are taken to be kindred.
_KINDRED_LETTERS = 3
_TOKENS_A_BATCH = 2000
_REMEMBERED_WORDS = 6000


class Pronunciation(NamedTuple):
    """One way in which a word may be said in its place."""

    sounds: Sounds
    #: The likeliest reading that is said so.
    reading: Reading | None
    probability: float
    #: How much less likely it is than the likeliest, as a cost in verse.
    cost: float
    #: Whether its quantities are a name's, which poets treat freely.
    is_name: bool


class SpokenToken(NamedTuple):
    token: Token
    #: Likeliest first; none for what is not a Latin word.
    pronunciations: tuple[Pronunciation, ...]


class _Tagging(NamedTuple):
    """What the tagger decides of a reading. Readings that are alike in this are all one to it."""

    lemma: str
    upos: str
    tag: Tag
    enclitic: str | None

    @classmethod
    def of(cls, reading: Reading) -> _Tagging:
        return cls(fold(reading.lemma), reading.upos, _inflection_of(reading.tag), reading.enclitic)


class _Candidate(NamedTuple):
    """A reading of a spelling with its sounds, which do not depend on context."""

    sounds: Sounds
    is_name: bool
    #: None for a word that is said as it is spelled.
    reading: Reading | None = None
    tagging: _Tagging | None = None
    #: Its probability out of context.
    prior: float = 1.0
    against_spelling: bool = False


@dataclass(slots=True)
class _Homophones:
    """The candidates that are said alike."""

    sounds: Sounds
    is_name: bool
    total_weight: float = 0.0
    best_weight: float = 0.0
    best_reading: Reading | None = None

    def add(self, reading: Reading | None, weight: float) -> None:
        self.total_weight += weight
        if weight > self.best_weight:
            self.best_weight = weight
            self.best_reading = reading


class Pronouncer:
    """Pronounces the words of one text. `writes_v` says whether that text tells v from u."""

    def __init__(self, analyser: Analyser, writes_v: bool) -> None:
        self._analyser = analyser
        self._writes_v = writes_v
        #: By spelling, the most recent last.
        self._candidates: OrderedDict[str, list[_Candidate]] = OrderedDict()

    def pronounce(self, text: Iterable[TaggedWord | Token]) -> Iterator[SpokenToken]:
        """Each token with its pronunciations. Those of a bare token are weighed without its context."""
        remaining = iter(text)
        while batch := list(islice(remaining, _TOKENS_A_BATCH)):
            tokens = [item.token if isinstance(item, TaggedWord) else item for item in batch]
            self._learn(dict.fromkeys(token.word for token in tokens if _is_pronounced(token)))
            for token, item in zip(tokens, batch, strict=True):
                candidates = self._candidates[token.word] if _is_pronounced(token) else []
                tagged = item if isinstance(item, TaggedWord) else None
                yield SpokenToken(token, _pronunciations(candidates, tagged))

    def _learn(self, words: Collection[str]) -> None:
        """Work out the candidates of these spellings, and forget those that were met longest ago."""
        new = [word for word in words if word not in self._candidates]
        # `analyse` would keep the readings of ten times as many words.
        for word, readings in zip(new, self._analyser.resolve(new), strict=True):
            self._candidates[word] = _candidates(word, readings, self._writes_v)
        for word in words:
            self._candidates.move_to_end(word)
        while len(self._candidates) > _REMEMBERED_WORDS:
            self._candidates.popitem(last=False)


def _is_pronounced(token: Token) -> bool:
    return token.kind == "word" and len(token.word) <= _LONGEST_WORD


def _candidates(word: str, readings: Sequence[Reading], writes_v: bool) -> list[_Candidate]:
    """A numeral or an abbreviation has none, since it is not said as it is written."""
    if TILDE in fold(word):
        return []
    as_spelled = sounds_of(word, None)
    if word.endswith("."):
        # A lone vowel may be a word before a stop.
        is_lone_vowel = as_spelled.roles[:-1] == UNKNOWN
        return [_Candidate(as_spelled, is_name=False)] if is_lone_vowel else []
    if not readings:
        return [_Candidate(as_spelled, is_name=True)]
    spoken = [reading for reading in readings if _is_said_as_written(reading)]
    if not _is_said_as_written(readings[0]) and not any(reading.marked for reading in spoken):
        return []
    is_capitalised = word[0].isupper()
    priors = _normalised([weight(reading, is_capitalised) for reading in spoken])
    candidates = [
        _Candidate(
            sounds=_completed_sounds(word, reading, spoken),
            is_name=reading.lemma[:1].isupper() or not reading.marked,
            reading=reading,
            tagging=_Tagging.of(reading),
            prior=prior,
            against_spelling=_is_against_spelling(word, reading, writes_v),
        )
        for reading, prior in zip(spoken, priors, strict=True)
    ]
    if is_capitalised and not any(candidate.is_name for candidate in candidates):
        candidates.append(_Candidate(as_spelled, is_name=True, prior=0.0))
    return candidates


def _is_said_as_written(reading: Reading) -> bool:
    return reading.via not in ("numeral", "abbreviation")


@cache
def _inflection_of(tag: Tag) -> Tag:
    """The tag without what belongs to the lemma rather than to the form."""
    return tag._replace(pos=UNSET, type=UNSET, category=UNSET, gender=UNSET)


def _completed_sounds(word: str, reading: Reading, readings: Sequence[Reading]) -> Sounds:
    """A reading's sounds, with the lengths that it lacks from a kindred reading: patesco's from pateo's."""
    sounds = sounds_of(word, reading)
    for vowel, next_vowel in sounds.nuclei_with_next():
        if sounds.roles[vowel] != UNKNOWN or len(sounds.consonants(vowel, next_vowel)) > 1:
            continue
        for other in readings:
            # The last vowel may be another case's ending.
            is_comparable = next_vowel is not None or other.tag.pattern == reading.tag.pattern
            if other.marked and is_comparable and _are_kindred(other, reading):
                length = sounds_of(word, other).roles[vowel]
                if length in (LONG, SHORT, EITHER):
                    sounds = sounds.with_role(vowel, length)
                    break
    return sounds


def _are_kindred(first: Reading, second: Reading) -> bool:
    return fold(first.lemma)[:_KINDRED_LETTERS] == fold(second.lemma)[:_KINDRED_LETTERS]


def _is_against_spelling(word: str, reading: Reading, writes_v: bool) -> bool:
    """Whether the text's own v, u or j speaks against a reading: voluit is not volvit."""
    known = of_marked(reading.marked or "")
    if known.letters != fold(word) or not (writes_v or "j" in word):
        return False
    for letter, role in zip(letters(word), known.roles, strict=False):
        if letter in ("v", "j") and role in NUCLEI:
            return True
        if letter == "u" and role == CONSONANT and writes_v:
            return True
    return False


def _pronunciations(candidates: Sequence[_Candidate], tagged: TaggedWord | None) -> tuple[Pronunciation, ...]:
    if not candidates:
        return ()
    groups: dict[tuple[Sounds, bool, str | None], _Homophones] = {}
    for candidate, own_weight in zip(candidates, _weights(candidates, tagged), strict=True):
        enclitic = candidate.reading.enclitic if candidate.reading else None
        key = (candidate.sounds, candidate.is_name, enclitic)
        if key not in groups:
            groups[key] = _Homophones(candidate.sounds, candidate.is_name)
        groups[key].add(candidate.reading, own_weight)
    ranked = sorted(groups.values(), key=lambda group: -group.total_weight)
    total = sum([group.total_weight for group in ranked])
    return tuple(
        Pronunciation(
            group.sounds,
            group.best_reading,
            group.total_weight / total,
            _cost(group.total_weight, ranked[0].total_weight),
            group.is_name,
        )
        for group in ranked
    )


def _cost(own_weight: float, best_weight: float) -> float:
    if not own_weight:
        return _COST_OF_UNLISTED_NAME
    return min(_MAX_COST, _COST_SCALE * log(best_weight / own_weight))


def _weights(candidates: Sequence[_Candidate], tagged: TaggedWord | None) -> list[float]:
    """How likely each candidate is. Homonyms that the tagger does not tell apart share what it gives them."""
    weights = [candidate.prior * _WITHOUT_CONTEXT for candidate in candidates]
    if tagged and len(candidates) > 1:
        for choice, probability in ((tagged.choice, tagged.confidence), *tagged.alternatives):
            if not choice.reading:
                continue
            tagging = _Tagging.of(choice.reading)
            alike = [index for index, candidate in enumerate(candidates) if candidate.tagging == tagging]
            shares = _normalised([candidates[index].prior for index in alike])
            for index, share in zip(alike, shares, strict=True):
                weights[index] += probability * share
    for index, candidate in enumerate(candidates):
        if candidate.against_spelling:
            weights[index] *= _AGAINST_SPELLING
    return weights


def _normalised(weights: list[float]) -> list[float]:
    total = sum(weights)
    return [value / total for value in weights]
