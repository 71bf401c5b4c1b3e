"""`lemlat lookup`: the readings of single words."""

from typing import Annotated, Literal

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import STANDARD, writing
from lemlat.base.suffixes import choose_format
from lemlat.base.workers import relax_collector
from lemlat.errors import InputError
from lemlat.pipelines.analyse import FORMATS, write_words
from lemlat.pipelines.lookup import word_groups

from .opening import database
from .options import Db, Encoding, Everything, Output, Spelling, Strict


def lookup(
    words: Annotated[
        list[str], typer.Argument(metavar="WORD...", help="Words; - reads a word a line from standard input.")
    ],
    format: Annotated[
        Literal["text", "jsonl", "csv", "xml"] | None,
        typer.Option("--format", "-f", help="Default: by the name of -o, or text."),
    ] = None,
    output: Output = None,
    everything: Everything = False,
    strict: Strict = False,
    spelling: Spelling = "auto",
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Show the readings of words, likeliest first."""
    if not all(word.strip() for word in words):
        raise InputError("a word is empty: give a Latin word, or - to read words from standard input")
    chosen = choose_format(format, output, FORMATS)
    inputs = [STANDARD] if any(word.strip() == STANDARD for word in words) else []
    relax_collector()
    with (
        writing(output, inputs) as out,
        Analyser(database(db).target, strict=strict, spelling=spelling) as analyser,
    ):
        write_words(analyser, word_groups(words, encoding), out, chosen, everything=everything)
