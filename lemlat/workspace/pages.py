"""Sets a stored text as a book has it: in numbered pages, in paragraphs or in verses."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import ceil
from statistics import median
from typing import NamedTuple

from lemlat.corpus import Corpus, StoredToken, Text
from lemlat.text.tokens import line_ends

#: A page starts at a multiple of this many tokens, or at the best break in the `_SLACK` tokens after it.
_TOKENS_A_PAGE = 500
_SLACK = 150
#: In characters. Lines between these two lengths are prose that was wrapped at a fixed width.
_LONGEST_VERSE = 56
_LONGEST_WRAPPED_LINE = 130
_NUMBER_EVERY = 5
_MOST_DIGITS_IN_NUMBER = 9
_LABEL = re.compile("[0-9IVXLC]")


class NumberedPage(NamedTuple):
    """A page of the reader. Unlike a page of a corpus, it has the same bounds however one comes to it."""

    number: int
    total: int
    tokens: Sequence[StoredToken]

    def word_at(self, position: int) -> StoredToken | None:
        """The token at a position, if it is on this page and is not punctuation."""
        for token in self.tokens:
            if token.position == position and token.kind != "punctuation":
                return token
        return None


class Block(NamedTuple):
    """A verse or a paragraph."""

    tokens: Sequence[StoredToken]
    is_verse: bool
    #: What stands in the margin.
    label: str
    #: Whether a blank line follows.
    ends_stanza: bool
    #: By position, the references and the speakers that start inside it.
    references: Mapping[int, str]
    speakers: Mapping[int, str]


def page_numbered(corpus: Corpus, text: Text, number: int) -> NumberedPage:
    """The page with this number, or else the first or the last."""
    total = max(1, ceil((text.tokens - _SLACK) / _TOKENS_A_PAGE))
    number = min(max(number, 1), total)
    start = (number - 1) * _TOKENS_A_PAGE
    end = start + _TOKENS_A_PAGE
    tokens = _tokens_between(corpus, text, start, min(end + _SLACK, text.tokens))
    first = _best_break(tokens, start) + 1 if number > 1 else 1
    last = _best_break(tokens, end) if number < total else text.tokens
    return NumberedPage(number, total, [tokens[position] for position in range(first, last + 1)])


def page_holding(corpus: Corpus, text: Text, position: int) -> NumberedPage:
    page = page_numbered(corpus, text, ceil(position / _TOKENS_A_PAGE))
    if page.number > 1 and position < page.tokens[0].position:
        return page_numbered(corpus, text, page.number - 1)
    return page


def _tokens_between(corpus: Corpus, text: Text, first: int, last: int) -> dict[int, StoredToken]:
    """By position, these tokens and the rest of their sentences."""
    tokens: dict[int, StoredToken] = {}
    position = first
    # A page of the corpus starts with a sentence, and so it may stop short.
    while position <= last:
        size = max(last - position + 1, _SLACK)
        tokens |= {token.position: token for token in corpus.page(text, position, size).tokens}
        position = max(tokens) + 1
    return tokens


def _best_break(tokens: dict[int, StoredToken], earliest: int) -> int:
    """The position to end a page at: best of all one that ends both a line and a sentence."""

    def merit(position: int) -> tuple[bool, bool, bool]:
        token = tokens[position]
        ends_sentence = tokens[position + 1].sentence != token.sentence
        return line_ends(token.space_after) > 0, ends_sentence, bool(token.space_after)

    return max(range(earliest, earliest + _SLACK), key=merit)


def lines(tokens: Sequence[StoredToken]) -> list[list[StoredToken]]:
    return _parted_by(tokens, fewest_line_ends=1)


def _parted_by(tokens: Sequence[StoredToken], fewest_line_ends: int) -> list[list[StoredToken]]:
    runs: list[list[StoredToken]] = []
    starts_run = True
    for token in tokens:
        if starts_run:
            runs.append([])
        runs[-1].append(token)
        starts_run = line_ends(token.space_after) >= fewest_line_ends
    return runs


def blocks(tokens: Sequence[StoredToken], layout: str, by_line: bool) -> Iterator[Block]:
    """`by_line` keeps every line of the source, even in prose."""
    has_own_lines = layout not in ("text", "words", "tokens")
    # Running text keeps its labels with the space before a token.
    has_own_references = has_own_lines or any(_LABEL.search(token.space_after) for token in tokens)
    speakers = {token.position: token.speaker for token in _where_changing(tokens, "speaker")}
    if tokens and tokens[0].speaker:
        speakers[tokens[0].position] = tokens[0].speaker
    previous_reference = ""
    for stanza in _parted_by(tokens, fewest_line_ends=2):
        rows = lines(stanza)
        usual_length = median(map(_length, rows))
        is_verse = usual_length <= _LONGEST_VERSE
        is_wrapped_prose = _LONGEST_VERSE < usual_length <= _LONGEST_WRAPPED_LINE
        if is_wrapped_prose and not (by_line or has_own_lines):
            rows = [stanza]
        numbers_each_line = 1 < len(rows) == len({row[0].reference for row in rows})
        for row in rows:
            reference = row[0].reference
            number = _last_number(reference)
            if is_verse and numbers_each_line and number is not None:
                is_labelled = number % _NUMBER_EVERY == 0
            else:
                is_labelled = has_own_references and reference != previous_reference
            previous_reference = row[-1].reference
            inner = _where_changing(row, "reference") if has_own_references else []
            references = {token.position: token.reference for token in inner}
            yield Block(
                row, is_verse, reference if is_labelled else "", row is rows[-1], references, speakers
            )


def _where_changing(tokens: Sequence[StoredToken], field: str) -> list[StoredToken]:
    return [later for earlier, later in pairwise(tokens) if getattr(later, field) != getattr(earlier, field)]


def _length(line: Sequence[StoredToken]) -> int:
    """In characters, with any white space counted as one."""
    spaces = sum(1 for token in line if token.space_after)
    return spaces + sum(len(token.source) for token in line)


def _last_number(reference: str) -> int | None:
    *_, last = reference.split(".")
    return int(last) if last.isdecimal() and len(last) <= _MOST_DIGITS_IN_NUMBER else None
