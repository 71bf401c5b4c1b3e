"""Reads word formation: the links of lemmas_wfr, with the lemmas at both their ends."""

from collections.abc import Collection
from typing import Any, NamedTuple, Protocol

from lemlat.db.modules import enabled


class Queryable(Protocol):
    """A Session or a Store."""

    def rows(self, query: str, *values: object) -> list[Any]: ...


class Member(NamedTuple):
    """A row of lemmario, as a member of a family."""

    id_lemma: int
    lemma: str
    n_id: str
    codmorf: str
    upostag: str | None
    gloss: str | None
    citation: str | None


class Rule(NamedTuple):
    """The columns of lemmas_wfr that describe a rule. One that is null is empty here."""

    key: str
    type: str
    category: str
    affix: str


class Link(NamedTuple):
    """A word, and the one or more bases from which a rule forms it."""

    word: Member
    rule: Rule
    inferred: bool
    doubtful: bool
    bases: tuple[Member, ...]


_RULE = "w.wfr_key, coalesce(w.type, ''), coalesce(w.category, ''), coalesce(w.affix, '')"


def _member(table: str) -> str:
    """The columns of a Member."""
    lemma = f"coalesce({table}.headword, {table}.lemma)"
    others = (f"{table}.{column}" for column in ("n_id", "codmorf", "upostag", "gloss", "citation"))
    return ", ".join([f"{table}.id_lemma", lemma, *others])


def has_links(db: Queryable) -> bool:
    return bool(db.rows("SELECT 1 FROM lemmas_wfr LIMIT 1"))


def rules(db: Queryable) -> list[Rule]:
    """Every rule that some link has, in whatever module."""
    return [Rule._make(row) for row in db.rows(f"SELECT DISTINCT {_RULE} FROM lemmas_wfr w")]


def members(db: Queryable, folded: str, n_id: str) -> list[Member]:
    """The lemmas with this folded spelling or, failing those, with this n_id; commonest first."""
    if not n_id.isprintable():
        # No row holds a NUL or a lone surrogate, and PostgreSQL refuses to be asked for one.
        return []
    for column, value in (("lemma", folded), ("lemma_reduced", folded), ("n_id", n_id)):
        rows = db.rows(
            f"SELECT {_member('m')} FROM lemmario m WHERE {enabled('m')} AND m.{column} = ? "
            "ORDER BY m.frequency DESC, m.id_lemma",
            value,
        )
        if rows:
            return [Member._make(row) for row in rows]
    return []


def links_of_entries(db: Queryable, n_ids: Collection[str]) -> list[Link]:
    """The links that form the lemmas of these entries, less the doubtful ones."""
    return _links(db, "NOT w.doubtful AND o.n_id IN ?", n_ids)


def links_of_rules(db: Queryable, keys: Collection[str]) -> list[Link]:
    return _links(db, "w.wfr_key IN ?", keys)


def links_to(db: Queryable, words: Collection[Member]) -> list[Link]:
    """The links that form these words."""
    return _links(db, "o.id_lemma IN ?", [word.id_lemma for word in words])


def links_from(db: Queryable, bases: Collection[Member]) -> list[Link]:
    """All the links of the words that are formed from these."""
    condition = "o.id_lemma IN (SELECT o_id_lemma FROM lemmas_wfr WHERE i_id_lemma IN ?)"
    return _links(db, condition, [base.id_lemma for base in bases])


def _links(db: Queryable, condition: str, keys: Collection[str] | Collection[int]) -> list[Link]:
    """In the condition, as in Lemlat's names, o is the word that is formed, i a base, and w their link."""
    rows = db.rows(
        f"SELECT w.inferred, w.doubtful, {_RULE}, {_member('o')}, {_member('i')} "
        "FROM lemmario o JOIN lemmas_wfr w ON w.o_id_lemma = o.id_lemma "
        "JOIN lemmario i ON i.id_lemma = w.i_id_lemma "
        f"WHERE {enabled('o', 'w', 'i')} AND {condition} "
        "ORDER BY o.id_lemma, w.wfr_key, w.i_ord, w.pr_key",
        keys,
    )
    width = len(Member._fields)
    links: dict[tuple[int, str], Link] = {}
    for inferred, doubtful, rule_key, rule_type, category, affix, *both in rows:
        word = Member._make(both[:width])
        base = Member._make(both[width:])
        key = (word.id_lemma, rule_key)
        if key in links:
            # A compound has a row for each of its bases.
            links[key] = links[key]._replace(bases=(*links[key].bases, base))
        else:
            rule = Rule(rule_key, rule_type, category, affix)
            links[key] = Link(word, rule, bool(inferred), bool(doubtful), (base,))
    return list(links.values())
