"""The two dactylic metres, and the cheapest way to fit a line's words to one."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from lemlat.prosody.licences import Delivery, Onset, deliveries, onset, variants
from lemlat.prosody.sounds import Sounds

HEXAMETER, PENTAMETER = "hexameter", "pentameter"

# A place in a line is counted in morae: a long syllable takes two, a short one one.
_LENGTH = {HEXAMETER: 24, PENTAMETER: 20}
_ARSES = {HEXAMETER: (0, 4, 8, 12, 16, 20), PENTAMETER: (0, 4, 8, 10, 14, 18)}
_MIDDLE_OF_PENTAMETER = 10
_SPONDAIC_FIFTH = 5.0
_NO_CAESURA = 2.0
_MAX_WORDS = 20


class Option(NamedTuple):
    """One way in which a word may be said, and how unlikely that is, as a negative logarithm."""

    sounds: Sounds
    cost: float
    #: Whether its quantities are a name's, which poets treat freely.
    name: bool = False


class Fit(NamedTuple):
    metre: str
    cost: float
    #: For each word, the index of its option and how it is delivered.
    words: tuple[tuple[int, Delivery], ...]


@cache
def _advance(metre: str, place: int, weights: str) -> tuple[int, float] | None:
    """Where some syllables lead from a place, and what that costs; None if they do not fit there."""
    start, cost, arses = place, 0.0, _ARSES[metre]
    for weight in weights:
        if place >= _LENGTH[metre] or (weight == "X") != (place == _LENGTH[metre] - 2):
            return None
        if weight == "S":
            if place in arses:
                return None
            place += 1
            continue
        if place % 2 or (weight == "A" and place not in arses):
            return None
        if weight != "X" and place not in arses:
            if metre == PENTAMETER and place > _MIDDLE_OF_PENTAMETER:
                return None
            cost += _SPONDAIC_FIFTH * (place == 18)
        place += 2
    if metre == PENTAMETER and start < _MIDDLE_OF_PENTAMETER < place:
        return None
    # A word that covers both places of the third foot's caesura.
    return place, cost + _NO_CAESURA * (metre == HEXAMETER and start < 10 and place > 11)


_Path = tuple[float, tuple[tuple[int, Delivery], ...]]


def fit(metre: str, words: Sequence[Sequence[Option]], limit: float, vowel_follows: bool) -> Fit | None:
    """The likeliest scansion of a line that costs at most `limit`.

    `vowel_follows` says that the next line could take an elided syllable off the end of this one.
    """
    if not 0 < len(words) <= _MAX_WORDS:
        return None
    spoken = [
        [
            (index, option, variant, onset(variant.sounds))
            for index, option in enumerate(options)
            for variant in variants(option.sounds, option.name)
            if option.cost + variant.cost <= limit
        ]
        for options in words
    ]
    end = Onset.NEXT_LINE if vowel_follows and metre == HEXAMETER else Onset.END
    onsets = [*(dict.fromkeys(one[-1] for one in word) for word in spoken), {end: None}]
    # By the place reached and the way in which the next word must begin.
    paths: dict[tuple[int, Onset], _Path] = {(0, first): (0.0, ()) for first in onsets[0]}
    for word, next_onsets in zip(spoken, onsets[1:], strict=True):
        reached: dict[tuple[int, Onset], _Path] = {}
        for following, (index, option, variant, begins) in product(next_onsets, word):
            ways = deliveries(variant, option.name, following, limit)
            for (place, expected), (cost, chosen) in paths.items():
                for way in ways if expected is begins else ():
                    if step := _advance(metre, place, way.weights):
                        total, key = cost + option.cost + way.cost + step[1], (step[0], following)
                        if total <= limit and (key not in reached or total < reached[key][0]):
                            reached[key] = total, (*chosen, (index, way))
        if not reached:
            return None
        paths = reached
    best = paths.get((_LENGTH[metre], end))
    return Fit(metre, *best) if best else None


def foot_starts(metre: str) -> tuple[int, ...]:
    """The place, in morae, where each foot or half foot begins."""
    return _ARSES[metre]
