"""Writes many rows at once, within an SQLAlchemy transaction."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import Connection

from lemlat.db import session


def insert(connection: Connection, table: str, rows: Sequence[Mapping[str, Any]], **same: Any) -> None:
    """Insert rows that all have the same keys. `same` gives further columns one value throughout."""
    if not rows:
        return
    columns = [name for name in rows[0] if name not in same]
    constants = list(same.values())
    values = ([row[name] for name in columns] + constants for row in rows)
    driver = connection.connection.driver_connection
    session.insert(driver, connection.dialect.name == "sqlite", table, [*columns, *same], values)
