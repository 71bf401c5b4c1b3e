"""Tells whether the base rows of an SQLite file are still as lemlat wrote them."""

import hashlib
import json
from collections.abc import Collection

from sqlalchemy import Connection

from lemlat.db.database import Database
from lemlat.db.migrate import all_tables
from lemlat.db.modules import BASE_MODULE
from lemlat.db.session import Session, quoted
from lemlat.db.sqlite import stored_columns
from lemlat.db.state import table_names

#: Version 0.1.0 recorded no checksum. These are of its built-in rows, and of those beside a dump.
OF_FIRST_RELEASE = (
    "c3c71c90c565dbbce07716bfeb5dc6cefd5873a96bf44157ad00778aef0243ff",
    "96e5c685d189c2096dfe92a215b2300e4fcd587cc104fbc5c5bd85bc9c10f199",
)


def of_base_rows(session: Session, tables: Collection[str]) -> str:
    """A checksum of every column of the base rows but their time stamp."""
    digest = hashlib.sha256()
    for table in sorted(table_names(session) & set(tables)):
        columns = [quoted(name) for name in stored_columns(session, table) if name != "ts"]
        query = f"SELECT {', '.join(columns)} FROM {quoted(table)} WHERE module = ? ORDER BY rowid"
        rows = session.rows(query, BASE_MODULE)
        digest.update(json.dumps([table, rows], default=repr).encode())
    return digest.hexdigest()


def as_written(connection: Connection, tables: Collection[str]) -> str:
    """The checksum within a transaction. PostgreSQL has none, since its rows are never renewed unasked."""
    if connection.dialect.name != "sqlite":
        return ""
    driver = connection.connection.driver_connection
    assert driver is not None
    return of_base_rows(Session(Database(driver.name), driver), tables)


def others_depend_on(session: Session, tables: Collection[str]) -> bool:
    """Whether a user's table has a foreign key to one of these, or a trigger would fire on their renewal."""
    for own_table in table_names(session) - set(all_tables().tables):
        for (parent,) in session.rows('SELECT "table" FROM pragma_foreign_key_list(?)', own_table):
            if parent.lower() in tables:
                return True
    triggered = session.rows("SELECT tbl_name FROM sqlite_master WHERE type = 'trigger'")
    return any(table.lower() in tables for (table,) in triggered)
