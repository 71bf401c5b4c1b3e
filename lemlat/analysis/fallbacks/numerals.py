"""Roman numerals."""

import re
from collections.abc import Sequence

from lemlat.analysis.fallbacks.word import Candidate, WrittenWord
from lemlat.morphology.codes import Category, Pos, Type
from lemlat.morphology.reading import Reading, Segments
from lemlat.morphology.tags import Tag

# Additive forms (IIII, VIIII, XXXX) and IIX are as Roman as the subtractive ones.
_THOUSANDS = "m{0,9}"
_HUNDREDS = "(?:cm|cd|d?c{0,4})"
_TENS = "(?:xxc|xc|xl|l?x{0,4})"
_UNITS = "(?:iix|ix|iu|u?i{0,4})"
_NUMERAL = re.compile(_THOUSANDS + _HUNDREDS + _TENS + _UNITS)
_VALUES = {"i": 1, "u": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_TAG = str(Tag(Pos.ADJECTIVE, Type.CARDINAL, Category.UNINFLECTED))

#: Alone, these are as often the initial of a name.
_INITIALS = ("c", "d", "l", "m")
# In capitals a numeral comes before all but the commonest word; in small letters after any.
_WEIGHT_IN_CAPITALS = 1000.0
_WEIGHT_OF_AN_INITIAL = 20.0
_WEIGHT_IN_SMALL_LETTERS = 1e-9


def value(numeral: str) -> int:
    """The value of a folded numeral: a figure that has a greater one after it is subtracted."""
    figures = [_VALUES[letter] for letter in numeral]
    total = 0
    for index, figure in enumerate(figures):
        total += -figure if figure < max(figures[index:]) else figure
    return total


def applies(word: WrittenWord, known: Sequence[Reading]) -> bool:
    return not known or word.plain.isupper()


def find(words: Sequence[WrittenWord]) -> list[list[Candidate]]:
    return [[_candidate(word)] if _is_numeral(word) else [] for word in words]


def _is_numeral(word: WrittenWord) -> bool:
    if not _NUMERAL.fullmatch(word.key) or word.has_apostrophe:
        return False
    # Medieval and early printed numerals end in j (viij), but none has it earlier.
    before_last = word.plain[:-1].lower()
    return "j" not in before_last.rstrip("j")


def _candidate(word: WrittenWord) -> Candidate:
    reading = Reading(
        lemma=word.key.replace("u", "v").upper(),
        n_id="",
        upos="NUM",
        eagles=_TAG,
        segments=Segments(les=word.key),
        via="numeral",
        gloss=str(value(word.key)),
    )
    if not word.plain.isupper():
        return Candidate(_WEIGHT_IN_SMALL_LETTERS, reading)
    if word.key in _INITIALS:
        return Candidate(_WEIGHT_OF_AN_INITIAL, reading)
    return Candidate(_WEIGHT_IN_CAPITALS, reading)
