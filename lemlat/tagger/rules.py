"""Rewrites a word's annotation by a table of rules, such as seed_data/tagger/conventions.tsv."""

import re
from collections.abc import Callable, Mapping
from fnmatch import translate
from functools import cache
from typing import NamedTuple

from lemlat.base import seed

#: A word as a rule sees it: its form, lemma, upos and features, and whatever else the table's heading names.
Word = dict[str, str]


class _Rule(NamedTuple):
    #: For each name, the test that the word's value must pass.
    conditions: list[tuple[str, Callable[[str], object]]]
    #: The new values. An empty one removes a feature.
    changes: dict[str, str]


def apply_rules(table: str, word: Mapping[str, str]) -> Word:
    """The word after each rule of a table in seed_data/tagger/ in turn."""
    changed = dict(word)
    for conditions, changes in _rules(table):
        for name, passes in conditions:
            if not passes(changed.get(name, "")):
                break
        else:
            changed.update(changes)
    return changed


@cache
def _rules(table: str) -> list[_Rule]:
    rules = []
    for row in seed.table(f"tagger/{table}"):
        conditions = [(name, _test_for(values.split(","))) for name, values in _pairs(row, "when").items()]
        rules.append(_Rule(conditions, changes=_pairs(row, "then")))
    return rules


def _test_for(values: list[str]) -> Callable[[str], object]:
    if any("*" in value for value in values):
        return re.compile("|".join(map(translate, values))).match
    return frozenset(values).__contains__


def _pairs(row: seed.Row, column: str) -> dict[str, str]:
    items = row[column].split()
    if not items or not all("=" in item for item in items):
        raise row.error("write each condition and each change as name=value")
    pairs = {}
    for item in items:
        name, _, value = item.partition("=")
        pairs[name] = value
    return pairs
