"""What `lemlat db info` shows."""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass

from lemlat.db import counts, packaged
from lemlat.db.database import Database, Target, as_database
from lemlat.db.state import inspect, require_filled
from lemlat.provision import packaging


@dataclass(frozen=True)
class Description:
    database: Database
    revision: str
    #: "built-in" or "imported".
    origin: str
    #: When the base rows were written (UTC), and by which version of lemlat.
    filled: str
    version: str
    #: Whether `upgrade` has nothing to do.
    current: bool
    sources: Mapping[str, str]
    #: Dictionary entries by `src`, and by module.
    entries: Mapping[str, int]
    modules: Mapping[str, int]
    disabled_modules: frozenset[str]
    #: Rows by table.
    rows: Mapping[str, int]


def describe(target: Target | Database = None) -> Description:
    """The revision, sources and counts of a database, which may be of an older revision."""
    database = as_database(target)
    state = inspect(database)
    require_filled(database, state)
    with closing(database.reader()) as session:
        return Description(
            database=database,
            revision=state.revision or "",
            origin=state.info["origin"],
            filled=state.info.get("filled", ""),
            version=state.info.get("version", ""),
            current=packaging.is_built() and packaged.is_current(state),
            sources=state.sources,
            entries=counts.entries_by_source(session),
            modules=counts.entries_by_module(session),
            disabled_modules=counts.disabled_modules(session),
            rows=counts.rows_by_table(session),
        )
