"""What Lemlat 3's layouts print besides the analyses: the labels of codes, and derivations."""

from collections.abc import Collection
from typing import NamedTuple

from lemlat.db.modules import enabled
from lemlat.db.store import Store
from lemlat.morphology.engine import Lemma

FICTIONAL = "fictional"
#: The src of a lemma that was made up to be the base of others.
_FICTIONAL_SOURCE = "F"

_LINKS = f"""
    SELECT w.o_id_lemma, w.wfr_key, coalesce(w.type, ''), coalesce(w.category, ''), coalesce(w.affix, ''),
        i.lemma, i.codlem, i.n_id, i.gen, i.codmorf,
        CASE i.src WHEN '{_FICTIONAL_SOURCE}' THEN '{FICTIONAL}' ELSE '' END
    FROM lemmario o
    JOIN lemmas_wfr w ON w.o_id_lemma = o.id_lemma
    JOIN lemmario i ON i.id_lemma = w.i_id_lemma
    WHERE o.n_id IN ? AND NOT w.doubtful AND {enabled("w", "i")}
    ORDER BY w.o_id_lemma, length(w.wfr_key), w.wfr_key, w.i_ord, w.pr_key
"""
_LEMMAS = f"""
    SELECT o.id_lemma, o.lemma, o.codlem, o.n_id, o.gen, o.codmorf, ''
    FROM lemmario o
    WHERE o.n_id IN ? AND {enabled("o")}
    ORDER BY o.id_lemma
"""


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
        rules_by_lemma = _rules(store, n_ids)
        self._rules: dict[tuple[str, ...], tuple[Rule, ...]] = {}
        for id_lemma, *columns in store.rows(_LEMMAS, n_ids):
            key = _key(Lemma._make(columns))
            rules = rules_by_lemma.get(id_lemma, {})
            self._rules[key] = (*self._rules.get(key, ()), *rules.values())

    def of(self, lemma: Lemma) -> tuple[Rule, ...] | None:
        """The rules that yield a lemma; None if lemmario does not have it."""
        return self._rules.get(_key(lemma))


def _rules(store: Store, n_ids: Collection[str]) -> dict[int, dict[str, Rule]]:
    """By id_lemma and then by the rule's id. A compound has a row for each of its bases."""
    rules_by_lemma: dict[int, dict[str, Rule]] = {}
    for id_lemma, rule_id, rule_type, category, affix, *base in store.rows(_LINKS, n_ids):
        rules = rules_by_lemma.setdefault(id_lemma, {})
        rule = rules.get(rule_id) or Rule(rule_id, rule_type, category, affix, bases=())
        rules[rule_id] = rule._replace(bases=(*rule.bases, Lemma._make(base)))
    return rules_by_lemma


def _key(lemma: Lemma) -> tuple[str, ...]:
    # MySQL compares all but the n_id without regard to case.
    return lemma.lemma.lower(), lemma.codlem.lower(), lemma.n_id, lemma.gen.lower(), lemma.codmorf.lower()
