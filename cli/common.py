"""What the commands share: options, messages, the progress bar, and opening the database."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

if TYPE_CHECKING:
    from rich.progress import Progress

    from lemlat.db.database import Database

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
Strict = Annotated[
    bool, typer.Option("--strict", help="Keep to the tables: no variant spellings, numerals or guesses.")
]
Spelling = Annotated[
    Literal["auto", "classical", "medieval"],
    typer.Option("--spelling", help="medieval offers variant spellings for known words too (vite as vitae)."),
]
RowFormat = Annotated[Literal["table", "csv", "jsonl"], typer.Option("--format", "-f", help="The layout.")]


def say(message: str) -> None:
    """Tell the user something that is not a result."""
    print(message, file=sys.stderr)


@contextmanager
def progress(*, enabled: bool = True) -> Iterator[Callable[[str, float], None]]:
    """A function of a label and the fraction done, which draws a bar if standard error is a terminal.

    Nothing is drawn, or imported, before the first call. Turn it off while results go to the screen.
    """
    bar: Progress | None = None
    enabled = enabled and sys.stderr.isatty()

    def report(label: str, done: float) -> None:
        nonlocal bar
        if enabled:
            bar = bar or _start_bar()
            bar.update(bar.task_ids[0], description=label, completed=done, refresh=done >= 1)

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
        refresh_per_second=4,
    )
    bar.add_task("", total=1)
    bar.start()
    return bar


def to_screen(output: Path | None) -> bool:
    """Whether the results go to a terminal, where a progress bar would be in their way."""
    return (output is None or str(output) == "-") and sys.stdout.isatty()


def database(db: str | None) -> Database:
    """The database that --db names, ready for use. The default one is made on first use, under a bar."""
    from lemlat.provision import open_database

    announced = False
    with progress() as report:

        def first_run(label: str, done: float) -> None:
            nonlocal announced
            if not announced:
                say("First run: preparing the database. This is done only once.")
                announced = True
            report(label, done)

        return open_database(db, first_run)
