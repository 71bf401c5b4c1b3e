"""The lines of running text with their labels blanked out, and their tokens with references."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lemlat.text.tokens import LINE, Token, blocks, new_token, tokenise_blocks

#: A longer line is taken in parts.
_LONGEST_LINE = 1 << 16


class Change(NamedTuple):
    """From this offset on, the text has another reference."""

    offset: int
    reference: str
    #: What stood here, and has been blanked out.
    label: str = ""


class CitedLine(NamedTuple):
    #: With spaces for its labels.
    text: str
    #: Their offsets are in the line.
    changes: list[Change]


def lines_of(pieces: Iterable[str]) -> Iterator[str]:
    rest = ""
    for block in blocks(pieces):
        *whole, rest = LINE.findall(rest + block)
        yield from whole
        if len(rest) > _LONGEST_LINE:
            yield rest
            rest = ""
    if rest:
        yield rest


def joined(texts: Iterable[str]) -> Iterator[str]:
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


def blanked(line: str, changes: list[Change]) -> CitedLine:
    parts = []
    copied = 0
    for change in changes:
        if change.label:
            parts += [line[copied : change.offset], " " * len(change.label)]
            copied = change.offset + len(change.label)
    return CitedLine("".join(parts) + line[copied:], changes)


def cited_tokens(lines: Iterable[CitedLine]) -> Iterator[Token]:
    ahead: deque[Change] = deque()

    def texts() -> Iterator[str]:
        offset = 0
        for text, changes in lines:
            ahead.extend(Change(offset + place, reference, label) for place, reference, label in changes)
            offset += len(text)
            yield text

    reference = ""
    for token in tokenise_blocks(blocks(joined(texts()))):
        text, word, kind, start, end, line, _, space_after, opens, _, _, _ = token
        while ahead and ahead[0].offset <= start:
            reference = ahead.popleft().reference
        if ahead and ahead[0].offset < end:
            text = _with_labels_inside(token, ahead)
        yield new_token((text, word, kind, start, end, line, reference, space_after, opens, (), "", line))


def _with_labels_inside(token: Token, changes: Iterable[Change]) -> str:
    """The source of a word that goes on in the next line, past a number in the margin."""
    text = token.text
    for change in changes:
        if change.offset >= token.end:
            break
        place = change.offset - token.start
        text = text[:place] + change.label + text[place + len(change.label) :]
    return text
