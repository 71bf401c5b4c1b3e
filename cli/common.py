"""What the commands share: options, messages, the progress bar, and opening the database."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lemlat.base.output import is_standard_output

if TYPE_CHECKING:
    from rich.progress import Progress

    from lemlat.db.database import Database
    from lemlat.text import Document

_SECONDS_A_FRAME = 0.1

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


def say(message: str) -> None:
    """Tell the user something that is not a result."""
    print(message, file=sys.stderr)


def no_unk_file(reason: str) -> None:
    say(
        f"lemlat: the unknown words are not listed: {reason.partition('; ')[0]}; name another file with --unk"
    )


def note_encoding(document: Document) -> None:
    """Say so if a file's encoding had to be guessed."""
    if document.encoding.guessed:
        say(f"lemlat: read {document.name} as {document.encoding.name}; use --encoding if that is wrong")


@contextmanager
def progress(*, enabled: bool = True) -> Iterator[Callable[[str, float], None]]:
    """A function of a label and the fraction done, which draws a bar if standard error is a terminal.

    Nothing is drawn, or imported, for a short job. Turn it off while results go to the screen.
    """
    bar: Progress | None = None
    enabled = enabled and sys.stderr.isatty()
    drawn = monotonic()

    def report(label: str, done: float) -> None:
        nonlocal bar, drawn
        if enabled and monotonic() - drawn > _SECONDS_A_FRAME:
            bar, drawn = bar or _start_bar(), monotonic()
            bar.update(bar.task_ids[0], description=label, completed=done, refresh=True)

    try:
        yield report
    finally:
        if bar:
            bar.stop()


def _start_bar() -> Progress:
    from rich import progress as parts
    from rich.console import Console

    bar = parts.Progress(
        parts.TextColumn("{task.description}", markup=False),
        parts.BarColumn(),
        parts.TaskProgressColumn(),
        parts.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        # With no thread of its own, the bar lets the process fork.
        auto_refresh=False,
    )
    bar.add_task("", total=1)
    bar.start()
    return bar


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
