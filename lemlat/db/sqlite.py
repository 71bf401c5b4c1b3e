"""Connections to an SQLite file, whose waits and long queries end at Ctrl-C."""

import sqlite3
import time
from collections.abc import Callable
from pathlib import Path, PurePath
from typing import Any, Self
from urllib.parse import quote
from weakref import WeakSet

from lemlat.db import locks
from lemlat.db.session import Session
from lemlat.errors import DatabaseError

#: The first release with RETURNING.
_OLDEST = (3, 35)
_SECONDS_BETWEEN_TRIES = 0.02
_STEPS_BETWEEN_SIGNALS = 100_000


class _Cursor(sqlite3.Cursor):
    def execute(self, sql: str, parameters: Any = (), /) -> Self:
        connection = self.connection
        assert isinstance(connection, _Connection)
        connection.when_unlocked(super().execute, sql, parameters)
        return self


class _Connection(sqlite3.Connection):
    """Waits for a lock in Python. SQLite's own wait would be silent, and deaf to signals."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.name = ""
        self._cursors: WeakSet[sqlite3.Cursor] = WeakSet()

    def cursor(self, factory: Any = _Cursor) -> Any:
        cursor = super().cursor(factory)
        self._cursors.add(cursor)
        return cursor

    def close(self) -> None:
        # A cursor that lived on, as in a traceback, would keep the file open and its locks held.
        for cursor in list(self._cursors):
            cursor.close()
        self._cursors.clear()
        super().close()

    def execute(self, sql: str, parameters: Any = (), /) -> Any:
        return self.cursor().execute(sql, parameters)

    def commit(self) -> None:
        self.when_unlocked(super().commit)

    def when_unlocked(self, step: Callable[..., object], *arguments: object) -> None:
        start = time.monotonic()
        announced = False
        while True:
            try:
                step(*arguments)
                return
            except sqlite3.OperationalError as error:
                waited = time.monotonic() - start
                if not _is_busy(error) or waited > locks.SECONDS_FOR_A_LOCK:
                    raise
            if waited > locks.SECONDS_IN_SILENCE and not announced:
                locks.announce_wait(self.name)
                announced = True
            time.sleep(_SECONDS_BETWEEN_TRIES)


def _is_busy(error: sqlite3.OperationalError) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY")


def connect(path: Path, *, read_only: bool = False) -> sqlite3.Connection:
    """A connection in autocommit mode. With `read_only` it can change no file at all."""
    if sqlite3.sqlite_version_info < _OLDEST:
        raise DatabaseError(
            f"this Python has SQLite {sqlite3.sqlite_version}, and lemlat needs 3.35 or later: "
            "use a newer Python, or give --db a PostgreSQL URL"
        )
    connection = _open(read_only_uri(path) if read_only else path, uri=read_only)
    connection.name = str(path)
    connection.execute("PRAGMA foreign_keys = ON")
    if read_only:
        forbid_changes(connection)
    return connection


def temporary() -> sqlite3.Connection:
    """A connection to a new database, which SQLite deletes when it is closed."""
    return _open("", uri=False)


def _open(target: str | Path, *, uri: bool) -> _Connection:
    connection = sqlite3.connect(
        target, timeout=0, isolation_level=None, check_same_thread=False, factory=_Connection, uri=uri
    )
    # Python sees Ctrl-C only while it runs code of its own.
    connection.set_progress_handler(lambda: 0, _STEPS_BETWEEN_SIGNALS)
    return connection


def forbid_changes(connection: sqlite3.Connection) -> None:
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    connection.execute("PRAGMA query_only = ON")


def read_only_uri(path: PurePath) -> str:
    """The URI of an absolute path. SQLite refuses that of `as_uri` for a Windows share, which has a host."""
    name = path.as_posix()
    if not name.startswith("/"):
        name = "/" + name
    return f"file://{quote(name, safe='/:', errors='surrogateescape')}?mode=ro"


def stored_columns(session: Session, table: str) -> list[str]:
    """The names of a table's columns, less those that are computed."""
    return [name for (name,) in session.rows("SELECT name FROM pragma_table_info(?) ORDER BY cid", table)]
