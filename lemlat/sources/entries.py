"""A dictionary word as a source gives it, and as the stems and forms that the tables hold."""

from dataclasses import dataclass, field
from typing import NamedTuple

from lemlat.morphology.spelling import fold
from lemlat.sources.notation import Spelling


@dataclass(slots=True)
class Description:
    """What a dictionary, or a user, says of a word. Spellings are marked, and the usual one is first."""

    lemmas: list[Spelling]
    #: A kind of seed_data/lexicon/models.tsv.
    kind: str
    #: Lemlat's code: m, f, n, 1 (m or n), 2 (m or f), 3 (n or f), or empty.
    gender: str = ""
    #: The stems of the oblique cases, where the model cannot make them from the lemma.
    stems: list[str] = field(default_factory=list)
    perfects: list[Spelling] = field(default_factory=list)
    supines: list[Spelling] = field(default_factory=list)
    #: Further rows, in the notation of models.tsv.
    more: list[tuple[Spelling, str]] = field(default_factory=list)
    #: Whether an adjective or adverb is known to be compared, and a verb to take no object.
    compared: bool = False
    intransitive: bool = False
    upos: str = ""
    tag: str = ""
    citation: str = ""
    gloss: str = ""
    frequency: int = 0
    #: Whether the word is medieval or later.
    late: bool = False
    provenance: str = ""
    #: The headword that the dictionary refers the reader to, if the entry says no more than that.
    see: str = ""


class CitedForm(NamedTuple):
    """A row of tab_le: a form that takes the place of the stem's regular ones for some features."""

    spelling: Spelling
    features: str


class Part(NamedTuple):
    """A row of lessario."""

    marked: str
    codles: str
    gen: str = ""
    smv: str = ""
    pt: str = ""
    spf: str = ""
    rare: bool = False
    cited: tuple[CitedForm, ...] = ()
    #: For a whole form: its feature patterns, and the enclitic that it ends in.
    patterns: tuple[str, ...] = ()
    enclitic: str = ""

    def with_forms_of(self, other: "Part") -> "Part":
        """This row, with those of the other's cited forms that it lacks as rare ones."""
        known = {fold(form.spelling.marked) for form in self.cited}
        new = (form for form in other.cited if fold(form.spelling.marked) not in known)
        rare = (form._replace(spelling=form.spelling._replace(rare=True)) for form in new)
        return self._replace(cited=(*self.cited, *rare))


@dataclass(slots=True)
class Entry:
    """A row of lemmario with its rows of lessario, of which the first is the head."""

    lemma: str
    upos: str
    #: Places 1-3 of its tags, where those are not its head's class's.
    tag: str
    gender: str
    parts: list[Part]
    citation: str
    gloss: str = ""
    frequency: int = 0
    late: bool = False
    provenance: str = ""
    see: str = ""
    #: Patterns that its stems do not express, since a whole form does.
    barred: tuple[str, ...] = ()

    def absorb(self, other: "Entry | Description") -> None:
        """Take the frequency, gloss and provenance of another listing of the same word."""
        self.frequency += other.frequency
        self.gloss = self.gloss or other.gloss
        if other.provenance not in self.provenance:
            self.provenance += f" {other.provenance}"
