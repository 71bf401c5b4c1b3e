"""Finds the entries that are only another spelling of a commoner one, and merges them into it."""

import re
from collections.abc import Collection, Mapping
from difflib import SequenceMatcher
from pathlib import Path

from lemlat.base import seed
from lemlat.base.grouping import grouped
from lemlat.morphology.codes import Gender
from lemlat.morphology.spelling import fold
from lemlat.sources import classes
from lemlat.sources.builtin.merge import Merger
from lemlat.sources.classes import Group
from lemlat.sources.entries import Entry
from lemlat.sources.named_endings import endings

#: A word that is not this many times rarer than its synonym keeps its own entry.
_TIMES_RARER = 3
#: Two spellings of a word may differ in one letter, and in one more for each so many that it has.
_LETTERS_PER_DIFFERENCE = 10
_GLOSS_WORD = re.compile("[a-z]{3,}")


def without_by_forms(merger: Merger, chosen: Collection[str], root: Path | None = None) -> list[Entry]:
    """The merger's entries less the by-forms. A `chosen` headword is never one."""
    finder = _MainEntryFinder(merger, root)
    merged: set[Entry] = set()
    for entry in merger.entries:
        candidates = [
            main
            for main in finder.candidates(entry)
            if main is not entry and main not in merged and main.head.codles != classes.GREEK_NOUN_IN_OS
        ]
        if not candidates or fold(entry.lemma) in chosen:
            continue
        best = max(candidates, key=lambda main: (fold(main.lemma) in chosen, main.frequency))
        # Of two spellings that have no frequency, the longer is kept: caelum, not celum.
        if best.frequency or len(best.lemma) >= len(entry.lemma):
            merger.merge_into(best, entry)
            merged.add(entry)
    return [entry for entry in merger.entries if entry not in merged]


class _MainEntryFinder:
    def __init__(self, merger: Merger, root: Path | None) -> None:
        self._merger = merger
        self._synonyms = _alike({entry: entry.gloss for entry in merger.entries if entry.gloss})
        self._homophones = _alike(_sounds(merger.entries, root))

    def candidates(self, entry: Entry) -> list[Entry]:
        """The entries that this one may be a by-form of."""
        if found := self._latin_forms(entry):
            return found
        found = [main for main in self._synonyms.get(entry, ()) if _is_commoner_spelling(main, entry)]
        if not entry.frequency:
            found += [main for main in self._homophones.get(entry, ()) if _share_a_sense(main, entry)]
        if entry.see:
            referred_to = self._merger.find(entry.see, entry.broad_upos)
            found += [main for main in referred_to if main.frequency >= entry.frequency]
        return found

    def _latin_forms(self, entry: Entry) -> list[Entry]:
        """For a Greek noun in -os, the entries in -us."""
        if entry.head.codles != classes.GREEK_NOUN_IN_OS:
            return []
        return [
            latin
            for latin in self._merger.find(entry.head.marked + endings().masculine, "NOUN")
            if latin.head.group == Group.SECOND_DECLENSION
            and entry.gender in (latin.gender, Gender.MASCULINE_OR_FEMININE)
        ]


def _alike(keys: Mapping[Entry, str]) -> dict[Entry, list[Entry]]:
    """For each entry that shares its key, part of speech, inflection and gender, all that have those."""
    groups = grouped(keys, lambda entry: (keys[entry], entry.upos, entry.head.group, entry.gender))
    return {entry: group for group in groups.values() if len(group) > 1 for entry in group}


def _sounds(entries: list[Entry], root: Path | None) -> dict[Entry, str]:
    """How each entry's lemma reads by the rules of by_forms.tsv."""
    # Each rule is run once over all the lemmas, not once for each of 90,000.
    text = fold(" | ".join(entry.lemma for entry in entries))
    for row in seed.table("lexicon/by_forms.tsv", root):
        with row.blamed():
            text = re.sub(row["pattern"], row["reads as"], text)
    return {entry: sound.strip() for entry, sound in zip(entries, text.split("|"), strict=True)}


def _is_commoner_spelling(main: Entry, by_form: Entry) -> bool:
    """Whether `main` is much the commoner, and differs in a letter or two but not in the last."""
    if main.frequency < by_form.frequency * _TIMES_RARER:
        return False
    lemma, other = fold(main.lemma), fold(by_form.lemma)
    if lemma[-1] != other[-1] or abs(len(lemma) - len(other)) > 1:
        return False
    return _differing_letters(lemma, other) <= 1 + len(lemma) // _LETTERS_PER_DIFFERENCE


def _differing_letters(word: str, other: str) -> int:
    count = 0
    for operation, start, end, other_start, other_end in SequenceMatcher(None, word, other).get_opcodes():
        if operation != "equal":
            count += max(end - start, other_end - other_start)
    return count


def _share_a_sense(main: Entry, by_form: Entry) -> bool:
    """Whether their glosses have a word in common. A name with no gloss goes with any name."""
    if not by_form.gloss:
        return by_form.is_name and main.is_name
    return not set(_GLOSS_WORD.findall(main.gloss)).isdisjoint(_GLOSS_WORD.findall(by_form.gloss))
