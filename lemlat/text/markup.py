"""Text that is gathered from between the tags of a file, and whose tokens keep their places in that file."""

from bisect import bisect_right
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from lemlat.text.tokens import Token, complete_length, may_open, tokenise_blocks


class Opening(IntEnum):
    """Whether a paragraph opens at some place."""

    NO = 0
    #: After a <p>: a numbered section may end in mid-sentence, and its <p> with it.
    PERHAPS = 1
    SURELY = 2


class _Stretch(NamedTuple):
    """Some character data with no markup inside it."""

    text: str
    #: Where it starts in the gathered text, and where in the source.
    start: int
    source_start: int
    line: int
    reference: str
    opening: Opening
    #: The length in the source of the entity that it stands for; 0 for text that stands as it is.
    entity_length: int

    def source_offset_before(self, index: int) -> int:
        """Where the character at an index of the gathered text starts in the source."""
        return self.source_start if self.entity_length else self.source_start + index - self.start

    def source_offset_after(self, index: int) -> int:
        return self.source_offset_before(index) + (self.entity_length or 1)


class GatheredText:
    """The text that has been read and is not yet tokenised."""

    def __init__(self) -> None:
        self._stretches: list[_Stretch] = []
        self._length = 0
        self._next_opening = Opening.SURELY
        self._previous_token = ""
        #: Whether a word goes on across a line break, so that white space is dropped for now.
        self._joining = False

    def add(self, text: str, source_start: int, line: int, reference: str, entity_length: int) -> None:
        if text.isspace():
            if self._joining or self._ends_in_line_break():
                return
            opening = Opening.NO
        else:
            if self._joining:
                source_start += len(text) - len(text.lstrip())
                text = text.lstrip()
                self._joining = False
            opening = self._next_opening
            self._next_opening = Opening.NO
        stretch = _Stretch(text, self._length, source_start, line, reference, opening, entity_length)
        self._stretches.append(stretch)
        self._length += len(text)

    def open_paragraph(self, opening: Opening) -> None:
        self._next_opening = max(self._next_opening, opening)

    def continue_word(self) -> None:
        """Take back the space and the hyphen before a break that falls inside a word."""
        while self._stretches:
            last = self._stretches.pop()
            kept = last.text.rstrip().removesuffix("-")
            self._length -= len(last.text) - len(kept)
            if kept:
                self._stretches.append(last._replace(text=kept))
                break
        self._joining = True

    def end_word(self) -> None:
        self._joining = False

    def take_tokens(self, final: bool) -> Iterator[Token]:
        """The tokens that are complete so far, or all of them if the text is `final`."""
        text = "".join(stretch.text for stretch in self._stretches)
        length = len(text) if final else complete_length(text)
        if not length:
            return
        starts = [stretch.start for stretch in self._stretches]
        previous_stretch = None
        for token in tokenise_blocks([text[:length]]):
            stretch = self._stretch_at(token.start, starts)
            opens = stretch is not previous_stretch and self._opens_paragraph(stretch, token)
            previous_stretch = stretch
            self._previous_token = token.text
            yield self._placed_in_source(token, stretch, starts, opens)
        self._forget(length)

    def _ends_in_line_break(self) -> bool:
        last = self._stretches[-1].text if self._stretches else ""
        return last.isspace() and "\n" in last

    def _stretch_at(self, index: int, starts: list[int]) -> _Stretch:
        return self._stretches[bisect_right(starts, index) - 1]

    def _opens_paragraph(self, stretch: _Stretch, first_token: Token) -> bool:
        if stretch.opening is Opening.PERHAPS:
            return may_open(first_token.text, self._previous_token)
        return stretch.opening is Opening.SURELY

    def _placed_in_source(self, token: Token, stretch: _Stretch, starts: list[int], opens: bool) -> Token:
        """A token of the gathered text, which starts in this stretch, with the offsets of the source."""
        start = stretch.source_offset_before(token.start)
        end = start + len(token.text)
        ends: tuple[int, ...] = ()
        if stretch.entity_length or token.end > stretch.start + len(stretch.text):
            indices = range(token.start, token.end)
            offsets = tuple(self._stretch_at(index, starts).source_offset_after(index) for index in indices)
            if offsets[-1] != end:
                ends = offsets
                end = offsets[-1]
        return Token(
            token.text,
            token.word,
            token.kind,
            start,
            end,
            stretch.line,
            stretch.reference,
            token.space_after,
            opens,
            ends,
        )

    def _forget(self, length: int) -> None:
        """Drop so many characters from the start."""
        remaining = []
        for stretch in self._stretches:
            dropped = max(length - stretch.start, 0)
            if dropped >= len(stretch.text):
                continue
            rest = stretch._replace(
                text=stretch.text[dropped:],
                start=stretch.start + dropped - length,
                source_start=stretch.source_start + dropped,
                opening=Opening.NO if stretch.text[:dropped].strip() else stretch.opening,
            )
            remaining.append(rest)
        self._stretches = remaining
        self._length -= length
