"""Replaces the base rows of a database, within the caller's transaction, and keeps the user's."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeAlias

from sqlalchemy import Connection, Table

from lemlat.db import bulk
from lemlat.db.ddl import db_info
from lemlat.db.migrate import all_tables
from lemlat.db.modules import BASE_MODULE, FIRST_OWN_KEY
from lemlat.db.own_rows import OwnRows, serial_key
from lemlat.db.relinking import relink
from lemlat.db.state import SOURCE_PREFIX

#: A table's name and some of its rows, all with the same keys. A table comes after those it refers to.
Batch: TypeAlias = tuple[str, list[dict[str, Any]]]
#: What `guard.exclusively` gives, for callers to hand on.
Transaction: TypeAlias = Connection

_SQLITE_CACHE_KIB = 200_000


def renewable_tables() -> list[str]:
    """The tables that have base rows, parents first."""
    return [table.name for table in all_tables().sorted_tables if "module" in table.c]


def fill(connection: Connection, batches: Iterable[Batch], names: Collection[str]) -> list[str]:
    """Make `batches` the base rows of the tables that are named. Returns notes for the user."""
    metadata = all_tables()
    tables = [table for table in metadata.sorted_tables if table.name in names]
    own = _empty(connection, tables)
    own.put_back_definitions()
    highest: Counter[str] = Counter()
    for name, rows in batches:
        table = metadata.tables[name]
        assert table in tables, f"{name} is not among the tables being renewed"
        rows = own.without_overridden(table, rows)
        if rows and (key := serial_key(table)):
            if key not in rows[0]:
                rows = [{**row, key: number} for number, row in enumerate(rows, highest[name] + 1)]
            highest[name] = max(highest[name], max(row[key] for row in rows))
            assert highest[name] < FIRST_OWN_KEY, f"a key of {name} is in the range of the user's rows"
        bulk.insert(connection, name, rows, module=BASE_MODULE)
    for table in tables:
        connection.exec_driver_sql(f"ANALYZE {table.name}")
    own.put_back_the_rest()
    relink(connection)
    return own.notes


def _empty(connection: Connection, tables: list[Table]) -> OwnRows:
    names = ", ".join(table.name for table in tables)
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql(f"PRAGMA cache_size = -{_SQLITE_CACHE_KIB}")
        own = OwnRows(connection, tables)
        for table in reversed(tables):
            connection.execute(table.delete())
        return own
    if tables:
        # A row that someone added between our reading and the TRUNCATE would be lost.
        connection.exec_driver_sql(f"LOCK TABLE {names} IN ACCESS EXCLUSIVE MODE")
    own = OwnRows(connection, tables)
    if tables:
        connection.exec_driver_sql(f"TRUNCATE {names}")
    return own


def record(connection: Connection, info: Mapping[str, str]) -> None:
    """Set rows of db_info. Those that name sources are replaced as a set."""
    connection.execute(db_info.delete().where(db_info.c.name.in_(info)))
    if any(name.startswith(SOURCE_PREFIX) for name in info):
        connection.execute(db_info.delete().where(db_info.c.name.startswith(SOURCE_PREFIX)))
    connection.execute(db_info.insert(), [{"name": name, "value": value} for name, value in info.items()])
