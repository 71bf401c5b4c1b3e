"""`lemlat lookup`: the readings of single words."""

import re
import sys
from collections.abc import Iterator
from io import BufferedReader, BytesIO
from itertools import islice
from typing import Annotated, Literal, cast

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.workers import relax_collector
from lemlat.errors import InputError
from lemlat.pipelines.analyse import write_words
from lemlat.text import Document, words

from . import common
from .common import Db, Encoding, Output, Spelling, Strict

_PHRASE = re.compile(r"[\w\u0300-\u036f]+[,.;:?!]*(\s+[\w\u0300-\u036f]+[,.;:?!]*)+")
_CHUNK = 1 << 16
_LINES_A_GROUP = 5_000


def lookup(
    given: Annotated[
        list[str], typer.Argument(metavar="WORD...", help="Words; - reads a word a line from standard input.")
    ],
    format: Annotated[
        Literal["text", "jsonl", "csv", "xml"] | None,
        typer.Option("--format", "-f", help="Default: by the name of -o, or text."),
    ] = None,
    output: Output = None,
    strict: Strict = False,
    spelling: Spelling = "auto",
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Show the readings of words, likeliest first."""
    if not all(word.strip() for word in given):
        raise InputError("a word is empty: give a Latin word, or - to read words from standard input")
    relax_collector()
    with (
        writing(output, ["-"] if "-" in given else []) as out,
        Analyser(common.database(db).target, strict=strict, spelling=spelling) as analyser,
    ):
        write_words(analyser, _groups(given, encoding), out, format or common.format_of(output))


def _groups(given: list[str], encoding: str | None) -> Iterator[list[str]]:
    group: list[str] = []
    for raw in given:
        # In an ASCII locale, the bytes of other letters come as surrogates.
        argument = raw.encode("utf-8", "surrogateescape").decode("utf-8", "replace").strip()
        if argument != "-":
            group += words(argument) if _PHRASE.fullmatch(argument) else [argument]
            continue
        yield group
        group = []
        for document in _arrivals(encoding):
            lines = filter(None, map(str.strip, document.lines()))
            while some := list(islice(lines, _LINES_A_GROUP)):
                yield some
    yield group


def _arrivals(encoding: str | None) -> Iterator[Document]:
    """Standard input, in parts if a person or a program sends a line and waits for the answer."""
    stream = cast(BufferedReader, sys.stdin.buffer)
    while waiting := stream.peek(_CHUNK):
        if stream.seekable() or not waiting.endswith(b"\n") or not _is_plain(waiting):
            yield Document("-", encoding=encoding)
            return
        yield Document(BytesIO(stream.read(len(waiting))), encoding=encoding, name="standard input")


def _is_plain(data: bytes) -> bool:
    """Whether these bytes can be decoded without those that follow."""
    return b"\0" not in data and data.decode("utf-8", "ignore").encode() == data
