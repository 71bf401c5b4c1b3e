"""Chooses one pronunciation for each word of a line: by the metre in verse, and otherwise by the tagger."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lemlat.prosody.licences import HEAVY, HIATUS, LENGTHENING, LIGHT, POSITION, SILENT_S, Delivery, Licence
from lemlat.prosody.marks import in_prose
from lemlat.prosody.metre import FittedWord
from lemlat.prosody.pronunciations import Pronunciation, SpokenToken
from lemlat.prosody.recognition import Line
from lemlat.prosody.sounds import DIPHTHONG, GLIDE, LONG, NUCLEI, SHORT, Sounds
from lemlat.prosody.syllables import Closure, closure
from lemlat.text import Token


class DecidedWord(NamedTuple):
    """A word as the context, and in verse the metre, would have it."""

    token: Token
    chosen: Pronunciation
    #: The chosen one's sounds, with the lengths that prose or the metre gives to its doubtful vowels.
    sounds: Sounds
    #: The pronunciations that are still possible, the chosen one among them.
    possible: Sequence[Pronunciation]


def decided_words(line: Line) -> Iterator[DecidedWord]:
    """The words of a line, less those that have no pronunciation."""
    if line.fit:
        yield from map(_in_verse, line.words, line.fit.words)
        return
    for word in line.words:
        if word.pronunciations:
            likeliest = word.pronunciations[0]
            sounds = in_prose(likeliest.sounds, likeliest.reading)
            yield DecidedWord(word.token, likeliest, sounds, word.pronunciations)


def _in_verse(word: SpokenToken, fitted: FittedWord) -> DecidedWord:
    chosen = fitted.pronunciation
    lengths = _lengths_shown(fitted.delivery)
    sounds = in_prose(chosen.sounds, chosen.reading)
    for vowel, length in lengths.items():
        if _is_own_length(chosen.sounds, vowel, fitted.delivery):
            sounds = sounds.with_role(vowel, length)
    possible = [
        other
        for other in word.pronunciations
        if other is chosen or _scans_alike(other.sounds, chosen.sounds, lengths)
    ]
    return DecidedWord(word.token, chosen, sounds, possible)


def _lengths_shown(delivery: Delivery) -> dict[int, str]:
    """By index, the length of each vowel whose length the metre shows."""
    sounds = delivery.sounds
    by_licence = {
        taken.letter for taken in delivery.licences if taken.name in (HIATUS, LENGTHENING, SILENT_S)
    }
    lengths = {}
    for (vowel, next_vowel), weight in zip(sounds.nuclei_with_next(), delivery.weights, strict=False):
        is_last_by_licence = next_vowel is None and vowel in by_licence
        if weight == LIGHT and not is_last_by_licence:
            lengths[vowel] = SHORT
        elif weight == HEAVY and sounds.roles[vowel] != DIPHTHONG and _is_open(sounds, vowel, next_vowel):
            lengths[vowel] = LONG
    return lengths


def _is_open(sounds: Sounds, vowel: int, next_vowel: int | None) -> bool:
    if next_vowel is None:
        return not sounds.consonants(vowel)
    return closure(sounds, vowel, next_vowel) is Closure.OPEN


def _is_own_length(own: Sounds, vowel: int, delivery: Delivery) -> bool:
    """Not if a vowel is long only with its neighbour (aurea in two syllables), or by what follows it."""
    if own.roles[vowel] not in NUCLEI:
        return False
    is_merged = vowel > 0 and delivery.sounds.roles[vowel - 1] == GLIDE and own.roles[vowel - 1] != GLIDE
    ends_word = vowel == len(own.roles) - 1
    by_position = own.roles[vowel] == SHORT and (ends_word or Licence(POSITION, vowel) in delivery.licences)
    return not (is_merged or by_position)


def _scans_alike(other: Sounds, chosen: Sounds, lengths: dict[int, str]) -> bool:
    if other.nuclei() != chosen.nuclei():
        return False
    return all({other.roles[vowel], length} != {LONG, SHORT} for vowel, length in lengths.items())
