"""The rows that the engine reads, and what it asks of the place where they are kept.

Fields have the names of Lemlat's columns. What their codes mean is told by the properties.
"""

from collections.abc import Collection, Iterable
from functools import cache
from typing import NamedTuple, Protocol

from lemlat.morphology.tags import Tag

_EXCEPTIONAL_FORM = "fe"
#: The classes whose rows are whole forms, tagged in forme_ecc.
LISTED = frozenset(
    [_EXCEPTIONAL_FORM, "n", "pr", "v", "p1", "p2", "p3", "p4", "p5", "p6", "p7", "p8", "p9", "p18"]
)


def is_verb_class(codles: str) -> bool:
    return codles.startswith("v")


class Shape(NamedTuple):
    """The columns of lessario that decide which infixes and endings a stem takes."""

    codles: str
    gen: str
    smv: str
    pt: str
    #: The code of the patterns that a citation form expresses in place of the stem.
    codle: str

    @classmethod
    def with_every_infix(cls, codles: str, gen: str, pt: str) -> "Shape":
        """The shape of a regular stem that takes all that its class allows."""
        return cls(codles, gen, smv="+", pt=pt, codle="")

    @property
    def is_listed(self) -> bool:
        return self.codles in LISTED

    @property
    def plural_only(self) -> bool:
        return self.pt == "x" and not is_verb_class(self.codles)

    @property
    def plural_is_rare(self) -> bool:
        return self.pt == "s"

    @property
    def takes_infixes(self) -> bool:
        return self.smv != "-"

    @property
    def takes_restricted_infixes(self) -> bool:
        return self.smv == "+"


# A lexicon has many stems and few shapes.
_shared_shape = cache(Shape)


class Stem(NamedTuple):
    """A row of lessario."""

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

    @property
    def shape(self) -> Shape:
        return _shared_shape(self.codles, self.gen, self.smv, self.pt, self.codle)

    @property
    def plural_only(self) -> bool:
        return self.shape.plural_only

    @property
    def is_listed(self) -> bool:
        """Whether it is a whole form, whose tags are in forme_ecc."""
        return self.codles in LISTED

    @property
    def is_exceptional_form(self) -> bool:
        """Whether it is a listed form of a word that otherwise inflects by rule."""
        return self.codles == _EXCEPTIONAL_FORM

    @property
    def head_n_id(self) -> str | None:
        """The entry whose head rows give its dictionary lemma; None if its own lemma is that."""
        return None if self.clem in ("v", "k") else self.head_id or self.n_id

    @property
    def is_intermediate(self) -> bool:
        """Whether its own lemma stands between a participle's and the dictionary's."""
        return self.clem == "i"

    @property
    def needs_particle(self) -> bool:
        """Whether it never goes without the particle that `spf` names, as the qui- of quidam."""
        return self.spf.startswith("p")

    def bars(self, enclitic: "Affix") -> bool:
        """An enclitic's code is e and then, if a row can bar it, the first letter of the spf that does."""
        return bool(self.spf) and enclitic.comp_cod == "e" + self.spf[0]

    def stated_lemma(self, les: str) -> str:
        """The lemma that `lem` gives, whole or as an ending for this spelling of the stem; else empty."""
        is_ending = self.lem[:1] in ("-", "=")
        return les + self.lem[1:] if is_ending else self.lem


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
    #: An enclitic that the form holds, as viden does.
    enc: str
    #: The pr_key of the row of a second lemma, as that of cum for mecum.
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
    main_id: str | None = None
    #: Whether `frequency` comes from a corpus. That of a user's own entry does not.
    counted: bool = False


class Ending(NamedTuple):
    """A row of tabsf."""

    segment: str
    comp_cod: str
    pattern: str
    marked: str | None
    usage: str

    @property
    def tag(self) -> Tag:
        return Tag.of_pattern(self.pattern)


class Infix(NamedTuple):
    """A row of tabsm. It follows a stem of the class `before`, and makes one of the class `yields`."""

    segment: str
    before: str
    yields: str
    pm: str
    pattern: str
    marked: str | None
    usage: str

    @property
    def is_restricted(self) -> bool:
        """Whether only some stems of the class take it, as only regular verbs take the -at- of amatus."""
        return self.pm == "+"

    def pattern_with(self, ending: Ending) -> str:
        """Its own pattern, with the ending's code in each place where it has =."""
        places = zip(self.pattern, ending.pattern, strict=False)
        return "".join([of_ending if own == "=" else own for own, of_ending in places])


class Affix(NamedTuple):
    """A row of tabsi, tabsai or tabspf."""

    segment: str
    comp_cod: str
    marked: str | None = None

    @property
    def is_enclitic(self) -> bool:
        """For a row of tabspf: whether any word may take it. The other rows are particles."""
        return self.comp_cod.startswith("e")

    @property
    def is_bound(self) -> bool:
        """Whether it is a particle that its stems cannot do without, as -dam is."""
        return self.comp_cod.startswith("p")


class InflectionClass(NamedTuple):
    """A row of eagles."""

    codles: str
    codlem: str
    codmorf: str

    @property
    def tag(self) -> Tag:
        return Tag.of(self.codmorf)


class Respelling(NamedTuple):
    """A word may write `written` for the `listed` of a stem whose a_gra is `code`. A row of graph_vars."""

    code: str
    written: str
    listed: str


class CitationPattern(NamedTuple):
    """A row of cod_le: one of the patterns that a citation form with this code expresses."""

    codle: str
    pattern: str


class LemmaEnding(NamedTuple):
    """A row of lemma_ending: in a lemma of this class, `out_ending` replaces the stem's `in_ending`."""

    codles: str
    in_ending: str
    out_ending: str


class GrammarRows(NamedTuple):
    """The small tables, which are read whole."""

    classes: list[InflectionClass]
    endings: list[Ending]
    infixes: list[Infix]
    initials: list[Affix]
    prefixes: list[Affix]
    finals: list[Affix]
    respellings: list[Respelling]
    citation_patterns: list[CitationPattern]
    lemma_endings: list[LemmaEnding]


class Lexicon(Protocol):
    """The large tables, which are asked for many keys at once."""

    def stems(self, les_keys: Collection[str]) -> Iterable[Stem]: ...

    def stems_by_key(self, pr_keys: Collection[int]) -> Iterable[Stem]: ...

    def heads(self, n_ids: Collection[str]) -> Iterable[Stem]:
        """The rows of these entries whose clem is v."""

    def citation_forms(self, lemma_keys: Collection[str]) -> Iterable[CitationForm]: ...

    def exceptional_tags(self, les_ids: Collection[int]) -> Iterable[ExceptionalTag]: ...
