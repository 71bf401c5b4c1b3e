"""The spellings of all the lexicon's stems, by class: what the guesser learns from.

They are read in two queries, and only once a word has defeated the tables and the cheap spelling rules.
"""

from bisect import bisect_left
from functools import cached_property

from lemlat.analysis.strict import Tables
from lemlat.db import fallback_queries
from lemlat.morphology.rows import Shape

#: It sorts after every stem.
_LAST = "\U0010ffff"


class StemClass:
    """The stems, or the listed forms, that inflect alike."""

    def __init__(self, spellings: fallback_queries.Spellings, *, citation_forms: bool) -> None:
        self.shape = Shape.with_every_infix(spellings.codles, spellings.gen, spellings.pt)
        self.is_name = spellings.is_name
        #: Whether they are whole forms, which take no tail.
        self.whole = citation_forms or self.shape.is_listed
        #: Their spellings, parted by |.
        self.joined = spellings.joined

    @cached_property
    def backwards(self) -> list[str]:
        """Each stem written from its end, in order, so that those with one ending lie together."""
        return sorted(self.joined[::-1].split("|"))


class Stems:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._tails = tables.grammar.tails.texts

    @cached_property
    def classes(self) -> list[StemClass]:
        session = self._tables.store.session
        stems = fallback_queries.stem_spellings(session)
        citation_forms = fallback_queries.citation_form_spellings(session)
        return [
            *(StemClass(spellings, citation_forms=False) for spellings in stems),
            *(StemClass(spellings, citation_forms=True) for spellings in citation_forms),
        ]

    @cached_property
    def _sorted(self) -> list[str]:
        # Each class is nearly in order already, so a list of them sorts faster than a set.
        joined = "|".join(stem_class.joined for stem_class in self.classes)
        return [*sorted(joined.split("|")), _LAST]

    @cached_property
    def _all(self) -> frozenset[str]:
        return frozenset(self._sorted[:-1])

    @cached_property
    def _tail_starts(self) -> frozenset[str]:
        return frozenset(tail[:size] for tail in self._tails for size in range(len(tail) + 1))

    def may_begin(self, text: str) -> bool:
        """Whether a word that has no enclitic may begin with these letters."""
        next_stem = self._sorted[bisect_left(self._sorted, text)]
        if next_stem.startswith(text):
            return True
        for end in range(len(text) - 1, 0, -1):
            if text[:end] in self._all and text[end:] in self._tail_starts:
                return True
        return False

    def may_be(self, text: str) -> bool:
        """Whether these letters are some stem and some tail, which the engine may then find to fit."""
        return any(text[:end] in self._all and text[end:] in self._tails for end in range(len(text), 0, -1))
