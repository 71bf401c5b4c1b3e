"""Brings an SQLite file up to date when a new lemlat first opens it, with no step by the user.

The tables are always migrated. The built-in rows are renewed only if that can lose nothing.
"""

import logging
import os
from contextlib import closing

from lemlat.db import checksums, packaged
from lemlat.db.database import Database
from lemlat.db.fill import record
from lemlat.db.guard import back_up, exclusively
from lemlat.db.migrate import migrate
from lemlat.db.opening import ask_to_renew
from lemlat.db.state import State, command, head, inspect
from lemlat.errors import DatabaseError
from lemlat.provision import filling, packaging
from lemlat.provision.progress import Progress, silent

_log = logging.getLogger("lemlat")


def bring_up_to_date(database: Database, progress: Progress | None = None) -> None:
    progress = progress or silent
    state = inspect(database)
    try:
        packaging.ensure_built(progress)
        if _needs_work(state):
            _require_writable(database)
            progress("Upgrading the database", 0)
            messages = _upgrade(database, progress)
            progress("Upgrading the database", 1)
            for message in messages:
                _log.warning("%s", message)
    except DatabaseError as error:
        if state.revision != head():
            raise DatabaseError(f"{database} is from an older lemlat and must be upgraded: {error}") from None
        ask_to_renew(database)  # The old rows still serve.


def _needs_work(state: State) -> bool:
    return state.revision != head() or packaged.offers_newer_rows(state)


def _require_writable(database: Database) -> None:
    assert database.path
    file = database.path.resolve()
    if not (os.access(file, os.W_OK) and os.access(file.parent, os.W_OK)):
        raise DatabaseError("you may not write to it or to its folder; give --db a copy of it")


def _upgrade(database: Database, progress: Progress) -> list[str]:
    """Do what is still to do once we have the file to ourselves, and return what to tell the user."""
    messages = []
    with exclusively(database) as (connection, state):
        if not _needs_work(state):
            return []
        unedited = _is_unedited(database, state)
        newer_rows = packaged.offers_newer_rows(state)
        will_renew = newer_rows and unedited
        if will_renew or state.revision != head():
            backup = back_up(database, state)
            messages.append(f"upgraded {database}; a copy of it as it was is in {backup}")
        if will_renew:
            return [*messages, *filling.renew(connection, state, progress)]
        migrate(connection)
        if unedited:
            # A migration may have changed the rows, and that is no edit of the user's.
            checksum = checksums.as_written(connection, filling.tables_from_package(state))
            record(connection, {"rows_checksum": checksum})
        elif newer_rows:
            record(connection, {"passed_over": packaged.checksum_for(state)})
            messages.append(
                f"kept the older built-in rows, since you have edited some or refer to them: "
                f"{command('upgrade', database)} renews them and undoes those edits"
            )
    return messages


def _is_unedited(database: Database, state: State) -> bool:
    """Whether the rows that came with lemlat are as it wrote them, and no table of the user's needs them."""
    tables = filling.tables_from_package(state)
    with closing(database.reader()) as session:
        if checksums.others_depend_on(session, tables):
            return False
        checksum = checksums.of_base_rows(session, tables)
    if "rows_checksum" in state.info:
        return checksum == state.info["rows_checksum"]
    return checksum in checksums.OF_FIRST_RELEASE
