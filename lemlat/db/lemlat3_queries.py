"""What Lemlat 3's layouts print besides the analyses: the labels of codes, and derivations."""

from collections.abc import Collection
from itertools import groupby
from typing import NamedTuple

from lemlat.db.store import Store
from lemlat.morphology.engine import Lemma

FICTIONAL = "fictional"

_LEMMA = "{0}.lemma, {0}.codlem, {0}.n_id, {0}.gen, {0}.codmorf"
_ENABLED = "{0}.module IN (SELECT name FROM modules WHERE enabled)"


class Rule(NamedTuple):
    """A word-formation rule, with the bases that it takes to yield one lemma."""

    id: str
    type: str
    category: str
    affix: str
    #: The type of each is `FICTIONAL` or empty.
    bases: tuple[Lemma, ...]


def labels(store: Store) -> dict[tuple[int, str], tuple[str, str]]:
    """The name of the place and of the value, by place (from 1) and code."""
    rows = store.rows("SELECT field_pos, value, field_descr, value_descr FROM cod_morf")
    return {(place, code): (name or "", label or "") for place, code, name, label in rows}


class Derivations:
    """The word-formation rules of the lemmas of some entries, fetched in two queries."""

    def __init__(self, store: Store, n_ids: Collection[str]) -> None:
        links = store.rows(
            "SELECT w.o_id_lemma, w.wfr_key, coalesce(w.type, ''), coalesce(w.category, ''), "
            f"coalesce(w.affix, ''), {_LEMMA.format('i')}, "
            f"CASE i.src WHEN 'F' THEN '{FICTIONAL}' ELSE '' END "
            "FROM lemmario o JOIN lemmas_wfr w ON w.o_id_lemma = o.id_lemma "
            "JOIN lemmario i ON i.id_lemma = w.i_id_lemma "
            f"WHERE o.n_id IN ? AND {_ENABLED.format('w')} AND {_ENABLED.format('i')} "
            "ORDER BY w.o_id_lemma, length(w.wfr_key), w.wfr_key, w.i_ord, w.pr_key",
            n_ids,
        )
        rules: dict[int, list[Rule]] = {}
        for (id_lemma, _), group in groupby(links, lambda row: row[:2]):
            rows = list(group)
            bases = tuple(Lemma._make(row[5:]) for row in rows)
            rules.setdefault(id_lemma, []).append(Rule._make((*rows[0][1:5], bases)))
        self._rules: dict[tuple[str, ...], tuple[Rule, ...]] = {}
        for id_lemma, *lemma in store.rows(
            f"SELECT o.id_lemma, {_LEMMA.format('o')} FROM lemmario o "
            f"WHERE o.n_id IN ? AND {_ENABLED.format('o')} ORDER BY o.id_lemma",
            n_ids,
        ):
            key = _key(*lemma)
            self._rules[key] = (*self._rules.get(key, ()), *rules.get(id_lemma, ()))

    def of(self, lemma: Lemma) -> tuple[Rule, ...] | None:
        """The rules that yield a lemma; None if lemmario does not have it."""
        return self._rules.get(_key(*lemma[:5]))


def _key(lemma: str, codlem: str, n_id: str, gen: str, codmorf: str) -> tuple[str, ...]:
    # MySQL compares all but the n_id without regard to case.
    return lemma.lower(), codlem.lower(), n_id, gen.lower(), codmorf.lower()
