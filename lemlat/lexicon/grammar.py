"""Lets own entries inflect in the same way whatever grammar the database holds.

Rows that are on their way in or out name a class after its grammar: `own-n31` is ours and `lemlat3-n31` a
dump's. A database that holds that grammar gets the plain name. Any other gets a copy of the class under the
long name, which no base row can meet. The copies, and the codes of cod_le, are in a module of their own.
"""

from collections.abc import Iterable, Iterator
from functools import cache

from sqlalchemy import Connection, bindparam, select

from lemlat.db.ddl import cod_le, eagles, lessario, metadata, modules, tab_le
from lemlat.db.modules import BASE_MODULE
from lemlat.lexicon import storage
from lemlat.lexicon.storage import Row, RowSet
from lemlat.morphology.grammar import LISTED, fits, grouped
from lemlat.sources import grammar as seed_grammar

GRAMMAR_MODULE = "own-grammar"
OURS, LEMLATS = "own-", "lemlat3-"
#: The tables of a grammar, with the column that names a class or a spelling code.
GRAMMAR_TABLES = {
    **{"eagles": "codles", "lemma_ending": "codles", "tabsf": "comp_cod", "tabsm": "comp_cod_prec"},
    **{"tabsai": "comp_cod", "graph_vars": "gv_code"},
}
_DESCRIPTION = "The grammar that own entries need beyond the base rows"
#: A code of cod_le is this, and then its patterns.
CODE = "own "
_PLACES = [f"c{place:02}" for place in range(4, 11)]


@cache
def _ours() -> RowSet:
    return {name: rows for name, rows in seed_grammar.tables() if name in GRAMMAR_TABLES}


def _native(connection: Connection) -> str:
    return LEMLATS if storage.is_imported(connection) else OURS


def _copied(grammar: RowSet, stems: Iterable[Row], prefix: str) -> RowSet:
    """What these stems need of a grammar, renamed with the prefix that they know it by."""
    stems = list(stems)
    classes, codes = (
        {row[column].removeprefix(prefix) for row in stems if row[column].startswith(prefix)}
        for column in ("codles", "a_gra")
    )
    infixes = grouped(grammar["tabsm"], lambda row: row["comp_cod_prec"])
    while more := {row["comp_cod_succ"] for name in classes for row in infixes.get(name, ())} - classes:
        classes |= more
    found: RowSet = {}
    for table, column in GRAMMAR_TABLES.items():
        key = {"pr_key", "rank"}
        found[table] = [
            {name: value for name, value in row.items() if name not in key} | {column: prefix + wanted}
            for wanted in sorted(codes if table in ("tabsai", "graph_vars") else classes)
            for row in grammar[table]
            if (fits(wanted, row[column]) if table == "tabsf" else wanted == row[column])
        ]
    for row in found["tabsm"]:
        row["comp_cod_succ"] = prefix + row["comp_cod_succ"]
    return found


def name_after_ours(rows: RowSet) -> None:
    """Give the long names to the classes of rows that were made by our models."""
    for row in rows["lessario"]:
        row["codles"] = row["codles"] if row["codles"] in LISTED else OURS + row["codles"]
        row["a_gra"] = row["a_gra"] and OURS + row["a_gra"]


def with_own_codes(rows: RowSet, cod_le_rows: Iterable[Row]) -> None:
    """Name each codle after its patterns, so that it means the same in every database."""
    patterns = grouped(cod_le_rows, lambda row: row["cod_le"])
    names = {
        code: CODE + " ".join(sorted({"".join(row[place] for place in _PLACES) for row in group}))
        for code, group in patterns.items()
    }
    for row in (*rows.get("lessario", ()), *rows.get("tab_le", ())):
        row["codle"] = names.get(row["codle"], row["codle"])


def _code_rows(rows: RowSet) -> Iterator[Row]:
    codes = {row["codle"] for row in (*rows.get("lessario", ()), *rows.get("tab_le", ()))}
    for code in sorted(codes):
        if code.startswith(CODE):
            for pattern in code.split()[1:]:
                yield {"cod_le": code, **dict(zip(_PLACES, pattern.ljust(len(_PLACES), "-"), strict=False))}


def made_portable(connection: Connection, rows: RowSet) -> RowSet:
    """Rename the base classes and codes of stored rows. Returns the grammar that only this database has."""
    prefix = _native(connection)
    base = {
        name: storage.read(connection, metadata.tables[name], metadata.tables[name].c.module == BASE_MODULE)
        for name in GRAMMAR_TABLES
    }
    classes = {row["codles"] for row in base["eagles"]} - LISTED
    codes = {row["comp_cod"] for row in base["tabsai"]} | {row["gv_code"] for row in base["graph_vars"]}
    for row in rows.get("lessario", ()):
        for column, names in (("codles", classes), ("a_gra", codes - {""})):
            if row[column] in names:
                row[column] = prefix + row[column]
    with_own_codes(rows, storage.read(connection, cod_le))
    if prefix == LEMLATS:
        return _copied(base, rows.get("lessario", ()), LEMLATS)
    # Copies that came here with an earlier import travel on.
    return {
        name: [
            {column: value for column, value in row.items() if column not in ("pr_key", "rank")}
            for row in storage.read(
                connection, metadata.tables[name], metadata.tables[name].c[column].startswith(LEMLATS)
            )
        ]
        for name, column in GRAMMAR_TABLES.items()
        if any(row["codles"].startswith(LEMLATS) for row in rows.get("lessario", ()))
    }


def install(connection: Connection, rows: RowSet, carried: RowSet | None = None) -> None:
    """Fit portable rows to this database, and give it whatever grammar they need and it lacks."""
    native, stems = _native(connection), rows.get("lessario", [])
    known = set(connection.scalars(select(eagles.c.codles)))
    for row in stems:
        if row["codles"].startswith(native) and row["codles"].removeprefix(native) in known:
            row["codles"] = row["codles"].removeprefix(native)
        row["a_gra"] = row["a_gra"].removeprefix(native)
    if any(row["codles"].startswith(LEMLATS) or row["a_gra"].startswith(LEMLATS) for row in stems):
        _add(connection, carried or {})
    _add_ours(connection, rows)


def _add_ours(connection: Connection, rows: RowSet) -> None:
    stems = rows.get("lessario", [])
    if any(row["codles"].startswith(OURS) or row["a_gra"].startswith(OURS) for row in stems):
        _add(connection, _copied(_ours(), stems, OURS))
    _add(connection, {"cod_le": list(_code_rows(rows))})


def _add(connection: Connection, grammar: RowSet) -> None:
    """Add the classes and codes that are not there yet, each whole or not at all."""
    new: RowSet = {}
    for name, rows in grammar.items():
        column = metadata.tables[name].c[GRAMMAR_TABLES.get(name, "cod_le")]
        there = set(connection.scalars(select(column).distinct())) if rows else set()
        new[name] = [row for row in rows if row[column.name] not in there]
    storage.write(connection, GRAMMAR_MODULE, new, _DESCRIPTION)


def detach(connection: Connection) -> None:
    """Before a dump replaces the base rows: give own entries copies of the grammar they were made for."""
    stems = storage.read(
        connection, lessario, lessario.c.module != BASE_MODULE, lessario.c.marked.is_not(None)
    )
    forms = storage.read(connection, tab_le, tab_le.c.module != BASE_MODULE)
    if not (stems or forms) or storage.is_imported(connection):
        return
    rows = {"lessario": stems, "tab_le": forms}
    made_portable(connection, rows)
    # A class that is not in seed_data/ keeps its name: the renewal keeps it if the dump lacks it.
    ours = {OURS + row["codles"] for row in _ours()["eagles"]}
    for row in stems:
        row["codles"] = row["codles"] if row["codles"] in ours else row["codles"].removeprefix(OURS)
    _add_ours(connection, rows)
    for table, names in ((lessario, ("codles", "a_gra", "codle")), (tab_le, ("codle",))):
        if changed := [
            {"key": row["pr_key"], **{name: row[name] for name in names}} for row in rows[table.name]
        ]:
            connection.execute(table.update().where(table.c.pr_key == bindparam("key")), changed)


def drop_if_unused(connection: Connection) -> None:
    for table in (lessario, tab_le):
        if connection.scalar(select(table.c.pr_key).where(table.c.module != BASE_MODULE).limit(1)):
            return
    storage.empty(connection, GRAMMAR_MODULE)
    connection.execute(modules.delete().where(modules.c.name == GRAMMAR_MODULE))
