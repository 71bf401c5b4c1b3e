"""The changes that a user can ask for: to make a database, to upgrade it, or to import a dump.

Every command imports this module, so what needs SQLAlchemy is imported where it is used.
"""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from lemlat.db import packaged
from lemlat.db.database import Database, Target, as_database
from lemlat.db.opening import open_database
from lemlat.db.state import State, head, inspect, require_filled
from lemlat.errors import DatabaseError
from lemlat.provision import packaging
from lemlat.provision.progress import Progress, part, silent

if TYPE_CHECKING:
    from lemlat.db.fill import Batch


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


def initialise(
    target: Target | Database = None, progress: Progress | None = None, *, rows: Iterable[Batch] | None = None
) -> Outcome:
    """Fill a new or empty database with the built-in rows, or with `rows`. A filled one is left alone."""
    from lemlat.db.guard import create_on_server

    database = as_database(target)
    progress = progress or silent
    create_on_server(database)
    if inspect(database).filled:
        return Outcome(open_database(database, progress), changed=False)
    progress("Preparing the database", 0)
    packaging.ensure_built(progress)
    if rows is None and database.absent:
        outcome = Outcome(database, changed=packaged.copy_to(database))
    else:
        outcome = _fill_if_empty(database, progress, rows)
    progress("Preparing the database", 1)
    return outcome


def _fill_if_empty(database: Database, progress: Progress, rows: Iterable[Batch] | None) -> Outcome:
    from lemlat.db.guard import exclusively, require_unicode
    from lemlat.provision import filling

    if rows is None:
        require_unicode(database)
    with exclusively(database) as (connection, state):
        if state.filled:  # Another program came first.
            return Outcome(database, changed=False)
        if rows is None:
            notes = filling.with_built_in(connection, progress)
        else:
            notes = filling.with_custom(connection, rows)
    return Outcome(database, changed=True, notes=notes)


def upgrade(
    target: Target | Database = None,
    progress: Progress | None = None,
    *,
    force: bool = False,
    rows: Iterable[Batch] | None = None,
) -> Outcome:
    """Migrate, and renew the built-in rows (or make them `rows`). Own, imported and corpus rows stay."""
    from lemlat.db.guard import back_up, exclusively
    from lemlat.provision import filling

    database = as_database(target)
    progress = progress or silent
    state = inspect(database)
    require_filled(database, state)
    packaging.ensure_built(progress)
    if packaged.is_current(state) and not force and rows is None:
        return Outcome(database, changed=False)
    progress("Upgrading the database", 0)
    with exclusively(database) as (connection, state):
        backup = back_up(database, state)
        if rows is None or state.imported:
            notes = filling.renew(connection, state, progress)
        else:
            notes = filling.with_custom(connection, rows)
    progress("Upgrading the database", 1)
    return Outcome(database, changed=True, notes=notes, backup=backup)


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
    from lemlat.provision import filling
    from lemlat.sources.dump.reader import Dump

    def refuse_to_overwrite(state: State) -> None:
        if state.filled and not replace:
            raise DatabaseError(
                f"{database} already has a lexicon: give --db a new database, or add --replace "
                "(your own entries and corpora stay)"
            )

    database = as_database(target)
    progress = progress or silent
    create_on_server(database)
    refuse_to_overwrite(inspect(database))
    packaging.ensure_built(silent)
    with (
        closing(Dump(os.fspath(dump), part(progress, 0, 0.4))) as source,
        exclusively(database) as (connection, state),
    ):
        refuse_to_overwrite(state)
        will_migrate = state.revision not in (None, head())
        backup = back_up(database, state) if will_migrate else None
        with keeping_entries(database, connection):
            rows = source.tables(part(progress, 0.4, 0.97))
            notes = filling.with_dump(connection, rows, source.description)
    progress("Importing the dump", 1)
    return Outcome(
        database,
        changed=True,
        notes=(*source.notes(), *notes),
        backup=backup,
        findings=tuple(source.findings()),
    )
