"""Narrows a word's readings by what its spelling shows: a v, a macron, a breve, a diaeresis, a ligature."""

import re
from collections.abc import Iterator
from functools import lru_cache

from lemlat.analysis.fallbacks.word import Word
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import BREVE, MACRON, letters, unmarked

_CIRCUMFLEX, _DIAERESIS = "\u0302", "\u0308"
# Editions and dictionaries differ on the u of quis, lingua and suavis, so it shows nothing.
_GLIDE = re.compile("(?<=[qgs])v")


def narrow(word: Word, readings: list[Reading]) -> list[Reading]:
    """The readings that agree with the spelling. If none does, the spelling is not trusted and all stay."""
    if len(readings) < 2:
        return readings
    # A capital V shows nothing: editions that write uoluit write Voluit.
    if "v" in word.plain and "u" in word.key.replace("qu", ""):
        wanted = _consonants(word.plain)
        # Nor does it in a word that has a small v as well: Vvae.
        start = word.capitalised
        kept = [r for r in readings if not r.marked or _consonants(r.marked)[start:] == wanted[start:]]
        readings = kept or readings
    if not word.text.isascii():
        written = letters(word.marked)
        ligature = "æ" in word.text or "œ" in word.text
        kept = [r for r in readings if not r.marked or not any(_clashes(written, r.marked, ligature))]
        readings = kept or readings
    return readings


@lru_cache(maxsize=4096)
def _consonants(spelling: str) -> str:
    """A v for each consonantal u, and a dot for each other letter."""
    return re.sub("[^v]", ".", _GLIDE.sub("u", unmarked(spelling).lower()))


def _clashes(written: list[str], marked: str, ligature: bool) -> Iterator[bool]:
    known = letters(marked.lower())
    if len(known) != len(written):
        return
    for index, (theirs, ours) in enumerate(zip(written, known, strict=True)):
        long, short = MACRON in theirs or _CIRCUMFLEX in theirs, BREVE in theirs
        yield long and not short and ours[1:] == BREVE
        yield short and not long and ours[1:] == MACRON
        if index and ours[0] == "e" and known[index - 1][0] in "ao":
            diphthong = len(ours + known[index - 1]) == 2
            yield _DIAERESIS in theirs if diphthong else ligature and len(theirs) == 1


def unmarked_long_vowels(word: Word, reading: Reading) -> int:
    """How many vowels a reading has long where a word that has macrons has none: one for Rōma as ablative."""
    written, known = letters(word.marked), letters(reading.marked or "")
    if len(written) != len(known):
        return 0
    return sum(
        ours[1:] == MACRON and MACRON not in theirs for theirs, ours in zip(written, known, strict=True)
    )
