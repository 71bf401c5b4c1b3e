"""Runs a user's SQL. Unless writing is asked for, the database itself refuses every change."""

import os
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import chain, islice
from typing import Any, NamedTuple

from lemlat.db import statements
from lemlat.db.database import Database
from lemlat.db.opening import open_database
from lemlat.errors import DatabaseError, InputError

# The others need no transaction to do harm: COPY and VACUUM INTO write files, whatever is read-only.
_QUERIES = ("select", "with", "values", "table", "explain", "show", "pragma")
_CURES = {
    "no such (table|column)|does not exist": "`lemlat sql --tables` lists the tables, views and columns",
}
_CURES_WITHOUT_WRITE = {
    "readonly|read-only|read-write mode": "add --write to change the database",
    "one statement at a time|multiple commands": "give one query, or add --write",
    **_CURES,
}


class Result(NamedTuple):
    #: Empty if the statement gives no rows.
    columns: tuple[str, ...]
    #: They can be read once.
    rows: Iterator[tuple[Any, ...]]
    #: How many rows were inserted, updated or deleted.
    changed: int = 0


def query(sql: str, db: str | os.PathLike[str] | None = None, *, write: bool = False) -> Result:
    """Run one query. With `write`, run any statements, all or none, and give the rows of the last."""
    _check(sql, write)
    database = open_database(db)
    sql = sql.lstrip("\ufeff")
    if write:
        with _explained(database, _CURES):
            written = statements.write(database, sql)
        return Result(written.columns, iter(written.rows), written.changed)
    rows = _read(database, sql)
    columns = next(rows)
    first_row = list(islice(rows, 1))  # So that a query that fails does so here.
    return Result(columns, chain(first_row, rows))


def tables(db: str | os.PathLike[str] | None = None) -> dict[tuple[str, str], list[str]]:
    """The columns of each view and table, by its name and which of the two it is."""
    found: dict[tuple[str, str], list[str]] = {}
    with closing(open_database(db).reader()) as session:
        for name, kind, column in statements.all_columns(session):
            found.setdefault((name, kind), []).append(column)
    return found


def _check(sql: str, write: bool) -> None:
    word = statements.first_word(sql)
    if not word:
        raise InputError("the query is empty: give a SELECT")
    if re.search("[\0\ud800-\udfff]", sql):
        raise InputError("the query holds a NUL or bytes that are not UTF-8: take them out")
    if not write and word not in _QUERIES:
        raise InputError(
            f"{word[:20].upper()} does not start a query: give a SELECT, "
            "or add --write to change the database"
        )


def _read(database: Database, sql: str) -> Iterator[tuple[Any, ...]]:
    with _explained(database, _CURES_WITHOUT_WRITE):
        yield from statements.read(database, sql)


@contextmanager
def _explained(database: Database, cures: dict[str, str]) -> Iterator[None]:
    try:
        yield
    except DatabaseError as error:
        reason = str(error).removeprefix(f"database {database}: ").rstrip(".")
        for sign, cure in cures.items():
            if re.search(sign, reason):
                driver_says = reason.partition("; check ")[0]
                raise DatabaseError(f"{driver_says}: {cure}") from None
        raise DatabaseError(f"the statement failed: {reason}") from None
