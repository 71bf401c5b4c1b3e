"""How a word's sounds fall into syllables."""

from enum import Enum, auto
from itertools import pairwise
from unicodedata import normalize

from lemlat.morphology.spelling import letters
from lemlat.prosody.phonology import UsualLength, length_in_ending, patterns
from lemlat.prosody.sounds import CONSONANT, GLIDE, Sounds

#: Inside a word, a vowel before a vowel is short as a rule. One before a consonant may well be long.
_BEFORE_VOWEL = UsualLength(is_long=False, certainty=1.0)
_BEFORE_CONSONANT = UsualLength(is_long=False, certainty=0.1)


class Closure(Enum):
    """How the consonants after a vowel leave its syllable."""

    OPEN = auto()
    #: Open or closed as the poet likes: before a mute and a liquid.
    COMMON = auto()
    CLOSED = auto()


def closure(sounds: Sounds, vowel: int, next_vowel: int) -> Closure:
    """How the syllable of the vowel at one index ends, given the index of the next vowel."""
    latin = patterns()
    between = sounds.consonants(vowel, next_vowel)
    if len(between) < 2:
        is_doubled = latin.doubled_between_vowels.fullmatch(between)
        if is_doubled and not latin.undoubling_vowel.match(sounds.letters, vowel):
            return Closure.CLOSED
        return Closure.OPEN
    prefix = latin.prefix_and_liquid.match(sounds.letters)
    if prefix and next_vowel == prefix.end():
        return Closure.CLOSED
    if is_mute_and_liquid(between) or latin.greek_cluster.fullmatch(sounds.letters, vowel + 1, next_vowel):
        return Closure.COMMON
    return Closure.CLOSED


def is_mute_and_liquid(consonants: str) -> bool:
    return patterns().mute_and_liquid.fullmatch(consonants) is not None


def usual_length(sounds: Sounds, vowel: int) -> UsualLength:
    """Which length a vowel more often has in such a place."""
    next_vowel = next((index for index in sounds.nuclei() if index > vowel), None)
    if next_vowel is None:
        return length_in_ending(sounds.letters[vowel:])
    return _BEFORE_CONSONANT if sounds.consonants(vowel, next_vowel) else _BEFORE_VOWEL


def syllable_starts(sounds: Sounds) -> list[int]:
    """The index of each syllable's first letter."""
    nuclei = sounds.nuclei()
    if not nuclei:
        return []
    return [0, *(_start_between(sounds, vowel, next_vowel) for vowel, next_vowel in pairwise(nuclei))]


def syllable_texts(word: str, sounds: Sounds) -> list[str]:
    """A word as it is written, cut into its syllables."""
    marked_letters = letters(word)
    bounds = [*syllable_starts(sounds), len(marked_letters)]
    return [normalize("NFC", "".join(marked_letters[start:end])) for start, end in pairwise(bounds)]


def _start_between(sounds: Sounds, vowel: int, next_vowel: int) -> int:
    """A syllable begins with one consonant, or with a mute and a liquid."""
    consonants = [
        index
        for index in range(vowel, next_vowel)
        if sounds.roles[index] == CONSONANT and not patterns().aspirate.match(sounds.letters, index)
    ]
    if not consonants:
        return next_vowel - 1 if sounds.roles[next_vowel - 1] == GLIDE else next_vowel
    if len(consonants) == 1:
        return consonants[0]
    *earlier, last_but_one, last = consonants
    mute_ends_prefix = not earlier and closure(sounds, vowel, next_vowel) is Closure.CLOSED
    if is_mute_and_liquid(sounds.consonants(last_but_one, next_vowel)) and not mute_ends_prefix:
        return last_but_one
    return last
