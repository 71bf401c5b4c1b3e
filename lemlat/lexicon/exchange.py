"""A module as a file: JSON Lines, with a header and then a line for each of its rows in any table."""

import json
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from sqlalchemy import Column, Connection, Table, select

from lemlat.analysis.strict import Tables
from lemlat.base.tabular import json_line
from lemlat.db.ddl import eagles, lessario, modules
from lemlat.db.migrate import all_tables
from lemlat.db.modules import BASE_MODULE
from lemlat.db.own_rows import serial_key
from lemlat.errors import InputError
from lemlat.lexicon import extras, grammar, storage
from lemlat.lexicon.storage import Row, RowSet

FORMAT, VERSION = "lemlat-module", 1
#: How a link names a row that is not in the module. The first column is the n_id.
_REFERENCES = {"lessario": ("n_id", "les", "codles"), "lemmario": ("n_id", "lemma")}
_LARGEST_INTEGER = 2**31 - 1


class Parcel(NamedTuple):
    """A module's file, read and checked."""

    name: str
    description: str
    #: The n_ids of the entries of other modules that its rows join.
    extends: list[str]
    rows: RowSet
    grammar: RowSet


def export(connection: Connection, module: str) -> Iterator[str]:
    rows = {
        table.name: storage.read(connection, table, table.c.module == module) for table in storage.tables()
    }
    there = storage.among(connection, lessario.c.n_id, (row["n_id"] for row in rows["lessario"]))
    extends = sorted({row["n_id"] for row in there if row["module"] != module and not extras.is_extra(row)})
    carried = grammar.made_portable(connection, rows)
    _renumber(connection, rows)
    lines = [
        {part: table, **{name: value for name, value in row.items() if value != _default(table, name)}}
        for part, some in (("grammar", carried), ("table", rows))
        for table, found in some.items()
        for row in found
    ]
    description = connection.scalar(select(modules.c.description).where(modules.c.name == module))
    header = {"format": FORMAT, "version": VERSION, "module": module, "description": description}
    yield json_line(header | {"extends": extends, "rows": len(lines)})
    yield from map(json_line, lines)


def _renumber(connection: Connection, rows: RowSet) -> None:
    """Number the rows that others link to from 1, and describe those that are outside the module."""
    numbers: dict[tuple[str, int], int] = {}
    for table in storage.tables():
        key = serial_key(table)
        for number, row in enumerate(rows[table.name], 1):
            if key and table.name in _REFERENCES:
                numbers[table.name, row[key]], row[key] = number, number
            elif key:
                del row[key]
            for name, parent in storage.links(table).items():
                if row[name] is not None:
                    row[name] = numbers.get((parent.name, row[name])) or _reference(
                        connection, parent, row[name]
                    )


def _reference(connection: Connection, table: Table, key: int) -> Row:
    [row] = storage.read(connection, table, table.c[serial_key(table) or ""] == key)
    return {name: row[name] for name in _REFERENCES[table.name]}


def _table(name: str) -> Table:
    return all_tables().tables[name]


def _default(table: str, name: str) -> Any:
    column = _table(table).c[name]
    text = getattr(column.server_default, "arg", None)
    kind = column.type.python_type
    return None if not isinstance(text, str) else text if kind is str else kind(int(text))


def is_export(start: str) -> bool:
    """Whether a file that starts so is JSON, and so no list."""
    return start.lstrip().startswith("{")


def read(lines: Iterable[str], name: str) -> Parcel:
    cure = "export the module again"
    header, parts = None, dict[str, RowSet](table={}, grammar={})
    for number, line in enumerate(lines, 1):
        try:
            if not line.strip():
                continue
            found = json.loads(line)
            if not isinstance(found, dict):
                raise ValueError("it is not an object")
            if header is None:
                header = _header(found, name)
                continue
            part = "grammar" if "grammar" in found else "table"
            table = found.pop(part, None)
            allowed = grammar.GRAMMAR_TABLES if part == "grammar" else [one.name for one in storage.tables()]
            if not isinstance(table, str) or table not in allowed:
                raise ValueError(f"there is no table {table!r}")
            parts[part].setdefault(table, []).append(_checked(_table(table), found))
        except (ValueError, RecursionError) as error:
            reason = "it is not JSON" if isinstance(error, json.JSONDecodeError | RecursionError) else error
            raise InputError(f"{name}, line {number}: {reason}; {cure}") from None
    assert header is not None
    count = sum(len(rows) for part in parts.values() for rows in part.values())
    if count != header["rows"]:
        raise InputError(
            f"{name} has {count} of its {header['rows']} rows: it was cut short or changed; {cure}"
        )
    return Parcel(
        header["module"], header["description"], header["extends"], parts["table"], parts["grammar"]
    )


def _header(found: Row, name: str) -> Row:
    if found.get("format") != FORMAT:
        raise InputError(f"{name} is JSON but no module: give a CSV or TSV list, or a module's export")
    for key, kind in (
        ("version", int),
        ("module", str),
        ("description", str),
        ("extends", list),
        ("rows", int),
    ):
        if key == "module" and found["version"] > VERSION:
            raise InputError(f"{name} is in version {found['version']} of the module format: upgrade lemlat")
        if not isinstance(found.get(key), kind):
            raise ValueError(f"the header has no {key}")
    return found


def _checked(table: Table, given: Row) -> Row:
    """The row with every column."""
    key = serial_key(table)
    columns = [one for one in storage.columns(table) if one.name != key or table.name in _REFERENCES]
    if unknown := given.keys() - {column.name for column in columns}:
        raise ValueError(f"{table.name} has no column {min(unknown)!r}")
    row = {column.name: given.get(column.name, _default(table.name, column.name)) for column in columns}
    for column in columns:
        if not _suits(column, row[column.name]):
            raise ValueError(f"{table.name}.{column.name} cannot be {row[column.name]!r:.40}")
    return row


def _suits(column: Column[Any], value: Any) -> bool:
    if isinstance(value, dict):
        parent = storage.links(column.table).get(column.name)
        names = _REFERENCES.get(parent.name, ()) if parent is not None else ()
        return bool(names) and value.keys() == set(names) and all(map(_is_text, value.values()))
    if value is None:
        return bool(column.nullable)
    if type(value) is not column.type.python_type:
        return False
    return _is_text(value) if isinstance(value, str) else abs(value) <= _LARGEST_INTEGER


def _is_text(value: object) -> bool:
    return isinstance(value, str) and not any(char == "\0" or "\ud800" <= char <= "\udfff" for char in value)


def store(connection: Connection, tables: Tables, parcel: Parcel, module: str) -> RowSet:
    """Write a parcel's rows, and return those that were new. Raises ValueError if it cannot go in whole."""
    rows, stems = parcel.rows, parcel.rows.get("lessario", [])
    grammar.install(connection, rows, parcel.grammar)
    defined = {row["codles"] for row in rows.get("eagles", ())}
    if (
        missing := {row["codles"] for row in stems}
        - defined
        - set(connection.scalars(select(eagles.c.codles)))
    ):
        raise ValueError(
            f"it needs the class {min(missing)}: upgrade lemlat, or import the module that has it"
        )
    own = {row["n_id"] for row in stems if not extras.is_extra(row)}
    orphans = [row for row in extras.orphans(connection, stems) if row["n_id"] not in own]
    renamed = extras.successors(tables, orphans) | _free_ids(connection, parcel, own)
    for row in (*stems, *rows.get("lemmario", ())):
        row["n_id"] = renamed.get(row["n_id"], row["n_id"])
    for table in storage.tables():
        for name, parent in storage.links(table).items():
            keys = {row.get(serial_key(parent) or "") for row in rows.get(parent.name, ())}
            for row in rows.get(table.name, ()):
                if isinstance(row[name], dict):
                    row[name] = _resolved(connection, parent, row[name])
                elif row[name] is not None and row[name] not in keys:
                    raise ValueError(f"a row of {table.name} links to no row: export the module again")
    return storage.write(connection, module, rows, parcel.description)


def _free_ids(connection: Connection, parcel: Parcel, n_ids: set[str]) -> dict[str, str]:
    """Other ids for entries whose own, typed into an INSERT, stand for different words here."""
    there = [row for row in storage.among(connection, lessario.c.n_id, n_ids) if not extras.is_extra(row)]
    stems = {(row["n_id"], row["les"]) for row in parcel.rows.get("lessario", ())}
    same = {row["n_id"] for row in there if (row["n_id"], row["les"]) in stems}
    taken = {row["n_id"] for row in there} - same
    return {n_id: f"{parcel.name}-{n_id}" for n_id in taken if n_id not in parcel.extends}


def _resolved(connection: Connection, table: Table, reference: Row) -> storage.Stored:
    """The row that a reference means: by all its columns or, in another lexicon, by the word alone."""
    key = table.c[serial_key(table) or ""]
    names = _REFERENCES[table.name]
    for some in (names, names[1:], names[1:2]):
        same = (table.c[name] == reference[name] for name in some)
        keys = list(connection.scalars(select(key).where(*same).order_by(table.c.module != BASE_MODULE, key)))
        if len(keys) == 1 or (keys and some == names):
            return storage.Stored(keys[0])
    raise ValueError(
        f"it links to {reference[names[1]]} ({reference['n_id']}), which is not here: add that first"
    )
