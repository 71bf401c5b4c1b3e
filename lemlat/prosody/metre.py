"""The two dactylic metres, and the cheapest way to fit a line's words to one.

A place in a line is counted in morae: a heavy syllable takes two, and a light one takes one.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from lemlat.prosody.licences import (
    ANCEPS,
    HEAVY_IN_ARSIS,
    LIGHT,
    Delivery,
    Onset,
    deliveries,
    onset,
    variants,
)
from lemlat.prosody.pronunciations import Pronunciation, SpokenToken

HEXAMETER = "hexameter"
PENTAMETER = "pentameter"

#: The place where each foot or half foot begins.
FOOT_STARTS = {HEXAMETER: (0, 4, 8, 12, 16, 20), PENTAMETER: (0, 4, 8, 10, 14, 18)}
# The places of the caesurae.
TRITHEMIMERAL = 6
PENTHEMIMERAL = 10
TROCHAIC = 11
HEPHTHEMIMERAL = 14
BUCOLIC = 16
MIDDLE_OF_PENTAMETER = 10

_LENGTH = {HEXAMETER: 24, PENTAMETER: 20}
_SECOND_HALF_OF_FIFTH_FOOT = 18
_COST_OF_SPONDAIC_FIFTH = 5.0
_COST_OF_NO_CAESURA = 2.0
_MAX_WORDS = 20


class FittedWord(NamedTuple):
    pronunciation: Pronunciation
    delivery: Delivery


class Fit(NamedTuple):
    """A line's words in a metre."""

    metre: str
    cost: float
    words: tuple[FittedWord, ...]


class _Variant(NamedTuple):
    """A pronunciation with the licences that change its sounds."""

    pronunciation: Pronunciation
    unweighted: Delivery
    onset: Onset


class _Step(NamedTuple):
    """The place that some syllables lead to, and what they cost there."""

    place: int
    cost: float


class _Beginning(NamedTuple):
    """The first words of a line, fitted."""

    cost: float
    words: tuple[FittedWord, ...]


#: The cheapest beginnings, by the place that they reach and by how the next word must begin.
_Beginnings = dict[tuple[int, Onset], _Beginning]


def morae(weight: str) -> int:
    return 1 if weight == LIGHT else 2


def fit(metre: str, words: Sequence[SpokenToken], limit: float, vowel_follows: bool = False) -> Fit | None:
    """The likeliest scansion of a line that costs at most `limit`.

    `vowel_follows` says that the next line could take an elided syllable off the end of this one.
    """
    if not 0 < len(words) <= _MAX_WORDS:
        return None
    line_end = Onset.NEXT_LINE if vowel_follows and metre == HEXAMETER else Onset.END
    word_variants = _variants_within(words[0], limit)
    beginnings: _Beginnings = {(0, first): _Beginning(0.0, ()) for first in _onsets(word_variants)}
    for next_word in words[1:]:
        next_variants = _variants_within(next_word, limit)
        beginnings = _with_another_word(metre, beginnings, word_variants, _onsets(next_variants), limit)
        if not beginnings:
            return None
        word_variants = next_variants
    lines = _with_another_word(metre, beginnings, word_variants, [line_end], limit)
    whole = lines.get((_LENGTH[metre], line_end))
    return Fit(metre, whole.cost, whole.words) if whole else None


def _variants_within(word: SpokenToken, limit: float) -> list[_Variant]:
    return [
        _Variant(pronunciation, variant, onset(variant.sounds))
        for pronunciation in word.pronunciations
        for variant in variants(pronunciation.sounds, pronunciation.is_name)
        if pronunciation.cost + variant.cost <= limit
    ]


def _onsets(word_variants: list[_Variant]) -> Iterable[Onset]:
    return dict.fromkeys(variant.onset for variant in word_variants)


def _with_another_word(
    metre: str, beginnings: _Beginnings, word: list[_Variant], next_onsets: Iterable[Onset], limit: float
) -> _Beginnings:
    longer: _Beginnings = {}
    for following in next_onsets:
        for pronunciation, variant, own_onset in word:
            possible = deliveries(variant, pronunciation.is_name, following, limit)
            for (place, wanted_onset), beginning in beginnings.items():
                if wanted_onset is not own_onset:
                    continue
                for delivery in possible:
                    step = _advance(metre, place, delivery.weights)
                    if step is None:
                        continue
                    cost = beginning.cost + pronunciation.cost + delivery.cost + step.cost
                    rival = longer.get((step.place, following))
                    if cost <= limit and (rival is None or cost < rival.cost):
                        fitted = (*beginning.words, FittedWord(pronunciation, delivery))
                        longer[step.place, following] = _Beginning(cost, fitted)
    return longer


@cache
def _advance(metre: str, start: int, weights: str) -> _Step | None:
    """Where a word's syllables lead from a place; None if they do not fit there."""
    place = start
    cost = 0.0
    for weight in weights:
        if not _may_stand(metre, place, weight):
            return None
        if metre == HEXAMETER and place == _SECOND_HALF_OF_FIFTH_FOOT and weight != LIGHT:
            cost += _COST_OF_SPONDAIC_FIFTH
        place += morae(weight)
    if metre == PENTAMETER and start < MIDDLE_OF_PENTAMETER < place:
        return None
    if metre == HEXAMETER and start < PENTHEMIMERAL and place > TROCHAIC:
        cost += _COST_OF_NO_CAESURA
    return _Step(place, cost)


def _may_stand(metre: str, place: int, weight: str) -> bool:
    """Whether a syllable of this weight may begin at a place."""
    last_place = _LENGTH[metre] - morae(ANCEPS)
    if place >= last_place or weight == ANCEPS:
        return place == last_place and weight == ANCEPS
    if place in FOOT_STARTS[metre]:
        return weight != LIGHT
    if weight == LIGHT:
        return True
    follows_lone_light = place % 2 == 1
    takes_only_dactyls = metre == PENTAMETER and place > MIDDLE_OF_PENTAMETER
    return not (follows_lone_light or takes_only_dactyls or weight == HEAVY_IN_ARSIS)
