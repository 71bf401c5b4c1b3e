"""Reads and writes modules and their rows, in one transaction."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

from sqlalchemy import ColumnElement, Connection, Table, bindparam, distinct, func, select

from lemlat.db import bulk
from lemlat.db.database import Database
from lemlat.db.ddl import lemmario, lessario, metadata, modules
from lemlat.db.guard import exclusively
from lemlat.db.layout import Row, module_tables
from lemlat.db.modules import BASE_MODULE
from lemlat.db.session import Session
from lemlat.db.state import State, read_info, require_current

#: An open transaction, as `guard.exclusively` gives it. Code outside db/ only passes it on.
Transaction: TypeAlias = Connection

_VALUES_IN_A_QUERY = 5_000


class ModuleRow(NamedTuple):
    name: str
    enabled: bool
    description: str


class _DatabaseInTransaction(Database):
    """A database whose readers work within an open transaction."""

    def __init__(self, database: Database, transaction: Transaction) -> None:
        super().__init__(database.target)
        self._driver_connection = transaction.connection.driver_connection

    def reader(self) -> Session:
        return Session(self, self._driver_connection)


class LexiconStore:
    """The modules and their rows as one transaction sees them, whether they are switched on or off.

    Rows come in the order of their primary key, with the columns of `TableLayout.content`.
    """

    def __init__(self, database: Database, transaction: Transaction) -> None:
        self._connection = transaction
        #: The database with what is not yet committed, for an analyser to read.
        self.database: Database = _DatabaseInTransaction(database, transaction)

    def roll_back(self) -> None:
        """Undo all that the transaction has written. The store cannot be used afterwards."""
        self._connection.rollback()

    def is_imported(self) -> bool:
        """Whether the base rows are those of a Lemlat dump."""
        return State(info=read_info(self.database.reader())).imported

    # Modules

    def modules(self) -> dict[str, ModuleRow]:
        query = select(modules.c.name, modules.c.enabled, modules.c.description)
        return {row.name: ModuleRow(*row) for row in self._connection.execute(query)}

    def entry_counts(self) -> dict[str, int]:
        """How many entries each module has stems of. A module with none is left out."""
        entries = func.count(distinct(lessario.c.n_id)).label("entries")
        query = select(lessario.c.module, entries).group_by(lessario.c.module)
        return {row.module: row.entries for row in self._connection.execute(query)}

    def ensure_module(self, module: str, description: str = "") -> None:
        """Make the module if there is none of that name."""
        if module not in self.modules():
            self._connection.execute(modules.insert().values(name=module, description=description))

    def switch_module(self, module: str, *, on: bool) -> None:
        self._connection.execute(modules.update().where(modules.c.name == module).values(enabled=on))

    def empty_module(self, module: str) -> None:
        for name in reversed(list(module_tables())):
            table = _table(name)
            self._connection.execute(table.delete().where(table.c.module == module))

    def drop_module(self, module: str) -> None:
        self.empty_module(module)
        self._connection.execute(modules.delete().where(modules.c.name == module))

    # Reading rows

    def all_rows(self, table: str) -> list[Row]:
        return self._read(table)

    def module_rows(self, table: str, module: str) -> list[Row]:
        return self._read(table, _table(table).c.module == module)

    def own_rows(self, table: str) -> list[Row]:
        """The rows that are neither built in nor from a dump."""
        return self._read(table, _is_own(table))

    def has_own_rows(self, table: str) -> bool:
        query = select(_table(table).c.module).where(_is_own(table)).limit(1)
        return self._connection.scalar(query) is not None

    def rows_having(self, table: str, column: str, values: Iterable[Any]) -> list[Row]:
        """The rows that have any of these values in a column. Each has its `module` too."""
        wanted = list(dict.fromkeys(values))
        rows = []
        for start in range(0, len(wanted), _VALUES_IN_A_QUERY):
            condition = _table(table).c[column].in_(wanted[start : start + _VALUES_IN_A_QUERY])
            rows += self._read(table, condition, with_module=True)
        return rows

    def distinct_values(self, table: str, column: str) -> set[str]:
        return set(self._connection.scalars(select(_table(table).c[column]).distinct()))

    def matching_keys(self, table: str, values: Mapping[str, Any]) -> list[int]:
        """The serial keys of the rows that have all these values, with those of base rows first."""
        [key] = _table(table).primary_key
        conditions = [_table(table).c[column] == value for column, value in values.items()]
        return list(self._connection.scalars(select(key).where(*conditions).order_by(_is_own(table), key)))

    def _read(self, name: str, *conditions: ColumnElement[bool], with_module: bool = False) -> list[Row]:
        table = _table(name)
        columns = [table.c[column.name] for column in module_tables()[name].content]
        if with_module:
            columns.append(table.c.module)
        query = select(*columns).where(*conditions).order_by(*table.primary_key)
        return [dict(row) for row in self._connection.execute(query).mappings()]

    # Writing rows

    def insert(self, name: str, rows: Sequence[Row], module: str) -> list[Row]:
        """Add rows that all have the same columns, and return them.

        The database chooses the serial keys. Rows that came with one are returned with its choice instead.
        """
        key = module_tables()[name].serial_key
        keyless = [{column: value for column, value in row.items() if column != key} for row in rows]
        if key is None or key not in rows[0]:
            bulk.insert(self._connection, name, keyless, module=module)
            return keyless
        table = _table(name)
        statement = table.insert().values(module=module).returning(table.c[key], sort_by_parameter_order=True)
        numbers = self._connection.scalars(statement, keyless)
        return [row | {key: number} for row, number in zip(rows, numbers, strict=True)]

    def update(self, name: str, rows: Sequence[Row], columns: Sequence[str]) -> None:
        """Write back some columns of rows that were read with their serial keys."""
        if not rows:
            return
        table = _table(name)
        [key] = table.primary_key
        changes = [{"row_key": row[key.name]} | {column: row[column] for column in columns} for row in rows]
        self._connection.execute(table.update().where(key == bindparam("row_key")), changes)

    def set_gloss(self, n_id: str, gloss: str) -> None:
        self._connection.execute(lemmario.update().where(lemmario.c.n_id == n_id).values(gloss=gloss))

    def move_own_stems(self, old_n_id: str, new_n_id: str) -> None:
        """Give the user's stems of one entry to another entry."""
        own_stems = lessario.update().where(_is_own("lessario"), lessario.c.n_id == old_n_id)
        self._connection.execute(own_stems.values(n_id=new_n_id))

    def delete_entry(self, n_id: str, from_modules: Collection[str]) -> None:
        """Delete the stems and lemmas that an entry has in some modules, and the rows that link to them."""
        for table in (lessario, lemmario):
            statement = table.delete().where(table.c.n_id == n_id, table.c.module.in_(from_modules))
            self._connection.execute(statement)


def _table(name: str) -> Table:
    return metadata.tables[name]


def _is_own(table: str) -> ColumnElement[bool]:
    return _table(table).c.module != BASE_MODULE


@contextmanager
def changing(database: Database, *, dry_run: bool = False) -> Iterator[LexiconStore]:
    """All of a change or none, while other writers wait. A dry run does the same work, and then undoes it."""
    with exclusively(database) as (transaction, state):
        require_current(database, state)
        store = LexiconStore(database, transaction)
        yield store
        if dry_run:
            store.roll_back()


@contextmanager
def snapshot(database: Database) -> Iterator[LexiconStore]:
    """A store that only reads, and sees one state throughout."""
    with database.reading() as transaction:
        if database.path is None:
            transaction.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield LexiconStore(database, transaction)
