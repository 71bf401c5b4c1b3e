"""What the commands share: options, messages, the progress bar, and opening the database."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lemlat.base.output import is_standard_output

from .console import progress as progress
from .console import say as say

if TYPE_CHECKING:
    from lemlat.db.database import Database
    from lemlat.text import Document


Db = Annotated[
    str | None,
    typer.Option(
        "--db",
        metavar="PATH_OR_URL",
        help="SQLite file or postgresql:// URL. Default: LEMLAT_DB, or your own.",
    ),
]
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help="Files or folders; - is standard input.")]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="FILE", readable=False, help="Write here, not to standard output."
    ),
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", metavar="NAME", help="The input's encoding. Default: detected.")
]
Layout = Annotated[
    Literal["auto", "text", "words", "tokens", "conllu", "tei"],
    typer.Option("--layout", help="The input's kind: words is a word a line, tokens is already tokenised."),
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Keep to the tables: no variant spellings, numerals or guesses.")
]
Spelling = Annotated[
    Literal["auto", "classical", "medieval"],
    typer.Option("--spelling", help="medieval offers variant spellings for known words too (vite as vitae)."),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        "-j",
        metavar="N",
        min=1,
        max=60,
        help="Processes for a long input. Default: 2, if there are two cores.",
    ),
]
Unk = Annotated[
    Path | None,
    typer.Option("--unk", metavar="FILE", readable=False, help="List unknown words here, not in FILE.unk."),
]
RowFormat = Annotated[Literal["table", "csv", "jsonl"], typer.Option("--format", "-f", help="The layout.")]


def no_unk_file(reason: str) -> None:
    say(
        f"lemlat: the unknown words are not listed: {reason.partition('; ')[0]}; name another file with --unk"
    )


def note_encoding(document: Document) -> None:
    """Say so if a file's encoding had to be guessed."""
    if document.encoding.guessed:
        say(f"lemlat: read {document.name} as {document.encoding.name}; use --encoding if that is wrong")


def to_screen(output: Path | None) -> bool:
    """Whether the results go to a terminal, where a progress bar would be in their way."""
    return is_standard_output(output) and sys.stdout.isatty()


def format_of(output: Path | None) -> str:
    """The format that an output's name asks for."""
    suffix = output.suffix[1:].lower() if output else ""
    return suffix if suffix in ("xml", "csv", "jsonl") else "text"


def database(db: str | None) -> Database:
    """The database that --db names, ready for use. The default one is made on first use, under a bar."""
    from lemlat.db.opening import open_database

    announced = False
    with progress() as report:

        def first_run(label: str, done: float) -> None:
            nonlocal announced
            if not announced:
                say("First run: preparing the database. This is done only once.")
                announced = True
            report(label, done)

        return open_database(db, first_run)
