"""The words that `lemlat lookup` is asked for, on its command line or on standard input."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from lemlat.base.output import STANDARD
from lemlat.pipelines.files import standard_input_parts
from lemlat.text import words

_PUNCTUATED_WORD = r"[\w\u0300-\u036f]+[,.;:?!]*"
#: Plain words in one argument. Anything odder is looked up as it stands.
_PHRASE = re.compile(rf"{_PUNCTUATED_WORD}(\s+{_PUNCTUATED_WORD})+")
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
    for part in standard_input_parts(encoding):
        stripped = (line.strip() for line in part.lines())
        lines = (line for line in stripped if line)
        while group := list(islice(lines, _LINES_PER_GROUP)):
            yield group
