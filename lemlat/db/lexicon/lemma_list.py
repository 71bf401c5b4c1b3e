"""The queries of the lemma list, which may cover the whole lexicon. They see modules that are off too."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from lemlat.db.session import Session


class StemRow(NamedTuple):
    """What the list needs of a row of lessario."""

    n_id: str
    codles: str
    clem: str
    notes: str | None
    module: str
    pr_key: int


class LemmaRow(NamedTuple):
    """What the list needs of a row of lemmario."""

    n_id: str
    lemma: str
    codmorf: str
    gen: str
    headword: str | None = None
    upostag: str | None = None
    citation: str | None = None
    gloss: str | None = None


class StemsAndLemmas(NamedTuple):
    """All the rows of some entries, in the order of their keys."""

    stems: list[StemRow]
    lemmas: list[LemmaRow]


def entries_in_modules(session: Session, modules: Collection[str]) -> StemsAndLemmas:
    """The entries that have a stem in any of these modules."""
    return _entries(session, "n_id IN (SELECT n_id FROM lessario WHERE module IN ?)", modules)


def entries_with_ids(session: Session, n_ids: Collection[str]) -> StemsAndLemmas:
    return _entries(session, "n_id IN ?", n_ids)


def _entries(session: Session, condition: str, values: Collection[str]) -> StemsAndLemmas:
    def select(columns: Sequence[str], table: str, key: str) -> list[Any]:
        query = f"SELECT {', '.join(columns)} FROM {table} WHERE {condition} ORDER BY {key}"
        return session.rows(query, values)

    stems = select(StemRow._fields, "lessario", "pr_key")
    lemmas = select(LemmaRow._fields, "lemmario", "id_lemma")
    return StemsAndLemmas(list(map(StemRow._make, stems)), list(map(LemmaRow._make, lemmas)))


def first_citation_forms(session: Session) -> dict[int, str]:
    """By the key of a stem, its first form in tab_le."""
    return dict(session.rows("SELECT les_id, lemma FROM tab_le ORDER BY pr_key DESC"))


def first_exceptional_codmorfs(session: Session) -> dict[int, str]:
    """By the key of a stem, places 1-3 of its first tag in forme_ecc."""
    return dict(session.rows("SELECT les_id, c01 || c02 || c03 FROM forme_ecc ORDER BY pr_key DESC"))
