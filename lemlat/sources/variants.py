"""Which stems take the spelling variants of tabsai and graph_vars, and which spelling stands for them all."""

import re
from functools import lru_cache
from pathlib import Path

from lemlat.base import seed
from lemlat.morphology.spelling import fold, respell


class Variants:
    def __init__(self, root: Path | None = None) -> None:
        #: A spelling of a prefix: its code, the first spelling of that code, and whether that is imposed.
        self._prefixes: dict[str, tuple[str, str, bool]] = {}
        for row in seed.table("grammar/prefixes.tsv", root):
            spellings = fold(row["spellings"]).split()
            for spelling in spellings:
                self._prefixes[spelling] = (row["code"], spellings[0], row["headword"] == "yes")
        self._prefix = re.compile("|".join(sorted(self._prefixes, key=len, reverse=True)))
        self._doubtful = tuple(
            first
            for start, (_, first, _) in self._prefixes.items()
            if first != start and first.startswith(start)
        )
        self._inner = []
        for row in seed.table("grammar/stem_variants.tsv", root):
            with row.blamed():
                self._inner.append((row["code"], row["written"], row["standard"], re.compile(row["stems"])))
        #: What all the spellings of a word or stem have in common.
        self.key = lru_cache(maxsize=4096)(self._key)
        self._any_written = re.compile("|".join(written for _, written, _, _ in self._inner))
        self._any_inner = re.compile("|".join(stems.pattern for *_, stems in self._inner))

    def code(self, marked: str) -> str:
        """The a_gra of a stem. Names keep the spelling that they have."""
        if marked[0].isupper():
            return ""
        stem = fold(marked)
        if found := self._prefix.match(stem):
            return self._prefixes[found[0]][0]
        if not self._any_inner.search(stem):
            return ""
        return next(code for code, _, _, stems in self._inner if stems.search(stem))

    def others(self, marked: str) -> list[str]:
        """The other spellings of a whole form. The engine finds those of a stem by itself."""
        code, text = self.code(marked), fold(marked)
        if found := self._prefix.match(text):
            starts = (
                start for start, (its, _, _) in self._prefixes.items() if its == code and start != found[0]
            )
            return [respell(marked, start + text[found.end() :]) for start in starts]
        return [respell(marked, text.replace(new, old)) for its, old, new, _ in self._inner if its == code]

    def is_standard(self, marked: str, beside: str) -> bool:
        """Whether a spelling is preferred to another of the same word. An s after ex or trans is not."""
        text = fold(marked)
        return text == self.key(beside) != fold(beside) and not text.startswith(self._doubtful)

    def _key(self, marked: str) -> str:
        text = fold(marked)
        if marked[0].isupper():
            return text.capitalize()
        if found := self._prefix.match(text):
            text = self._prefixes[found[0]][1] + text[found.end() :]
        if self._any_written.search(text):
            for _, written, standard, stems in self._inner:
                changed = text.replace(written, standard)
                if changed != text and any(stems.search(changed[: len(changed) - cut]) for cut in (0, 2)):
                    return changed
        return text

    def assimilated(self, marked: str) -> str:
        """A word with its prefix as headwords spell it: affĕro for adfĕro."""
        text = fold(marked)
        found = None if marked[0].isupper() else self._prefix.match(text)
        if found:
            _, first, imposed = self._prefixes[found[0]]
            if imposed and first != found[0]:
                return respell(marked, first + text[found.end() :])
        return marked
