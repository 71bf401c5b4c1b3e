"""Word families, read from lemmas_wfr."""

import os
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple, Protocol

from lemlat.db.opening import open_database
from lemlat.errors import InputError
from lemlat.morphology import tags
from lemlat.morphology.spelling import fold

_KINDS = {
    "Derivation_Prefix": "prefix",
    "Derivation_Suffix": "suffix",
    "Derivation_Conversion": "conversion",
    "Compounding": "compounding",
}
_DEEPEST = 50
_ON = "{0}.module IN (SELECT name FROM modules WHERE enabled)"
_ENTRY = "{0}.id_lemma, coalesce({0}.headword, {0}.lemma), {0}.n_id, {0}.codmorf, {0}.upostag, {0}.gloss"
_LINKS = (
    f"SELECT {_ENTRY.format('o')}, w.wfr_key, w.type, w.category, w.affix, w.inferred, {_ENTRY.format('i')} "
    "FROM lemmario o JOIN lemmas_wfr w ON w.o_id_lemma = o.id_lemma "
    f"JOIN lemmario i ON i.id_lemma = w.i_id_lemma WHERE {' AND '.join(map(_ON.format, 'owi'))} AND {{}} "
    "ORDER BY o.id_lemma, w.wfr_key, w.i_ord, w.pr_key"
)


class _Rows(Protocol):
    def rows(self, query: str, *values: object) -> list[Any]: ...


class Base(NamedTuple):
    lemma: str
    n_id: str


class Origin(NamedTuple):
    """How a lemma is formed. The first four fields are as in lemmas_wfr."""

    rule: str
    type: str
    category: str
    affix: str
    #: Whether a rule of seed_data/ inferred it.
    inferred: bool
    bases: tuple[Base, ...]

    @property
    def kind(self) -> str:
        """prefix, suffix, conversion or compounding."""
        return _KINDS.get(self.type, self.type.lower())

    @property
    def hyphenated(self) -> str:
        """The affix as a grammar prints it: -bil, in- (negation)."""
        if not self.affix:
            return ""
        spelling, space, note = self.affix.partition(" ")
        return f"{spelling}-{space}{note}" if self.kind == "prefix" else f"-{self.affix}"

    def __str__(self) -> str:
        parts = [*(base.lemma for base in self.bases), self.hyphenated]
        return " + ".join(filter(None, parts[-1:] + parts[:-1] if self.kind == "prefix" else parts))


@dataclass(frozen=True, slots=True)
class Node:
    """A lemma in a family tree, with those that are formed from it."""

    lemma: str
    n_id: str
    upos: str
    gloss: str | None
    #: None for a word that has no base.
    origin: Origin | None
    #: Whether it is the lemma that was asked for.
    asked: bool
    children: tuple["Node", ...]

    @property
    def rule(self) -> str:
        return self.origin.rule if self.origin else ""

    @property
    def affix(self) -> str:
        return self.origin.hyphenated if self.origin else ""

    def walk(self) -> Iterator["Node"]:
        """This node, then all below it."""
        yield self
        for child in self.children:
            yield from child.walk()


class Derivation(NamedTuple):
    lemma: str
    n_id: str
    upos: str
    origin: Origin


class _Entry(NamedTuple):
    key: int
    lemma: str
    n_id: str
    codmorf: str
    upostag: str | None
    gloss: str | None

    @property
    def upos(self) -> str:
        return tags.upos(self.codmorf.ljust(10, "-"), self.upostag)


class _Link(NamedTuple):
    word: _Entry
    origin: Origin
    bases: tuple[_Entry, ...]


def _links(db: _Rows, condition: str, among: Collection[str] | Collection[int] | None) -> list[_Link]:
    links = []
    for _, group in groupby(db.rows(_LINKS.format(condition), among), itemgetter(0, 6)):
        rows = list(group)
        bases = tuple(_Entry(*row[11:]) for row in rows)
        rule, kind, category, affix, inferred = rows[0][6:11]
        named = tuple(Base(base.lemma, base.n_id) for base in bases)
        origin = Origin(rule, kind or "", category or "", affix or "", bool(inferred), named)
        links.append(_Link(_Entry(*rows[0][:6]), origin, bases))
    return links


def origins(db: _Rows, n_ids: Collection[str]) -> dict[str, tuple[Origin, ...]]:
    """How the lemmas of some entries are formed, by n_id, in one query to a Store or a Reader."""
    found: dict[str, tuple[Origin, ...]] = {}
    for link in _links(db, "o.n_id IN ?", n_ids):
        found[link.word.n_id] = (*found.get(link.word.n_id, ()), link.origin)
    return found


class Derivations:
    """The word formation that a database records. `db` is as for an Analyser."""

    def __init__(self, db: str | os.PathLike[str] | None = None) -> None:
        self._database = open_database(db)

    def __bool__(self) -> bool:
        """Whether it records any: Lemlat's older dumps do not."""
        with closing(self._database.reader()) as db:
            return bool(db.rows("SELECT 1 FROM lemmas_wfr LIMIT 1"))

    def family(self, lemma: str, *, whole: bool = False, depth: int | None = None) -> list[Node]:
        """The trees that hold a lemma or an n_id: its ancestors, and its descendants to some depth.

        Homonyms, and the members of a compound, have a tree each. `whole` adds all else that comes from
        the ancestors. There is no tree for a word that is not a lemma.
        """
        with closing(self._database.reader()) as db:
            asked = _entries(db, lemma.strip())
            above = _reach(db, asked, _DEEPEST, upwards=True)
            formed = {link.word for link in above}
            roots = [one for one in dict.fromkeys([*asked, *_bases(above)]) if one not in formed]
            levels = _DEEPEST if depth is None else min(depth, _DEEPEST)
            below = _reach(db, (roots or asked) if whole else asked, levels, upwards=False)
        children: dict[_Entry, list[_Link]] = {}
        for link in sorted(
            {*above, *below}, key=lambda one: (fold(one.word.lemma), one.word.key, one.origin)
        ):
            for base in dict.fromkeys(link.bases):
                children.setdefault(base, []).append(link)
        # Links that a user or a dump made may run in a circle, which has no root.
        return [_tree(root, None, children, asked, set()) for root in roots or asked]

    def find(
        self,
        *,
        rule: str | None = None,
        kind: str | None = None,
        affix: str | None = None,
        upos: str | None = None,
    ) -> list[Derivation]:
        """The derived lemmas that meet all of these, in alphabetical order.

        `rule` is a rule's key or its category (V-To-N). `affix` may be spelled out: -tor finds (t)or.
        """
        with closing(self._database.reader()) as db:
            known = [
                Origin._make([*(cell or "" for cell in row), False, ()])
                for row in db.rows("SELECT DISTINCT wfr_key, type, category, affix FROM lemmas_wfr")
            ]
            wanted = _rules(known, rule, kind, affix)
            links = _links(db, "w.wfr_key IN ?", {one.rule for one in wanted})
        about = {one[:4] for one in wanted}
        found = (Derivation(word.lemma, word.n_id, word.upos, origin) for word, origin, _ in links)
        return sorted(
            (one for one in found if one.origin[:4] in about and upos in (None, one.upos)),
            key=lambda one: (fold(one.lemma), one.n_id),
        )


def _entries(db: _Rows, lemma: str) -> list[_Entry]:
    """The entries so spelled, commonest first. A name and a common word are told apart by the capital."""
    if not lemma.isprintable():
        return []
    select = f"SELECT {_ENTRY.format('m')} FROM lemmario m WHERE {_ON.format('m')} AND m.{{}} IN ?"
    for column, key in (("lemma", fold(lemma)), ("lemma_reduced", fold(lemma)), ("n_id", lemma)):
        rows = db.rows(select.format(column) + " ORDER BY m.frequency DESC, m.id_lemma", [key])
        if found := list(map(_Entry._make, rows)):
            return [one for one in found if one.lemma[0].isupper() == lemma[0].isupper()] or found
    return []


def _bases(links: Collection[_Link]) -> list[_Entry]:
    return [base for link in links for base in link.bases]


def _reach(db: _Rows, start: Collection[_Entry], levels: int, *, upwards: bool) -> list[_Link]:
    condition = "IN ?" if upwards else "IN (SELECT o_id_lemma FROM lemmas_wfr WHERE i_id_lemma IN ?)"
    found: list[_Link] = []
    seen = keys = {entry.key for entry in start}
    for _ in range(levels):
        links = _links(db, f"o.id_lemma {condition}", keys)
        found += links
        keys = {entry.key for entry in (_bases(links) if upwards else [link.word for link in links])} - seen
        seen = seen | keys
    return found


def _tree(
    entry: _Entry,
    origin: Origin | None,
    children: Mapping[_Entry, list[_Link]],
    asked: Collection[_Entry],
    drawn: set[_Entry],
) -> Node:
    """A word that is reached twice has its descendants under the first place only."""
    links = () if entry in drawn else children.get(entry, ())
    drawn.add(entry)
    below = tuple(_tree(link.word, link.origin, children, asked, drawn) for link in links)
    return Node(entry.lemma, entry.n_id, entry.upos, entry.gloss, origin, entry in asked, below)


def _rules(known: list[Origin], rule: str | None, kind: str | None, affix: str | None) -> list[Origin]:
    if kind is not None:
        known = [one for one in known if one.kind == kind]
    if rule is not None:
        known = [one for one in known if rule.lower() in (one.rule.lower(), one.category.lower())]
    if affix is not None:
        known = _with_affix(known, affix)
    if not known and (rule is not None or affix is not None):
        raise InputError(
            f"no rule matches {rule if affix is None else affix!r}: `lemlat family --rules` lists them"
        )
    return known


def _with_affix(known: list[Origin], affix: str) -> list[Origin]:
    """The rules whose affix is this one, or else is the longest start of it: bil for -bilis."""
    if affix.startswith("-") != affix.endswith("-"):
        known = [one for one in known if one.kind == ("suffix" if affix.startswith("-") else "prefix")]
    text = fold(affix).strip("-")
    if exact := [one for one in known if one.affix and fold(affix) in (one.affix, one.hyphenated)]:
        return exact
    # A suffix is named by its stem, which for -trix is tric.
    starts = [text, re.sub("x$", "c", text), text[:-1], text[:-2]]
    for start in filter(None, starts):
        if found := [one for one in known if start in _spellings(one.affix.partition(" ")[0])]:
            return found
    return []


def _spellings(affix: str) -> set[str]:
    """What Lemlat's notation stands for: a part in brackets may be left out, and a slash parts choices."""
    if match := re.search(r"\(([^()]*)\)", affix):
        choices = ["", *match[1].split("/")]
        return {one for part in choices for one in _spellings(affix.replace(match[0], part, 1))}
    return set(affix.split("/"))
