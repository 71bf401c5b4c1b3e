"""Runs SQL that a user wrote, with the same results on both databases."""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from lemlat.db import sqlite
from lemlat.db.database import Database
from lemlat.db.guard import mark_changed
from lemlat.db.session import Session
from lemlat.errors import DatabaseError, InputError

_FIRST_WORD = re.compile(r"(?:[\s(;\ufeff]|--[^\n]*+|/\*.*?\*/)*+(\w*)(.?)", re.DOTALL)
#: A result with more rows than this is read from a copy of an SQLite file.
_ROWS_IN_MEMORY = 20_000
_SQLITE_COLUMNS = """
    SELECT t.name, t.type, c.name FROM sqlite_master t, pragma_table_xinfo(t.name) c
    WHERE t.type IN ('table', 'view') AND t.name NOT LIKE 'sqlite%' ORDER BY t.type DESC, t.name, c.cid"""
_POSTGRESQL_COLUMNS = """
    SELECT table_name, CASE table_type WHEN 'VIEW' THEN 'view' ELSE 'table' END, column_name
    FROM information_schema.tables JOIN information_schema.columns USING (table_schema, table_name)
    WHERE table_schema = current_schema() ORDER BY 2 DESC, 1, ordinal_position"""

Row = tuple[Any, ...]


def first_word(sql: str) -> str:
    """The first word in lower case, or else the first sign. Empty if there are only comments."""
    match = _FIRST_WORD.match(sql)
    assert match
    return match[1].lower() or match[2]


def all_columns(session: Session) -> list[tuple[str, str, str]]:
    """Each column of each view and table: the name of that, which of the two it is, and the column's."""
    return session.rows(_SQLITE_COLUMNS if session.is_sqlite else _POSTGRESQL_COLUMNS)


def read(database: Database, sql: str) -> Iterator[Row]:
    """The names of the columns, then the rows. Nothing can be changed.

    No lock is held while the caller has the rows, since a pager may keep them for hours.
    """
    with database.errors():
        yield from _read_sqlite(database, sql) if database.path else _read_postgresql(database, sql)


def _read_sqlite(database: Database, sql: str) -> Iterator[Row]:
    with closing(sqlite.temporary()) as copy:
        with closing(database.connect(read_only=True)) as connection:
            _accept_any_text(connection)
            cursor = connection.execute(sql)
            columns = _columns(cursor)
            rows = cursor.fetchmany(_ROWS_IN_MEMORY + 1)
            if len(rows) > _ROWS_IN_MEMORY:
                connection.backup(copy)
                _accept_any_text(copy)
                sqlite.forbid_changes(copy)
        if len(rows) > _ROWS_IN_MEMORY:
            rows = copy.execute(sql)
        yield columns
        yield from map(_plain, rows)


def _read_postgresql(database: Database, sql: str) -> Iterator[Row]:
    with closing(database.connect()) as connection:
        # After its first query, a transaction can no longer be made to write.
        connection.execute("BEGIN READ ONLY; SET LOCAL jit = off; SELECT 1")
        # A prepared statement cannot have a second one behind it. The driver fetches all the rows.
        cursor = connection.execute(sql, prepare=True)
        connection.rollback()
        yield _columns(cursor)
        if cursor.description:
            yield from map(_plain, cursor)


@dataclass
class Written:
    """The columns and rows of the last statement, and how many rows all of them changed."""

    columns: tuple[str, ...] = ()
    rows: list[Row] = field(default_factory=list)
    changed: int = 0

    def take(self, cursor: Any) -> None:
        self.columns = _columns(cursor)
        self.rows = [_plain(row) for row in cursor] if cursor.description else []


def write(database: Database, sql: str) -> Written:
    """Run any statements, all or none."""
    with database.errors(), closing(database.connect()) as connection:
        if database.path:
            written = _write_sqlite(connection, sql)
            unfinished = connection.in_transaction
        else:
            written = _write_postgresql(connection, sql)
            unfinished = connection.info.transaction_status
        if unfinished:
            raise InputError("nothing was changed, because the BEGIN has no COMMIT: add one")
        # The statements have succeeded, even if this user may not write to db_info.
        with suppress(DatabaseError):
            mark_changed(Session(database, connection))
    return written


def _write_sqlite(connection: sqlite3.Connection, sql: str) -> Written:
    _accept_any_text(connection)
    statements = [statement for statement in _split(sql) if first_word(statement)]
    if len(statements) > 1 and "begin" not in map(first_word, statements):
        connection.execute("BEGIN IMMEDIATE")
        written = _run_each(connection, statements)
        connection.commit()
        return written
    return _run_each(connection, statements)


def _run_each(connection: sqlite3.Connection, statements: Sequence[str]) -> Written:
    written = Written()
    for statement in statements:
        before = connection.total_changes
        # Two transactions that both read before they write would wait for each other.
        cursor = connection.execute("BEGIN IMMEDIATE" if first_word(statement) == "begin" else statement)
        written.take(cursor)
        # Not the cursor's rowcount, which misses a change that starts with WITH.
        if connection.total_changes > before:
            [(changed,)] = connection.execute("SELECT changes()")
            written.changed += changed
    return written


def _write_postgresql(connection: Any, sql: str) -> Written:
    """The server runs the statements of one string in one transaction."""
    written = Written()
    cursor = connection.execute(sql, prepare=False)
    while True:
        written.take(cursor)
        if (cursor.statusmessage or "").startswith(("INSERT", "UPDATE", "DELETE", "MERGE")):
            written.changed += cursor.rowcount
        if not cursor.nextset():
            return written


def _split(sql: str) -> Iterator[str]:
    start = 0
    for semicolon in re.finditer(";", sql):
        if sqlite3.complete_statement(sql[start : semicolon.end()]):
            yield sql[start : semicolon.end()]
            start = semicolon.end()
    yield sql[start:]


def _accept_any_text(connection: sqlite3.Connection) -> None:
    connection.text_factory = lambda data: data.decode(errors="replace")


def _columns(cursor: Any) -> tuple[str, ...]:
    return tuple(column[0] for column in cursor.description or ())


def _plain(row: Sequence[Any]) -> Row:
    """Numbers and bytes come out alike from both databases."""
    return tuple([_value(value) if isinstance(value, Decimal | bytes) else value for value in row])


def _value(value: Decimal | bytes) -> object:
    if isinstance(value, bytes):
        return f"\\x{value.hex()}"
    return int(value) if value.as_tuple().exponent == 0 else float(value)
