"""The one way to run SQL text: on the driver's own connection, alike on both databases.

SQLAlchemy takes longer to import than a look-up takes to run, so whatever only reads uses a `Session`,
and so do bulk inserts. `Database.writing` gives SQLAlchemy for the rest.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from threading import Lock
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lemlat.db.database import Database

_SURROGATE = re.compile("[\ud800-\udfff]")
_CORPUS_LOCK = int.from_bytes(b"corpus")
_SQLITE_CACHE_KIB = 64_000
# A corpus query steps from a few rows to their neighbours by an index, in the order written. PostgreSQL
# cannot tell how few they are, and would read whole tables.
_AS_WRITTEN = (
    "SET LOCAL join_collapse_limit = 1; SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; "
    "SET LOCAL enable_material = off"
)


class Session:
    """Runs SQL with `?` for each value. `IN ?` takes a collection, and with an empty one there are no rows.

    It connects when it is first used, and again in a forked process, after `close`, or if the server has
    dropped it. Threads may share it. Given a `connection`, it works in that one's transaction instead.
    """

    def __init__(self, database: Database, connection: Any = None, *, read_only: bool = False) -> None:
        self.database = database
        self.is_sqlite = database.path is not None
        self._borrowed = connection
        self._read_only = read_only
        # By process. A child must not even close the connection that it has inherited.
        self._own: dict[int, Any] = {}
        self._lock = Lock()

    def rows(self, query: str, *values: object) -> list[Any]:
        if any(_is_collection(value) and not value for value in values):
            return []
        with self._lock, self.database.errors():
            connection = self._connection()
            try:
                return self._fetch(connection, query, values)
            except Exception:
                if self.is_sqlite or self._borrowed is not None or not connection.closed:
                    raise
            del self._own[os.getpid()]
            return self._fetch(self._connection(), query, values)

    def insert(self, table: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Write many rows at once, within a transaction."""
        with self._lock, self.database.errors():
            insert(self._connection(), self.is_sqlite, table, columns, rows)

    def joined(self, column: str) -> str:
        """The SQL aggregate that joins a column's values with |."""
        function = "group_concat" if self.is_sqlite else "string_agg"
        return f"{function}({column}, '|')"

    def close(self) -> None:
        with self._lock:
            if connection := self._own.pop(os.getpid(), None):
                connection.close()

    def _connection(self) -> Any:
        if self._borrowed is not None:
            return self._borrowed
        if os.getpid() not in self._own:
            self._own[os.getpid()] = self.database.connect(read_only=self._read_only)
        return self._own[os.getpid()]

    def _fetch(self, connection: Any, query: str, values: Sequence[Any]) -> list[Any]:
        if self.is_sqlite:
            query = query.replace("IN ?", "IN (SELECT value FROM json_each(?))")
            given = [json.dumps(list(value)) if _is_collection(value) else value for value in values]
            cursor = connection.execute(query, given)
        else:
            query = query.replace("%", "%%").replace("IN ?", "= ANY(%b)").replace("?", "%s")
            given = [list(value) if _is_collection(value) else value for value in values]
            cursor = connection.execute(query, given, prepare=False)
        return list(cursor.fetchall()) if cursor.description else []


def _is_collection(value: object) -> bool:
    return isinstance(value, Collection) and not isinstance(value, str | bytes)


def insert(
    connection: Any, is_sqlite: bool, table: str, columns: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """Write rows on a driver's connection: with executemany on SQLite, with COPY on PostgreSQL."""
    target = f"{quoted(table)} ({', '.join(map(quoted, columns))})"
    if is_sqlite:
        connection.executemany(f"INSERT INTO {target} VALUES ({marks(columns)})", rows)
        return
    with connection.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
        for row in rows:
            copy.write_row(row)


def quoted(name: str) -> str:
    """The name of a table or column, as SQL."""
    return '"' + name.replace('"', '""') + '"'


def marks(values: Sequence[object]) -> str:
    """A `?` for each value."""
    return ", ".join("?" * len(values))


def storable(text: str) -> str:
    """The text without what no database takes: a NUL, or half of a surrogate pair."""
    return text if text.isprintable() else _SURROGATE.sub("\ufffd", text.replace("\0", " "))


@contextmanager
def transaction(database: Database, *, write: bool = False) -> Iterator[Session]:
    """One transaction on the stored texts. A reader sees one state throughout; writers take turns."""
    with closing(database.connect()) as connection, database.errors():
        if database.path:
            connection.execute(f"PRAGMA cache_size = -{_SQLITE_CACHE_KIB}")
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        elif write:
            connection.execute(f"BEGIN; SELECT pg_advisory_xact_lock({_CORPUS_LOCK})")
        else:
            connection.execute(f"BEGIN ISOLATION LEVEL REPEATABLE READ; {_AS_WRITTEN}")
        yield Session(database, connection)
        connection.execute("COMMIT")
