"""Makes a change to a whole database safe: one writer at a time, and all of the change or none."""

from __future__ import annotations

import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from lemlat.db import files
from lemlat.db.database import Database
from lemlat.db.session import Session
from lemlat.db.state import State, inspect, table_names
from lemlat.errors import DatabaseError

if TYPE_CHECKING:
    from sqlalchemy import Connection

_ADVISORY_LOCK = int.from_bytes(b"lemlat")


@contextmanager
def exclusively(database: Database) -> Iterator[tuple[Connection, State]]:
    """A transaction, and the database's state once we have it to ourselves. A missing file is made."""
    if database.path and database.absent:
        with files.creating(database.path.resolve()) as temporary:
            if temporary:
                with Database(temporary).writing() as connection:
                    yield connection, State()
                    mark_changed(Session(database, connection.connection.driver_connection))
                return
    with database.writing() as connection:
        if not database.path:
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
        yield connection, inspect(database)
        mark_changed(Session(database, connection.connection.driver_connection))


def mark_changed(session: Session) -> None:
    """Give the database a new `edition`, by which a running server knows to read it afresh."""
    if "db_info" in table_names(session):
        session.rows(
            "INSERT INTO db_info (name, value) VALUES ('edition', ?) "
            "ON CONFLICT (name) DO UPDATE SET value = excluded.value",
            uuid.uuid4().hex,
        )


def back_up(database: Database, state: State) -> Path | None:
    """Copy an SQLite database to a new file beside it. Call it before the transaction writes anything."""
    if not database.path:
        return None
    stem = f".{state.revision}-{datetime.now(UTC):%Y%m%d-%H%M%S}"
    while files.beside(database.path, f"{stem}.bak").exists():
        stem += "+"
    temporary = files.beside(database.path, ".lemlat-copy")
    try:
        files.remove(temporary)
        temporary.touch(database.path.stat().st_mode & 0o777)
        try:
            with closing(database.connect()) as source, closing(sqlite3.connect(temporary)) as target:
                source.backup(target)
            return temporary.replace(files.beside(database.path, f"{stem}.bak"))
        finally:
            files.remove(temporary)
    except (OSError, sqlite3.Error) as error:
        reason = getattr(error, "strerror", error)
        raise DatabaseError(
            f"cannot copy {database} first: {reason}; check the folder's space and permissions"
        ) from None


def require_unicode(database: Database) -> None:
    """Refuse a PostgreSQL database whose encoding has no macrons. SQL_ASCII stores any bytes."""
    if database.path:
        return
    with closing(database.reader()) as session:
        [(encoding,)] = session.rows("SHOW server_encoding")
    if encoding not in ("UTF8", "SQL_ASCII"):
        raise DatabaseError(
            f"{database} has the encoding {encoding}, which cannot hold macrons or Greek: "
            "give --db a database in UTF8, or a new name, and lemlat will create one"
        )


def create_on_server(database: Database) -> None:
    """Create a PostgreSQL database that does not exist yet, if the server lets us."""
    if database.path:
        return
    import psycopg

    from lemlat.db import postgresql

    try:
        database.connect().close()
    except DatabaseError as unreachable:
        if not postgresql.says_absent(str(unreachable)):
            raise
        try:
            postgresql.create(database.target)
        except psycopg.errors.InsufficientPrivilege:
            raise DatabaseError(
                f"{database} does not exist and you may not create it: ask the server's administrator"
            ) from None
        except (psycopg.Error, KeyError):
            raise unreachable from None
