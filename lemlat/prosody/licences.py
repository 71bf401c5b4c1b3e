"""The ways to deliver one word in verse: the weight of each syllable, and what each liberty costs.

A cost is roughly the negative logarithm of how often poets take that liberty.
"""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from lemlat.base import seed
from lemlat.prosody import sounds as s
from lemlat.prosody.sounds import Sounds

#: What a line may cost and still be said to scan.
LIMIT = 15.0
#: More than any line that scans: a vowel against its quantity serves only to explain why one does not.
FALSE_QUANTITY = 16.0
_NAME_QUANTITY = 5.0
_IN_ARSIS, _HIATUS, _RARE, _HYPERMETRE = 7.0, 7.0, 10.0, 7.0
_MAX_SYLLABLES = 9
_DACTYLIC = re.compile("(?!.*(?:SSS|[LA]S[LAX]))")


class Onset(IntEnum):
    """What follows a word."""

    VOWEL = 1
    #: One consonant, or a mute and a liquid.
    CONSONANT = 2
    CLUSTER = 3
    END = 4
    #: The end of the line, before a line that begins with a vowel.
    NEXT_LINE = 5


class Delivery(NamedTuple):
    cost: float
    #: A letter for each syllable that counts: Long, Short, A for long only in Arsis, X for the line's last.
    weights: str
    sounds: Sounds
    #: The name of each licence taken, with the index of its letter.
    licences: tuple[tuple[str, int], ...] = ()
    elided: bool = False


class _Licence(NamedTuple):
    name: str
    letters: re.Pattern[str]
    before: re.Pattern[str]
    after: str
    #: In a common word and in a name.
    costs: tuple[float, ...]


class _Choice(NamedTuple):
    weight: str
    cost: float = 0.0
    licence: str = ""


@cache
def _licences() -> list[_Licence]:
    return [
        _Licence(
            row["licence"],
            re.compile(row["letters"]),
            re.compile(row["from"]),
            row["to"],
            tuple(float(row[column].replace("-", "inf")) for column in ("cost", "in names")),
        )
        for row in seed.table("prosody/licences.tsv")
    ]


@cache
def _special_words() -> dict[str, re.Pattern[str]]:
    return {row["kind"]: re.compile(row["word"]) for row in seed.table("prosody/words.tsv")}


def is_special(kind: str, sounds: Sounds) -> bool:
    """Whether seed_data/prosody/words.tsv lists the word under that kind."""
    return _special_words()[kind].fullmatch(sounds.letters) is not None


@cache
def _final_syllables() -> dict[str, tuple[bool, float]]:
    rows = seed.table("prosody/final_syllables.tsv")
    return {row["ending"]: (row["length"] == "long", float(row["sure"])) for row in rows}


def usual_length(sounds: Sounds, at: int) -> tuple[bool, float]:
    """Whether a vowel of unknown length is more often long in such a place, and how sure that is."""
    later = [index for index in sounds.nuclei() if index > at]
    if not later:
        return _final_syllables().get(sounds.letters[at:], (False, 3.0))
    return False, 0.1 if sounds.consonants(at, later[0]) else 1.0


@lru_cache(maxsize=1 << 16)
def onset(sounds: Sounds) -> Onset:
    first = sounds.consonants(0, next(iter(sounds.nuclei()), None))
    if not first:
        return Onset.VOWEL
    return Onset.CONSONANT if len(first) == 1 or s.is_mute_and_liquid(first) else Onset.CLUSTER


def _changes(sounds: Sounds, name: bool) -> Iterator[tuple[float, Sounds, tuple[str, int]]]:
    for licence in _licences():
        if licence.costs[name] > LIMIT:
            continue
        match = licence.letters.search(sounds.letters)
        while match:
            start, end = match.span(match.lastindex or 0)
            old = sounds.roles[start:end]
            if licence.before.fullmatch(old):
                new = "".join(
                    kept if role == "=" else role for role, kept in zip(licence.after, old, strict=True)
                )
                yield licence.costs[name], sounds.with_role(start, new), (licence.name, start)
            match = licence.letters.search(sounds.letters, match.start() + 1)


@lru_cache(maxsize=1 << 15)
def variants(sounds: Sounds, name: bool) -> tuple[Delivery, ...]:
    """The word as it is, and with one or two of the licences of the table. They have no weights yet."""
    found = {sounds: Delivery(0.0, "", sounds)}
    if len(sounds.nuclei()) > _MAX_SYLLABLES:
        return ()
    for cost, once, first in _changes(sounds, name):
        twice = ((cost + more, other, (first, second)) for more, other, second in _changes(once, name))
        for total, changed, taken in [(cost, once, (first,)), *twice]:
            if total <= LIMIT and (changed not in found or total < found[changed].cost):
                found[changed] = Delivery(total, "", changed, taken)
    return tuple(found.values())


def _by_nature(sounds: Sounds, at: int, name: bool) -> list[_Choice]:
    role = sounds.roles[at]
    if role == s.DIPHTHONG:
        return [_Choice("L")]
    if role == s.EITHER:
        return [_Choice("L"), _Choice("S")]
    if role == s.UNKNOWN:
        long, sure = usual_length(sounds, at)
        return [_Choice("L", 0.0 if long else sure), _Choice("S", sure if long else 0.0)]
    other, change = ("S", "shortening") if role == s.LONG else ("L", "lengthening")
    against = _Choice(other, _NAME_QUANTITY, change) if name else _Choice(other, FALSE_QUANTITY, change)
    return [_Choice(role), against]


def _inner(sounds: Sounds, at: int, following: int, name: bool) -> list[_Choice]:
    closure = s.closure(sounds, at, following)
    if closure == s.CLOSED:
        return [_Choice("L")]
    choices = _by_nature(sounds, at, name)
    if closure == s.COMMON and sounds.roles[at] not in (s.LONG, s.DIPHTHONG):
        return [_Choice("S"), _Choice("L", 0.3)]
    return choices


def _last(sounds: Sounds, at: int, name: bool, following: Onset) -> list[_Choice]:
    """The weights of a word's last syllable. An empty one is an elision."""
    coda = sounds.consonants(at)
    elidable = coda in ("", "m")
    if following in (Onset.END, Onset.NEXT_LINE):
        runs_over = elidable and following is Onset.NEXT_LINE
        return [_Choice("X"), *[_Choice("", _HYPERMETRE, "hypermetre")] * runs_over]
    short = sounds.roles[at] in (s.SHORT, s.UNKNOWN)
    if following is Onset.VOWEL and elidable:
        if is_special("unelided", sounds):
            return [_Choice("L", 0.0, "hiatus"), _Choice("S", 4.0, "hiatus"), _Choice("", 3.0)]
        cost = _HIATUS - name
        if coda or sounds.roles[at] == s.SHORT:
            return [_Choice(""), _Choice("S", _RARE, "hiatus"), _Choice("A", _RARE, "hiatus")]
        kept = (("A", cost), ("S", cost + 1), ("L", _RARE + 1))
        return [_Choice(""), *(_Choice(weight, price, "hiatus") for weight, price in kept)]
    if len(coda) > 1 or (coda and following is not Onset.VOWEL):
        return [_Choice("L"), *[_Choice("S", _RARE + 2, "silent s")] * (short and coda == "s")]
    choices = _by_nature(sounds, at, name)
    if not short:
        return choices
    if coda and is_special("doubled", sounds):
        return [_Choice("L"), _Choice("S", 1.0)]
    if following is Onset.CLUSTER:
        return [*choices, _Choice("L", 2.0)]
    if coda or is_special("lengthened", sounds):
        return [*choices, _Choice("A", _IN_ARSIS, "lengthening")]
    return choices


@lru_cache(maxsize=1 << 16)
def deliveries(word: Delivery, name: bool, following: Onset, limit: float) -> tuple[Delivery, ...]:
    """The cheapest delivery of a variant with each dactylic run of weights, cheapest first."""
    sounds, nuclei = word.sounds, word.sounds.nuclei()
    ways = {("", False): word}
    for at, after in zip(nuclei, [*nuclei[1:], None], strict=False):
        choices = _last(sounds, at, name, following) if after is None else _inner(sounds, at, after, name)
        longer: dict[tuple[str, bool], Delivery] = {}
        for way in ways.values():
            for weight, cost, licence in choices:
                weights, total = way.weights + weight, way.cost + cost
                if licence == "hypermetre" and weights:
                    weights = weights[:-1] + "X"
                key = (weights, not weight)
                if total <= limit and _DACTYLIC.match(weights) and total < longer.get(key, _NEVER).cost:
                    taken = (*way.licences, (licence, at)) if licence else way.licences
                    longer[key] = Delivery(total, weights, sounds, taken, not weight)
        ways = longer
    return tuple(sorted(ways.values()))


_NEVER = Delivery(float("inf"), "", Sounds("", ""))
