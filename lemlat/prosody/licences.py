"""The ways to deliver one word in verse: the weight of each syllable, and what each liberty costs.

A cost is roughly the negative logarithm of how often poets take that liberty.
"""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from lemlat.base import seed
from lemlat.prosody.phonology import is_listed, patterns
from lemlat.prosody.sounds import DIPHTHONG, EITHER, LONG, SHORT, UNKNOWN, Sounds
from lemlat.prosody.syllables import Closure, closure, is_mute_and_liquid, usual_length

# The weight of a syllable.
HEAVY = "L"
LIGHT = "S"
#: Heavy, but only at the start of a foot.
HEAVY_IN_ARSIS = "A"
#: The last of a line, which may be either.
ANCEPS = "X"
ELIDED = ""

# The licences that other modules ask about. seed_data/prosody/licences.tsv names the rest.
HIATUS = "hiatus"
HYPERMETRE = "hypermetre"
LENGTHENING = "lengthening"
POSITION = "position"
SHORTENING = "shortening"
SILENT_S = "silent s"

#: What a line may cost and still be said to scan.
LIMIT = 15.0
#: More than any line that scans: a vowel against its quantity serves only to explain why one does not.
FALSE_QUANTITY = 16.0
_FALSE_QUANTITY_IN_NAME = 5.0
_HIATUS_IN_WORD = 7.0
_HIATUS_IN_NAME = 6.0

_MAX_SYLLABLES = 9
#: Three light syllables in a row, or one alone between heavy ones, fit neither metre.
_NOT_DACTYLIC = re.compile(
    f"{LIGHT}{{3}}|[{HEAVY}{HEAVY_IN_ARSIS}]{LIGHT}[{HEAVY}{HEAVY_IN_ARSIS}{ANCEPS}]",
)
#: In licences.tsv: a letter that keeps its role, and the cost of what is never done.
_SAME_ROLE = "="
_NEVER = "-"
_CACHED_WORDS = 1 << 13


class Onset(IntEnum):
    """What follows a word."""

    VOWEL = 1
    #: One consonant, or a mute and a liquid.
    CONSONANT = 2
    CLUSTER = 3
    END = 4
    #: The end of the line, before a line that begins with a vowel.
    NEXT_LINE = 5


class Licence(NamedTuple):
    """A liberty that is taken with a word."""

    name: str
    #: The index of the letter that it changes.
    letter: int


class Delivery(NamedTuple):
    """One way to say a word in a verse."""

    cost: float
    #: The weight of each syllable that counts.
    weights: str
    sounds: Sounds
    licences: tuple[Licence, ...] = ()
    #: Whether its last syllable is lost.
    elided: bool = False


class _Rule(NamedTuple):
    """A row of licences.tsv."""

    name: str
    letters: re.Pattern[str]
    old_roles: re.Pattern[str]
    new_roles: str
    cost_in_word: float
    cost_in_name: float


class _Weight(NamedTuple):
    """A weight that a syllable may have, what that costs, and the name of the licence that it takes."""

    weight: str
    cost: float = 0.0
    licence: str = ""


_AT_LINE_END = [_Weight(ANCEPS)]
_RUNNING_OVER = [_Weight(ANCEPS), _Weight(ELIDED, 7.0, HYPERMETRE)]
_BEFORE_MUTE_AND_LIQUID = [_Weight(LIGHT), _Weight(HEAVY, 0.3)]
_INTERJECTION_BEFORE_VOWEL = [_Weight(HEAVY, 0.0, HIATUS), _Weight(LIGHT, 4.0, HIATUS), _Weight(ELIDED, 3.0)]
_SHORT_BEFORE_VOWEL = [_Weight(ELIDED), _Weight(LIGHT, 10.0, HIATUS), _Weight(HEAVY_IN_ARSIS, 10.0, HIATUS)]
_HIATUS_OUTSIDE_ARSIS = _Weight(HEAVY, 11.0, HIATUS)
_WITH_DROPPED_ENDING = [_Weight(HEAVY), _Weight(LIGHT, 12.0, SILENT_S)]
_WITH_DOUBLED_ENDING = [_Weight(HEAVY), _Weight(LIGHT, 1.0)]
_CLOSED_BY_NEXT_WORD = _Weight(HEAVY, 2.0)
_LENGTHENED_IN_ARSIS = _Weight(HEAVY_IN_ARSIS, 7.0, LENGTHENING)


@cache
def _rules() -> list[_Rule]:
    def cost(cell: str) -> float:
        return float("inf") if cell == _NEVER else float(cell)

    return [
        _Rule(
            name=row["licence"],
            letters=re.compile(row["letters"]),
            old_roles=re.compile(row["from"]),
            new_roles=row["to"],
            cost_in_word=cost(row["cost"]),
            cost_in_name=cost(row["in names"]),
        )
        for row in seed.table("prosody/licences.tsv")
    ]


@lru_cache(maxsize=_CACHED_WORDS)
def onset(sounds: Sounds) -> Onset:
    """How a word begins."""
    first_vowel = next(iter(sounds.nuclei()), None)
    consonants = sounds.consonants(0, first_vowel)
    if not consonants:
        return Onset.VOWEL
    return Onset.CONSONANT if len(consonants) == 1 or is_mute_and_liquid(consonants) else Onset.CLUSTER


@lru_cache(maxsize=_CACHED_WORDS)
def variants(sounds: Sounds, is_name: bool) -> tuple[Delivery, ...]:
    """The word as it is, and with one or two of the licences of the table. They have no weights yet."""
    if len(sounds.nuclei()) > _MAX_SYLLABLES:
        return ()
    plain = Delivery(0.0, "", sounds)
    cheapest = {sounds: plain}
    for with_one in _with_another_licence(plain, is_name):
        for variant in (with_one, *_with_another_licence(with_one, is_name)):
            rival = cheapest.get(variant.sounds)
            if variant.cost <= LIMIT and (rival is None or variant.cost < rival.cost):
                cheapest[variant.sounds] = variant
    return tuple(cheapest.values())


def _with_another_licence(variant: Delivery, is_name: bool) -> Iterator[Delivery]:
    sounds = variant.sounds
    for rule in _rules():
        cost = rule.cost_in_name if is_name else rule.cost_in_word
        if cost > LIMIT:
            continue
        # Matches may overlap, so `finditer` would miss some.
        position = 0
        while match := rule.letters.search(sounds.letters, position):
            position = match.start() + 1
            start, end = match.span(match.lastindex or 0)
            old_roles = sounds.roles[start:end]
            if rule.old_roles.fullmatch(old_roles):
                pairs = zip(old_roles, rule.new_roles, strict=True)
                roles = "".join(old if new == _SAME_ROLE else new for old, new in pairs)
                licences = (*variant.licences, Licence(rule.name, start))
                yield Delivery(variant.cost + cost, "", sounds.with_role(start, roles), licences)


@lru_cache(maxsize=4 * _CACHED_WORDS)
def deliveries(variant: Delivery, is_name: bool, following: Onset, limit: float) -> tuple[Delivery, ...]:
    """The cheapest delivery of a variant with each dactylic run of weights, cheapest first."""
    found = [variant]
    for vowel, next_vowel in variant.sounds.nuclei_with_next():
        if next_vowel is None:
            weights = _weights_of_last(variant.sounds, vowel, is_name, following)
        else:
            weights = _weights_inside(variant.sounds, vowel, next_vowel, is_name)
        found = _with_another_syllable(found, vowel, weights, limit)
    return tuple(sorted(found))


def _with_another_syllable(
    beginnings: list[Delivery], vowel: int, possible: list[_Weight], limit: float
) -> list[Delivery]:
    cheapest: dict[tuple[str, bool], Delivery] = {}
    for beginning in beginnings:
        for weight, extra_cost, licence in possible:
            cost = beginning.cost + extra_cost
            weights = beginning.weights + weight
            if licence == HYPERMETRE and weights:
                # The syllable before the elided one is now the last of the line.
                weights = weights[:-1] + ANCEPS
            if cost > limit or _NOT_DACTYLIC.search(weights):
                continue
            elided = weight == ELIDED
            rival = cheapest.get((weights, elided))
            if rival is None or cost < rival.cost:
                licences = (*beginning.licences, Licence(licence, vowel)) if licence else beginning.licences
                cheapest[weights, elided] = Delivery(cost, weights, beginning.sounds, licences, elided)
    return list(cheapest.values())


def _weights_by_nature(sounds: Sounds, vowel: int, is_name: bool) -> list[_Weight]:
    """The weights of an open syllable."""
    role = sounds.roles[vowel]
    false_quantity = _FALSE_QUANTITY_IN_NAME if is_name else FALSE_QUANTITY
    if role == LONG:
        return [_Weight(HEAVY), _Weight(LIGHT, false_quantity, SHORTENING)]
    if role == SHORT:
        return [_Weight(LIGHT), _Weight(HEAVY, false_quantity, LENGTHENING)]
    if role == DIPHTHONG:
        return [_Weight(HEAVY)]
    if role == EITHER:
        return [_Weight(HEAVY), _Weight(LIGHT)]
    usual = usual_length(sounds, vowel)
    if usual.is_long:
        return [_Weight(HEAVY), _Weight(LIGHT, usual.certainty)]
    return [_Weight(HEAVY, usual.certainty), _Weight(LIGHT)]


def _weights_inside(sounds: Sounds, vowel: int, next_vowel: int, is_name: bool) -> list[_Weight]:
    """The weights of a syllable that is not the last of its word."""
    closed = closure(sounds, vowel, next_vowel)
    if closed is Closure.CLOSED:
        return [_Weight(HEAVY)]
    if closed is Closure.COMMON and sounds.roles[vowel] not in (LONG, DIPHTHONG):
        return _BEFORE_MUTE_AND_LIQUID
    return _weights_by_nature(sounds, vowel, is_name)


def _weights_of_last(sounds: Sounds, vowel: int, is_name: bool, following: Onset) -> list[_Weight]:
    """The weights of a word's last syllable."""
    ending = sounds.consonants(vowel)
    is_elidable = patterns().elidable_ending.fullmatch(ending)
    if following is Onset.NEXT_LINE and is_elidable:
        return _RUNNING_OVER
    if following in (Onset.END, Onset.NEXT_LINE):
        return _AT_LINE_END
    if following is Onset.VOWEL and is_elidable:
        return _weights_of_elidable(sounds, vowel, is_name)
    is_short = sounds.roles[vowel] in (SHORT, UNKNOWN)
    is_closed = len(ending) > 1 or (ending and following is not Onset.VOWEL)
    if is_closed:
        may_drop_ending = is_short and patterns().droppable_ending.fullmatch(ending)
        return _WITH_DROPPED_ENDING if may_drop_ending else [_Weight(HEAVY)]
    by_nature = _weights_by_nature(sounds, vowel, is_name)
    if not is_short:
        return by_nature
    if ending and is_listed("doubled", sounds.letters):
        return _WITH_DOUBLED_ENDING
    if following is Onset.CLUSTER:
        return [*by_nature, _CLOSED_BY_NEXT_WORD]
    if ending or is_listed("lengthened", sounds.letters):
        return [*by_nature, _LENGTHENED_IN_ARSIS]
    return by_nature


def _weights_of_elidable(sounds: Sounds, vowel: int, is_name: bool) -> list[_Weight]:
    """The weights of a last syllable that ends in a vowel or m, before a vowel."""
    if is_listed("unelided", sounds.letters):
        return _INTERJECTION_BEFORE_VOWEL
    if sounds.consonants(vowel) or sounds.roles[vowel] == SHORT:
        return _SHORT_BEFORE_VOWEL
    hiatus = _HIATUS_IN_NAME if is_name else _HIATUS_IN_WORD
    return [
        _Weight(ELIDED),
        _Weight(HEAVY_IN_ARSIS, hiatus, HIATUS),
        _Weight(LIGHT, hiatus + 1, HIATUS),
        _HIATUS_OUTSIDE_ARSIS,
    ]
