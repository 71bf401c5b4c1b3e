"""Takes a module out of one database and puts it into another, whose keys, ids and grammar may differ."""

from lemlat.analysis.strict import Tables
from lemlat.db import headword_queries
from lemlat.db.layout import Row, RowSet, module_tables
from lemlat.db.lexicon.store import LexiconStore
from lemlat.lexicon import extras, grammar, listing
from lemlat.lexicon.module_files import LINKED_TABLES, ModuleFile, reference_columns
from lemlat.lexicon.results import NEW, PRESENT, Outcome
from lemlat.lexicon.storage import StoredKey, add_missing
from lemlat.sources.citations import plain_text


def export_module(store: LexiconStore, module: str) -> ModuleFile:
    rows = {table: store.module_rows(table, module) for table in module_tables()}
    stems_of_its_entries = store.rows_having("lessario", "n_id", _n_ids(rows))
    extends = {
        stem["n_id"] for stem in extras.without_extras(stems_of_its_entries) if stem["module"] != module
    }
    dump_grammar = grammar.make_portable(store, rows)
    _replace_keys(store, rows)
    return ModuleFile(module, store.modules()[module].description, sorted(extends), rows, dump_grammar)


def _replace_keys(store: LexiconStore, rows: RowSet) -> None:
    """Number the rows of the linked tables from 1, and turn links to rows elsewhere into references."""
    numbers: dict[tuple[str, int], int] = {}
    for table in module_tables().values():
        key = table.serial_key
        for number, row in enumerate(rows[table.name], 1):
            if key and table.name in LINKED_TABLES:
                numbers[table.name, row[key]] = number
                row[key] = number
            elif key:
                del row[key]
            for column, parent in table.links.items():
                if (target := row[column]) is not None:
                    row[column] = numbers.get((parent, target)) or _reference(store, parent, target)


def _reference(store: LexiconStore, table: str, key: int) -> Row:
    [key_column] = module_tables()[table].primary_key
    [row] = store.rows_having(table, key_column, [key])
    return {column: row[column] for column in reference_columns(table)}


def import_module(store: LexiconStore, file: ModuleFile, module: str) -> list[Outcome]:
    """Write a file's rows to a module. Raises ValueError, with the reason, if they cannot go in whole."""
    store.ensure_module(module, plain_text(file.description))
    tables = Tables(store.database)
    grammar.install(store, file.rows, file.grammar)
    _require_classes(store, file.rows)
    _fit_n_ids(store, tables, file)
    _resolve_links(store, file.rows)
    new_ids = _n_ids(add_missing(store, module, file.rows))
    return [
        Outcome(
            line=0, word=entry.lemma, status=NEW if entry.n_id in new_ids else PRESENT, detail=entry.citation
        )
        for entry in listing.entries_with_ids(store, _n_ids(file.rows))
    ]


def _n_ids(rows: RowSet) -> set[str]:
    return {stem["n_id"] for stem in rows.get("lessario", ())}


def _require_classes(store: LexiconStore, rows: RowSet) -> None:
    needed = {stem["codles"] for stem in rows.get("lessario", ())}
    defined = {row["codles"] for row in rows.get("eagles", ())} | store.distinct_values("eagles", "codles")
    if missing := needed - defined:
        raise ValueError(
            f"it needs the class {min(missing)}: upgrade lemlat, or import the module that has it"
        )


def _fit_n_ids(store: LexiconStore, tables: Tables, file: ModuleFile) -> None:
    """Give extras the n_id that their entry has here, and new entries an n_id that is free here."""
    stems = file.rows.get("lessario", [])
    own_ids = {stem["n_id"] for stem in extras.without_extras(stems)}
    orphans = [extra for extra in extras.orphans(store, stems) if extra["n_id"] not in own_ids]
    joined_ids = {*file.extends, *(extra["n_id"] for extra in orphans)}
    new_ids = extras.successors(tables, orphans) | headword_queries.successors(
        tables.store.session, joined_ids
    )
    for n_id in _ids_of_other_words(store, stems, own_ids):
        if n_id not in file.extends:
            new_ids[n_id] = f"{file.name}-{n_id}"
    for row in (*stems, *file.rows.get("lemmario", ())):
        row["n_id"] = new_ids.get(row["n_id"], row["n_id"])


def _ids_of_other_words(store: LexiconStore, stems: list[Row], n_ids: set[str]) -> set[str]:
    """Those n_ids whose entry here shares no stem with the file's. Ids from a plain INSERT may clash."""
    stored = extras.without_extras(store.rows_having("lessario", "n_id", n_ids))
    incoming = {(stem["n_id"], stem["les"]) for stem in stems}
    of_the_same_word = {stem["n_id"] for stem in stored if (stem["n_id"], stem["les"]) in incoming}
    return {stem["n_id"] for stem in stored} - of_the_same_word


def _resolve_links(store: LexiconStore, rows: RowSet) -> None:
    """Turn each reference into the key of a stored row, and check that each number is that of a row."""
    for table in module_tables().values():
        for column, parent in table.links.items():
            [key_column] = module_tables()[parent].primary_key
            numbers = {row[key_column] for row in rows.get(parent, ())}
            for row in rows.get(table.name, ()):
                link = row[column]
                if isinstance(link, dict):
                    row[column] = _key_of(store, parent, link)
                elif link is not None and link not in numbers:
                    raise ValueError(f"a row of {table.name} links to no row: export the module again")


def _key_of(store: LexiconStore, table: str, reference: Row) -> StoredKey:
    """The row that a reference means: by all its columns or, in another lexicon, by the word alone."""
    reference = reference | {"n_id": headword_queries.current_id(store.database.reader(), reference["n_id"])}
    if keys := store.matching_keys(table, reference):
        return StoredKey(keys[0])
    word_column, *other_columns = LINKED_TABLES[table]
    for columns in ([word_column, *other_columns], [word_column]):
        keys = store.matching_keys(table, {column: reference[column] for column in columns})
        if len(keys) == 1:
            return StoredKey(keys[0])
    word = reference[word_column]
    raise ValueError(f"it links to {word} ({reference['n_id']}), which is not here: add that first")
