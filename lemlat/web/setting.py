"""Sets a stored text as a book has it: in numbered pages, in paragraphs or in verses."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from lemlat.corpus import Corpus, StoredToken, Text

#: A page starts at a multiple of this many tokens, or at the best break in the `_SLACK` tokens after it.
_PAGE, _SLACK = 500, 150
#: In characters. Lines between these two lengths are prose that was wrapped at a fixed width.
_LONGEST_VERSE, _LONGEST_WRAPPED = 56, 130
_NUMBER_EVERY = 5


class Leaf(NamedTuple):
    """A page of the reader."""

    number: int
    total: int
    tokens: Sequence[StoredToken]


class Block(NamedTuple):
    """A verse or a paragraph."""

    tokens: Sequence[StoredToken]
    is_verse: bool
    #: What stands in the margin.
    label: str
    #: Whether a blank line follows.
    ends_stanza: bool


def leaf(corpus: Corpus, text: Text, number: int) -> Leaf:
    count = max(1, -(-(text.tokens - _SLACK) // _PAGE))
    number = min(max(number, 1), count)
    start = (number - 1) * _PAGE
    around = {one.position: one for one in corpus.page(text, start, _PAGE + _SLACK + 1).tokens}
    end = max(around)
    # A page of the corpus starts with a sentence, and so it may stop short.
    while end < min(start + _PAGE + _SLACK, text.tokens):
        around |= {one.position: one for one in corpus.page(text, end + 1, _SLACK).tokens}
        end = max(around)
    first = _break(around, start) + 1 if number > 1 else 1
    last = _break(around, start + _PAGE) if number < count else text.tokens
    return Leaf(number, count, [around[position] for position in range(first, last + 1)])


def leaf_at(corpus: Corpus, text: Text, position: int) -> Leaf:
    """The page that holds a token."""
    found = leaf(corpus, text, (position - 1) // _PAGE + 1)
    if found.number > 1 and position < found.tokens[0].position:
        return leaf(corpus, text, found.number - 1)
    return found


def _break(tokens: dict[int, StoredToken], earliest: int) -> int:
    """The token to end a page with: best of all one that ends both a line and a sentence."""

    def merit(position: int) -> int:
        token = tokens[position]
        ends_sentence = tokens[position + 1].sentence != token.sentence
        return 3 * _line_ends(token, 1) + 2 * ends_sentence + bool(token.space_after)

    return max(range(earliest, earliest + _SLACK), key=merit)


def _line_ends(token: StoredToken, most: int = 2) -> int:
    space = token.space_after
    return min(space.count("\n") or space.count("\r"), most)


def lines(tokens: Sequence[StoredToken], ends: int = 1) -> list[Sequence[StoredToken]]:
    """The runs of tokens that are parted by at least so many line ends."""
    cuts = [at for at, token in enumerate(tokens[:-1], 1) if _line_ends(token) >= ends]
    return [tokens[start:stop] for start, stop in pairwise([0, *cuts, len(tokens)])]


def blocks(tokens: Sequence[StoredToken], layout: str, by_line: bool) -> Iterator[Block]:
    """`by_line` keeps every line of the source, even in prose."""
    own_references, previous = layout in ("tei", "conllu"), ""
    for stanza in lines(tokens, 2):
        rows = lines(stanza)
        usual = median(sum(len(one.source) + bool(one.space_after) for one in row) for row in rows)
        is_verse = usual <= _LONGEST_VERSE
        if not (is_verse or by_line or own_references) and usual <= _LONGEST_WRAPPED:
            rows = [stanza]
        for row in rows:
            reference = row[0].reference
            last = reference.rpartition(".")[2]
            if is_verse and last.isdecimal() and len(last) < 10 and len(rows) > 1:
                label = reference * (int(last) % _NUMBER_EVERY == 0)
            else:
                label = reference * (own_references and reference != previous)
            previous = reference
            yield Block(row, is_verse, label, row is rows[-1])
