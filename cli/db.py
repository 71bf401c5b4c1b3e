"""`lemlat db`: make, upgrade, fill or describe a database."""

from collections.abc import Iterator, Mapping
from typing import Annotated

import typer

from lemlat import provision
from lemlat.base.escaping import one_line
from lemlat.base.tabular import json_line
from lemlat.db.database import Database
from lemlat.db.state import command, inspect

from .console import counted, progress, say
from .opening import database
from .options import Db, PrintedReportFormat

app = typer.Typer(help="Make, upgrade, fill or describe a database.")

_SOURCES = {"B": "common", "O": "names", "D": "medieval and later"}


@app.command()
def init(db: Db = None) -> None:
    """Make a database with the built-in grammar and lexicon.

    One that is filled already is left alone.
    """
    with progress() as report:
        outcome = provision.initialise(db, report)
    _report(outcome, "Made" if outcome.changed else "Nothing to do: there is already a database at")


@app.command()
def upgrade(
    db: Db = None,
    force: Annotated[
        bool, typer.Option("--force", help="Renew the rows even if they are up to date.")
    ] = False,
) -> None:
    """Bring a database up to this version of lemlat.

    Migrates the tables and renews the built-in rows. Your own entries, your corpora and the rows of an
    imported dump stay. An SQLite file is copied first.
    """
    with progress() as report:
        outcome = provision.upgrade(db, report, force=force)
    _report(outcome, "Upgraded" if outcome.changed else "Already up to date:")


@app.command("import")
def import_(
    dump: Annotated[
        str, typer.Argument(metavar="FILE_OR_URL", help="A .sql, .gz or .tar.gz file; - is standard input.")
    ],
    db: Db = None,
    replace: Annotated[
        bool,
        typer.Option("--replace", help="Replace the lexicon that is there. Own entries and corpora stay."),
    ] = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="List every odd row of the dump.")] = False,
) -> None:
    """Fill a database from a MySQL or MariaDB dump of Lemlat 3.

    It needs no MySQL server, never runs the dump's SQL, and changes nothing unless it succeeds.
    """
    with progress() as report:
        outcome = provision.import_dump(dump, db, report, replace=replace)
    if verbose:
        for finding in outcome.findings:
            say(finding)
    _report(outcome, "Imported the dump into")


@app.command()
def info(db: Db = None, format: PrintedReportFormat = "text") -> None:
    """Show a database's revision, sources and counts."""
    target = Database(db)
    # An older database can be described, though not opened.
    about = provision.describe(target if inspect(target).filled else database(db))
    if format == "jsonl":
        plain = {"database": str(about.database), "disabled_modules": sorted(about.disabled_modules)}
        print(json_line(vars(about) | plain), end="")
    else:
        for line in _description_lines(about):
            print(one_line(line))


def _description_lines(about: provision.Description) -> Iterator[str]:
    state = "up to date" if about.current else f"run {command('upgrade', about.database)}"
    yield f"Database  {about.database}"
    yield f"Revision  {about.revision} ({state})"
    yield f"Lexicon   {about.origin}, written {about.filled} UTC by lemlat {about.version}"
    yield ""
    yield "Sources"
    for name, description in about.sources.items():
        yield f"  {name}: {description}"

    by_source = {f"{code} {_SOURCES.get(code, '')}": count for code, count in about.entries.items()}
    by_module = {
        f"{name} (off)" if name in about.disabled_modules else name: count
        for name, count in about.modules.items()
    }
    yield from _count_lines("Entries by source", by_source)
    yield from _count_lines("Entries by module", by_module)
    yield from _count_lines("Rows", about.rows)


def _count_lines(title: str, counts: Mapping[str, int]) -> Iterator[str]:
    yield ""
    yield title
    for name, count in counts.items():
        yield f"  {name:24}{count:>10,}"


def _report(outcome: provision.Outcome, done: str) -> None:
    for note in outcome.notes:
        say(f"Note: {note}")
    if outcome.backup:
        say(f"A copy of the database as it was is in {outcome.backup}")
    entries = sum(provision.describe(outcome.database).modules.values())
    say(f"{done} {outcome.database} ({counted(entries, 'entry', 'entries')})")
