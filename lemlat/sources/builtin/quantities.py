"""Turns Collatinus' marks, which show the length of syllables, into ours, which show that of vowels.

A macron that position would explain is dropped, unless the dictionary's own spelling of the lemma has it.
Then the rules of quantity_rules.py supply hidden quantities and put slips right.
"""

import re
from functools import cache
from unicodedata import normalize

from lemlat.base import diphthongs
from lemlat.morphology.spelling import BREVE, MACRON, fold, letters, unmarked
from lemlat.sources.builtin.quantity_rules import quantity_rules
from lemlat.sources.letter_patterns import letter_patterns

_ANY_MARK = "[\u0300-\u036f]"
#: Collatinus' model for the names whose -eus is a diphthong.
_LIKE_PERSEUS = "perseus"


def natural(scanned: str, dictionary: str, model: str = "") -> str:
    """Our marked spelling of a lemma or stem, from Collatinus'.

    `dictionary` is the lemma as Gaffiot's dictionary marks it, and `model` the name of Collatinus' class.
    """
    text = _decomposed(scanned)
    text = _marked_diphthong().sub(lambda pair: _marks_of_pair(pair, dictionary, model), text)
    text = letter_patterns().mark_by_position.sub(lambda mark: _mark_of_vowel(mark, dictionary), text)
    return normalize("NFC", quantity_rules().apply(text, model))


@cache
def _marked_diphthong() -> re.Pattern[str]:
    """Collatinus puts a diphthong's macron on either letter, and sometimes a breve on the other."""
    ways = []
    for spelling in diphthongs.as_collatinus_marks_them():
        way = normalize("NFD", spelling)
        if way.endswith(BREVE):
            way += f"(?={letter_patterns().further_syllable.pattern})"
        elif not way.endswith(MACRON):
            way += f"(?!{_ANY_MARK})"
        ways += [way, way[0].upper() + way[1:]]
    return re.compile("|".join(ways))


def _decomposed(text: str) -> str:
    """Collatinus' spelling in NFD, with a Latin y for the Cyrillic letter that it uses for a short one."""
    return normalize("NFD", text).replace("\u0443", "y").replace("\u0423", "Y")


def _marks_of_pair(pair: re.Match[str], dictionary: str, model: str) -> str:
    """Two vowels lose their marks if they are a diphthong."""
    if model != _LIKE_PERSEUS and letter_patterns().vowel_and_ending.match(pair.string, pair.start()):
        up_to_vowel = pair.string[: pair.start() + 1]
        if _mark_in_dictionary(up_to_vowel, dictionary) == MACRON:
            return pair[0]
    return unmarked(pair[0])


def _mark_of_vowel(mark: re.Match[str], dictionary: str) -> str:
    """The true mark of a vowel whose syllable is long by position. It has none if its length is unknown."""
    up_to_vowel = mark.string[: mark.start()]
    after_vowel = mark.string[mark.end() :]
    may_be_hidden = not letter_patterns().never_hidden.match(after_vowel)
    if may_be_hidden and (known := _mark_in_dictionary(up_to_vowel, dictionary)):
        return known
    # A syllable that may be either before a mute and a liquid has a short vowel: patris.
    if mark[0] == MACRON + BREVE and letter_patterns().mute_and_liquid.match(after_vowel):
        return BREVE
    return ""


def _mark_in_dictionary(up_to_vowel: str, dictionary: str) -> str:
    """The macron or breve that the dictionary's lemma has on the last letter of a start that it shares."""
    start = fold(up_to_vowel)
    lemma = _decomposed(dictionary)
    if not fold(lemma).startswith(start):
        return ""
    vowel = letters(lemma)[len(start) - 1]
    marks = vowel[1:]
    return marks if marks in (MACRON, BREVE) else ""
