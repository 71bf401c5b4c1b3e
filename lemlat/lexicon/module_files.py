"""A module as a file: JSON Lines, with a header and then a line for each of its rows in any table.

A row leaves out the columns that have their defaults. A link is the number of a row in the file, or a
*reference*: an object that describes a row outside it.
"""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple
from unicodedata import normalize

from lemlat.base.tabular import json_line
from lemlat.db.layout import ColumnLayout, Row, RowSet, TableLayout, module_tables
from lemlat.errors import InputError
from lemlat.lexicon.grammar import GRAMMAR_TABLES

_FORMAT = "lemlat-module"
_VERSION = 1
_HEADER_FIELDS = {"module": str, "description": str, "extends": list, "rows": int}
#: The tables that rows link to, with the column that holds the word and any others that tell rows apart.
LINKED_TABLES = {"lessario": ("les", "codles"), "lemmario": ("lemma",)}

#: A header may come this late in a file that someone has reformatted.
_LINES_TO_RECOGNISE = 5
#: The columns that have quantities, which an editor may have saved as separate characters.
_MARKED_COLUMNS = ("marked", "citation")
_LARGEST_INTEGER = 2**31 - 1
_NOT_STORABLE = re.compile("[\0\ud800-\udfff]")
_CURE = "export the module again"


class ModuleFile(NamedTuple):
    name: str
    description: str
    #: The n_ids of the entries of other modules that its rows join.
    extends: list[str]
    #: Its own rows, which are portable and have every column.
    rows: RowSet
    #: What they need of a dump's grammar.
    grammar: RowSet


def reference_columns(table: str) -> tuple[str, ...]:
    """The columns by which a reference describes a row of a linked table."""
    return ("n_id", *LINKED_TABLES[table])


def lines_of(module: ModuleFile) -> list[str]:
    records = [*_records("grammar", module.grammar), *_records("table", module.rows)]
    header = {
        "format": _FORMAT,
        "version": _VERSION,
        "module": module.name,
        "description": module.description,
        "extends": module.extends,
        "rows": len(records),
    }
    return [json_line(record) for record in (header, *records)]


def _records(table_field: str, rows: RowSet) -> Iterator[Row]:
    for table, table_rows in rows.items():
        columns = module_tables()[table].columns
        for row in table_rows:
            values = {name: value for name, value in row.items() if value != columns[name].default}
            yield {table_field: table} | values


def is_module_file(lines: Iterable[str]) -> bool:
    """Whether a file is no list: it starts as JSON does, or has a module's header near its start."""
    first_lines = list(islice((line for line in lines if line.strip()), _LINES_TO_RECOGNISE))
    start = "".join(first_lines).lstrip()
    return start.startswith("{") or f'"{_FORMAT}"' in start


def read(lines: Iterable[str], file_name: str) -> ModuleFile:
    """Read and check a file for which `is_module_file` holds. Raises InputError unless it is whole."""
    header: Row = {}
    rows: RowSet = {}
    grammar: RowSet = {}
    row_count = 0
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            record = _parsed(line)
            if not header:
                _check_header(record, file_name)
                header = record
                continue
            if "grammar" in record:
                table = _table(record.pop("grammar"), GRAMMAR_TABLES)
                grammar.setdefault(table.name, []).append(_whole_row(table, record))
            else:
                table = _table(record.pop("table", None), module_tables())
                rows.setdefault(table.name, []).append(_whole_row(table, record))
            row_count += 1
        except ValueError as error:
            raise InputError(f"{file_name}, line {number}: {error}; {_CURE}") from None
    if row_count != header["rows"]:
        raise InputError(
            f"{file_name} has {row_count} of its {header['rows']} rows: it was cut short or changed; {_CURE}"
        )
    return ModuleFile(header["module"], header["description"], header["extends"], rows, grammar)


def _parsed(line: str) -> Row:
    try:
        record = json.loads(line)
    except (json.JSONDecodeError, RecursionError):
        raise ValueError("it is not JSON") from None
    if not isinstance(record, dict):
        raise ValueError("it is not an object")
    return record


def _check_header(header: Row, file_name: str) -> None:
    if header.get("format") != _FORMAT:
        raise InputError(f"{file_name} is JSON but no module: give a CSV or TSV list, or a module's export")
    version = header.get("version")
    if not isinstance(version, int):
        raise ValueError("the header has no valid version")
    if version > _VERSION:
        raise InputError(f"{file_name} is in version {version} of the module format: upgrade lemlat")
    for field, value_type in _HEADER_FIELDS.items():
        if not isinstance(header.get(field), value_type):
            raise ValueError(f"the header has no valid {field}")


def _table(name: object, allowed: Iterable[str]) -> TableLayout:
    if not isinstance(name, str) or name not in allowed:
        raise ValueError(f"there is no table {name!r}")
    return module_tables()[name]


def _whole_row(table: TableLayout, record: Row) -> Row:
    """A record's row, with the defaults of the columns that it leaves out."""
    columns = table.content
    if table.name not in LINKED_TABLES:
        columns = [column for column in columns if column.name != table.serial_key]
    if unknown := record.keys() - {column.name for column in columns}:
        raise ValueError(f"{table.name} has no column {min(unknown)!r}")
    row = {}
    for column in columns:
        value = record.get(column.name, column.default)
        if not _is_valid(table, column, value):
            raise ValueError(f"{table.name}.{column.name} cannot be {value!r:.40}")
        if value and column.name in _MARKED_COLUMNS:
            value = normalize("NFC", value)
        row[column.name] = value
    return row


def _is_valid(table: TableLayout, column: ColumnLayout, value: object) -> bool:
    if value is None:
        return column.nullable
    if isinstance(value, dict):
        return column.name in table.links and _is_reference(value, table.links[column.name])
    if type(value) is not column.value_type:
        return False
    if isinstance(value, int):
        return abs(value) <= _LARGEST_INTEGER
    return _is_storable_text(value)


def _is_reference(value: Row, table: str) -> bool:
    return value.keys() == set(reference_columns(table)) and all(map(_is_storable_text, value.values()))


def _is_storable_text(value: object) -> bool:
    return isinstance(value, str) and not _NOT_STORABLE.search(value)
