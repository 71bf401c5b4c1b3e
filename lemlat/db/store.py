"""The engine's queries. Each fetches the rows of many keys at once."""

from collections.abc import Collection
from operator import attrgetter
from typing import Any

from lemlat.db.bare_stems import BareStems, complete
from lemlat.db.database import Database
from lemlat.db.modules import FIRST_OWN_KEY, enabled
from lemlat.errors import InputError
from lemlat.morphology.grammar import Grammar
from lemlat.morphology.rows import (
    Affix,
    CitationForm,
    Ending,
    Entry,
    ExceptionalTag,
    GrammarRows,
    Infix,
    InflectionClass,
    Stem,
)

SOURCES = "BOD"
#: Past this many keys it is cheaper to read a column of keys once than to probe its index for misses.
_MANY_KEYS = 30_000

_STEM = ", ".join(f"l.{name}" for name in Stem._fields)
_PATTERN = " || ".join(f"c{place:02}" for place in range(4, 11))
_CODMORF = "coalesce(c01, '-') || coalesce(c02, '-') || coalesce(c03, '-')"
_BY_KEY = attrgetter("pr_key")


class Store:
    """A database's grammar and lexicon, less the modules that are switched off. Threads may share it."""

    def __init__(self, database: Database, sources: str | None = None) -> None:
        if sources is not None and not (sources and set(sources) <= set(SOURCES)):
            raise InputError(f"unknown source in {sources!r}: use B (common), O (names) or D (later Latin)")
        self.database = database
        self._session = database.reader()
        self._asked = {"les_key": 0, "lemma_key": 0}
        self._keys: dict[str, frozenset[str]] = {}
        self.bare = BareStems({}, [])
        self._any_off = bool(self.rows("SELECT name FROM modules WHERE NOT enabled"))
        # Lemlat never finds a row that is spelled with v or j, so neither do we in its dump.
        self._searched = f"{self._on('l')} AND (lower(l.les) = l.les_key OR l.module <> 'base')"
        if sources:
            self._searched += f" AND l.src IN ({', '.join(map(repr, sources))})"

    def rows(self, query: str, *values: object) -> list[Any]:
        return self._session.rows(query, *values)

    def close(self) -> None:
        self._session.close()

    def has_quantities(self) -> bool:
        """Whether the grammar marks long vowels, as the built-in one does and Lemlat's does not."""
        return bool(self.rows("SELECT 1 FROM tabsf WHERE marked IS NOT NULL LIMIT 1"))

    def _on(self, table: str) -> str:
        return enabled(table) if self._any_off else "1 = 1"

    def _all(self, table: str, columns: str, order: str = "pr_key") -> list[Any]:
        return self.rows(f"SELECT {columns} FROM {table} WHERE {self._on(table)} ORDER BY {order}")

    def grammar(self) -> GrammarRows:
        classes = self._all("eagles", f"codles, coalesce(codlem, ''), {_CODMORF}", "rank, codles")
        endings = self._all("tabsf", f"segment, comp_cod, {_PATTERN}, marked, usage")
        infixes = self._all("tabsm", f"segment, comp_cod_prec, comp_cod_succ, pm, {_PATTERN}, marked, usage")
        return GrammarRows(
            classes=list(map(InflectionClass._make, classes)),
            endings=list(map(Ending._make, endings)),
            infixes=list(map(Infix._make, infixes)),
            initials=[Affix(*row) for row in self._all("tabsi", "segment, comp_cod")],
            prefixes=[Affix(*row) for row in self._all("tabsai", "segment, comp_cod")],
            finals=[Affix(*row) for row in self._all("tabspf", "segment, comp_cod, marked")],
            respellings=self._all("graph_vars", "gv_code, gv_in, gv_out", "gv_code"),
            citation_patterns=self._all("cod_le", f"cod_le, {_PATTERN}"),
            lemma_endings=self._all("lemma_ending", "codles, in_ending, out_ending", "codles"),
        )

    def complete_bare_stems(self, grammar: Grammar) -> None:
        """Give their nominatives to the own rows that a plain INSERT made."""
        rows = self.rows(
            f"SELECT {_STEM} FROM lessario l WHERE pr_key >= {FIRST_OWN_KEY} AND module <> 'base' "
            "AND codle = '' AND (marked IS NULL OR lem = '') AND clem NOT IN ('k', 'i') "
            f"AND {self._searched} AND NOT EXISTS (SELECT 1 FROM tab_le t WHERE t.les_id = l.pr_key) "
            "AND (clem = 'v' OR NOT EXISTS (SELECT 1 FROM lessario h WHERE h.n_id = l.n_id AND h.clem = 'v'))"
        )
        if rows:
            imported = self.rows("SELECT 1 FROM db_info WHERE name = 'origin' AND value = 'imported'")
            self.bare = complete(map(Stem._make, rows), grammar, bool(imported))

    def _present(self, table: str, column: str, keys: Collection[str]) -> Collection[str]:
        """The keys that are worth a query."""
        self._asked[column] += len(keys)
        if self._asked[column] > _MANY_KEYS:
            if column not in self._keys:
                join = "group_concat" if self.database.path else "string_agg"
                [(text,)] = self.rows(f"SELECT {join}({column}, '|') FROM {table}")
                self._keys[column] = frozenset((text or "").split("|"))
            return self._keys[column].intersection(keys)
        # No row holds a NUL or a lone surrogate, and PostgreSQL refuses to be asked for one.
        return [key for key in keys if key.isprintable()]

    def _stems(self, condition: str, among: Collection[str] | Collection[int]) -> list[Stem]:
        rows = self.rows(f"SELECT {_STEM} FROM lessario l WHERE {condition}", among)
        stems = sorted(map(Stem._make, rows), key=_BY_KEY)
        return [self.bare.stems.get(stem.pr_key, stem) for stem in stems] if self.bare.stems else stems

    def stems(self, les_keys: Collection[str]) -> list[Stem]:
        return self._stems(
            f"les_key IN ? AND {self._searched}", self._present("lessario", "les_key", les_keys)
        )

    def stems_by_key(self, pr_keys: Collection[int]) -> list[Stem]:
        return self._stems("pr_key IN ?", pr_keys)

    def stems_of(self, n_ids: Collection[str]) -> list[Stem]:
        """All the rows of some entries."""
        return self._stems(f"n_id IN ? AND {self._searched}", n_ids)

    def heads(self, n_ids: Collection[str]) -> list[Stem]:
        return self._stems(f"n_id IN ? AND clem = 'v' AND {self._on('l')}", n_ids)

    def _citation_forms(self, condition: str, among: Collection[str] | Collection[int]) -> list[CitationForm]:
        rows = self.rows(
            f"SELECT t.lemma_key, t.lemma, t.codle, t.marked, t.usage, {_STEM} "
            f"FROM tab_le t JOIN lessario l ON l.pr_key = t.les_id "
            f"WHERE {condition} AND {self._on('t')} AND {self._searched} ORDER BY t.pr_key",
            among,
        )
        return [CitationForm(*row[:5], Stem._make(row[5:])) for row in rows]  # type: ignore[call-arg]

    def citation_forms(self, lemma_keys: Collection[str]) -> list[CitationForm]:
        found = self._citation_forms("t.lemma_key IN ?", self._present("tab_le", "lemma_key", lemma_keys))
        return found + [form for form in self.bare.forms if form.lemma_key in lemma_keys]

    def citation_forms_of(self, les_ids: Collection[int]) -> list[CitationForm]:
        found = self._citation_forms("t.les_id IN ?", les_ids)
        return found + [form for form in self.bare.forms if form.stem.pr_key in les_ids]

    def exceptional_tags(self, les_ids: Collection[int]) -> list[ExceptionalTag]:
        query = (
            f"SELECT les_id, {_CODMORF}, {_PATTERN}, enc, add_lem FROM forme_ecc "
            f"WHERE les_id IN ? AND {self._on('forme_ecc')} ORDER BY pr_key"
        )
        return list(map(ExceptionalTag._make, self.rows(query, les_ids)))

    def entries(self, n_ids: Collection[str]) -> list[Entry]:
        query = (
            f"SELECT {', '.join(Entry._fields)} FROM lemmario "
            f"WHERE n_id IN ? AND {self._on('lemmario')} ORDER BY id_lemma"
        )
        return list(map(Entry._make, self.rows(query, n_ids)))
