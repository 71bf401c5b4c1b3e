"""Writes many rows at once, through the driver: executemany on SQLite, COPY on PostgreSQL."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Connection


def insert(connection: Connection, table: str, rows: Sequence[Mapping[str, Any]], **same: Any) -> None:
    """Insert rows that all have the same keys. `same` gives further columns one value throughout."""
    if not rows:
        return
    quote = connection.dialect.identifier_preparer.quote_identifier
    columns, constants = [name for name in rows[0] if name not in same], list(same.values())
    target = f"{quote(table)} ({', '.join(map(quote, [*columns, *same]))})"
    values = ([row[name] for name in columns] + constants for row in rows)
    driver: Any = connection.connection.driver_connection
    if connection.dialect.name == "sqlite":
        marks = ", ".join("?" * (len(columns) + len(constants)))
        driver.executemany(f"INSERT INTO {target} VALUES ({marks})", values)
    else:
        with driver.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in values:
                copy.write_row(row)
