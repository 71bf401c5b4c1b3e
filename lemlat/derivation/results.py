"""What is told of word formation: a lemma's origin, and its place in a family tree."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from lemlat.morphology.headings import heading_of

_KINDS = {
    "Derivation_Prefix": "prefix",
    "Derivation_Suffix": "suffix",
    "Derivation_Conversion": "conversion",
    "Compounding": "compounding",
}


class Base(NamedTuple):
    """A lemma from which another is formed."""

    lemma: str
    n_id: str


class Origin(NamedTuple):
    """How a lemma is formed. The first four fields are as in lemmas_wfr."""

    rule: str
    type: str
    category: str
    affix: str
    #: Whether it is one of lemlat's own, which no dictionary vouches for.
    inferred: bool
    bases: tuple[Base, ...]
    #: Whether it is unchecked, and of a kind that is too often wrong to be stated as a fact.
    doubtful: bool = False
    #: The bases as a dictionary spells them: adsum, where the lemma is assum.
    headings: tuple[str, ...] = ()

    @property
    def kind(self) -> str:
        """prefix, suffix, conversion or compounding."""
        return _KINDS.get(self.type, self.type.lower())

    @property
    def hyphenated(self) -> str:
        """The affix as a grammar prints it: -bil, in- (negation)."""
        if not self.affix:
            return ""
        spelling, space, note = self.affix.partition(" ")
        return f"{spelling}-{space}{note}" if self.kind == "prefix" else f"-{self.affix}"

    def __str__(self) -> str:
        bases = self.headings or [base.lemma for base in self.bases]
        parts = [self.hyphenated, *bases] if self.kind == "prefix" else [*bases, self.hyphenated]
        return " + ".join(part for part in parts if part)


@dataclass(frozen=True, slots=True)
class Node:
    """A lemma in a family tree, with those that are formed from it."""

    lemma: str
    n_id: str
    upos: str
    gloss: str | None
    #: None for a word that has no base.
    origin: Origin | None
    #: Whether it is the lemma that was asked for.
    asked: bool
    children: tuple["Node", ...]
    citation: str | None = None

    @property
    def heading(self) -> str:
        """The headword as a dictionary spells it."""
        return heading_of(self.lemma, self.citation)

    @property
    def rule(self) -> str:
        return self.origin.rule if self.origin else ""

    @property
    def affix(self) -> str:
        return self.origin.hyphenated if self.origin else ""

    @property
    def doubtful(self) -> bool:
        """Whether the link to its base is."""
        return self.origin is not None and self.origin.doubtful

    def walk(self) -> Iterator["Node"]:
        """This node, then all below it."""
        yield self
        for child in self.children:
            yield from child.walk()


class Derivation(NamedTuple):
    """A lemma with one account of how it is formed."""

    lemma: str
    n_id: str
    upos: str
    origin: Origin
