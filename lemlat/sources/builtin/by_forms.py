"""Finds the entries that are only another spelling of a commoner one, and folds them into it."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable
from difflib import SequenceMatcher
from pathlib import Path

from lemlat.base import seed
from lemlat.morphology.grammar import grouped
from lemlat.morphology.spelling import fold
from lemlat.sources.builtin.merge import Merger, family
from lemlat.sources.entries import Entry

#: A word that is not this much rarer than its synonym keeps its own entry.
_RARER = 3
_GREEK = "n2e"
_GLOSS_WORD = re.compile("[a-z]{3,}")


def without_by_forms(merger: Merger, chosen: Collection[str], root: Path | None = None) -> list[Entry]:
    """The merger's entries less the by-forms. A `chosen` headword is never one."""
    entries = merger.entries
    synonyms = _twins((one for one in entries if one.gloss), lambda one: one.gloss)
    skeletons = dict(zip(map(id, entries), _skeletons(entries, root), strict=True))
    homophones = _twins(entries, lambda one: skeletons[id(one)])
    gone = set()
    for entry in entries:
        found = _latinised(merger, entry)
        if not found:
            found = [one for one in synonyms.get(id(entry), ()) if _is_commoner_spelling(one, entry)]
            if not entry.frequency:
                found += [one for one in homophones.get(id(entry), ()) if _share_a_sense(one, entry)]
            if entry.see:
                found += [
                    one for one in merger.find(entry.see, family(entry)) if one.frequency >= entry.frequency
                ]
        found = [
            one for one in found if one is not entry and id(one) not in gone and one.parts[0].codles != _GREEK
        ]
        if found and fold(entry.lemma) not in chosen:
            target = max(found, key=lambda one: (fold(one.lemma) in chosen, one.frequency))
            if target.frequency or len(target.lemma) >= len(entry.lemma):
                merger.fold_into(target, entry)
                gone.add(id(entry))
    return [entry for entry in entries if id(entry) not in gone]


def _twins(entries: Iterable[Entry], key: Callable[[Entry], Hashable]) -> dict[int, list[Entry]]:
    """For each entry that has any, by id, those of its class and gender that have the same key."""
    groups = grouped(entries, lambda one: (key(one), one.upos, one.parts[0].codles[:2], one.gender))
    return {id(entry): group for group in groups.values() if len(group) > 1 for entry in group}


def _skeletons(entries: list[Entry], root: Path | None) -> list[str]:
    text = fold(" | ".join(entry.lemma for entry in entries))
    for row in seed.table("lexicon/by_forms.tsv", root):
        with row.blamed():
            text = re.sub(row["pattern"], row["reads as"], text)
    return [one.strip() for one in text.split("|")]


def _latinised(merger: Merger, entry: Entry) -> list[Entry]:
    """The entries in -us of a Greek noun in -os."""
    head = entry.parts[0]
    found = merger.find(head.marked + "us", "noun") if head.codles == _GREEK else []
    return [one for one in found if one.parts[0].codles[:2] == "n2" and entry.gender in (one.gender, "2")]


def _is_commoner_spelling(one: Entry, other: Entry) -> bool:
    """Whether `one` is much the commoner, and differs from `other` in a letter or two but not the last."""
    mine, theirs = fold(one.lemma), fold(other.lemma)
    if one.frequency < other.frequency * _RARER or mine[-1] != theirs[-1] or abs(len(mine) - len(theirs)) > 1:
        return False
    changes = (one for one in SequenceMatcher(None, mine, theirs).get_opcodes() if one[0] != "equal")
    return (
        sum(max(end - start, stop - begin) for _, start, end, begin, stop in changes) <= 1 + len(mine) // 10
    )


def _share_a_sense(one: Entry, other: Entry) -> bool:
    if not other.gloss:
        return other.lemma[0].isupper() and one.lemma[0].isupper()
    return not set(_GLOSS_WORD.findall(one.gloss)).isdisjoint(_GLOSS_WORD.findall(other.gloss))
