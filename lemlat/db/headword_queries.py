"""Finds entries of lemmario by what a user knows of them: the headword, an n_id, or the meaning."""

from collections.abc import Collection
from typing import NamedTuple

from lemlat.db.modules import BASE_MODULE, enabled
from lemlat.db.session import Session
from lemlat.morphology.headings import heading_of
from lemlat.morphology.rows import Entry
from lemlat.morphology.spelling import fold

#: The columns of lemmario that make an Entry.
ENTRY_COLUMNS = (
    f"n_id, lemma, headword, upostag, citation, gloss, frequency, main_id, module = '{BASE_MODULE}'"
)
#: No heading is longer.
_LONGEST_HEADING = 60


class MarkedHeadword(NamedTuple):
    n_id: str
    #: With its quantities, if the database has them.
    marked: str | None


def spelled(session: Session, folded: str) -> list[MarkedHeadword]:
    """The headwords with this folded spelling."""
    if not folded.isprintable():
        # No row holds a NUL or a lone surrogate, and PostgreSQL refuses to be asked for one.
        return []
    found = []
    # Lemlat's own dumps may leave lemma_reduced empty.
    for column in ("lemma_reduced", "lemma"):
        query = f"SELECT n_id, marked FROM lemmario m WHERE {column} = ? AND {enabled('m')}"
        found += [MarkedHeadword._make(row) for row in session.rows(query, folded)]
    return found


def headed(session: Session, folded: str) -> list[Entry]:
    """The entries that have this folded heading and another lemma (assum for adsum), commonest first."""
    if not folded.isprintable() or not 0 < len(folded) <= _LONGEST_HEADING:
        return []
    # Headings have no index, but each is a citation form or starts with one of its entry's stems.
    starts = [folded[:end] for end in range(1, len(folded) + 1)]
    n_ids = (
        "SELECT n_id FROM lessario WHERE les_key IN ? UNION "
        "SELECT l.n_id FROM tab_le t JOIN lessario l ON l.pr_key = t.les_id WHERE t.lemma_key = ?"
    )
    query = (
        f"SELECT {ENTRY_COLUMNS} FROM lemmario m WHERE n_id IN ({n_ids}) AND {enabled('m')} "
        "ORDER BY frequency DESC, id_lemma"
    )
    entries = map(Entry._make, session.rows(query, starts, folded))
    return [
        entry
        for entry in entries
        if fold(entry.lemma) != folded and fold(heading_of(entry.lemma, entry.citation)) == folded
    ]


def headings(session: Session, n_ids: Collection[str]) -> dict[str, str]:
    """By n_id, the headings of those entries that have a citation."""
    rows = session.rows(
        "SELECT n_id, lemma, citation FROM lemmario WHERE n_id IN ? AND citation <> ''", n_ids
    )
    return {n_id: heading_of(lemma, citation) for n_id, lemma, citation in rows}


def successors(session: Session, n_ids: Collection[str]) -> dict[str, str]:
    """For those n_ids that are retired, the n_id of the entry that took their place, if one did."""
    query = (
        "SELECT n_id, successor FROM successors s WHERE n_id IN ? AND successor <> '' "
        "AND NOT EXISTS (SELECT 1 FROM lemmario m WHERE m.n_id = s.n_id)"
    )
    return dict(session.rows(query, [n_id for n_id in n_ids if n_id.isprintable()]))


def current_id(session: Session, n_id: str) -> str:
    """The n_id itself or, if it is retired, its successor."""
    return successors(session, [n_id]).get(n_id, n_id)


def glosses(session: Session) -> list[tuple[str, str]]:
    """The n_id and the gloss of every entry that has one."""
    return session.rows(f"SELECT n_id, gloss FROM lemmario m WHERE gloss <> '' AND {enabled('m')}")
