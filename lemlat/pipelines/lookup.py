"""The words that `lemlat lookup` is asked for, on its command line or on standard input."""

import re
import sys
from collections.abc import Iterable, Iterator
from io import BufferedReader, BytesIO
from itertools import islice
from typing import cast

from lemlat.base.output import STANDARD
from lemlat.text import Document, words

_PUNCTUATED_WORD = r"[\w\u0300-\u036f]+[,.;:?!]*"
#: Plain words in one argument. Anything odder is looked up as it stands.
_PHRASE = re.compile(rf"{_PUNCTUATED_WORD}(\s+{_PUNCTUATED_WORD})+")
_PEEKED_BYTES = 1 << 16
_LINES_PER_GROUP = 5_000


def word_groups(arguments: Iterable[str], encoding: str | None = None) -> Iterator[list[str]]:
    """The words of the arguments, in groups to answer together. - is a word a line from standard input."""
    group: list[str] = []
    for argument in map(_decoded, arguments):
        if argument == STANDARD:
            yield group
            group = []
            yield from _standard_input_groups(encoding)
        elif _PHRASE.fullmatch(argument):
            group += words(argument)
        else:
            group.append(argument)
    yield group


def _decoded(argument: str) -> str:
    # In an ASCII locale, the bytes of other letters come as surrogates.
    return argument.encode("utf-8", "surrogateescape").decode("utf-8", "replace").strip()


def _standard_input_groups(encoding: str | None) -> Iterator[list[str]]:
    for part in _standard_input_parts(encoding):
        stripped = (line.strip() for line in part.lines())
        lines = (line for line in stripped if line)
        while group := list(islice(lines, _LINES_PER_GROUP)):
            yield group


def _standard_input_parts(encoding: str | None) -> Iterator[Document]:
    """Standard input, in parts if a person or a program sends a line and waits for the answer."""
    stream = cast(BufferedReader, sys.stdin.buffer)
    while arrived := stream.peek(_PEEKED_BYTES):
        if stream.seekable() or not _is_whole_lines_of_utf8(arrived):
            yield Document(STANDARD, encoding=encoding)
            return
        yield Document(BytesIO(stream.read(len(arrived))), encoding=encoding, name="standard input")


def _is_whole_lines_of_utf8(data: bytes) -> bool:
    """Whether these bytes can be read without those that follow. A zero byte suggests UTF-16."""
    is_utf8 = data.decode("utf-8", "ignore").encode() == data
    return is_utf8 and data.endswith(b"\n") and b"\0" not in data
