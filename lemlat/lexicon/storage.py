"""Adds to a module those rows that the database lacks, and keeps the links between them.

In the rows that are given, a serial key serves only the links of other given rows. The database chooses
the key that is stored.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

from lemlat.db.layout import Row, RowSet, TableLayout, module_tables
from lemlat.db.lexicon.store import LexiconStore

#: The columns by which a row is known to be there already. The first is searched.
_IDENTIFYING_COLUMNS = {
    "lessario": ("n_id", "les", "codles", "gen", "pt", "spf", "lem", "notes"),
    "lemmario": ("n_id", "lemma"),
    "tab_le": ("les_id", "lemma", "codle"),
    "forme_ecc": ("les_id", *(f"c{place:02}" for place in range(1, 11))),
}

#: By a table's name and the key that a row was given with, the key that it has in the database.
_StoredKeys: TypeAlias = dict[tuple[str, int], int]


class StoredKey(int):
    """In a link column, the key of a row that is in the database and not among those being written."""


def add_missing(store: LexiconStore, module: str, rows: RowSet, description: str = "") -> RowSet:
    """Returns the rows that were new. If there are any, a missing module is made with that description."""
    stored_keys: _StoredKeys = {}
    added: RowSet = {}
    for table in module_tables().values():
        given = [_with_stored_links(row, table, stored_keys) for row in rows.get(table.name, ())]
        if not given:
            continue
        columns = _identifying_columns(table, given[0])
        candidates = store.rows_having(table.name, columns[0], (row[columns[0]] for row in given))
        stored = {_identity(row, columns): row for row in candidates}
        distinct = {_identity(row, columns): row for row in given}
        new = {identity: row for identity, row in distinct.items() if identity not in stored}
        if new:
            store.ensure_module(module, description)
            added[table.name] = store.insert(table.name, list(new.values()), module)
            stored.update(zip(new, added[table.name], strict=True))
        key = table.serial_key
        if key and key in given[0]:
            for row in given:
                stored_keys[table.name, row[key]] = stored[_identity(row, columns)][key]
    return added


def _with_stored_links(row: Row, table: TableLayout, stored_keys: _StoredKeys) -> Row:
    linked = dict(row)
    for column, parent in table.links.items():
        key = row.get(column)
        if isinstance(key, StoredKey):
            linked[column] = int(key)
        elif key is not None:
            linked[column] = stored_keys[parent, key]
    return linked


def _identifying_columns(table: TableLayout, row: Row) -> Sequence[str]:
    if table.name in _IDENTIFYING_COLUMNS:
        return _IDENTIFYING_COLUMNS[table.name]
    if table.serial_key is None:
        return table.primary_key
    return [column for column in row if column != table.serial_key]


def _identity(row: Row, columns: Sequence[str]) -> tuple[Any, ...]:
    return tuple(map(row.get, columns))
