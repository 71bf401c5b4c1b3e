"""Running text with its references. Their labels are no tokens."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from lemlat.text.references import tesserae
from lemlat.text.references.lines import CitedLine, cited_tokens, joined, lines_of
from lemlat.text.tokens import LINE, Token, blocks, tokenise_blocks, words

if TYPE_CHECKING:
    from lemlat.text.references.survey import Numbering

#: So many characters from the start show how a text is numbered.
_SAMPLE_SIZE = 1 << 17

# Most texts are spared the survey by these, each of which starts with a character that is quick to find.
_DIGIT = re.compile("[0-9]")
#: Of two Roman numerals in a row, one ends in I, V or X. Initials such as C. and L. do not.
_ROMAN_LABEL = re.compile(r"[IVX](?<![^\W\dIVXLC].)(?:[.\]:]|[ \t\xa0]*(?:[\r\n]|\Z))")
_NUMBER_WITH_LETTERS = re.compile(r"[0-9](?:[a-z](?![^\W\d])|:[0-9])")
_NUMBER_INSIDE_A_WORD = re.compile(r"-\s+[\[(§]?\s?[0-9]")


class RunningText:
    """`pieces` gives the text from its start, each time it is called. `is_tagged` is for Tesserae's files."""

    def __init__(self, pieces: Callable[[], Iterable[str]], is_tagged: bool = False) -> None:
        self._pieces = pieces
        self._is_tagged = is_tagged

    @property
    def has_references(self) -> bool:
        return self._is_tagged or bool(self._numbering)

    def tokens(self) -> Iterator[Token]:
        if not self.has_references:
            return tokenise_blocks(blocks(self._pieces()))
        return cited_tokens(self._cited_lines())

    def word_blocks(self) -> Iterator[list[str]]:
        if self._is_tagged or self._labels_touch_words:
            pieces: Iterable[str] = joined(line.text for line in self._cited_lines())
        else:
            pieces = self._pieces()
        return filter(None, map(words, blocks(pieces)))

    def _sample(self) -> str:
        sample = ""
        for piece in self._pieces():
            sample += piece
            if len(sample) >= _SAMPLE_SIZE:
                break
        return sample[:_SAMPLE_SIZE]

    @cached_property
    def _numbering(self) -> "Numbering | None":
        sample = self._sample()
        if not _DIGIT.search(sample) and not _ROMAN_LABEL.search(sample):
            return None
        from lemlat.text.references.survey import survey

        return survey(LINE.findall(sample))

    @cached_property
    def _labels_touch_words(self) -> bool:
        """If not, the words are the same with the labels as without them."""
        sample = self._sample()
        if _NUMBER_WITH_LETTERS.search(sample) or _NUMBER_INSIDE_A_WORD.search(sample):
            return bool(self._numbering)
        return bool(_ROMAN_LABEL.search(sample) and self._numbering and self._numbering.has_letters)

    def _cited_lines(self) -> Iterator[CitedLine]:
        if self._is_tagged:
            return map(tesserae.tagged_line, lines_of(self._pieces()))
        from lemlat.text.references.numbered import numbered_lines

        assert self._numbering
        return numbered_lines(lines_of(self._pieces()), self._numbering)
