"""The engine's queries. Each fetches the rows of many keys at once."""

from collections.abc import Collection
from operator import attrgetter
from typing import Any

from lemlat.db.bare_stems import BareStems, complete
from lemlat.db.database import Database
from lemlat.db.headword_queries import ENTRY_COLUMNS
from lemlat.db.modules import BASE_MODULE, FIRST_OWN_KEY, enabled
from lemlat.db.session import Session
from lemlat.errors import InputError
from lemlat.morphology.grammar import Grammar
from lemlat.morphology.rows import (
    Affix,
    CitationForm,
    CitationPattern,
    Ending,
    Entry,
    ExceptionalTag,
    GrammarRows,
    Infix,
    InflectionClass,
    LemmaEnding,
    Respelling,
    Stem,
)

SOURCES = "BOD"
#: Past this many keys it is cheaper to read a column of keys once than to probe its index for misses.
_MANY_KEYS = 30_000

_STEM = ", ".join(f"l.{name}" for name in Stem._fields)
_PATTERN = "c04 || c05 || c06 || c07 || c08 || c09 || c10"
_CODMORF = "coalesce(c01, '-') || coalesce(c02, '-') || coalesce(c03, '-')"


class _KeyColumn:
    """A column in which the engine looks for many keys, most of which are not there."""

    def __init__(self, session: Session, table: str, column: str) -> None:
        self._session = session
        self._query = f"SELECT {session.joined(column)} FROM {table}"
        self._asked = 0
        self._all_keys: frozenset[str] | None = None

    def worth_asking(self, keys: Collection[str]) -> Collection[str]:
        self._asked += len(keys)
        if self._asked <= _MANY_KEYS:
            # No row holds a NUL or a lone surrogate, and PostgreSQL refuses to be asked for one.
            return [key for key in keys if key.isprintable()]
        if self._all_keys is None:
            [(joined,)] = self._session.rows(self._query)
            self._all_keys = frozenset((joined or "").split("|"))
        return self._all_keys.intersection(keys)


class Store:
    """A database's grammar and lexicon, less the modules that are switched off. Threads may share it."""

    def __init__(self, database: Database, sources: str | None = None) -> None:
        if sources is not None and not (sources and set(sources) <= set(SOURCES)):
            raise InputError(f"unknown source in {sources!r}: use B (common), O (names) or D (later Latin)")
        self.database = database
        self.session = database.reader()
        self.bare = BareStems(stems={}, forms=[])
        self._les_keys = _KeyColumn(self.session, "lessario", "les_key")
        self._lemma_keys = _KeyColumn(self.session, "tab_le", "lemma_key")
        self._any_disabled = bool(self.rows("SELECT name FROM modules WHERE NOT enabled"))
        self._searched = self._searched_stems(sources)

    def rows(self, query: str, *values: object) -> list[Any]:
        return self.session.rows(query, *values)

    def close(self) -> None:
        self.session.close()

    def _enabled(self, table: str) -> str:
        """The engine asks for many rows, so it does not test their modules while all are on."""
        return enabled(table) if self._any_disabled else "1 = 1"

    def _searched_stems(self, sources: str | None) -> str:
        """The condition on the rows of lessario, as l, in which a word is looked for."""
        # Lemlat never finds a row that is spelled with v or j, so neither do we in its dump.
        conditions = [self._enabled("l"), f"(lower(l.les) = l.les_key OR l.module <> '{BASE_MODULE}')"]
        if sources:
            letters = ", ".join(f"'{source}'" for source in sources)
            conditions.append(f"l.src IN ({letters})")
        return " AND ".join(conditions)

    def has_quantities(self) -> bool:
        """Whether the grammar marks long vowels, as the built-in one does and Lemlat's does not."""
        return bool(self.rows("SELECT 1 FROM tabsf WHERE marked IS NOT NULL LIMIT 1"))

    def _whole_table(self, table: str, columns: str, order: str = "pr_key") -> list[Any]:
        return self.rows(f"SELECT {columns} FROM {table} WHERE {self._enabled(table)} ORDER BY {order}")

    def grammar(self) -> GrammarRows:
        read = self._whole_table
        classes = read("eagles", f"codles, coalesce(codlem, ''), {_CODMORF}", order="rank, codles")
        endings = read("tabsf", f"segment, comp_cod, {_PATTERN}, marked, usage")
        infixes = read("tabsm", f"segment, comp_cod_prec, comp_cod_succ, pm, {_PATTERN}, marked, usage")
        initials = read("tabsi", "segment, comp_cod")
        prefixes = read("tabsai", "segment, comp_cod, module")
        finals = read("tabspf", "segment, comp_cod, marked")
        respellings = read("graph_vars", "gv_code, gv_in, gv_out", order="gv_code")
        citation_patterns = read("cod_le", f"cod_le, {_PATTERN}")
        lemma_endings = read("lemma_ending", "codles, in_ending, out_ending", order="codles")
        return GrammarRows(
            classes=[InflectionClass._make(row) for row in classes],
            endings=[Ending._make(row) for row in endings],
            infixes=[Infix._make(row) for row in infixes],
            initials=[Affix(*row) for row in initials],
            prefixes=_with_aliases(prefixes),
            finals=[Affix(*row) for row in finals],
            respellings=[Respelling._make(row) for row in respellings],
            citation_patterns=[CitationPattern._make(row) for row in citation_patterns],
            lemma_endings=[LemmaEnding._make(row) for row in lemma_endings],
        )

    def complete_bare_stems(self, grammar: Grammar) -> None:
        """Give their nominatives to the own rows that a plain INSERT made."""
        is_own = f"pr_key >= {FIRST_OWN_KEY} AND module <> '{BASE_MODULE}'"
        is_bare = (
            "codle = '' AND (marked IS NULL OR lem = '') "
            "AND NOT EXISTS (SELECT 1 FROM tab_le t WHERE t.les_id = l.pr_key)"
        )
        heads_its_entry = (
            "clem NOT IN ('k', 'i') "
            "AND (clem = 'v' OR NOT EXISTS (SELECT 1 FROM lessario h WHERE h.n_id = l.n_id AND h.clem = 'v'))"
        )
        conditions = " AND ".join([is_own, is_bare, heads_its_entry, self._searched])
        if rows := self.rows(f"SELECT {_STEM} FROM lessario l WHERE {conditions}"):
            imported = self.rows("SELECT 1 FROM db_info WHERE name = 'origin' AND value = 'imported'")
            self.bare = complete(map(Stem._make, rows), grammar, imported=bool(imported))

    def _stems(self, condition: str, keys: Collection[str] | Collection[int]) -> list[Stem]:
        rows = self.rows(f"SELECT {_STEM} FROM lessario l WHERE {condition}", keys)
        stems = sorted(map(Stem._make, rows), key=attrgetter("pr_key"))
        if self.bare.stems:
            return [self.bare.stems.get(stem.pr_key, stem) for stem in stems]
        return stems

    def stems(self, les_keys: Collection[str]) -> list[Stem]:
        return self._stems(f"les_key IN ? AND {self._searched}", self._les_keys.worth_asking(les_keys))

    def stems_by_key(self, pr_keys: Collection[int]) -> list[Stem]:
        return self._stems("pr_key IN ?", pr_keys)

    def stems_of(self, n_ids: Collection[str]) -> list[Stem]:
        """All the rows of some entries."""
        return self._stems(f"n_id IN ? AND {self._searched}", n_ids)

    def heads(self, n_ids: Collection[str]) -> list[Stem]:
        return self._stems(f"n_id IN ? AND clem = 'v' AND {self._enabled('l')}", n_ids)

    def _citation_forms(self, condition: str, keys: Collection[str] | Collection[int]) -> list[CitationForm]:
        rows = self.rows(
            f"SELECT t.lemma_key, t.lemma, t.codle, t.marked, t.usage, {_STEM} "
            "FROM tab_le t JOIN lessario l ON l.pr_key = t.les_id "
            f"WHERE {condition} AND {self._enabled('t')} AND {self._searched} ORDER BY t.pr_key",
            keys,
        )
        return [
            CitationForm(lemma_key, lemma, codle, marked, usage, Stem._make(stem))
            for lemma_key, lemma, codle, marked, usage, *stem in rows
        ]

    def citation_forms(self, lemma_keys: Collection[str]) -> list[CitationForm]:
        stored = self._citation_forms("t.lemma_key IN ?", self._lemma_keys.worth_asking(lemma_keys))
        return stored + [form for form in self.bare.forms if form.lemma_key in lemma_keys]

    def citation_forms_of(self, les_ids: Collection[int]) -> list[CitationForm]:
        """The citation forms of some rows of lessario."""
        stored = self._citation_forms("t.les_id IN ?", les_ids)
        return stored + [form for form in self.bare.forms if form.stem.pr_key in les_ids]

    def exceptional_tags(self, les_ids: Collection[int]) -> list[ExceptionalTag]:
        query = (
            f"SELECT les_id, {_CODMORF}, {_PATTERN}, enc, add_lem FROM forme_ecc "
            f"WHERE les_id IN ? AND {self._enabled('forme_ecc')} ORDER BY pr_key"
        )
        return list(map(ExceptionalTag._make, self.rows(query, les_ids)))

    def entries(self, n_ids: Collection[str]) -> list[Entry]:
        query = (
            f"SELECT {ENTRY_COLUMNS} FROM lemmario "
            f"WHERE n_id IN ? AND {self._enabled('lemmario')} ORDER BY id_lemma"
        )
        return list(map(Entry._make, self.rows(query, n_ids)))


def _with_aliases(tabsai: list[tuple[str, str, str]]) -> list[Affix]:
    """The spellings of prefixes. One that a user adds to a code counts for that code's aliases too.

    Two codes are aliases if their base rows have the same spellings.
    """
    base: dict[str, set[str]] = {}
    for segment, code, module in tabsai:
        if module == BASE_MODULE:
            base.setdefault(code, set()).add(segment)
    prefixes = []
    for segment, code, module in tabsai:
        codes = [code]
        if module != BASE_MODULE and code in base:
            codes = [alias for alias, spellings in base.items() if spellings == base[code]]
        prefixes += [Affix(segment, alias) for alias in codes]
    return prefixes
