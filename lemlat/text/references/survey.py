"""Finds from the start of a running text how it is numbered, if at all."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from lemlat.text.references import labels, margins
from lemlat.text.references.labels import Label, Runs, Style
from lemlat.text.references.margins import Margin, MarginNumber, Side

#: The labels must be spread over this share of the text, or else leave no more of it than a title and a
#: last section would take. A numbered list or a few footnotes do neither.
_LEAST_SPREAD = 1 / 3
_LONGEST_TITLE = 2000
_SECTIONS_LEFT = 4
#: Editions number at least every so many verses.
_WIDEST_INTERVAL = 50
_LONGEST_VERSE = 100


class Numbering(NamedTuple):
    """How a text is numbered. It is false if the text is not."""

    #: The styles of label that it has, each with the first such label.
    firsts: dict[Style, Label]
    #: Those that make up a reference, the outermost first. The verse comes after them.
    levels: tuple[Style, ...] = ()
    margin: Margin | None = None

    @property
    def has_letters(self) -> bool:
        """Whether its labels are made of letters, or may be."""
        return any(style in self.firsts for style in (Style.ROMAN, Style.HEADING, Style.WITH_BOOK))

    def __bool__(self) -> bool:
        return bool(self.levels or self.margin)


class _Placed(NamedTuple):
    #: In the sample.
    offset: int
    label: Label


def survey(lines: Sequence[str]) -> Numbering:
    margin = _margin(lines)
    candidates: list[_Placed] = []
    verses: list[tuple[int, int]] = []
    size = 0
    for line in lines:
        number = margins.number_in(line, margin.side) if margin else None
        if number:
            verses.append((size + len(line) - 1, number.number))
        candidates += [_Placed(size + label.start, label) for label in labels_beside(line, number)]
        size += len(line)
    runs = _runs(candidates, size, len(lines))
    firsts = {style: run[0].label for style, run in runs.items()}
    if margin:
        levels = _outer_levels(verses, runs, may_be_single=False)
        return Numbering({style: firsts[style] for style in levels}, levels, margin)
    sections = [style for style in runs if style is not Style.HEADING]
    if not sections:
        return Numbering({})
    inner = max(sections, key=lambda style: len(runs[style]))
    inner_run = runs.pop(inner)
    levels = (*_outer_levels(_numbers(inner_run), runs, may_be_single=True), inner)
    if Style.HEADING not in levels:
        firsts.pop(Style.HEADING, None)
    return Numbering(firsts, levels)


def labels_beside(line: str, number: MarginNumber | None) -> list[Label]:
    """The candidates in a line, but for the number in its margin."""
    found = labels.candidates(line)
    return [label for label in found if not number or label.end <= number.start or label.start >= number.end]


def _margin(lines: Sequence[str]) -> Margin | None:
    printed = [index for index, line in enumerate(lines) if margins.LETTER.search(line)]
    texts = [lines[index] for index in printed]
    for side in (Side.RIGHT, Side.LEFT):
        if _has_verse_numbers(texts, side):
            gaps = Counter(later - earlier - 1 for earlier, later in pairwise(printed))
            spacing = gaps.most_common(1)[0][0] if gaps else 0
            in_capitals = sum(text.isupper() for text in texts) > len(texts) / 2
            return Margin(side, spacing, in_capitals)
    return None


def _has_verse_numbers(lines: Sequence[str], side: Side) -> bool:
    """Whether the numbers on one side rise as the lines do."""
    numbers = [(index, found) for index, line in enumerate(lines) if (found := margins.number_in(line, side))]
    if not numbers:
        return False
    intervals = [
        later.number - earlier.number
        for (earlier_index, earlier), (later_index, later) in pairwise(numbers)
        if later.number - earlier.number == later_index - earlier_index <= _WIDEST_INTERVAL
    ]
    if side is Side.LEFT and intervals.count(1) > len(intervals) / 2:
        # Where every line starts with its number, those are labels, and a line may run over.
        return False
    if len(intervals) >= len(numbers) / 3:
        return True
    if any(len(lines[index].strip()) > _LONGEST_VERSE + _LONGEST_VERSE // 2 for index, _ in numbers):
        return False
    plain = [found for index, found in numbers if _is_plainly_a_verse_number(found, index)]
    return len(plain) >= len(numbers) / 2 and len(lines) <= _WIDEST_INTERVAL * (len(plain) + 1)


def _is_plainly_a_verse_number(found: MarginNumber, lines_before: int) -> bool:
    """Whether it is round, and stands apart or is the number of its line below a short title."""
    lines_of_title = lines_before + 1 - found.number
    return found.is_round and (found.stands_apart or 0 <= lines_of_title <= 2)


def _runs(candidates: Sequence[_Placed], size: int, lines: int) -> dict[Style, list[_Placed]]:
    """The labels of each style that the text really has."""
    firsts = {}
    for style in Style:
        of_style = [placed.label for placed in candidates if placed.label.style is style]
        if first := _first(of_style, lines):
            firsts[style] = first
    accepting = Runs(firsts)
    runs: dict[Style, list[_Placed]] = {}
    for placed in candidates:
        if accepting.accepts(placed.label):
            runs.setdefault(placed.label.style, []).append(placed)
    return {style: run for style, run in runs.items() if _is_spread(run, size)}


def _first(found: Sequence[Label], lines: int) -> Label | None:
    """The first of some candidates of one style that starts a run."""
    if found and found[0].style is Style.WITH_BOOK and len(found) < lines / 4:
        return None
    in_order = sum(later.follows(earlier) for earlier, later in pairwise(found))
    if found and found[0].is_plain and in_order >= (len(found) - 2) // 2:
        return found[0]
    for index, label in enumerate(found):
        following = found[index + 1 : index + 4]
        steps = sum(later.follows(earlier) for earlier, later in pairwise([label, *following]))
        if not following or not following[0].follows(label):
            continue
        if label.leads:
            return label
        if label.numbers == (1,):
            # No section 1 starts inside a line. These are the marks of footnotes.
            return None
        if steps == 3 or label.style in (Style.BRACKETS, Style.SECTION_SIGN):
            return label
    return None


def _is_spread(run: Sequence[_Placed], size: int) -> bool:
    if run[0].offset > max(_LONGEST_TITLE, size / 2):
        return False
    span = run[-1].offset - run[0].offset
    longest = max((later.offset - earlier.offset for earlier, later in pairwise(run)), default=0)
    return span >= _LEAST_SPREAD * size or size - span <= _LONGEST_TITLE + _SECTIONS_LEFT * longest


def _numbers(run: Sequence[_Placed]) -> list[tuple[int, int]]:
    return [(placed.offset, placed.label.numbers[0]) for placed in run]


def _outer_levels(
    inner: Sequence[tuple[int, int]], runs: dict[Style, list[_Placed]], may_be_single: bool
) -> tuple[Style, ...]:
    """The styles after whose labels the `inner` numbers, each with its offset, start again."""
    for style in sorted(runs, key=lambda style: -len(runs[style])):
        run = runs[style]
        is_single = may_be_single and len(run) == 1 and run[0].offset < inner[0][0]
        if is_single or _starts_again_after(inner, run):
            others = {other: runs[other] for other in runs if other is not style}
            return (*_outer_levels(_numbers(run), others, may_be_single=False), style)
    return ()


def _starts_again_after(inner: Sequence[tuple[int, int]], outer: Sequence[_Placed]) -> bool:
    """Cicero's sections run on through his chapters, and so need none to be cited by. Caesar's do not."""
    offsets = iter(placed.offset for placed in outer)
    boundary = next(offsets, None)
    restarts = 0
    continuations = 0
    for (earlier_offset, earlier), (later_offset, later) in pairwise(inner):
        while boundary is not None and boundary <= earlier_offset:
            boundary = next(offsets, None)
        if boundary is not None and boundary <= later_offset:
            restarts += later <= earlier
            continuations += later > earlier
    return restarts > continuations
