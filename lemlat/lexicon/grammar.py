"""Lets own entries inflect in the same way whatever grammar the database holds.

Rows that are on their way in or out are *portable*: they name a class after its grammar, so `own-n31` is
the built-in n31 and `lemlat3-n31` a dump's. A database that holds that grammar gets the plain name. Any
other gets a copy of the class under the portable name, which no base row has. The same goes for spelling
codes (`a_gra`). The copies, and the codes of cod_le, are in a module of their own.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from operator import itemgetter

from lemlat.base.grouping import grouped
from lemlat.db.layout import Row, RowSet
from lemlat.db.lexicon.store import LexiconStore
from lemlat.db.modules import BASE_MODULE
from lemlat.lexicon.storage import add_missing
from lemlat.morphology.rows import LISTED
from lemlat.morphology.tails import fits
from lemlat.sources import grammar as seed_grammar

GRAMMAR_MODULE = "own-grammar"
_MODULE_DESCRIPTION = "The grammar that own entries need beyond the base rows"

_BUILT_IN_PREFIX = "own-"
_DUMP_PREFIX = "lemlat3-"
#: A portable code of cod_le is this, and then its patterns.
CODE_PREFIX = "own "

#: The tables that define a class, and those that define a spelling code, with the column that names it.
_CLASS_TABLES = {"eagles": "codles", "lemma_ending": "codles", "tabsf": "comp_cod", "tabsm": "comp_cod_prec"}
_SPELLING_TABLES = {"tabsai": "comp_cod", "graph_vars": "gv_code"}
GRAMMAR_TABLES = _CLASS_TABLES | _SPELLING_TABLES
_NAMING_COLUMNS = GRAMMAR_TABLES | {"cod_le": "cod_le"}
_PATTERN_COLUMNS = [f"c{place:02}" for place in range(4, 11)]


def plain_name(codles: str) -> str:
    """A class's name without the grammar that it comes from."""
    return codles.removeprefix(_BUILT_IN_PREFIX).removeprefix(_DUMP_PREFIX)


def name_as_built_in(rows: RowSet) -> None:
    """Give portable names to the classes and spelling codes of stems that the built-in models made."""
    for stem in rows["lessario"]:
        if stem["codles"] not in LISTED:
            stem["codles"] = _BUILT_IN_PREFIX + stem["codles"]
        if stem["a_gra"]:
            stem["a_gra"] = _BUILT_IN_PREFIX + stem["a_gra"]


def name_codes_by_patterns(rows: RowSet, cod_le: Iterable[Row]) -> None:
    """Name each `codle` after its patterns in cod_le, so that it means the same in every database."""
    portable_codes = {}
    for code, code_rows in grouped(cod_le, itemgetter("cod_le")).items():
        patterns = {"".join(row[column] for column in _PATTERN_COLUMNS) for row in code_rows}
        portable_codes[code] = CODE_PREFIX + " ".join(sorted(patterns))
    for row in _rows_with_codes(rows):
        row["codle"] = portable_codes.get(row["codle"], row["codle"])


def make_portable(store: LexiconStore, rows: RowSet) -> RowSet:
    """Give portable names to stored rows. Returns what they need of a dump's grammar, to travel with them."""
    prefix = _prefix_of(store)
    stems = rows.get("lessario", [])
    base = {table: store.module_rows(table, BASE_MODULE) for table in GRAMMAR_TABLES}
    base_classes = {row["codles"] for row in base["eagles"]} - LISTED
    base_codes = {row[column] for table, column in _SPELLING_TABLES.items() for row in base[table]}
    for stem in stems:
        if stem["codles"] in base_classes:
            stem["codles"] = prefix + stem["codles"]
        if stem["a_gra"] and stem["a_gra"] in base_codes:
            stem["a_gra"] = prefix + stem["a_gra"]
    name_codes_by_patterns(rows, store.all_rows("cod_le"))
    if prefix == _DUMP_PREFIX:
        return _copy_for(stems, base, _DUMP_PREFIX)
    if any(stem["codles"].startswith(_DUMP_PREFIX) for stem in stems):
        return _stored_dump_copies(store)
    return {}


def install(store: LexiconStore, rows: RowSet, dump_grammar: RowSet | None = None) -> None:
    """Fit portable rows to this database, and give it whatever grammar they need and it lacks.

    `dump_grammar` is what `make_portable` returned for them.
    """
    prefix = _prefix_of(store)
    stems = rows.get("lessario", [])
    classes = store.distinct_values("eagles", "codles")
    spelling_codes = store.distinct_values("tabsai", "comp_cod")
    spelling_codes |= store.distinct_values("graph_vars", "gv_code")
    for stem in stems:
        for column, known_names in (("codles", classes), ("a_gra", spelling_codes)):
            name = stem[column].removeprefix(prefix)
            if name in known_names:
                stem[column] = name
    if dump_grammar and _any_uses(stems, _DUMP_PREFIX):
        _add_definitions(store, dump_grammar)
    _add_built_in_definitions(store, rows)


def detach(store: LexiconStore) -> None:
    """Before a dump replaces the base rows: give own entries copies of the grammar they were made for."""
    # A stem with no marked spelling comes from a plain INSERT, and follows whatever grammar is there.
    stems = [stem for stem in store.own_rows("lessario") if stem["marked"] is not None]
    citation_forms = store.own_rows("tab_le")
    if not (stems or citation_forms) or store.is_imported():
        return
    rows = {"lessario": stems, "tab_le": citation_forms}
    make_portable(store, rows)
    # A class that is not in seed_data/ keeps its name: the renewal keeps it if the dump lacks it.
    seed_classes = {row["codles"] for row in _built_in_grammar()["eagles"]}
    for stem in stems:
        name = stem["codles"].removeprefix(_BUILT_IN_PREFIX)
        if name not in seed_classes:
            stem["codles"] = name
    _add_built_in_definitions(store, rows)
    store.update("lessario", stems, ("codles", "a_gra", "codle"))
    store.update("tab_le", citation_forms, ("codle",))


def drop_if_unused(store: LexiconStore) -> None:
    """Remove the copies once the user has no row that could need them."""
    if not store.has_own_rows("lessario") and not store.has_own_rows("tab_le"):
        store.drop_module(GRAMMAR_MODULE)


@cache
def _built_in_grammar() -> RowSet:
    return {table: rows for table, rows in seed_grammar.tables() if table in GRAMMAR_TABLES}


def _prefix_of(store: LexiconStore) -> str:
    """The prefix of the grammar that the database holds."""
    return _DUMP_PREFIX if store.is_imported() else _BUILT_IN_PREFIX


def _any_uses(stems: Iterable[Row], prefix: str) -> bool:
    return any(stem["codles"].startswith(prefix) or stem["a_gra"].startswith(prefix) for stem in stems)


def _rows_with_codes(rows: RowSet) -> list[Row]:
    return [*rows.get("lessario", ()), *rows.get("tab_le", ())]


def _without_numbers(row: Row) -> Row:
    """A row less the columns that place it among the rows of one database."""
    return {column: value for column, value in row.items() if column not in ("pr_key", "rank")}


def _stored_dump_copies(store: LexiconStore) -> RowSet:
    """The copies of a dump's grammar that came here with an imported module."""
    return {
        table: [
            _without_numbers(row) for row in store.all_rows(table) if row[column].startswith(_DUMP_PREFIX)
        ]
        for table, column in GRAMMAR_TABLES.items()
    }


def _copy_for(stems: Sequence[Row], grammar: RowSet, prefix: str) -> RowSet:
    """What portable stems need of a grammar, renamed with the prefix that they know it by."""

    def names_in(column: str) -> set[str]:
        return {stem[column].removeprefix(prefix) for stem in stems if stem[column].startswith(prefix)}

    classes = _with_classes_after_infixes(names_in("codles"), grammar["tabsm"])
    spelling_codes = names_in("a_gra")
    copy: RowSet = {}
    for table, column in GRAMMAR_TABLES.items():
        names = classes if table in _CLASS_TABLES else spelling_codes
        copy[table] = [
            _without_numbers(row) | {column: prefix + name}
            for name in sorted(names)
            for row in _definition(grammar, table, name)
        ]
    for infix in copy["tabsm"]:
        infix["comp_cod_succ"] = prefix + infix["comp_cod_succ"]
    return copy


def _definition(grammar: RowSet, table: str, name: str) -> list[Row]:
    """The rows that a class or a spelling code has in one table. An ending may serve several classes."""
    column = GRAMMAR_TABLES[table]
    if table == "tabsf":
        return [row for row in grammar[table] if fits(name, row[column])]
    return [row for row in grammar[table] if row[column] == name]


def _with_classes_after_infixes(classes: set[str], infixes: Sequence[Row]) -> set[str]:
    """The classes, and all that their infixes lead to."""
    while True:
        following = {infix["comp_cod_succ"] for infix in infixes if infix["comp_cod_prec"] in classes}
        if following <= classes:
            return classes
        classes = classes | following


def _cod_le_rows(rows: RowSet) -> Iterator[Row]:
    """The rows of cod_le that portable codes spell out."""
    codes = {row["codle"] for row in _rows_with_codes(rows) if row["codle"].startswith(CODE_PREFIX)}
    for code in sorted(codes):
        for pattern in code.removeprefix(CODE_PREFIX).split():
            places = pattern.ljust(len(_PATTERN_COLUMNS), "-")
            yield {"cod_le": code} | dict(zip(_PATTERN_COLUMNS, places, strict=False))


def _add_built_in_definitions(store: LexiconStore, rows: RowSet) -> None:
    stems = rows.get("lessario", [])
    if _any_uses(stems, _BUILT_IN_PREFIX):
        _add_definitions(store, _copy_for(stems, _built_in_grammar(), _BUILT_IN_PREFIX))
    _add_definitions(store, {"cod_le": list(_cod_le_rows(rows))})


def _add_definitions(store: LexiconStore, grammar: RowSet) -> None:
    """Add the classes and codes that are not there yet, each whole or not at all."""
    new: RowSet = {}
    for table, rows in grammar.items():
        if rows:
            column = _NAMING_COLUMNS[table]
            defined = store.distinct_values(table, column)
            new[table] = [row for row in rows if row[column] not in defined]
    add_missing(store, GRAMMAR_MODULE, new, _MODULE_DESCRIPTION)
