"""A dictionary word as a source describes it, and as the stems and forms that the tables hold."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from lemlat.morphology.spelling import fold
from lemlat.sources import classes
from lemlat.sources.classes import Infixes, Numbers
from lemlat.sources.notation import Spelling

_BROAD_UPOS = {
    "PROPN": "NOUN",
    "AUX": "VERB",
    "DET": "ADJ",
    "PRON": "ADJ",
    "NUM": "ADJ",
    "CCONJ": "CONJ",
    "SCONJ": "CONJ",
    "PART": "ADV",
}


class FurtherStem(NamedTuple):
    """A stem that a word's model does not make."""

    spelling: Spelling
    #: Its class and flags, in the notation of models.tsv: `n6s/rare`.
    rule: str


@dataclass(slots=True)
class Description:
    """What a dictionary, or a user, says of a word. Spellings are marked, and the usual one is first."""

    lemmas: list[Spelling]
    #: A kind of seed_data/lexicon/models.tsv.
    kind: str
    #: A code of morphology/genders.py, or empty.
    gender: str = ""
    #: The stems of the oblique cases, where the model cannot make them from the lemma.
    stems: list[str] = field(default_factory=list)
    perfects: list[Spelling] = field(default_factory=list)
    supines: list[Spelling] = field(default_factory=list)
    more: list[FurtherStem] = field(default_factory=list)
    #: Whether an adjective or adverb is known to be compared.
    compared: bool = False
    #: Whether a verb is known to take no object.
    intransitive: bool = False
    #: Whether a verb has no principal parts but those given. Otherwise missing ones may be regular.
    complete: bool = False
    upos: str = ""
    tag: str = ""
    citation: str = ""
    gloss: str = ""
    #: Whitaker's meaning as he wrote it, a line at a time.
    meanings: tuple[str, ...] = ()
    frequency: int = 0
    #: Whether the word is medieval or later.
    late: bool = False
    provenance: str = ""
    #: The headword that the dictionary refers the reader to, if the entry says no more than that.
    see: str = ""
    #: A gender that the dictionary gives in a loose form. Unlike `gender`, it has no part in the n_id.
    loose_gender: str = ""

    @property
    def lemma(self) -> str:
        """Its usual spelling."""
        return self.lemmas[0].marked


class CitedForm(NamedTuple):
    """A row of tab_le: a form that takes the place of the stem's regular ones for some features."""

    spelling: Spelling
    features: str


class Part(NamedTuple):
    """One of an entry's stems or whole forms: a row of lessario. classes.py names its codes."""

    marked: str
    codles: str
    gen: str = ""
    smv: str = ""
    pt: str = ""
    #: The code in finals.tsv of the particle that it takes.
    spf: str = ""
    rare: bool = False
    cited: tuple[CitedForm, ...] = ()
    #: For a whole form: its feature patterns, and the enclitic that it ends in.
    patterns: tuple[str, ...] = ()
    enclitic: str = ""
    #: The patterns that it does not express, though its class has endings for them.
    barred: tuple[str, ...] = ()

    @property
    def group(self) -> str:
        """Its declension or conjugation, as `classes.Group` names it."""
        return classes.group(self.codles)

    @property
    def is_whole_form(self) -> bool:
        return self.codles == classes.WHOLE_FORM

    @property
    def plural_only(self) -> bool:
        return self.pt == Numbers.PLURAL_ONLY

    @property
    def takes_all_infixes(self) -> bool:
        return self.smv == Infixes.ALL

    @property
    def is_regular_verb(self) -> bool:
        """Whether it is a present stem from which infixes make the perfect and the supine."""
        return self.takes_all_infixes and self.group in classes.Group.WITH_REGULAR_STEMS

    @property
    def needs_particle(self) -> bool:
        """Whether every form of it ends in a particle, as those of uterque do."""
        return self.spf.startswith("p")

    def with_cited_forms(self, change: Callable[[str], str]) -> "Part":
        """This row, with the marked spelling of each cited form changed."""
        cited = [
            CitedForm(Spelling(change(marked), rare), features) for (marked, rare), features in self.cited
        ]
        return self._replace(cited=tuple(cited))

    def with_forms_of(self, other: "Part") -> "Part":
        """This row, with those of the other's cited forms that it lacks as rare ones."""
        known = {fold(form.spelling.marked) for form in self.cited}
        added = [
            CitedForm(Spelling(form.spelling.marked, rare=True), form.features)
            for form in other.cited
            if fold(form.spelling.marked) not in known
        ]
        return self._replace(cited=(*self.cited, *added))


@dataclass(slots=True, eq=False)
class Entry:
    """A row of lemmario with its rows of lessario. It equals only itself, since homonyms may be alike."""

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
    #: The gender that a dictionary gives, if any does. `gender` may be a mere default.
    stated_gender: str = ""
    #: Whether words.tsv describes its forms.
    irregular: bool = False
    #: Whether a row of seed_data/lexicon/edited describes it. Its stems are then spelt as that says.
    edited: bool = False
    #: The spelling that programs get as `lemma`, if that is not simply the heading's: assum for adsum.
    corpus_lemma: str = ""
    #: The n_id of the entry that it is shown under, as a participle is under its verb.
    main_id: str = ""
    core_rank: int | None = None
    #: Whitaker's words that were merged into it, commonest first. Its final gloss is made from these.
    listings: list[Description] = field(default_factory=list)

    @property
    def head(self) -> Part:
        """The stem of the lemma itself, which gives the entry its class."""
        return self.parts[0]

    @property
    def is_name(self) -> bool:
        """Whether it has a capital, as names and their adjectives do."""
        return self.lemma[0].isupper()

    @property
    def broad_upos(self) -> str:
        """Its part of speech, less what dictionaries differ on: a pronoun is ADJ, any conjunction CONJ."""
        return _BROAD_UPOS.get(self.upos, self.upos)

    def has_class(self, codles: str) -> bool:
        return any(part.codles == codles for part in self.parts)

    def absorb(self, other: "Entry | Description") -> None:
        """Take the frequency, gloss and provenance of another listing of the same word."""
        self.frequency += other.frequency
        self.gloss = self.gloss or other.gloss
        if isinstance(other, Entry):
            self.listings += other.listings
        if other.provenance not in self.provenance:
            self.provenance += f" {other.provenance}"
