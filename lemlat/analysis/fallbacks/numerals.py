"""Roman numerals."""

import re
from collections.abc import Sequence

from lemlat.analysis.fallbacks.word import Candidate, Word
from lemlat.morphology.reading import Reading, Segments

# Additive forms (IIII, VIIII, XXXX) and IIX are as Roman as the subtractive ones.
_NUMERAL = re.compile("m{0,9}(?:cm|cd|d?c{0,4})(?:xxc|xc|xl|l?x{0,4})(?:iix|ix|iu|u?i{0,4})")
_VALUES = {"i": 1, "u": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_TAG = "AnP-------"
# In capitals a numeral comes before all but the commonest word; in small letters after any.
_CAPITALS, _INITIAL, _SMALL = 1000.0, 20.0, 1e-9


def value(numeral: str) -> int:
    """The value of a folded numeral: a figure that has a greater one after it is subtracted."""
    figures = [_VALUES[letter] for letter in numeral]
    return sum(-n if n < max(figures[at:]) else n for at, n in enumerate(figures))


def find(words: Sequence[Word]) -> list[list[Candidate]]:
    return [_numeral(word) if _NUMERAL.fullmatch(word.key) else [] for word in words]


def _numeral(word: Word) -> list[Candidate]:
    # Medieval and early printed numerals end in j (viij), but none begins with it.
    if "j" in word.plain[:-1].lower().rstrip("j") or "'" in word.plain:
        return []
    spelling = word.key.replace("u", "v").upper()
    number = str(value(word.key))
    reading = Reading(spelling, "", "NUM", _TAG, Segments(les=word.key), via="numeral", gloss=number)
    if not word.plain.isupper():
        return [Candidate(_SMALL, reading)]
    return [Candidate(_INITIAL if word.key in ("c", "d", "l", "m") else _CAPITALS, reading)]
