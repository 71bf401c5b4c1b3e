"""Finds entries of lemmario by what a user knows of them: the headword, or the meaning."""

from typing import NamedTuple

from lemlat.db.modules import enabled
from lemlat.db.session import Session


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


def glosses(session: Session) -> list[tuple[str, str]]:
    """The n_id and the gloss of every entry that has one."""
    return session.rows(f"SELECT n_id, gloss FROM lemmario m WHERE gloss <> '' AND {enabled('m')}")
