"""Turns Collatinus' marks, which show the length of syllables, into ours, which show that of vowels.

A macron that position would explain is dropped, unless the dictionary's own spelling of the lemma has it.
Then the rules of quantity_rules.py supply hidden quantities and put slips right.
"""

import re
from unicodedata import normalize

from lemlat.morphology.spelling import BREVE, MACRON, fold, letters, unmarked
from lemlat.sources.builtin.quantity_rules import quantity_rules

_CONSONANT = "[b-df-gj-np-tv-xz]"
_ANY_MARK = "[\u0300-\u036f]"
#: Collatinus puts a diphthong's macron on either letter, and sometimes a breve on the other.
_MARKED_DIPHTHONG = re.compile(
    f"(?:[aoAO]{MACRON}e|[aeAE]{MACRON}u)(?!{_ANY_MARK})"
    f"|[aoAO]e{MACRON}"
    f"|[aA]u{MACRON}"
    f"|[aeAE]{MACRON}u{BREVE}(?={_CONSONANT}+[aeiouy])"
)
#: A long vowel before an ending looks the same: Achillēus, Menelāus.
_VOWEL_AND_ENDING = re.compile(f"[ae]{MACRON}u[sm]$")
#: Collatinus' model for the names whose -eus is a diphthong.
_LIKE_PERSEUS = "perseus"
_MAKES_POSITION = f"[xzj]|{_CONSONANT}h?{_CONSONANT}"
_LENGTHENS_A_VOWEL = "n[sf]|nct|nx"
_MARK_BY_POSITION = re.compile(f"{MACRON}{BREVE}?(?={_MAKES_POSITION})(?!{_LENGTHENS_A_VOWEL})")
_MUTE_AND_LIQUID = re.compile("[bcdfgpt]h?[lr]")
#: Before these the dictionary's macron says no more than Collatinus' does.
_NEVER_HIDDEN = re.compile(r".?j|z|n[td]|gn|(.)\1")


def natural(scanned: str, dictionary: str, model: str = "") -> str:
    """Our marked spelling of a lemma or stem, from Collatinus'.

    `dictionary` is the lemma as Gaffiot's dictionary marks it, and `model` the name of Collatinus' class.
    """
    text = _MARKED_DIPHTHONG.sub(lambda pair: _marks_of_pair(pair, dictionary, model), _decomposed(scanned))
    text = _MARK_BY_POSITION.sub(lambda mark: _mark_of_vowel(mark, dictionary), text)
    return normalize("NFC", quantity_rules().apply(text, model))


def _decomposed(text: str) -> str:
    """Collatinus' spelling in NFD, with a Latin y for the Cyrillic letter that it uses for a short one."""
    return normalize("NFD", text).replace("\u0443", "y").replace("\u0423", "Y")


def _marks_of_pair(pair: re.Match[str], dictionary: str, model: str) -> str:
    """Two vowels lose their marks if they are a diphthong."""
    if model != _LIKE_PERSEUS and _VOWEL_AND_ENDING.match(pair.string, pair.start()):
        up_to_vowel = pair.string[: pair.start() + 1]
        if _mark_in_dictionary(up_to_vowel, dictionary) == MACRON:
            return pair[0]
    return unmarked(pair[0])


def _mark_of_vowel(mark: re.Match[str], dictionary: str) -> str:
    """The true mark of a vowel whose syllable is long by position. It has none if its length is unknown."""
    up_to_vowel = mark.string[: mark.start()]
    after_vowel = mark.string[mark.end() :]
    if not _NEVER_HIDDEN.match(after_vowel) and (known := _mark_in_dictionary(up_to_vowel, dictionary)):
        return known
    # A syllable that may be either before a mute and a liquid has a short vowel: patris.
    if mark[0] == MACRON + BREVE and _MUTE_AND_LIQUID.match(after_vowel):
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
