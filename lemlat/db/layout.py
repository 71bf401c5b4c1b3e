"""The columns and keys of the tables in ddl.py, as plain values for code that handles rows of any table."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

from sqlalchemy import Column, Table

from lemlat.db.ddl import metadata
from lemlat.db.own_rows import serial_key

#: A row of any table, by the names of its columns.
Row: TypeAlias = dict[str, Any]
#: Rows by the name of their table.
RowSet: TypeAlias = dict[str, list[Row]]


@dataclass(frozen=True)
class ColumnLayout:
    name: str
    #: str, int, bool or datetime.
    value_type: type
    nullable: bool
    #: None unless the default is a constant.
    default: str | int | None
    #: Whether the database makes it from other columns.
    computed: bool


@dataclass(frozen=True)
class TableLayout:
    name: str
    columns: Mapping[str, ColumnLayout]
    primary_key: tuple[str, ...]
    #: The key that the database numbers, if the table has one.
    serial_key: str | None
    #: The columns that hold the serial key of another table, each with that table's name.
    links: Mapping[str, str]

    @property
    def content(self) -> list[ColumnLayout]:
        """The columns that a row is written with, less those that say when and in which module."""
        written = (column for column in self.columns.values() if not column.computed)
        return [column for column in written if column.name not in ("ts", "module")]


@cache
def module_tables() -> Mapping[str, TableLayout]:
    """The tables whose rows belong to modules, by name. A table comes after those that it refers to."""
    layouts = [_table_layout(table) for table in metadata.sorted_tables if "module" in table.columns]
    return {layout.name: layout for layout in layouts}


def _table_layout(table: Table) -> TableLayout:
    columns = [_column_layout(column) for column in table.columns]
    links = {key.parent.name: key.column.table.name for key in table.foreign_keys if key.column.identity}
    return TableLayout(
        name=str(table.name),
        columns={column.name: column for column in columns},
        primary_key=tuple(table.primary_key.columns.keys()),
        serial_key=serial_key(table),
        links=links,
    )


def _column_layout(column: Column[Any]) -> ColumnLayout:
    return ColumnLayout(
        name=str(column.name),
        value_type=column.type.python_type,
        nullable=bool(column.nullable),
        default=_constant_default(column),
        computed=column.computed is not None,
    )


def _constant_default(column: Column[Any]) -> str | int | None:
    text = getattr(column.server_default, "arg", None)
    if not isinstance(text, str):
        return None
    if column.type.python_type is str:
        return text
    if column.type.python_type is bool:
        return text != "0"
    return int(text)
