"""A word as the user wrote it, and as the steps need it."""

import re
from typing import NamedTuple

from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import spelled_out

#: A longer token is unknown at once. The longest Latin words have about 30 letters.
MAX_LENGTH = 64

_MARK = re.compile("[\u0300-\u036f\u1dc0-\u1dff]")
_PLAIN = re.compile("[A-Za-z]+(?:'[A-Za-z]*)?[.]?")


class Word(NamedTuple):
    #: As given.
    text: str
    #: In plain letters, with its capitals and its v and j, and with any apostrophe or full stop.
    plain: str
    #: What the tables are asked: `plain` folded, letters only. Empty if the word cannot be Latin.
    key: str
    #: In NFD with its marks, and with ligatures resolved.
    marked: str

    @property
    def capitalised(self) -> bool:
        return self.plain[:1].isupper()


class Candidate(NamedTuple):
    """A reading that a step offers, and its likelihood on the scale of `reading.weight`."""

    weight: float
    reading: Reading


def novelty(word: Word) -> float:
    """The weight of the chance that a word is simply not in the lexicon, which variants must compete with."""
    # The longer a new word is, the less likely it is to fall near a known one.
    return (0.15 if word.capitalised else 0.015) * 0.4 ** max(len(word.key) - 8, 0)


def normalise(text: str) -> Word:
    if len(text) > MAX_LENGTH:
        return Word(text, "", "", "")
    if text.isascii() and text.isalpha():
        return Word(text, text, text.lower().replace("v", "u").replace("j", "i"), text)
    marked = spelled_out(text)
    plain = _MARK.sub("", marked)
    if not _PLAIN.fullmatch(plain):
        # It did not come through the tokeniser: it may have brackets, quotes or a soft hyphen.
        from lemlat.text.tokens import words

        found = words(text)
        marked = spelled_out(found[0]) if len(found) == 1 else ""
        plain = _MARK.sub("", marked)
        if not _PLAIN.fullmatch(plain):
            return Word(text, "", "", "")
    key = plain.lower().replace("v", "u").replace("j", "i").replace("'", "").rstrip(".")
    return Word(text, plain, key, marked)
