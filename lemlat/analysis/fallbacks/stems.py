"""The spellings of all the lexicon's stems, by class: what the guesser learns from.

They are read in one query, and only once a word has defeated the tables and the cheap spelling rules.
"""

from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cached_property

from lemlat.analysis.strict import Tables
from lemlat.morphology.grammar import LISTED

_SOURCES = {"les_key": "lessario l", "lemma_key": "tab_le t JOIN lessario l ON l.pr_key = t.les_id"}
# SQLite's upper() knows no macrons. An adjective such as Romanus has a capital without being a proper noun.
_CAPITALS = ", ".join(f"'{letter}'" for letter in "ABCDEFGHIJKLMNOPQRSTUVXYZĀĒĪŌŪĂĔĬŎŬ")
_IS_NAME = f"(l.type = 'p' OR substr(coalesce(l.marked, '-'), 1, 1) IN ({_CAPITALS}))"


@dataclass(eq=False)
class StemClass:
    """The stems, or the listed forms, that inflect alike."""

    codles: str
    gen: str
    pt: str
    is_name: bool
    #: Whether they are whole forms, which take no tail.
    whole: bool
    #: Their spellings, parted by |.
    joined: str = field(repr=False)

    @cached_property
    def backwards(self) -> list[str]:
        """Each stem written from its end, in order, so that those with one ending lie together."""
        return sorted(self.joined[::-1].split("|"))


class Stems:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    @cached_property
    def classes(self) -> list[StemClass]:
        join = "group_concat" if self._tables.database.path else "string_agg"
        classes = []
        for key, source in _SOURCES.items():
            rows = self._tables.store.rows(
                f"SELECT l.codles, l.gen, l.pt, {_IS_NAME}, {join}({key}, '|') FROM {source} "
                "WHERE l.module IN (SELECT name FROM modules WHERE enabled) GROUP BY 1, 2, 3, 4"
            )
            classes += [
                StemClass(codles, gen, pt, bool(name), key != "les_key" or codles in LISTED, keys)
                for codles, gen, pt, name, keys in sorted(rows)
            ]
        return classes

    @cached_property
    def _all(self) -> frozenset[str]:
        return frozenset("|".join(group.joined for group in self.classes).split("|"))

    @cached_property
    def _sorted(self) -> list[str]:
        return [*sorted(self._all), "\U0010ffff"]

    @cached_property
    def _tail_starts(self) -> frozenset[str]:
        tails = self._tables.grammar.cuts
        return frozenset(tail[:size] for tail in tails for size in range(len(tail) + 1))

    def may_begin(self, text: str) -> bool:
        """Whether a word that has no enclitic may begin with these letters."""
        if self._sorted[bisect_left(self._sorted, text)].startswith(text):
            return True
        stems, starts = self._all, self._tail_starts
        return any(text[:end] in stems and text[end:] in starts for end in range(len(text) - 1, 0, -1))

    def may_be(self, text: str) -> bool:
        """Whether these letters are some stem and some tail, which the engine may then find to fit."""
        stems, tails = self._all, self._tables.grammar.cuts
        return any(text[:end] in stems and text[end:] in tails for end in range(len(text), 0, -1))
