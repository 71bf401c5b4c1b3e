"""Which stems take the spelling variants of tabsai and graph_vars, and which spelling stands for them all."""

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology.spelling import fold, respell
from lemlat.sources.entries import Entry, Part
from lemlat.sources.prefixes import Prefix, prefixes

#: A lemma has an ending where a stem has none. Most are this long.
_ENDING_LENGTH = 2


class _InnerVariant(NamedTuple):
    """A row of stem_variants.tsv."""

    code: str
    written: str
    standard: str
    stems: re.Pattern[str]


class Variants:
    def __init__(self, root: Path | None = None) -> None:
        self._prefixes = {spelling: prefix for prefix in prefixes(root) for spelling in prefix.spellings}
        self._any_prefix = re.compile("|".join(sorted(self._prefixes, key=len, reverse=True)))
        #: Standard spellings such as exs-, whose last letter may as well be a slip.
        self._doubtful = tuple(
            prefix.standard
            for spelling, prefix in self._prefixes.items()
            if prefix.standard != spelling and prefix.standard.startswith(spelling)
        )
        self._inner = [_inner_variant(row) for row in seed.table("grammar/stem_variants.tsv", root)]
        self._any_written = re.compile("|".join(variant.written for variant in self._inner))
        self._any_inner = re.compile("|".join(variant.stems.pattern for variant in self._inner))
        #: What all the spellings of a word or stem have in common.
        self.key = lru_cache(maxsize=4096)(self._key)

    def _split(self, text: str) -> tuple[Prefix | None, str]:
        """The prefix that a folded word starts with, and the rest."""
        found = self._any_prefix.match(text)
        return (self._prefixes[found[0]], text[found.end() :]) if found else (None, text)

    def code(self, marked: str) -> str:
        """The a_gra of a stem. Names keep the spelling that they have."""
        if marked[0].isupper():
            return ""
        stem = fold(marked)
        prefix, _ = self._split(stem)
        if prefix:
            return prefix.code
        if not self._any_inner.search(stem):
            return ""
        return next(variant.code for variant in self._inner if variant.stems.search(stem))

    def others(self, marked: str) -> list[str]:
        """The other spellings of a whole form. The engine finds those of a stem by itself."""
        code = self.code(marked)
        if not code:
            return []
        text = fold(marked)
        prefix, rest = self._split(text)
        if prefix:
            return [respell(marked, start + rest) for start in prefix.spellings if start + rest != text]
        variants = (variant for variant in self._inner if variant.code == code)
        return [respell(marked, text.replace(variant.standard, variant.written)) for variant in variants]

    def is_standard(self, marked: str, beside: str) -> bool:
        """Whether a spelling is preferred to another of the same word. An s after ex or trans is not."""
        text = fold(marked)
        return text == self.key(beside) and text != fold(beside) and not text.startswith(self._doubtful)

    def _key(self, marked: str) -> str:
        text = fold(marked)
        if marked[0].isupper():
            return text.capitalize()
        prefix, rest = self._split(text)
        if prefix:
            text = prefix.standard + rest
        if not self._any_written.search(text):
            return text
        for variant in self._inner:
            changed = text.replace(variant.written, variant.standard)
            if changed == text:
                continue
            if variant.stems.search(changed) or variant.stems.search(changed[:-_ENDING_LENGTH]):
                return changed
        return text

    def assimilated(self, marked: str) -> str:
        """A word with its prefix as headwords spell it: affĕro for adfĕro."""
        if marked[0].isupper():
            return marked
        prefix, rest = self._split(fold(marked))
        return respell(marked, prefix.standard + rest) if prefix and prefix.imposed else marked

    def assimilate(self, entry: Entry) -> None:
        """Spell the prefix of an entry's lemma, citation, stems and forms as headwords do."""
        lemma = self.assimilated(entry.lemma)
        if lemma != entry.lemma:
            entry.lemma = lemma
            entry.citation = ", ".join(map(self.assimilated, entry.citation.split(", ")))
        entry.parts = [self._assimilated_part(part) for part in entry.parts]

    def _assimilated_part(self, part: Part) -> Part:
        marked = self.assimilated(part.marked)
        if marked == part.marked and not part.cited:
            return part
        return part.with_cited_forms(self.assimilated)._replace(marked=marked)


def _inner_variant(row: seed.Row) -> _InnerVariant:
    with row.blamed():
        return _InnerVariant(row["code"], row["written"], row["standard"], re.compile(row["stems"]))
