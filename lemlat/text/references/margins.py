"""Verse numbers in the margin of running text, and the counting of the verses between them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from lemlat.text.references.labels import Label

#: So many lines are held back for a number that may come after them.
_MOST_LINES_HELD = 240
_USUAL_INTERVAL = 5

_NUMBER = r"[\[(]?(?P<number>[0-9]{1,5})"
_AT_THE_START = re.compile(rf"\s*+(?P<label>{_NUMBER}[\]).]?)(?![0-9:])(?P<gap>\s*+)(?=\S)")
_AT_THE_END = re.compile(rf"(?<=\S)(?P<gap>\s++)(?P<label>{_NUMBER}(?P<letter>[a-z]?)[\])]?)$")
#: Only the end of a line is searched.
_WIDEST_MARGIN = 200
_DIGIT = re.compile("[0-9]")
LETTER = re.compile(r"[^\W\d_]")


class Side(Enum):
    LEFT = "left"
    RIGHT = "right"


class MarginNumber(NamedTuple):
    number: int
    #: With any letter: 12a.
    text: str
    start: int
    end: int
    #: Whether a wide space parts it from the verse.
    stands_apart: bool

    @property
    def is_round(self) -> bool:
        return self.number % _USUAL_INTERVAL == 0


@dataclass(slots=True)
class Line:
    """A line of the text with its line end, and what has been found in it."""

    text: str
    labels: list[Label] = field(default_factory=list)
    margin: MarginNumber | None = None
    #: Its number as a verse, whether printed or counted.
    verse: str = ""

    @property
    def has_letters(self) -> bool:
        return LETTER.search(self.text) is not None


def number_in(line: str, side: Side) -> MarginNumber | None:
    if side is Side.LEFT:
        match = _AT_THE_START.match(line)
    else:
        line = line.rstrip()
        may_have_one = _DIGIT.search(line, len(line) - len("1a]"))
        match = _AT_THE_END.search(line, max(len(line) - _WIDEST_MARGIN, 0)) if may_have_one else None
    if not match or not LETTER.search(line):
        return None
    text = match["number"] + match.groupdict().get("letter", "")
    stands_apart = match["gap"] not in ("", " ")
    return MarginNumber(int(match["number"]), text, *match.span("label"), stands_apart)


class Margin(NamedTuple):
    """How a text prints its verses."""

    side: Side
    #: The blank lines between one verse and the next: some files have one.
    spacing: int
    in_capitals: bool


def counted(lines: Iterable[Line], margin: Margin) -> Iterator[Line]:
    """The lines, each verse with its number. A number in the margin that is no verse's is unmarked again."""
    counter = _Counter(margin)
    held: list[Line] = []
    for line in lines:
        held.append(line)
        if line.margin and not counter.expects(line.margin, held):
            line.margin = None
        if line.margin:
            counter.count_up_to(line.margin, held)
            yield from held
            held = []
        elif len(held) >= _MOST_LINES_HELD:
            half = len(held) // 2
            counter.count_on(counter.roles(held)[:half])
            yield from held[:half]
            held = held[half:]
    counter.count_on(counter.roles(held))
    yield from held


class _Role(NamedTuple):
    """A line that has letters or a label."""

    line: Line
    is_heading: bool
    #: Whether more blank lines come before it than part two stanzas.
    after_gap: bool


class _Counter:
    def __init__(self, margin: Margin) -> None:
        self._margin = margin
        #: The number of the latest verse. None where the count has been lost.
        self._latest: int | None = None
        #: In letters, of the latest line that had its number in the margin.
        self._latest_length = 0

    def expects(self, found: MarginNumber, held: Sequence[Line]) -> bool:
        if found.stands_apart or found.is_round:
            return True
        return found.number == (self._latest or 0) + sum(line.has_letters for line in held)

    def roles(self, lines: Sequence[Line]) -> list[_Role]:
        printed = [index for index, line in enumerate(lines) if line.text.strip()]
        spacing = self._margin.spacing
        roles = []
        for place, index in enumerate(printed):
            line = lines[index]
            blanks_before = index - (printed[place - 1] if place else -1) - 1
            is_last = place + 1 == len(printed)
            blanks_after = 0 if is_last else printed[place + 1] - index - 1
            is_first = not place and self._latest is None
            stands_alone = (is_first or blanks_before > spacing) and blanks_after > spacing
            is_title = stands_alone or (line.text.isupper() and not self._margin.in_capitals)
            is_heading = not line.margin and (is_title or not line.has_letters)
            if line.has_letters or line.labels:
                roles.append(_Role(line, is_heading, blanks_before > 2 * spacing + 1))
        return roles

    def count_up_to(self, found: MarginNumber, held: Sequence[Line]) -> None:
        """Number the lines before one that has its number in the margin, which is the last."""
        *roles, numbered = self.roles(held)
        verses = [role for role in roles if not role.is_heading]
        missing = -1 if self._latest is None else found.number - self._latest - 1
        if missing == len(verses):
            self._count_back(verses, found.number)
        elif missing == len(roles):
            self._count_back([role._replace(is_heading=False) for role in roles], found.number)
        elif 0 <= missing < len(verses) and not any(role.line.labels for role in roles):
            self._share_out([role.line for role in verses], found.number, missing + 1)
        elif 0 <= missing < 2 * len(roles) and len(verses) == len(roles):
            # A verse is lost, and nothing shows which.
            self.count_on(roles)
        else:
            left = self._count_back(roles, found.number)
            self.count_on(roles[:left])
        numbered.line.verse = found.text
        self._latest = found.number
        self._latest_length = len(LETTER.findall(numbered.line.text))

    def _share_out(self, lines: Sequence[Line], next_number: int, verses: int) -> None:
        """Speakers share some verses, so the lines since the latest number make fewer, of like length."""
        lengths = [len(LETTER.findall(line.text)) for line in lines]
        verse_length = (self._latest_length + sum(lengths)) / verses
        before = self._latest_length
        for line, length in zip(lines, lengths, strict=True):
            line.verse = str(next_number - verses + int((before + length / 2) / verse_length))
            before += length

    def _count_back(self, roles: Sequence[_Role], number: int) -> int:
        """Number the verses before this one, back to a heading or to 1. Gives how many lines are left."""
        left = len(roles)
        while left and number > 1 and not roles[left - 1].is_heading:
            left -= 1
            number -= 1
            roles[left].line.verse = str(number)
        return left

    def count_on(self, roles: Sequence[_Role]) -> None:
        """A heading ends the count. One with a number starts a poem, which may be too short to have any."""
        for role in roles:
            if role.line.labels:
                self._latest = 0
            elif role.is_heading or role.after_gap:
                self._latest = 0 if self._latest == 0 else None
            if self._latest is not None and not role.is_heading:
                self._latest += 1
                role.line.verse = str(self._latest)
