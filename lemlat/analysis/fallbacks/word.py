"""A word as the user wrote it, and as the steps need it."""

import re
from typing import NamedTuple

from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold, spelled_out, unmarked

#: A longer token is unknown at once. The longest Latin words have about 30 letters.
MAX_LENGTH = 64

_PLAIN = re.compile("[A-Za-z]+(?:'[A-Za-z]*)?[.]?")
_WORD_SIGN = re.compile("[&⁊]")
#: A mark that stands for letters: a tilde, a line, a hook or a letter above, or a macron on a consonant.
_SCRIBAL_MARK = re.compile(
    "[\u0303\u0305\u0309\u0335-\u0338\u033e\u0342\u035b\u035e\u0360\u0363-\u036f\u1dd1-\u1df4]"
    "|[b-df-hk-np-tw-xzB-DF-HK-NP-TW-XZ]\u0304"
)
#: A line over a numeral multiplies it, or only shows that it is one.
_THOUSANDS = re.compile("(?:[IVXLCDM][\u0304\u0305]?)+[.]?")

#: The weight of a word that the lexicon lacks, on the scale of `reading.weight`.
_NEW_NAME = 0.15
_NEW_WORD = 0.015
#: The longer a new word is, the less likely it is to fall near a known one.
_USUAL_LENGTH = 8
_ODDS_OF_A_FURTHER_LETTER = 0.4


class WrittenWord(NamedTuple):
    #: As given.
    text: str
    #: In plain letters, with its capitals and its v and j, and with any apostrophe or full stop.
    plain: str = ""
    #: What the tables are asked: `plain` folded, letters only. Empty if the word cannot be Latin, or has a
    #: scribe's sign.
    key: str = ""
    #: In NFD with its marks, and with ligatures resolved.
    marked: str = ""

    @property
    def capitalised(self) -> bool:
        return self.plain[:1].isupper()

    @property
    def has_apostrophe(self) -> bool:
        return "'" in self.plain

    @property
    def has_full_stop(self) -> bool:
        return self.plain.endswith(".")


class Candidate(NamedTuple):
    """A reading that a step offers, and its likelihood on the scale of `reading.weight`."""

    weight: float
    reading: Reading


def novelty(word: WrittenWord) -> float:
    """The weight of the chance that a word is simply not in the lexicon, which variants must compete with."""
    further_letters = max(len(word.key) - _USUAL_LENGTH, 0)
    usual = _NEW_NAME if word.capitalised else _NEW_WORD
    return usual * _ODDS_OF_A_FURTHER_LETTER**further_letters


def normalise(text: str) -> WrittenWord:
    if len(text) > MAX_LENGTH:
        return WrittenWord(text)
    if text.isascii() and text.isalpha():
        return WrittenWord(text, text, fold(text), text)
    marked = spelled_out(text)
    if not _PLAIN.fullmatch(unmarked(marked)) and not _WORD_SIGN.match(text):
        marked = spelled_out(_only_token(text))
    plain = unmarked(marked)
    if not _PLAIN.fullmatch(plain) or (_SCRIBAL_MARK.search(marked) and not _THOUSANDS.fullmatch(marked)):
        return WrittenWord(text, marked=marked)
    key = fold(plain).replace("'", "").rstrip(".")
    return WrittenWord(text, plain, key, marked)


def key_of(text: str) -> str:
    """The `key` of a word, for a caller that needs no more."""
    is_plain = text.isascii() and text.isalpha() and len(text) <= MAX_LENGTH
    return fold(text) if is_plain else normalise(text).key


def _only_token(text: str) -> str:
    """The word in a text that has brackets, quotes or a soft hyphen. Empty unless there is just one."""
    from lemlat.text.tokens import words

    found = words(text)
    return found[0] if len(found) == 1 else ""
