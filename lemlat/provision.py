"""Opens, makes, upgrades and describes a database, or fills one from a Lemlat dump.

Opening one that is ready is on the path of every look-up, so all else is imported where it is used.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from lemlat import __version__
from lemlat.db.database import Database, Target, as_database
from lemlat.db.opening import open_database
from lemlat.db.state import State, head, inspect, require_current, require_filled, table_names
from lemlat.errors import DatabaseError

if TYPE_CHECKING:
    from sqlalchemy import Connection

    from lemlat.db.fill import Batch

__all__ = ["Description", "Outcome", "describe", "import_dump", "initialise", "open_database", "upgrade"]

#: Called with a label and the fraction done.
Progress: TypeAlias = Callable[[str, float], None]

BUILT_IN, IMPORTED = "built-in", "imported"


@dataclass(frozen=True)
class Outcome:
    """What a change to a database came to."""

    database: Database
    #: False if there was nothing to do.
    changed: bool
    #: What the user should know: rows left out, tables passed over, own rows that were affected.
    notes: tuple[str, ...] = ()
    #: The copy of an SQLite file that was made first.
    backup: Path | None = None
    #: Every odd row of a dump, of which `notes` names only the first few.
    findings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Description:
    database: Database
    revision: str
    #: "built-in" or "imported".
    origin: str
    #: When the base rows were written (UTC), and by which version of lemlat.
    filled: str
    version: str
    #: Whether `upgrade` has nothing to do.
    current: bool
    sources: Mapping[str, str]
    #: Dictionary entries by `src`, and by module.
    entries: Mapping[str, int]
    modules: Mapping[str, int]
    disabled_modules: frozenset[str]
    #: Rows by table.
    rows: Mapping[str, int]


def _silent(label: str, done: float) -> None:
    pass


def initialise(
    target: Target | Database = None, progress: Progress | None = None, *, rows: Iterable[Batch] | None = None
) -> Outcome:
    """Fill a new or empty database with the built-in rows, or with `rows`. A filled one is left alone."""
    from lemlat.db.guard import create_on_server, exclusively

    database, progress = as_database(target), progress or _silent
    create_on_server(database)
    state = inspect(database)
    if not state.filled:
        progress("Preparing the database", 0)
        with exclusively(database) as (connection, state):
            if not state.filled:
                notes = _fill_built_in(connection, progress, rows)
        progress("Preparing the database", 1)
    if state.filled:
        require_current(database, state)
        return Outcome(database, changed=False)
    return Outcome(database, True, notes)


def upgrade(
    target: Target | Database = None,
    progress: Progress | None = None,
    *,
    force: bool = False,
    rows: Iterable[Batch] | None = None,
) -> Outcome:
    """Migrate, and renew the built-in rows (or make them `rows`). Own, imported and corpus rows stay."""
    from lemlat.db.guard import back_up, exclusively
    from lemlat.sources.dump.tables import TABLES

    database, progress = as_database(target), progress or _silent
    state = inspect(database)
    require_filled(database, state)
    if _is_current(state) and not force and rows is None:
        return Outcome(database, changed=False)
    progress("Upgrading the database", 0)
    with exclusively(database) as (connection, state):
        backup = back_up(database, state.revision or "")
        if state.info["origin"] == IMPORTED:
            notes = _fill(connection, (), {}, leave=TABLES)
        else:
            notes = _fill_built_in(connection, progress, rows)
    progress("Upgrading the database", 1)
    return Outcome(database, True, notes, backup)


def import_dump(
    dump: str | os.PathLike[str],
    target: Target | Database = None,
    progress: Progress | None = None,
    *,
    replace: bool = False,
) -> Outcome:
    """Fill a database from a MySQL or MariaDB dump of Lemlat 3: a file, a URL, or - for standard input."""
    from lemlat.db.guard import back_up, create_on_server, exclusively
    from lemlat.lexicon.renewal import keeping_entries
    from lemlat.sources.dump.reader import Dump

    def refuse_to_overwrite(state: State) -> None:
        if state.filled and not replace:
            raise DatabaseError(
                f"{database} already has a lexicon: give --db a new database, or add --replace "
                "(your own entries and corpora stay)"
            )

    database, progress = as_database(target), progress or _silent
    create_on_server(database)
    refuse_to_overwrite(inspect(database))
    with (
        closing(Dump(os.fspath(dump), _part(progress, 0, 0.4))) as source,
        exclusively(database) as (connection, state),
    ):
        refuse_to_overwrite(state)
        backup = back_up(database, state.revision) if state.revision and state.revision != head() else None
        info = {"origin": IMPORTED, "source:Lemlat 3 dump": source.description}
        with keeping_entries(database, connection):
            notes = _fill(connection, source.tables(_part(progress, 0.4, 0.97)), info)
    progress("Importing the dump", 1)
    return Outcome(database, True, (*source.notes(), *notes), backup, tuple(source.findings()))


def describe(target: Target | Database = None) -> Description:
    """The revision, sources and counts of a database, which may be of an older revision."""
    database = as_database(target)
    state = inspect(database)
    require_filled(database, state)
    entries = "SELECT {0}, count(DISTINCT n_id) FROM lessario GROUP BY {0} ORDER BY {0}"
    with closing(database.reader()) as reader:
        modules = sorted(reader.rows("SELECT name, enabled FROM modules"))
        in_module = dict(reader.rows(entries.format("module")))
        tables = sorted(table_names(database, reader) - {"alembic_version", "db_info", "modules"})
        quoted = {name: name.replace('"', '""') for name in tables}
        return Description(
            database=database,
            revision=state.revision or "",
            origin=state.info["origin"],
            filled=state.info.get("filled", ""),
            version=state.info.get("version", ""),
            current=_is_current(state),
            sources={
                name.removeprefix("source:"): value
                for name, value in sorted(state.info.items())
                if name.startswith("source:")
            },
            entries=dict(reader.rows(entries.format("src"))),
            modules={name: in_module.get(name, 0) for name, _ in modules},
            disabled_modules=frozenset(name for name, enabled in modules if not enabled),
            rows={name: reader.rows(f'SELECT count(*) FROM "{quoted[name]}"')[0][0] for name in tables},
        )


def _part(progress: Progress, start: float, end: float) -> Progress:
    return lambda label, done: progress(label, start + (end - start) * done)


def _is_current(state: State) -> bool:
    return state.revision == head() and state.info.get("seed_checksum") == _seed_checksum()


def _seed_checksum() -> str:
    """Changes when the built-in rows may: with seed_data/, the code that converts it, or the release."""
    import hashlib

    from lemlat.base import seed

    digest = hashlib.sha256(__version__.encode())
    for folder in (seed.folder(), Path(seed.__file__).parent):
        for file in sorted(folder.rglob("*"), key=Path.as_posix):
            if file.suffix in (".tsv", ".txt", ".py"):
                digest.update(f"\0{file.relative_to(folder).as_posix()}\0".encode())
                digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def _fill_built_in(
    connection: Connection, progress: Progress, rows: Iterable[Batch] | None
) -> tuple[str, ...]:
    sources = {"custom": "Rows given through the library"}
    if rows is None:
        from lemlat.sources.builtin.rows import SOURCES, tables

        rows, sources = tables(_part(progress, 0.02, 0.95)), dict(SOURCES)
    info = {f"source:{name}": description for name, description in sources.items()}
    return _fill(connection, rows, {"origin": BUILT_IN, **info})


def _fill(
    connection: Connection, rows: Iterable[Batch], info: Mapping[str, str], leave: Collection[str] = ()
) -> tuple[str, ...]:
    from datetime import UTC, datetime

    from lemlat.db.fill import fill, record
    from lemlat.db.migrate import migrate
    from lemlat.sources import common

    migrate(connection)
    notes = fill(connection, chain(rows, common.tables()), leave)
    now = f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}"
    record(connection, {**info, "filled": now, "version": __version__, "seed_checksum": _seed_checksum()})
    return tuple(notes)
