"""The SQLite file that comes with the package and holds the built-in rows. It is only ever read.

Its db_info has a checksum of those rows, and every database records the one that it was filled from.
"""

import re
from contextlib import closing
from pathlib import Path
from typing import Any

from lemlat import __version__
from lemlat.db.database import Database
from lemlat.db.session import Session, quoted
from lemlat.db.sqlite import stored_columns
from lemlat.db.state import State, head, now, read_info

PATH = Path(__file__).with_name("builtin.sqlite")


def _session() -> closing[Session]:
    return closing(Session(Database(PATH), read_only=True))


def state() -> State:
    """Its db_info, which is empty in a source checkout until the file is built."""
    if not PATH.exists():
        return State()
    with _session() as session:
        return State(info=read_info(session))


def rows(table: str) -> list[dict[str, Any]]:
    with _session() as session:
        columns = [name for name in stored_columns(session, table) if name not in ("ts", "module")]
        query = f"SELECT {', '.join(map(quoted, columns))} FROM {quoted(table)} ORDER BY rowid"
        return [dict(zip(columns, row, strict=True)) for row in session.rows(query)]


def copy_to(database: Database) -> bool:
    """Make a new SQLite database. False if another program has made it meanwhile."""
    from lemlat.db import files

    assert database.path
    with files.creating(database.path.resolve()) as temporary:
        if temporary is None:
            return False
        files.copy(PATH, temporary)
        with closing(Database(temporary).reader()) as session:
            session.rows("DELETE FROM db_info WHERE name IN ('recipe', 'common_checksum')")
            session.rows("UPDATE db_info SET value = ? WHERE name = 'filled'", now())
    return True


def checksum_for(other: State) -> str:
    """The checksum of the rows that a database gets from the package. One with a dump gets few."""
    return state().info.get("common_checksum" if other.imported else "seed_checksum", "")


def is_current(other: State) -> bool:
    return other.revision == head() and other.info.get("seed_checksum") == checksum_for(other)


def offers_newer_rows(other: State) -> bool:
    """Whether a database has rows of an earlier lemlat, and the user has not yet been told."""
    if other.custom or _release(other.info.get("version", "")) > _release(__version__):
        return False
    return checksum_for(other) not in (other.info.get("seed_checksum"), other.info.get("passed_over"))


def _release(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]
