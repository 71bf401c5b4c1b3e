"""Carries the user's rows across a renewal of the built-in or imported ones.

They are read before the tables are emptied and written back, under their keys, once the new rows are
in. A link to an old base row moves to the new row for the same word. If there is none, the old row
joins the user's module, and so nothing that the user wrote is lost.
"""

from collections.abc import Iterator, Sequence
from itertools import filterfalse
from typing import Any

from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    Table,
    UniqueConstraint,
    bindparam,
    func,
    select,
    text,
)

from lemlat.db import bulk
from lemlat.db.ddl import eagles, lemma_ending, lessario, tabsf, tabsm
from lemlat.db.modules import BASE_MODULE, FIRST_OWN_KEY

Row = dict[str, Any]

#: The columns by which a linked row is known again, surest first.
_LIKENESS = {
    "lessario": (("n_id", "les", "codles"), ("les", "codles", "lem"), ("les", "codles", "gen")),
    "lemmario": (("n_id", "lemma", "codlem"), ("n_id", "lemma"), ("lemma", "codlem")),
}
#: Where the grammar of a class is, by the column that names it.
_CLASS_COLUMNS: tuple[Column[Any], ...] = (
    eagles.c.codles,
    tabsf.c.comp_cod,
    tabsm.c.comp_cod_prec,
    lemma_ending.c.codles,
)


def serial_key(table: Table) -> str | None:
    """The name of the key that the database numbers, if the table has one."""
    return next((column.name for column in table.columns if column.identity), None)


def _links(table: Table) -> Iterator[tuple[str, Table]]:
    for key in sorted(table.foreign_keys, key=lambda key: key.parent.name):
        if key.column.identity:
            yield key.parent.name, key.column.table


class OwnRows:
    def __init__(self, connection: Connection, tables: Sequence[Table]) -> None:
        """Read the user's rows of `tables` (parents first), and the base rows that they depend on."""
        self._connection, self._tables = connection, tables
        self._rows = {table: self._read(table, table.c.module != BASE_MODULE) for table in tables}
        self._targets: dict[tuple[Table, int], tuple[Row, str]] = {}
        self._heads: dict[str, dict[int, Row]] = {}
        for table in tables:
            for column, parent in _links(table):
                if parent in tables:
                    self._note_targets(table, column, parent)
        self._grammar = {
            column: self._read(column.table, column.table.c.module == BASE_MODULE)
            for column in _CLASS_COLUMNS
            if lessario in tables
        }
        self.notes: list[str] = []

    def _read(self, table: Table, *conditions: ColumnElement[bool]) -> list[Row]:
        # With *, a column that the user has added keeps its values too.
        query = select(text("*")).select_from(table).where(*conditions).order_by(*table.primary_key)
        computed = {column.name for column in table.columns if column.computed}
        found = self._connection.execute(query).mappings()
        return [{name: value for name, value in row.items() if name not in computed} for row in found]

    def _note_targets(self, table: Table, column: str, parent: Table) -> None:
        modules = {row[column]: row["module"] for row in self._rows[table]}
        (key,) = parent.primary_key
        linked = select(table.c[column]).where(table.c.module != BASE_MODULE)
        base = parent.c.module == BASE_MODULE
        for row in self._read(parent, base, key.in_(linked)):
            self._targets[parent, row[key.name]] = row, modules[row[key.name]]
        if parent is lessario:
            entries = select(lessario.c.n_id).where(key.in_(linked)).correlate(None)
            for row in self._read(lessario, base, lessario.c.clem == "v", lessario.c.n_id.in_(entries)):
                self._heads.setdefault(row["n_id"], {})[row["pr_key"]] = row

    def without_overridden(self, table: Table, rows: list[Row]) -> list[Row]:
        """New base rows, less those whose natural key (a class, say) the user has defined."""
        own = self._rows.get(table)
        if not own or serial_key(table):
            return rows
        names = table.primary_key.columns.keys()
        taken = {tuple(row[name] for name in names) for row in own}
        return [row for row in rows if tuple(row.get(name, "") for name in names) not in taken]

    def _is_definition(self, table: Table) -> bool:
        """Whether its rows, like those of eagles, are named by the user and depend on no others."""
        return not serial_key(table) and all(
            key.column.table not in self._tables for key in table.foreign_keys
        )

    def put_back_definitions(self) -> None:
        """Before the new rows go in: they may be of a class that the user has redefined."""
        for table in filter(self._is_definition, self._tables):
            bulk.insert(self._connection, table.name, self._rows[table])

    def put_back_the_rest(self) -> None:
        moved = self._relink()
        for table in self._tables:
            if key := serial_key(table):
                # A base row that was moved to a module has a key that the new rows may have taken.
                for row in self._rows[table]:
                    if row[key] < FIRST_OWN_KEY:
                        old, row[key] = row[key], self._next_key(table, key)
                        moved[table, old] = row[key]
        for table in filterfalse(self._is_definition, self._tables):
            for column, parent in _links(table):
                for row in self._rows[table]:
                    row[column] = moved.get((parent, row[column]), row[column])
            if table is lessario:
                self._keep_classes()
            bulk.insert(self._connection, table.name, self._without_doubles(table))

    def _relink(self) -> dict[tuple[Table, int], int]:
        moved, adopted = {}, {}
        for (table, key), (old, module) in self._targets.items():
            if (new := self._successor(table, old)) is not None:
                moved[table, key] = new
                continue
            adopted[table, key] = old | {"module": module}
            word = old.get("les") or old.get("lemma") or key
            self.notes.append(
                f"{table.name} no longer has {word}, which you link to: kept in module {module}"
            )
            if table is lessario:
                # Its lemma may come from the head rows of its entry.
                for head_key, head in self._heads.get(old["n_id"], {}).items():
                    if self._successor(table, head) is None:
                        adopted[table, head_key] = head | {"module": module}
        for (table, _), row in adopted.items():
            self._rows[table].append(row)
        return moved

    def _successor(self, table: Table, old: Row) -> int | None:
        for names in _LIKENESS.get(table.name, ()):
            query = select(*table.primary_key).where(*(table.c[name] == old[name] for name in names))
            keys: list[int] = sorted(self._connection.scalars(query))
            if len(keys) == 1 or (keys and "n_id" in names):
                (key,) = table.primary_key
                return int(old[key.name]) if old[key.name] in keys else keys[0]
        return None

    def _without_doubles(self, table: Table) -> list[Row]:
        """The rows to write back. A base row that says the same as one of them gives way."""
        rows = self._rows[table]
        for constraint in table.constraints:
            if isinstance(constraint, UniqueConstraint):
                columns = constraint.columns
                rows = list({tuple(row[name] for name in columns.keys()): row for row in rows}.values())  # noqa: SIM118
                if rows:
                    same = table.delete().where(*(column == bindparam(column.name) for column in columns))
                    self._connection.execute(same, [{c.name: row[c.name] for c in columns} for row in rows])
        return rows

    def _next_key(self, table: Table, key: str) -> int:
        names = {"table": table.name, "key": key}
        if self._connection.dialect.name == "sqlite":
            self._connection.execute(
                text("UPDATE sqlite_sequence SET seq = seq + 1 WHERE name = :table"), names
            )
            query = text("SELECT seq FROM sqlite_sequence WHERE name = :table")
        else:
            query = text("SELECT nextval(pg_get_serial_sequence(:table, :key))")
        return int(self._connection.execute(query, names).scalar_one())

    def _keep_classes(self) -> None:
        """Bring over the old grammar of each class that the user's entries have and the new rows lack."""
        known = set(self._connection.scalars(select(eagles.c.codles)))
        for name in sorted({row["codles"] for row in self._rows[lessario]} - known):
            self.notes.append(f"the new grammar has no class {name}: kept the old one for your entries")
            for column, old in self._grammar.items():
                table, key = column.table, serial_key(column.table)
                present = set(self._connection.scalars(select(column).distinct()))
                rows = [
                    row
                    for row in old
                    if row[column.name] not in present and _serves(table, row[column.name], name, known)
                ]
                if key:
                    highest = select(func.max(table.c[key])).where(table.c[key] < FIRST_OWN_KEY)
                    first = (self._connection.scalar(highest) or 0) + 1
                    rows = [row | {key: number} for number, row in enumerate(rows, first)]
                bulk.insert(self._connection, table.name, self.without_overridden(table, rows))


def _serves(table: Table, code: str, name: str, others: set[str]) -> bool:
    """Whether a row with this code belongs to the class `name`, and would change none of the others."""
    if table is tabsf and name.startswith("v"):
        return code.startswith(name) and not any(code.startswith(other) for other in others if other != "v")
    return code == name
