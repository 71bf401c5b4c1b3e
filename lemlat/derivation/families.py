"""Word families, read from lemmas_wfr."""

import os
from collections.abc import Collection, Iterable, Sequence
from contextlib import closing

from lemlat.db import family_queries, headword_queries
from lemlat.db.family_queries import Link, Member, Queryable, Rule
from lemlat.db.opening import open_database
from lemlat.db.session import Session
from lemlat.derivation import selection
from lemlat.derivation.results import Base, Derivation, Node, Origin
from lemlat.morphology import tags
from lemlat.morphology.headings import heading_of
from lemlat.morphology.spelling import fold

#: The most generations that are followed, up or down.
_DEEPEST = 50


def origins(db: Queryable, n_ids: Collection[str]) -> dict[str, tuple[Origin, ...]]:
    """How the lemmas of some entries are formed, by n_id, in one query to a Store or a Session.

    Doubtful links are left out.
    """
    found: dict[str, tuple[Origin, ...]] = {}
    for link in family_queries.links_of_entries(db, n_ids):
        found[link.word.n_id] = (*found.get(link.word.n_id, ()), _origin(link))
    return found


class Derivations:
    """The word formation that a database records. `db` is as for an Analyser."""

    def __init__(self, db: str | os.PathLike[str] | None = None) -> None:
        self._database = open_database(db)

    def __bool__(self) -> bool:
        """Whether it records any: Lemlat's older dumps do not."""
        with closing(self._database.reader()) as db:
            return family_queries.has_links(db)

    def family(self, lemma: str, *, whole: bool = False, depth: int | None = None) -> list[Node]:
        """The trees that hold a lemma, heading or n_id: its ancestors, and its descendants to some depth.

        Homonyms, and the members of a compound, have a tree each. `whole` adds all else that comes from
        the ancestors. There is no tree for a word that is not a lemma.
        """
        generations = _DEEPEST if depth is None else min(depth, _DEEPEST)
        with closing(self._database.reader()) as db:
            asked = _members_named(db, lemma.strip())
            above = _links_above(db, asked)
            # Links that a user or a dump made may run in a circle, which has no root.
            roots = _roots(asked, above) or asked
            below = _links_below(db, roots if whole else asked, generations)
        family = _Family({*above, *below}, asked)
        return [family.tree(root) for root in roots]

    def with_headings(self, derivations: Sequence[Derivation]) -> list[Derivation]:
        """For people to read: the derivations with headings in the place of all lemmas. Not public."""
        with closing(self._database.reader()) as db:
            headings = headword_queries.headings(db, {derivation.n_id for derivation in derivations})
        respelled = []
        for lemma, n_id, upos, origin in derivations:
            pairs = zip(origin.headings, origin.bases, strict=True)
            bases = tuple(Base(heading, base.n_id) for heading, base in pairs)
            respelled.append(Derivation(headings.get(n_id, lemma), n_id, upos, origin._replace(bases=bases)))
        return sorted(respelled, key=lambda derivation: (fold(derivation.lemma), derivation.n_id))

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
            known = {_without_bases(row): row for row in family_queries.rules(db)}
            matching = selection.matching(list(known), rule=rule, kind=kind, affix=affix)
            wanted = {known[origin] for origin in matching}
            links = family_queries.links_of_rules(db, {row.key for row in wanted})
        found = [
            Derivation(link.word.lemma, link.word.n_id, _upos(link.word), _origin(link))
            for link in links
            # One key may stand for rules with different affixes.
            if link.rule in wanted and upos in (None, _upos(link.word))
        ]
        return sorted(found, key=lambda derivation: (fold(derivation.lemma), derivation.n_id))


def _without_bases(rule: Rule) -> Origin:
    return Origin(rule.key, rule.type, rule.category, rule.affix, inferred=False, bases=())


def _origin(link: Link) -> Origin:
    rule = link.rule
    bases = tuple(Base(base.lemma, base.n_id) for base in link.bases)
    headings = tuple(heading_of(base.lemma, base.citation) for base in link.bases)
    return Origin(
        rule.key, rule.type, rule.category, rule.affix, link.inferred, bases, link.doubtful, headings
    )


def _upos(member: Member) -> str:
    return tags.upos(member.codmorf, member.upostag)


def _members_named(db: Session, name: str) -> list[Member]:
    """The lemmas so spelled, commonest first. A name and a common word are told apart by the capital."""
    found = family_queries.members(db, folded=fold(name), n_id=headword_queries.current_id(db, name))
    for entry in headword_queries.headed(db, fold(name)):
        found += family_queries.members(db, folded="", n_id=entry.n_id)
    same_case = [member for member in found if member.lemma[:1].isupper() == name[:1].isupper()]
    return same_case or found


def _links_above(db: Queryable, start: Collection[Member]) -> list[Link]:
    """The links that lead to some words from all their ancestors."""
    found: list[Link] = []
    generation = set(start)
    seen = set(start)
    for _ in range(_DEEPEST):
        links = family_queries.links_to(db, generation)
        found += links
        generation = {base for link in links for base in link.bases} - seen
        seen |= generation
    return found


def _links_below(db: Queryable, start: Collection[Member], generations: int) -> list[Link]:
    """The links that lead from some words to their descendants."""
    found: list[Link] = []
    generation = set(start)
    seen = set(start)
    for _ in range(generations):
        links = family_queries.links_from(db, generation)
        found += links
        generation = {link.word for link in links} - seen
        seen |= generation
    return found


def _roots(asked: Sequence[Member], above: Sequence[Link]) -> list[Member]:
    """Those of the words and their ancestors that are formed from no other."""
    formed = {link.word for link in above}
    ancestors = [base for link in above for base in link.bases]
    return [member for member in dict.fromkeys([*asked, *ancestors]) if member not in formed]


class _Family:
    """Makes trees of some links, with a base's derivatives in alphabetical order."""

    def __init__(self, links: Iterable[Link], asked: Collection[Member]) -> None:
        self._asked = asked
        self._links_by_base: dict[Member, list[Link]] = {}
        for link in sorted(links, key=lambda link: (fold(link.word.lemma), link.word.id_lemma, link.rule)):
            for base in dict.fromkeys(link.bases):
                self._links_by_base.setdefault(base, []).append(link)

    def tree(self, root: Member) -> Node:
        return self._node(root, origin=None, drawn=set())

    def _node(self, member: Member, origin: Origin | None, drawn: set[Member]) -> Node:
        """A word that is reached twice has its descendants under the first place only."""
        links = [] if member in drawn else self._links_by_base.get(member, [])
        drawn.add(member)
        children = tuple(self._node(link.word, _origin(link), drawn) for link in links)
        asked = member in self._asked
        upos = _upos(member)
        return Node(member.lemma, member.n_id, upos, member.gloss, origin, asked, children, member.citation)
