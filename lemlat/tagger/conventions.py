"""Brings a word of another corpus to EvaLatin's convention, by seed_data/tagger/conventions.tsv."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from lemlat.base import seed


class _Rule(NamedTuple):
    #: For each name, the values of which the word must have one.
    conditions: dict[str, frozenset[str]]
    #: The new values. An empty one removes a feature.
    changes: dict[str, str]


def apply_conventions(word: Mapping[str, str]) -> dict[str, str]:
    """The word after each rule in turn. It has a form, lemma, upos and next, and its FEATS and MISC."""
    changed = dict(word)
    for conditions, changes in _rules():
        for name, values in conditions.items():
            if changed.get(name, "") not in values:
                break
        else:
            changed.update(changes)
    return changed


@cache
def _rules() -> list[_Rule]:
    rules = []
    for row in seed.table("tagger/conventions.tsv"):
        conditions = {name: frozenset(values.split(",")) for name, values in _pairs(row, "when").items()}
        rules.append(_Rule(conditions, changes=_pairs(row, "then")))
    return rules


def _pairs(row: seed.Row, column: str) -> dict[str, str]:
    items = row[column].split()
    if not items or not all("=" in item for item in items):
        raise row.error("write each condition and each change as name=value")
    pairs = {}
    for item in items:
        name, _, value = item.partition("=")
        pairs[name] = value
    return pairs
