"""The rows that the engine reads, and what it asks of the place where they are kept."""

from collections.abc import Collection, Iterable
from typing import NamedTuple, Protocol


class Stem(NamedTuple):
    """A row of lessario. The first five fields decide which infixes and endings it takes."""

    codles: str
    gen: str
    smv: str
    pt: str
    codle: str
    les_key: str
    pr_key: int
    n_id: str
    les: str
    clem: str
    si: str
    spf: str
    lem: str
    codlem: str
    type: str
    a_gra: str
    marked: str | None
    usage: str
    #: The n_id of the entry that the row belongs to, where that is spelled otherwise than its own.
    head_id: str | None


class CitationForm(NamedTuple):
    """A row of tab_le: a form of a stem that is not the stem plus an ending."""

    lemma_key: str
    lemma: str
    codle: str
    marked: str | None
    usage: str
    stem: Stem


class ExceptionalTag(NamedTuple):
    """A row of forme_ecc. `codmorf` is places 1-3 of its tag and `pattern` places 4-10."""

    les_id: int
    codmorf: str
    pattern: str
    enc: str
    add_lem: int | None


class Entry(NamedTuple):
    """A row of lemmario."""

    n_id: str
    lemma: str
    headword: str | None
    upostag: str | None
    citation: str | None
    gloss: str | None
    frequency: int


class Ending(NamedTuple):
    """A row of tabsf."""

    segment: str
    comp_cod: str
    pattern: str
    marked: str | None
    usage: str


class Infix(NamedTuple):
    """A row of tabsm. Its pattern has = wherever the ending decides."""

    segment: str
    before: str
    yields: str
    pm: str
    pattern: str
    marked: str | None
    usage: str


class Affix(NamedTuple):
    """A row of tabsi, tabsai or tabspf."""

    segment: str
    comp_cod: str
    marked: str | None = None


class InflectionClass(NamedTuple):
    """A row of eagles."""

    codles: str
    codlem: str
    codmorf: str


class GrammarRows(NamedTuple):
    """The small tables, which are read whole."""

    classes: list[InflectionClass]
    endings: list[Ending]
    infixes: list[Infix]
    initials: list[Affix]
    prefixes: list[Affix]
    finals: list[Affix]
    #: gv_code, gv_in, gv_out
    respellings: list[tuple[str, str, str]]
    #: cod_le and one of its patterns
    citation_codes: list[tuple[str, str]]
    #: codles, in_ending, out_ending
    lemma_endings: list[tuple[str, str, str]]


class Lexicon(Protocol):
    """The large tables, which are asked for many keys at once."""

    def stems(self, les_keys: Collection[str]) -> Iterable[Stem]: ...

    def stems_by_key(self, pr_keys: Collection[int]) -> Iterable[Stem]: ...

    def heads(self, n_ids: Collection[str]) -> Iterable[Stem]:
        """The rows of these entries whose clem is v."""

    def citation_forms(self, lemma_keys: Collection[str]) -> Iterable[CitationForm]: ...

    def exceptional_tags(self, les_ids: Collection[int]) -> Iterable[ExceptionalTag]: ...
