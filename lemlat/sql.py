"""Runs a user's SQL. Unless writing is asked for, the database itself refuses every change."""

import os
import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple

from lemlat.db.database import Database
from lemlat.db.opening import open_database
from lemlat.errors import DatabaseError, InputError

_FIRST_WORD = re.compile(r"(?:[\s(;\ufeff]|--[^\n]*+|/\*.*?\*/)*+(\w*)(.?)", re.DOTALL)
# The others need no transaction to do harm: COPY and VACUUM INTO write files, whatever is read-only.
_QUERIES = ("select", "with", "values", "table", "explain", "show", "pragma")
_CURES = {
    "readonly|read-only|read-write mode": "add --write to change the database",
    "one statement at a time|multiple commands": "give one query, or add --write",
    "no such (table|column)|does not exist": "`lemlat sql --tables` lists the tables, views and columns",
}
_SECONDS_FOR_A_LOCK = 120
_STEPS_BETWEEN_SIGNALS = 100_000
_SQLITE_COLUMNS = """
    SELECT t.name, t.type, c.name FROM sqlite_master t, pragma_table_xinfo(t.name) c
    WHERE t.type IN ('table', 'view') AND t.name NOT LIKE 'sqlite%' ORDER BY t.type DESC, t.name, c.cid"""
_POSTGRESQL_COLUMNS = """
    SELECT table_name, CASE table_type WHEN 'VIEW' THEN 'view' ELSE 'table' END, column_name
    FROM information_schema.tables JOIN information_schema.columns USING (table_schema, table_name)
    WHERE table_schema = current_schema() ORDER BY 2 DESC, 1, ordinal_position"""


class Result(NamedTuple):
    #: Empty if the statement gives no rows.
    columns: tuple[str, ...]
    #: They can be read once.
    rows: Iterator[tuple[Any, ...]]
    #: How many rows were inserted, updated or deleted.
    changed: int = 0


def query(sql: str, db: str | os.PathLike[str] | None = None, *, write: bool = False) -> Result:
    """Run one query. With `write`, run any statements, all or none, and give the rows of the last."""
    word, more = _first_word(sql)
    if not word and not more:
        raise InputError("the query is empty: give a SELECT")
    if "\0" in sql or re.search("[\ud800-\udfff]", sql):
        raise InputError("the query holds a NUL or bytes that are not UTF-8: take them out")
    if not write and word not in _QUERIES:
        raise InputError(
            f"{(word or more)[:20].upper()} does not start a query: give a SELECT, "
            "or add --write to change the database"
        )
    database, sql = open_database(db), sql.lstrip("\ufeff")
    if write:
        return _write(database, sql)
    rows = _read(database, sql)
    columns, first = next(rows), next(rows, None)
    return Result(columns, chain([first], rows) if first is not None else iter(()))


def tables(db: str | os.PathLike[str] | None = None) -> dict[tuple[str, str], list[str]]:
    """The columns of each view and table, by its name and which of the two it is."""
    database = open_database(db)
    found: dict[tuple[str, str], list[str]] = {}
    for name, kind, column in query(_SQLITE_COLUMNS if database.path else _POSTGRESQL_COLUMNS, db).rows:
        found.setdefault((name, kind), []).append(column)
    return found


def _first_word(sql: str) -> tuple[str, str]:
    match = _FIRST_WORD.match(sql)
    assert match
    return match[1].lower(), match[2]


def _read(database: Database, sql: str) -> Iterator[tuple[Any, ...]]:
    """The names of the columns, then the rows. Nothing is ever committed."""
    with _explained(database), closing(_read_only(database)) as connection:
        # Both drivers refuse a second statement, psycopg only in one that is prepared.
        cursor = connection.execute(sql) if database.path else connection.execute(sql, prepare=True)
        yield _columns(cursor)
        yield from map(_plain, cursor if cursor.description else ())


def _read_only(database: Database) -> Any:
    if database.path is None:
        server = database.connect()
        # After its first query, a transaction can no longer be made to write.
        server.execute("BEGIN READ ONLY; SET LOCAL jit = off; SELECT 1")
        return server
    connection = sqlite3.connect(
        f"{database.path.as_uri()}?mode=ro", _SECONDS_FOR_A_LOCK, uri=True, isolation_level=None
    )
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    connection.execute("PRAGMA query_only = ON")
    _prepare(connection)
    return connection


def _prepare(connection: sqlite3.Connection) -> None:
    connection.text_factory = lambda data: data.decode(errors="replace")
    # Python sees Ctrl-C only while it runs code of its own.
    connection.set_progress_handler(lambda: 0, _STEPS_BETWEEN_SIGNALS)


def _write(database: Database, sql: str) -> Result:
    columns: tuple[str, ...] = ()
    rows: list[Any] = []
    changed = 0
    with _explained(database), closing(database.connect()) as connection:
        cursors: Iterator[Any] = (_run_sqlite if database.path else _run_postgresql)(connection, sql)
        for cursor in cursors:
            columns, rows = _columns(cursor), cursor.fetchall() if cursor.description else []
            if database.path:
                changed += max(cursor.rowcount, 0)
            elif (cursor.statusmessage or "").startswith(("INSERT", "UPDATE", "DELETE", "MERGE")):
                changed += cursor.rowcount
        if connection.in_transaction if database.path else connection.info.transaction_status:
            raise InputError("nothing was changed, because the BEGIN has no COMMIT: add one")
    return Result(columns, map(_plain, rows), changed)


def _run_sqlite(connection: sqlite3.Connection, sql: str) -> Iterator[sqlite3.Cursor]:
    _prepare(connection)
    statements = [statement for statement in _statements(sql) if any(_first_word(statement))]
    ours = len(statements) > 1 and all(_first_word(statement)[0] != "begin" for statement in statements)
    if ours:
        connection.execute("BEGIN IMMEDIATE")
    yield from map(connection.execute, statements)
    if ours:
        connection.commit()


def _run_postgresql(connection: Any, sql: str) -> Iterator[Any]:
    """The server runs the statements of one string in one transaction."""
    cursor = connection.execute(sql, prepare=False)
    yield cursor
    while cursor.nextset():
        yield cursor


def _statements(sql: str) -> Iterator[str]:
    start = 0
    for semicolon in re.finditer(";", sql):
        if sqlite3.complete_statement(sql[start : semicolon.end()]):
            yield sql[start : semicolon.end()]
            start = semicolon.end()
    yield sql[start:]


def _columns(cursor: Any) -> tuple[str, ...]:
    return tuple(column[0] for column in cursor.description or ())


def _plain(row: Sequence[Any]) -> tuple[Any, ...]:
    """Numbers and bytes come out alike from both databases."""
    return tuple([_value(value) if isinstance(value, Decimal | bytes) else value for value in row])


def _value(value: Decimal | bytes) -> object:
    if isinstance(value, bytes):
        return f"\\x{value.hex()}"
    return int(value) if value.as_tuple().exponent == 0 else float(value)


@contextmanager
def _explained(database: Database) -> Iterator[None]:
    try:
        with database.errors():
            yield
    except DatabaseError as error:
        reason = str(error).removeprefix(f"database {database}: ").rstrip(".")
        if reason == "interrupted":
            raise KeyboardInterrupt from None
        cure = next((cure for sign, cure in _CURES.items() if re.search(sign, reason)), None)
        raise DatabaseError(f"{reason}: {cure}" if cure else f"the statement failed: {reason}") from None
