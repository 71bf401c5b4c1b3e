"""Makes a change to a whole database safe: one writer at a time, and all of the change or none."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from filelock import FileLock
from sqlalchemy import Connection

from lemlat.db.database import Database
from lemlat.db.state import State, inspect
from lemlat.errors import DatabaseError

_ADVISORY_LOCK = int.from_bytes(b"lemlat")


@contextmanager
def exclusively(database: Database) -> Iterator[tuple[Connection, State]]:
    """A transaction, and the database's state once we have it to ourselves. A missing file is made."""
    if database.path and database.absent:
        with _creating(database.path.resolve()) as temporary:
            if temporary:
                with Database(temporary).writing() as connection:
                    yield connection, State()
                return
    with database.writing() as connection:
        if not database.path:
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
        yield connection, inspect(database)


def _beside(path: Path, suffix: str) -> Path:
    return path.with_name(path.name + suffix)


def _remove(path: Path) -> None:
    for suffix in ("", "-journal", "-wal", "-shm"):
        _beside(path, suffix).unlink(missing_ok=True)


@contextmanager
def _creating(path: Path) -> Iterator[Path | None]:
    """An empty file that becomes `path` on success, or None if another process has made that meanwhile."""
    temporary, lock = _beside(path, ".lemlat-new"), FileLock(_beside(path, ".lemlat-lock"))
    try:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            lock.acquire()
            made = path.exists()
            if not made:
                _remove(temporary)
                _remove(path)  # The journal of a deleted database would be played into the new one.
                temporary.touch()
        except OSError as error:
            raise DatabaseError(
                f"cannot make {path}: {error.strerror}; give --db or LEMLAT_DB a path that you can write to"
            ) from None
        if made:
            yield None
            return
        try:
            yield temporary
            temporary.replace(path)
        finally:
            _remove(temporary)
    finally:
        lock.release()
        # Only once the database is there: until then, all must wait on the same file.
        with suppress(OSError):
            if path.exists():
                Path(lock.lock_file).unlink()


def back_up(database: Database, revision: str) -> Path | None:
    """Copy an SQLite database to a new file beside it. Call it before the transaction writes anything."""
    if not database.path:
        return None
    stem = f".{revision}-{datetime.now(UTC):%Y%m%d-%H%M%S}"
    copy, temporary = _beside(database.path, f"{stem}.bak"), _beside(database.path, ".lemlat-copy")
    while copy.exists():
        stem += "+"
        copy = _beside(database.path, f"{stem}.bak")
    try:
        _remove(temporary)
        temporary.touch(database.path.stat().st_mode & 0o777)
        try:
            with closing(database.connect()) as source, closing(sqlite3.connect(temporary)) as target:
                source.backup(target)
            return temporary.replace(copy)
        finally:
            _remove(temporary)
    except (OSError, sqlite3.Error) as error:
        reason = getattr(error, "strerror", error)
        raise DatabaseError(
            f"cannot copy {database} first: {reason}; check the folder's space and permissions"
        ) from None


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
