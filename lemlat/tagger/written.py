"""A word as a text writes it: its letters, and what its capitals may mean."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from lemlat.analysis.fallbacks.word import MAX_LENGTH
from lemlat.morphology.spelling import fold
from lemlat.tagger.spellings import spelled

#: `fold` for the lemmas of readings. The states of a lemma then share one string.
fold_lemma = lru_cache(maxsize=32_768)(fold)


class Shape(IntEnum):
    """A word's use of capitals. The numbers are part of the model format."""

    LOWER = 0
    #: A capital inside a sentence, which is a sign of a name.
    CAPITAL = 1
    #: A capital at the start of a sentence or verse, where it says little.
    INITIAL = 2
    ALL_CAPITALS = 3

    @property
    def pattern(self) -> str:
        """How a model's tables write it: a, A or AA. They do not tell INITIAL from CAPITAL."""
        if self is Shape.LOWER:
            return "a"
        return "AA" if self is Shape.ALL_CAPITALS else "A"


class WrittenWord(NamedTuple):
    """All that a word's states depend on. Words that are equal in this are worked out once."""

    text: str
    #: Whether it has a capital that may be due to its place, at the start of a sentence or verse.
    initial: bool = False
    #: Whether its whole sentence is in capitals, which then say nothing.
    among_capitals: bool = False
    #: Whether its text says that it is in another language.
    foreign: bool = False

    @property
    def form(self) -> str:
        """The word as a model spells it."""
        return spelled(self.text)

    @property
    def shape(self) -> Shape:
        if not self.text[:1].isupper():
            return Shape.LOWER
        if self.text[1:].isupper() and not self.among_capitals:
            return Shape.ALL_CAPITALS
        return Shape.INITIAL if self.initial else Shape.CAPITAL

    @property
    def lookup_text(self) -> str:
        """What the analyser is asked. It has no spaces: a corpus may take quam primum as one word."""
        if len(self.text) > MAX_LENGTH:
            return ""
        return "".join(self.text.split())
