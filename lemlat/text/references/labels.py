"""The numbers of chapters and sections in running text: [12], § 12, 3:16, XII. and a bare 12."""

import re
from collections.abc import Iterator
from enum import Enum
from functools import cache
from typing import NamedTuple

from lemlat.text.references.keys import roman_value
from lemlat.text.tokens import latin_pattern

#: How many numbers an edition may skip, where the form of a label leaves little doubt.
_WIDEST_STEP = 5
#: A higher number in brackets is a year, unless it follows the one before.
_HIGHEST_FIRST_NUMBER = 999


class Style(Enum):
    """Each has its own run of numbers. The value names its group in the pattern."""

    #: 3:16, 1.2.3, [1.2]
    COMPOUND = "compound"
    #: Gen. 3:16
    WITH_BOOK = "with_book"
    BRACKETS = "brackets"
    PARENTHESES = "parentheses"
    SECTION_SIGN = "section_sign"
    #: XII. or [XII]
    ROMAN = "roman"
    #: 12 or 12. before a word
    BARE = "bare"
    #: CAPUT XII, or a number that has a line to itself
    HEADING = "heading"


_PLAIN_STYLES = (Style.BRACKETS, Style.SECTION_SIGN, Style.COMPOUND, Style.WITH_BOOK)


class Label(NamedTuple):
    style: Style
    #: What it gives to a reference, and the numbers in that.
    text: str
    numbers: tuple[int, ...]
    #: Where it stands in its line. Of a heading, this is only the number.
    start: int
    end: int
    #: Whether nothing but other labels stands before it in its line.
    leads: bool

    @property
    def is_plain(self) -> bool:
        """Whether it can hardly be anything but a label."""
        return self.leads and self.style in _PLAIN_STYLES and self.numbers[0] <= _HIGHEST_FIRST_NUMBER

    def follows(self, previous: "Label") -> bool:
        """Whether it has the next number, or one soon after that."""
        if len(self.numbers) > 1:
            return _is_next_compound(self.numbers, previous.numbers)
        step = self.numbers[0] - previous.numbers[0]
        if step == 0:
            return self.text > previous.text
        # L. and C. are initials more often than they are numerals.
        is_numeral = self.style is Style.ROMAN and self.end - self.start > len("L.")
        if self.style in _PLAIN_STYLES or self.style is Style.HEADING or is_numeral:
            return 0 < step <= _WIDEST_STEP
        return step == 1 or (step == 2 and self.leads)


def _is_next_compound(numbers: tuple[int, ...], previous: tuple[int, ...]) -> bool:
    for level, (number, earlier) in enumerate(zip(numbers, previous, strict=False)):
        if number != earlier:
            return 0 < number - earlier <= 2 and all(inner <= 1 for inner in numbers[level + 1 :])
    return len(numbers) > len(previous)


_NUMBER = "[0-9]{1,4}"
_COMPOUND = rf"{_NUMBER}(?:[.:]{_NUMBER}){{1,3}}"
_SPACE = r"[ \t\xa0]"
_LABEL = re.compile(
    rf"""(?:(?<!\S)|(?<=[IVXLC0-9][.\]])(?<![0-9]\.))(?:
        \[?(?P<compound>{_COMPOUND})(?:\]|\.?(?!\S))
      | \[{_SPACE}{{0,3}}(?P<brackets>{_NUMBER}[a-z]?)\.?{_SPACE}{{0,3}}\]
      | \((?P<parentheses>{_NUMBER})\)
      | §{_SPACE}?(?P<section_sign>{_NUMBER}[a-z]?)\.?(?!\S)
      | (?:\[(?=[IVXLC]+\.?\]))?(?P<roman>[IVXLC]{{1,9}})(?:\.?\]|\.)(?![^\s\d\[])
      | (?P<bare>{_NUMBER})(?:[.)]?(?={_SPACE}+[^\s\d])|(?=[^\W\d_]{{2}}))
    )""",
    re.VERBOSE,
)
_WITH_BOOK = re.compile(
    rf"\s*(?P<book>(?:[1-4] ?)?[A-Z][A-Za-z]{{1,15}})\.? (?P<chapter>{_NUMBER}):(?P<verse>{_NUMBER})(?!\S)"
)
#: Where a label or the number of a heading may start. This is much quicker to look for than they are.
_POSSIBLE_START = re.compile(r"[\[(§0-9IVXLC](?:(?<![IVXLC])|(?=[IVXLC]{0,8}(?![^\W\d])))")


@cache
def _heading_pattern() -> re.Pattern[str]:
    title = rf"(?i:{latin_pattern('heading')})\.?{_SPACE}+"
    number = rf"(?P<heading>{_NUMBER}|[IVXLC]{{1,9}})"
    return re.compile(rf"\s*+(?:(?P<title>{title}))?{number}(?(title)(?:[.:]|\s*$)|\.?\s*$)")


def candidates(line: str) -> Iterator[Label]:
    """All that has the form of a label. Only its place among the others shows whether it is one."""
    starts = [start.start() for start in _POSSIBLE_START.finditer(line)]
    if not starts:
        return
    if heading := _heading_pattern().match(line):
        if label := _label(heading, Style.HEADING, leads=True):
            yield label._replace(start=heading.start("heading"), end=len(heading.group().rstrip()))
        end_of_labels = heading.end()
    elif cited := _WITH_BOOK.match(line):
        text = f"{cited['book']} {cited['chapter']}:{cited['verse']}"
        numbers = int(cited["chapter"]), int(cited["verse"])
        yield Label(Style.WITH_BOOK, text, numbers, cited.start("book"), cited.end(), leads=True)
        return
    else:
        end_of_labels = 0
    leads = True
    for start in starts:
        match = _LABEL.match(line, start) if start >= end_of_labels else None
        if not match:
            continue
        leads = leads and not line[end_of_labels : match.start()].strip()
        end_of_labels = match.end()
        if label := _label(match, Style(match.lastgroup), leads):
            yield label


def _label(match: re.Match[str], style: Style, leads: bool) -> Label | None:
    text = match[style.value]
    if not text[0].isdecimal():
        value = roman_value(text)
        if value is None or not leads:
            return None
        text = str(value)
    numbers = tuple(int(number) for number in re.findall("[0-9]+", text))
    return Label(style, text, numbers, match.start(), match.end(), leads)


class Runs:
    """Tells labels from other numbers, in the order of the text. `firsts` are known to start their runs."""

    def __init__(self, firsts: dict[Style, Label]) -> None:
        self._firsts = firsts
        self._latest: dict[Style, Label] = {}
        self._latest_refused: dict[Style, Label] = {}
        self._latest_style: Style | None = None

    def accepts(self, label: Label) -> bool:
        if label.style not in self._firsts:
            return False
        if not self._fits(label):
            if label.leads:
                self._latest_refused[label.style] = label
            return False
        self._latest_refused.pop(label.style, None)
        self._latest[label.style] = label
        self._latest_style = label.style
        return True

    def _fits(self, label: Label) -> bool:
        previous = self._latest.get(label.style)
        if label.is_plain:
            return True
        if previous is None:
            return label == self._firsts[label.style]
        if label.follows(previous):
            return True
        # After a gap in the numbers, the second that starts a line takes up the run again.
        refused = self._latest_refused.get(label.style)
        if label.leads and refused and label.numbers[0] == refused.numbers[0] + 1 > previous.numbers[0]:
            return True
        # The first section of a chapter often has no number of its own.
        starts_again = label.numbers == (1,) or (label.numbers == (2,) and self._latest_style != label.style)
        return starts_again and (label.leads or self._latest_style != label.style)
