"""Transactions on the driver's own connection: a search must not wait for SQLAlchemy to load."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

from lemlat.db.database import Database

_WRITERS_LOCK = int.from_bytes(b"corpus")
_SQLITE_CACHE_KIB = 64_000
# Our joins step from a few rows to their neighbours by an index, in the order written. PostgreSQL cannot
# tell how few they are, and would read whole tables. Compiling a query takes longer than running it.
_AS_WRITTEN = (
    "SET LOCAL join_collapse_limit = 1; SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; "
    "SET LOCAL enable_material = off; SET LOCAL jit = off"
)
_SURROGATE = re.compile("[\ud800-\udfff]")


class Session:
    """Runs SQL that reads the same on both databases, with `?` for each parameter and no literal `%`."""

    def __init__(self, connection: Any, is_sqlite: bool) -> None:
        self._connection = connection
        self.is_sqlite = is_sqlite

    def rows(self, query: str, *values: object) -> list[Any]:
        if self.is_sqlite:
            cursor = self._connection.execute(query, values)
        else:
            cursor = self._connection.execute(query.replace("?", "%s"), values, prepare=False)
        return list(cursor.fetchall()) if cursor.description else []

    def insert(self, table: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        target = f"{table} ({', '.join(columns)})"
        if self.is_sqlite:
            self._connection.executemany(f"INSERT INTO {target} VALUES ({marks(columns)})", rows)
        else:
            with self._connection.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)


def marks(values: Sequence[object]) -> str:
    return ", ".join("?" * len(values))


def storable(text: str) -> str:
    """The text without what no database takes: a NUL, or half of a surrogate pair."""
    return text if text.isprintable() else _SURROGATE.sub("\ufffd", text.replace("\0", " "))


@contextmanager
def session(database: Database, *, write: bool = False) -> Iterator[Session]:
    """One transaction. A reader sees one state throughout; writers take turns."""
    with closing(database.connect()) as connection, database.errors():
        if database.path:
            connection.execute(f"PRAGMA cache_size = -{_SQLITE_CACHE_KIB}")
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        elif write:
            connection.execute(f"BEGIN; SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
        else:
            connection.execute(f"BEGIN ISOLATION LEVEL REPEATABLE READ; {_AS_WRITTEN}")
        yield Session(connection, bool(database.path))
        connection.execute("COMMIT")
