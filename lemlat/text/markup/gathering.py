"""Text that is gathered from between the tags of a file, and whose tokens keep their places in that file."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from enum import IntEnum
from itertools import accumulate
from string import whitespace
from typing import NamedTuple
from unicodedata import combining

from lemlat.text.tokens import Token, complete_length, may_open, tokenise_blocks

_CHARACTERS_A_BATCH = 1 << 14
_SIGNS_AT_A_BREAK = "-\u00ad\u2010¬⸗=·"


class Opening(IntEnum):
    """Whether a paragraph opens at some place."""

    NO = 0
    #: After a <p>: a numbered section may end in mid-sentence, and its <p> with it.
    PERHAPS = 1
    SURELY = 2


class Setting(NamedTuple):
    """What the markup around some text says of its tokens."""

    reference: str = ""
    speaker: str = ""
    row: int = 0
    foreign: bool = False


class Stretch(NamedTuple):
    """Some character data with no markup inside it."""

    text: str
    #: Where it starts in the gathered text, and where in the source.
    start: int
    source_start: int
    line: int
    setting: Setting
    opening: Opening
    #: The length in the source of the entity that it stands for; 0 for text that stands as it is.
    entity_length: int

    def source_offset_before(self, index: int) -> int:
        """Where the character at an index of the gathered text starts in the source."""
        return self.source_start if self.entity_length else self.source_start + index - self.start

    def source_offset_after(self, index: int) -> int:
        last = min(index, self.start + len(self.text) - 1)
        return self.source_offset_before(last) + (self.entity_length or 1)


def placed_in_source(
    token: Token, stretch: Stretch, stretch_at: Callable[[int], Stretch], setting: Setting, opens: bool
) -> Token:
    """A token of the gathered text, which starts in this stretch, with the offsets of the source."""
    start = stretch.source_offset_before(token.start)
    end = start + len(token.text)
    ends: tuple[int, ...] = ()
    if stretch.entity_length or token.end > stretch.start + len(stretch.text):
        offsets = tuple(
            stretch_at(index).source_offset_after(index) for index in range(token.start, token.end)
        )
        if offsets != tuple(range(start + 1, end + 1)):
            # White space that stands for markup has no place of its own.
            ends = tuple(accumulate(offsets, max))
            end = ends[-1]
    return Token(
        token.text,
        token.word,
        "foreign" if setting.foreign and token.is_word else token.kind,
        start,
        end,
        stretch.line,
        setting.reference,
        token.space_after,
        opens,
        ends,
        setting.speaker,
        setting.row,
    )


class GatheredText:
    """The text that has been read and is not yet tokenised."""

    def __init__(self) -> None:
        self._stretches: list[Stretch] = []
        self._length = 0
        #: How much the last `take_tokens` left.
        self._length_left = 0
        self._next_opening = Opening.SURELY
        self._previous_token = ""
        #: Whether a word goes on across a line break, so that white space is dropped for now.
        self._joining = False
        #: Whether a letter that comes next starts a new word.
        self._parting = False

    @property
    def is_full(self) -> bool:
        """Whether enough has been added to make `take_tokens` worth while."""
        return self._length > self._length_left + _CHARACTERS_A_BATCH

    @property
    def in_word(self) -> bool:
        """Whether the text so far ends in a letter."""
        return bool(self._stretches) and _is_letter(self._stretches[-1].text[-1])

    def add(self, text: str, source_start: int, line: int, setting: Setting, entity_length: int = 0) -> None:
        if not text:
            return
        if self._parting:
            self._parting = False
            if self.in_word and text[0].isalpha():
                self.add_space(" ")
        if text.isspace():
            if self._joining or self._has_space_for(text):
                return
            opening = Opening.NO
        else:
            if self._joining:
                if not entity_length:
                    source_start += len(text) - len(text.lstrip())
                text = text.lstrip()
                self._joining = False
            opening = self._next_opening
            self._next_opening = Opening.NO
        stretch = Stretch(text, self._length, source_start, line, setting, opening, entity_length)
        self._stretches.append(stretch)
        self._length += len(text)

    def add_space(self, space: str) -> None:
        """A space or a line end that some markup stands for."""
        self.add(space, source_start=0, line=0, setting=Setting())

    def part_letters(self) -> None:
        """Something is left out here, such as a note. Letters on both sides of it are two words."""
        self._parting = not self._joining

    def open_paragraph(self, opening: Opening) -> None:
        if opening is Opening.SURELY and self._next_opening is not opening:
            # No word goes on after a hyphen across a blank line.
            self._stretches.append(Stretch("\n\n", self._length, 0, 0, Setting(), Opening.NO, 0))
            self._length += 2
        self._next_opening = max(self._next_opening, opening)

    def continue_word(self) -> None:
        """Take back the space, and the hyphen or point, before a break that falls inside a word."""
        while self._stretches:
            last = self._stretches.pop()
            kept = last.text.rstrip().rstrip(_SIGNS_AT_A_BREAK)
            self._length -= len(last.text) - len(kept)
            if kept:
                self._stretches.append(last._replace(text=kept))
                break
        self._joining = True
        self._parting = False

    def end_word(self) -> None:
        self._joining = False

    def take_tokens(self, final: bool) -> Iterator[Token]:
        """The tokens that are complete so far, or all of them if the text is `final`."""
        text = "".join(stretch.text for stretch in self._stretches)
        # The last word stays, even after a space or a hyphen, since a break may yet go on with it.
        length = len(text) if final else complete_length(text.rstrip(_SIGNS_AT_A_BREAK + whitespace) or text)
        self._length_left = len(text) - length
        if not length:
            return
        starts = [stretch.start for stretch in self._stretches]

        def stretch_at(index: int) -> Stretch:
            return self._stretches[bisect_right(starts, index) - 1]

        previous_stretch = None
        for token in tokenise_blocks([text[:length]]):
            stretch = stretch_at(token.start)
            opens = stretch is not previous_stretch and self._opens_paragraph(stretch, token)
            previous_stretch = stretch
            self._previous_token = token.text
            yield placed_in_source(token, stretch, stretch_at, stretch.setting, opens)
        self._forget(length)

    def _has_space_for(self, space: str) -> bool:
        """Whether the text already ends in white space that says as much as this."""
        last = self._stretches[-1].text if self._stretches else ""
        return last.isspace() and ("\n" in last or "\n" not in space)

    def _opens_paragraph(self, stretch: Stretch, first_token: Token) -> bool:
        if stretch.opening is Opening.PERHAPS:
            return may_open(first_token.text, self._previous_token)
        return stretch.opening is Opening.SURELY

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
                source_start=stretch.source_offset_before(stretch.start + dropped),
                opening=Opening.NO if stretch.text[:dropped].strip() else stretch.opening,
            )
            remaining.append(rest)
        self._stretches = remaining
        self._length -= length


def _is_letter(character: str) -> bool:
    return character.isalpha() or bool(combining(character))
