"""What a database holds: nothing, something else, or lemlat's tables at some revision.

Every command asks this first, so it imports neither SQLAlchemy nor Alembic.
"""

from contextlib import closing
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lemlat.db.database import Database
from lemlat.db.session import Session
from lemlat.errors import DatabaseError

_SQLITE_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite_%'"
_POSTGRESQL_TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"


@cache
def migrations_folder() -> Path:
    spec = find_spec("lemlat.migrations")
    assert spec and spec.origin
    return Path(spec.origin).parent


@cache
def revisions() -> tuple[str, ...]:
    """Every revision, oldest first, from the names of the migrations' files."""
    files = (migrations_folder() / "versions").glob("r[0-9][0-9][0-9][0-9]_*.py")
    return tuple(sorted(file.name[1:5] for file in files))


def head() -> str:
    return revisions()[-1]


@dataclass(frozen=True)
class State:
    #: None if there are no tables.
    revision: str | None = None
    #: The rows of db_info.
    info: dict[str, str] = field(default_factory=dict)

    @property
    def filled(self) -> bool:
        return "origin" in self.info


def command(name: str, database: Database) -> str:
    """A `lemlat db` command for this database, to quote as a cure."""
    return f"`lemlat db {name}`" if database.is_default else f"`lemlat db {name} --db {database}`"


def _foreign(database: Database) -> DatabaseError:
    cure = "give --db another path" if database.path else "give --db an empty database or one of lemlat's"
    return DatabaseError(f"{database} is not a lemlat database: {cure}")


def table_names(database: Database, reader: Session) -> set[str]:
    return {name for (name,) in reader.rows(_SQLITE_TABLES if database.path else _POSTGRESQL_TABLES)}


def inspect(database: Database) -> State:
    """The state of a database. One that is unreachable, foreign or newer than we are is an error."""
    if database.absent:
        return State()
    with closing(database.reader()) as reader:
        tables = table_names(database, reader)
        if not tables:
            return State()
        ours = tables >= {"alembic_version", "db_info", "lessario"}
        stamps = reader.rows("SELECT version_num FROM alembic_version") if ours else []
        if len(stamps) != 1:
            raise _foreign(database)
        revision = stamps[0][0]
        if revision not in revisions():
            raise DatabaseError(
                f"{database} was made by a newer lemlat (revision {revision}; this one knows {head()}): "
                "upgrade lemlat"
            )
        return State(revision, dict(reader.rows("SELECT name, value FROM db_info")))


def require_filled(database: Database, state: State) -> None:
    if not state.filled:
        if database.absent:
            problem = f"there is no database at {database}: make one"
        else:
            problem = f"{database} is empty: fill it"
        raise DatabaseError(f"{problem} with {command('init', database)}")


def require_current(database: Database, state: State) -> None:
    require_filled(database, state)
    if state.revision != head():
        raise DatabaseError(
            f"{database} was made by an older lemlat (revision {state.revision}; this one needs {head()}): "
            f"run {command('upgrade', database)}"
        )
