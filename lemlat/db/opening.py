"""Opens a database that is ready for use. This is on the path of every look-up, so it imports little."""

from collections.abc import Callable
from functools import cache

from lemlat.db import packaged
from lemlat.db.database import Database, Target, as_database
from lemlat.db.state import command, head, inspect, require_current, require_filled


def open_database(
    target: Target | Database = None, progress: Callable[[str, float], None] | None = None
) -> Database:
    """A database that is ready. On first use the default one is made, and an SQLite file is upgraded."""
    database = as_database(target)
    state = inspect(database)
    if database.is_default and not state.filled:
        from lemlat.provision import initialise

        initialise(database, progress)
        state = inspect(database)
    require_filled(database, state)
    if state.revision == head() and not packaged.offers_newer_rows(state):
        return database
    if database.path:
        from lemlat.provision.first_use import bring_up_to_date

        bring_up_to_date(database, progress)
    else:
        # A server is shared, and its other users may still have the older lemlat.
        require_current(database, state)
        if packaged.PATH.exists():
            ask_to_renew(database)
    return database


def ask_to_renew(database: Database) -> None:
    _warn_once(f"this lemlat has newer built-in rows: {command('upgrade', database)} renews them")


@cache
def _warn_once(message: str) -> None:
    import logging

    logging.getLogger("lemlat").warning("%s", message)
