"""Migrates a database and writes its base rows, within the caller's transaction.

Each function returns notes for the user on what became of their own rows.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain

from lemlat import __version__
from lemlat.db import checksums, packaged
from lemlat.db.fill import Batch, Transaction, fill, record, renewable_tables
from lemlat.db.migrate import migrate
from lemlat.db.state import BUILT_IN, CUSTOM_SOURCE, IMPORTED, State, now, source_rows
from lemlat.provision.progress import Progress
from lemlat.sources import common


def with_built_in(connection: Transaction, progress: Progress) -> tuple[str, ...]:
    def batches() -> Iterator[Batch]:
        tables = renewable_tables()
        for done, table in enumerate(tables):
            progress("Writing the tables", done / len(tables))
            yield table, packaged.rows(table)

    info = {"origin": BUILT_IN, **source_rows(packaged.state().sources)}
    return _write(connection, batches(), info)


def with_custom(connection: Transaction, rows: Iterable[Batch]) -> tuple[str, ...]:
    info = {"origin": BUILT_IN, **source_rows({CUSTOM_SOURCE: "Rows given through the library"})}
    return _write(connection, chain(rows, common.tables()), info)


def with_dump(connection: Transaction, rows: Iterable[Batch], description: str) -> tuple[str, ...]:
    info = {"origin": IMPORTED, **source_rows({"Lemlat 3 dump": description})}
    return _write(connection, chain(rows, common.tables()), info)


def renew(connection: Transaction, state: State, progress: Progress) -> tuple[str, ...]:
    """Replace the rows that came with lemlat. Those of a dump stay."""
    if state.imported:
        return _write(connection, common.tables(), {"origin": IMPORTED}, only=common.TABLES)
    return with_built_in(connection, progress)


def tables_from_package(state: State) -> Collection[str]:
    """The tables whose base rows came with lemlat."""
    return common.TABLES if state.imported else renewable_tables()


def _write(
    connection: Transaction, rows: Iterable[Batch], info: Mapping[str, str], only: Collection[str] = ()
) -> tuple[str, ...]:
    migrate(connection)
    notes = fill(connection, rows, only or renewable_tables())
    state = State(info=dict(info))
    marks = {
        "filled": now(),
        "version": __version__,
        "seed_checksum": packaged.checksum_for(state),
        "rows_checksum": checksums.as_written(connection, tables_from_package(state)),
    }
    record(connection, {**info, **marks})
    return tuple(notes)
