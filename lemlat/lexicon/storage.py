"""Writes and deletes the rows of modules, in one transaction that other writers wait for."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeAlias

from sqlalchemy import Column, ColumnElement, Connection, Table, select

from lemlat.db import bulk
from lemlat.db.database import Database
from lemlat.db.ddl import db_info, modules
from lemlat.db.guard import exclusively
from lemlat.db.migrate import all_tables
from lemlat.db.own_rows import serial_key
from lemlat.db.session import Session
from lemlat.db.state import require_current

Row: TypeAlias = dict[str, Any]
#: Rows by table. A row's serial key only serves the links of other rows to it: the database gives it another.
RowSet: TypeAlias = dict[str, list[Row]]

#: The columns by which a row is known to be there already; for any other table, all that are given.
_SAME = {
    "lessario": ("n_id", "les", "codles", "gen", "pt", "spf", "lem", "notes"),
    "lemmario": ("n_id", "lemma"),
    "tab_le": ("les_id", "lemma", "codle"),
    "forme_ecc": ("les_id", *(f"c{place:02}" for place in range(1, 11))),
}
_VALUES_A_QUERY = 5_000


class Stored(int):
    """In a link column, the key of a row that is in the database and not among those being written."""


class Within(Database):
    """A database as an open transaction sees it, so that the engine can read what is not yet committed."""

    def __init__(self, database: Database, connection: Connection) -> None:
        super().__init__(database.target)
        self._driver = connection.connection.driver_connection

    def reader(self) -> Session:
        return Session(self, self._driver)


@contextmanager
def transaction(database: Database, dry_run: bool = False) -> Iterator[Connection]:
    """All of a change or none. A dry run does the same work, and then undoes it."""
    with exclusively(database) as (connection, state):
        require_current(database, state)
        yield connection
        if dry_run:
            connection.rollback()


@contextmanager
def snapshot(database: Database) -> Iterator[Connection]:
    """A reader that sees one state throughout."""
    with database.reading() as connection:
        if not database.path:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield connection


def tables() -> list[Table]:
    """The tables whose rows belong to modules, parents first."""
    return [table for table in all_tables().sorted_tables if "module" in table.c]


def columns(table: Table) -> list[Column[Any]]:
    """The columns that say something of a row's word, not of where and when it was stored."""
    return [one for one in table.columns if not one.computed and one.name not in ("ts", "module")]


def links(table: Table) -> dict[str, Table]:
    """The columns that hold the serial key of another table."""
    return {key.parent.name: key.column.table for key in table.foreign_keys if key.column.identity}


def is_imported(connection: Connection) -> bool:
    origin: str | None = connection.scalar(select(db_info.c.value).where(db_info.c.name == "origin"))
    return origin == "imported"


def read(connection: Connection, table: Table, *conditions: ColumnElement[bool]) -> list[Row]:
    query = select(*columns(table)).where(*conditions).order_by(*table.primary_key)
    return list(map(dict, connection.execute(query).mappings()))


def among(connection: Connection, column: Column[Any], values: Iterable[Any]) -> list[Row]:
    """The rows that have one of these values in a column, with their modules."""
    table, remaining, found = column.table, iter(dict.fromkeys(values)), []
    while some := list(islice(remaining, _VALUES_A_QUERY)):
        query = select(*columns(table), table.c.module).where(column.in_(some)).order_by(*table.primary_key)
        found += list(map(dict, connection.execute(query).mappings()))
    return found


def ensure_module(connection: Connection, name: str, description: str = "") -> None:
    if not connection.scalar(select(modules.c.name).where(modules.c.name == name)):
        connection.execute(modules.insert().values(name=name, description=description))


def write(connection: Connection, module: str, rows: RowSet, description: str = "") -> RowSet:
    """Add to a module those of the rows that the database lacks, and return them."""
    keys: dict[tuple[str, Any], int] = {}
    written: RowSet = {}
    for table in tables():
        given, linking, key = rows.get(table.name, ()), links(table), serial_key(table)
        linked: list[Row] = [
            row | {name: _key(keys, parent, row[name]) for name, parent in linking.items() if name in row}
            for row in given
        ]
        if not linked:
            continue
        natural = table.primary_key.columns.keys() if not key else [n for n in linked[0] if n != key]
        same = _SAME.get(table.name) or natural
        there = among(connection, table.c[same[0]], (row[same[0]] for row in linked))
        known = {_values(row, same): row for row in there}
        new = {_values(row, same): row for row in linked if _values(row, same) not in known}
        if new:
            ensure_module(connection, module, description)
            written[table.name] = _insert(connection, table, list(new.values()), module)
            known |= zip(new, written[table.name], strict=True)
        if key and key in linked[0]:
            keys |= {(table.name, row[key]): known[_values(row, same)][key] for row in linked}
    return written


def _key(keys: dict[tuple[str, int], int], parent: Table, value: int | None) -> int | None:
    if value is None:
        return None
    return int(value) if isinstance(value, Stored) else keys[parent.name, value]


def _values(row: Row, names: Collection[str]) -> tuple[Any, ...]:
    return tuple(map(row.get, names))


def _insert(connection: Connection, table: Table, rows: list[Row], module: str) -> list[Row]:
    """The rows with the keys that the database gave them, if others may link to them."""
    key = serial_key(table)
    keyless = [{name: value for name, value in row.items() if name != key} for row in rows]
    if not key or key not in rows[0]:
        bulk.insert(connection, table.name, keyless, module=module)
        return rows
    statement = table.insert().values(module=module).returning(table.c[key], sort_by_parameter_order=True)
    numbers = connection.scalars(statement, keyless)
    return [row | {key: number} for row, number in zip(rows, numbers, strict=True)]


def empty(connection: Connection, module: str) -> None:
    for table in reversed(tables()):
        connection.execute(table.delete().where(table.c.module == module))
