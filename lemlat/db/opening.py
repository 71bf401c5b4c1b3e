"""Opens a database that is ready for use. This is on the path of every look-up, so it imports little."""

from collections.abc import Callable

from lemlat.db.database import Database, Target, as_database
from lemlat.db.state import inspect, require_current


def open_database(
    target: Target | Database = None, progress: Callable[[str, float], None] | None = None
) -> Database:
    """A database that is ready for use. The default one is made on first use."""
    database = as_database(target)
    state = inspect(database)
    if database.is_default and not state.filled:
        from lemlat.provision import initialise

        initialise(database, progress)
        state = inspect(database)
    require_current(database, state)
    return database
