"""Running text with its references. Their labels are no tokens."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from lemlat.text.references import margins, survey
from lemlat.text.references.labels import Runs
from lemlat.text.references.margins import Line
from lemlat.text.tokens import LINE, Token, blocks, tokenise_blocks, words

#: So many characters from the start show how a text is numbered.
_SAMPLE_SIZE = 1 << 17
#: A longer line is taken in parts.
_LONGEST_LINE = 1 << 16
#: <verg. aen. 1.1>: the work, and then the passage.
TESSERAE_TAG = re.compile(r"[ \t\ufeff]*<(?P<work>[^<>\r\n]{0,100}?)(?P<passage>[^<>\s]{1,40})[ ]?>")
_SHORT_TITLE = re.compile(r"(?:[^\W\d]+\.)+(?=[0-9])")


class _Change(NamedTuple):
    """From this offset on, the text has another reference."""

    offset: int
    reference: str
    #: What stood here, and has been blanked out.
    label: str = ""


class _CitedLine(NamedTuple):
    #: With spaces for its labels.
    text: str
    #: Their offsets are in the line.
    changes: list[_Change]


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
        return _cited_tokens(self._cited_lines())

    def word_blocks(self) -> Iterator[list[str]]:
        pieces = self._pieces()
        if self._is_tagged or (survey.may_change_words(self._sample()) and self._numbering):
            pieces = _joined(line.text for line in self._cited_lines())
        return filter(None, map(words, blocks(pieces)))

    def _sample(self) -> str:
        sample = ""
        for piece in self._pieces():
            sample += piece
            if len(sample) >= _SAMPLE_SIZE:
                break
        return sample[:_SAMPLE_SIZE]

    @cached_property
    def _numbering(self) -> survey.Numbering:
        return survey.survey(LINE.findall(self._sample()))

    def _cited_lines(self) -> Iterator[_CitedLine]:
        lines = _lines(self._pieces())
        return map(_tagged_line, lines) if self._is_tagged else _numbered_lines(lines, self._numbering)


def _lines(pieces: Iterable[str]) -> Iterator[str]:
    rest = ""
    for block in blocks(pieces):
        *whole, rest = LINE.findall(rest + block)
        yield from whole
        if len(rest) > _LONGEST_LINE:
            yield rest
            rest = ""
    if rest:
        yield rest


def _joined(texts: Iterable[str]) -> Iterator[str]:
    """The same text in long pieces, which are tokenised faster than lines."""
    parts = []
    size = 0
    for text in texts:
        parts.append(text)
        size += len(text)
        if size >= _LONGEST_LINE:
            yield "".join(parts)
            parts = []
            size = 0
    yield "".join(parts)


def _tagged_line(line: str) -> _CitedLine:
    tag = TESSERAE_TAG.match(line)
    # An editor's supplement may start a line too, but it has no number.
    if not tag or not (tag["work"].endswith(". ") or any(map(str.isdecimal, tag["passage"]))):
        return _CitedLine(line, [])
    passage = tag["passage"]
    if not tag["work"] and (title := _SHORT_TITLE.match(passage)):
        passage = passage[title.end() :]
    return _blanked(line, [_Change(0, passage.strip("."), tag.group())])


def _numbered_lines(texts: Iterable[str], numbering: survey.Numbering) -> Iterator[_CitedLine]:
    lines = _with_labels(texts, numbering)
    if numbering.margin:
        lines = margins.counted(lines, numbering.margin)
    levels = [""] * len(numbering.levels)
    for line in lines:
        changes = []
        if numbering.margin and not line.text.isspace():
            changes.append(_Change(0, _reference(levels, line.verse)))
        for label in line.labels:
            if label.style in numbering.levels:
                depth = numbering.levels.index(label.style)
                levels[depth:] = [label.text] + [""] * (len(levels) - depth - 1)
            reference = _reference(levels, line.verse)
            if not line.text[: label.start].isspace() and label.leads and not changes:
                # The title of a heading belongs to what its number starts.
                changes.append(_Change(0, reference))
            changes.append(_Change(label.start, reference, line.text[label.start : label.end]))
        if line.margin:
            printed = line.text[line.margin.start : line.margin.end]
            changes.append(_Change(line.margin.start, _reference(levels, line.verse), printed))
        yield _blanked(line.text, sorted(changes, key=lambda change: change.offset))


def _with_labels(texts: Iterable[str], numbering: survey.Numbering) -> Iterator[Line]:
    runs = Runs(numbering.firsts)
    for text in texts:
        number = margins.number_in(text, numbering.margin.side) if numbering.margin else None
        candidates = survey.labels_beside(text, number) if numbering.firsts else []
        yield Line(text, [label for label in candidates if runs.accepts(label)], number)


def _reference(levels: list[str], verse: str) -> str:
    return ".".join(filter(None, [*levels, verse]))


def _blanked(line: str, changes: list[_Change]) -> _CitedLine:
    parts = []
    copied = 0
    for change in changes:
        if change.label:
            parts += [line[copied : change.offset], " " * len(change.label)]
            copied = change.offset + len(change.label)
    return _CitedLine("".join(parts) + line[copied:], changes)


def _cited_tokens(lines: Iterable[_CitedLine]) -> Iterator[Token]:
    ahead: deque[_Change] = deque()

    def texts() -> Iterator[str]:
        offset = 0
        for text, changes in lines:
            ahead.extend(_Change(offset + place, reference, label) for place, reference, label in changes)
            offset += len(text)
            yield text

    reference = ""
    for token in tokenise_blocks(blocks(_joined(texts()))):
        text, word, kind, start, end, line, _, space_after, opens, *_ = token
        while ahead and ahead[0].offset <= start:
            reference = ahead.popleft().reference
        if ahead and ahead[0].offset < end:
            text = _with_labels_inside(token, ahead)
        yield Token(text, word, kind, start, end, line, reference, space_after, opens, row=line)


def _with_labels_inside(token: Token, changes: Iterable[_Change]) -> str:
    """The source of a word that goes on in the next line, past a number in the margin."""
    text = token.text
    for change in changes:
        if change.offset >= token.end:
            break
        place = change.offset - token.start
        text = text[:place] + change.label + text[place + len(change.label) :]
    return text
