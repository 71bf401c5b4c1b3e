"""What a database holds: nothing, something else, or lemlat's tables at some revision.

Every command asks this first, so it imports neither SQLAlchemy nor Alembic.
"""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lemlat.db.database import Database
from lemlat.db.session import Session
from lemlat.errors import DatabaseError

#: The two origins of a database's base rows.
BUILT_IN = "built-in"
IMPORTED = "imported"
#: The source of base rows that a program gave in place of the built-in ones.
CUSTOM_SOURCE = "custom"
#: The rows of db_info that name a source start with this.
SOURCE_PREFIX = "source:"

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

    @property
    def imported(self) -> bool:
        return self.info.get("origin") == IMPORTED

    @property
    def custom(self) -> bool:
        return CUSTOM_SOURCE in self.sources

    @property
    def sources(self) -> dict[str, str]:
        """The description of each source of the base rows, by its name."""
        return {
            name.removeprefix(SOURCE_PREFIX): description
            for name, description in sorted(self.info.items())
            if name.startswith(SOURCE_PREFIX)
        }


def source_rows(sources: Mapping[str, str]) -> dict[str, str]:
    """The rows of db_info that name these sources."""
    return {SOURCE_PREFIX + name: description for name, description in sources.items()}


def now() -> str:
    """The time, as db_info records it."""
    return f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}"


def read_info(session: Session) -> dict[str, str]:
    return dict(session.rows("SELECT name, value FROM db_info"))


def edition(session: Session) -> str:
    """A stamp that changes whenever one of lemlat's commands changes the grammar or the lexicon."""
    return read_info(session).get("edition", "")


def command(name: str, database: Database) -> str:
    """A `lemlat db` command for this database, to quote as a cure."""
    return f"`lemlat db {name}`" if database.is_default else f"`lemlat db {name} --db {database}`"


def _foreign(database: Database) -> DatabaseError:
    cure = "give --db another path" if database.path else "give --db an empty database or one of lemlat's"
    return DatabaseError(f"{database} is not a lemlat database: {cure}")


def table_names(session: Session) -> set[str]:
    return {name for (name,) in session.rows(_SQLITE_TABLES if session.is_sqlite else _POSTGRESQL_TABLES)}


def inspect(database: Database) -> State:
    """The state of a database. One that is unreachable, foreign or newer than we are is an error."""
    if database.absent:
        return State()
    with closing(database.reader()) as reader:
        tables = table_names(reader)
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
        return State(revision, read_info(reader))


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
