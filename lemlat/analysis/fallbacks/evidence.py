"""Narrows a word's readings by what its spelling shows: a v, a macron, a breve, a diaeresis, a ligature."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from lemlat.analysis.fallbacks.word import WrittenWord
from lemlat.analysis.orthography import orthography
from lemlat.base import diphthongs
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import BREVE, MACRON, letters, marks_of, unmarked

_CIRCUMFLEX = "\u0302"
_DIAERESIS = "\u0308"
_LIGATURE = re.compile("[æœ]")


def narrow(word: WrittenWord, readings: list[Reading]) -> list[Reading]:
    """The readings that agree with the spelling. If none does, the spelling is not trusted and all stay."""
    if len(readings) < 2:
        return readings
    # A capital V shows nothing: editions that write uoluit write Voluit.
    if "v" in word.plain:
        readings = _agreeing(word, readings, _v_agrees)
    if not word.text.isascii():
        readings = _agreeing(word, readings, _marks_agree)
    return readings


def marks_fit(word: WrittenWord, readings: Sequence[Reading]) -> bool:
    """Whether any of the readings has the quantities that the word is marked with, or has none."""
    return any(not reading.marked or _marks_agree(word, reading.marked) for reading in readings)


def _agreeing(
    word: WrittenWord, readings: list[Reading], agrees: Callable[[WrittenWord, str], bool]
) -> list[Reading]:
    return [reading for reading in readings if not reading.marked or agrees(word, reading.marked)] or readings


def _v_agrees(word: WrittenWord, marked: str) -> bool:
    """Whether the word has v just where the marked spelling has."""
    # A capital V shows nothing even in a word that has a small v as well: Vvae.
    start = 1 if word.capitalised else 0
    return _places_of_v(marked)[start:] == _places_of_v(word.plain)[start:]


@lru_cache(maxsize=4096)
def _places_of_v(spelling: str) -> str:
    """A v for each consonantal u that is not a glide, and a dot for each other letter."""
    plain = unmarked(spelling).lower()
    for letter in orthography().before_glide:
        plain = plain.replace(letter + "v", letter + "u")
    return re.sub("[^v]", ".", plain)


def _marks_agree(word: WrittenWord, marked: str) -> bool:
    written = letters(word.marked)
    known = letters(marked.lower())
    if len(known) != len(written):
        return True
    if any(_quantity_clashes(*pair) for pair in zip(written, known, strict=True)):
        return False
    return _diphthongs_agree(written, known, has_ligature=bool(_LIGATURE.search(word.text)))


def _quantity_clashes(written: str, known: str) -> bool:
    """Whether a letter is marked long that is always short, or the reverse."""
    long = MACRON in written or _CIRCUMFLEX in written
    short = BREVE in written
    if long == short:
        return False
    return marks_of(known) == (BREVE if long else MACRON)


def _diphthongs_agree(written: Sequence[str], known: Sequence[str], has_ligature: bool) -> bool:
    """Whether aëris has two vowels where the marked spelling has, and æris a diphthong."""
    for index in range(1, len(known)):
        pair = known[index - 1] + known[index]
        if unmarked(pair) not in diphthongs.with_ligature():
            continue
        # The vowels of a diphthong carry no marks.
        if pair.isascii():
            if _DIAERESIS in written[index]:
                return False
        elif has_ligature and not marks_of(written[index]):
            return False
    return True


def unmarked_long_vowels(word: WrittenWord, reading: Reading) -> int:
    """How many vowels a reading has long where a word that has macrons has none: one for Rōma as ablative."""
    written = letters(word.marked)
    known = letters(reading.marked or "")
    if len(written) != len(known):
        return 0
    pairs = zip(written, known, strict=True)
    return sum(1 for given, listed in pairs if marks_of(listed) == MACRON and MACRON not in given)
