"""Builds the database that comes with the package, by converting seed_data/ and the two dictionaries.

setup.py does so for a wheel. In a source checkout it is built when it is first needed, and again
when a database is made or upgraded after its sources have changed.
"""

from pathlib import Path

from lemlat import __version__
from lemlat.db import packaged
from lemlat.db.state import BUILT_IN, now, source_rows
from lemlat.provision.progress import Progress, part, silent


def is_built() -> bool:
    """Whether the packaged database is there, and was made by today's data and code."""
    from lemlat.sources.builtin import recipe

    return packaged.state().info.get("recipe") == recipe.checksum()


def ensure_built(progress: Progress = silent) -> None:
    from lemlat.db.files import locked, replacing

    if is_built():
        return
    with locked(packaged.PATH):
        if not is_built():  # Another program may have built it while we waited.
            with replacing(packaged.PATH) as temporary:
                _build(temporary, progress)


def _build(path: Path, progress: Progress) -> None:
    from itertools import chain

    from lemlat.db import checksums
    from lemlat.db.database import Database
    from lemlat.db.fill import fill, record, renewable_tables
    from lemlat.db.migrate import migrate
    from lemlat.sources import common
    from lemlat.sources.builtin import recipe, rows

    info = {"origin": BUILT_IN, "filled": now(), "version": __version__, "recipe": recipe.checksum()}
    with Database(path).writing() as connection:
        migrate(connection)
        fill(connection, chain(rows.tables(part(progress, 0.02, 0.9)), common.tables()), renewable_tables())
        info["seed_checksum"] = checksums.as_written(connection, renewable_tables())
        info["rows_checksum"] = info["seed_checksum"]
        info["common_checksum"] = checksums.as_written(connection, common.TABLES)
        record(connection, info | source_rows(rows.SOURCES))
