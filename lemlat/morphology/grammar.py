"""The grammar tables, indexed: what may stand before and after a stem, and how a stem is cited."""

from collections.abc import Iterator, Sequence
from itertools import permutations, product
from operator import attrgetter
from typing import NamedTuple

from lemlat.base.grouping import grouped
from lemlat.morphology.rows import Affix, GrammarRows
from lemlat.morphology.tails import Tails

#: Many words end by chance in the letters of an enclitic or a particle that is no longer than this.
SHORT_FINAL = 2


class Final(NamedTuple):
    """What may follow the ending."""

    particle: Affix | None = None
    enclitic: Affix | None = None

    @property
    def text(self) -> str:
        return "".join(affix.segment for affix in self if affix)

    @property
    def marked(self) -> str:
        return "".join(affix.marked or affix.segment for affix in self if affix)


NO_FINAL = Final()


class PrefixSwap(NamedTuple):
    """A word may start with `written` where a stem whose a_gra is among `codes` starts with `listed`."""

    codes: frozenset[str]
    written: str
    listed: str

    def applied(self, text: str) -> str:
        return self.listed + text.removeprefix(self.written)


class Grammar:
    def __init__(self, rows: GrammarRows) -> None:
        self.rows = rows
        #: By codles.
        self.classes = {row.codles: row for row in rows.classes}
        #: By codlem in lower case, the first class that has it.
        self.lemma_classes = {row.codlem.lower(): row for row in reversed(rows.classes)}
        self.initials = [row for row in rows.initials if row.segment]
        self.respellings = [row for row in rows.respellings if row.written]
        self.prefix_codes = {row.comp_cod for row in rows.prefixes}
        self.tails = Tails(rows)
        #: By their text.
        self.finals = grouped(_finals(rows.finals), attrgetter("text"))
        self._swaps_by_start = grouped(_prefix_swaps(rows.prefixes), lambda swap: swap.written[:2])
        longest_first = sorted(rows.lemma_endings, key=lambda row: -len(row.in_ending))
        self._lemma_endings = grouped(longest_first, attrgetter("codles"))

    def prefix_swaps(self, word: str) -> list[PrefixSwap]:
        """The other spellings of the prefixes that a word starts with."""
        swaps = self._swaps_by_start.get(word[:2], ())
        return [swap for swap in swaps if word.startswith(swap.written)]

    def long_finals(self, word: str) -> list[str]:
        """The keys of `finals` that a word ends in, and is unlikely to end in by chance."""
        return [text for text in self.finals if len(text) > SHORT_FINAL and word.endswith(text)]

    def cite(self, stem: str, codles: str) -> str:
        """The citation form of a stem of a class."""
        for row in self._lemma_endings.get(codles, ()):
            if stem.endswith(row.in_ending):
                return stem.removesuffix(row.in_ending) + row.out_ending
        return stem


def _finals(rows: Sequence[Affix]) -> list[Final]:
    """Each enclitic, each particle, and each particle with each enclitic."""
    enclitics = [row for row in rows if row.segment and row.is_enclitic]
    particles = [row for row in rows if row.segment and not row.is_enclitic]
    pairs = product([None, *particles], [None, *enclitics])
    return [Final(particle, enclitic) for particle, enclitic in pairs if particle or enclitic]


def _prefix_swaps(prefixes: Sequence[Affix]) -> Iterator[PrefixSwap]:
    """Codes that have the same spellings share their swaps, so an alias costs a word nothing."""
    codes_by_spellings: dict[tuple[str, ...], list[str]] = {}
    for code, rows in grouped(prefixes, attrgetter("comp_cod")).items():
        spellings = tuple(dict.fromkeys(row.segment for row in rows))
        codes_by_spellings.setdefault(spellings, []).append(code)
    for spellings, codes in codes_by_spellings.items():
        for written, listed in permutations(spellings, 2):
            yield PrefixSwap(frozenset(codes), written, listed)


def citation_rules(cell: str) -> Iterator[tuple[str, str]]:
    """Each end of a stem with what takes its place in the lemma, from a cell such as `c>x d>s 0`."""
    for rule in cell.replace("0", "").split():
        old, _, new = rule.rpartition(">")
        yield old, new
