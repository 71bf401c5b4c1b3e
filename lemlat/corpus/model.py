"""What a corpus hands out: texts, tokens and their readings, hits and counts."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal, NamedTuple, Self

from lemlat.errors import LemlatError
from lemlat.morphology.reading import Reading
from lemlat.tagger.results import DOUBTFUL_BELOW

#: The parts of speech of Universal Dependencies.
UPOS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)


class ConflictError(LemlatError):
    """A token was changed by someone else since it was read."""


@dataclass(frozen=True, slots=True)
class Text:
    """A stored text."""

    #: Never used again, not even for a new version of the text.
    id: int
    name: str
    author: str
    work: str
    #: The file it came from, if any, and that file's layout.
    path: str
    layout: str
    #: Tokens include punctuation. Words do not, but count enclitics apart.
    tokens: int
    words: int
    #: How many tokens have a reading that a user chose.
    corrected: int
    added: str


class Added(NamedTuple):
    """A text that was given to `Corpus.add`, and what became of it."""

    text: Text
    outcome: Literal["added", "replaced", "unchanged"]


@dataclass(frozen=True, slots=True)
class Choice:
    """A reading as a corpus keeps it. With an enclitic, it is the reading of the word that bears it."""

    lemma: str
    upos: str
    feats: Mapping[str, str] = field(default_factory=dict, hash=False)
    eagles: str = ""
    n_id: str = ""
    enclitic: str | None = None
    #: As in a Reading; empty for one that was typed or imported.
    via: str = ""
    #: What the tagger gave it at this place.
    confidence: float | None = field(default=None, compare=False)

    @classmethod
    def of(cls, reading: Reading, confidence: float | None = None) -> Self:
        return cls(
            lemma=reading.lemma,
            upos=reading.upos,
            feats=reading.feats,
            eagles=reading.eagles,
            n_id=reading.n_id,
            enclitic=reading.enclitic,
            via=reading.via,
            confidence=confidence,
        )

    def as_dict(self) -> dict[str, Any]:
        return asdict(replace(self, feats=dict(self.feats)))


class Word(NamedTuple):
    """A word as CoNLL-U counts them: an enclitic is one. `feats` is written as in CoNLL-U."""

    form: str
    lemma: str = ""
    upos: str = ""
    feats: str = ""
    eagles: str = ""
    n_id: str = ""


@dataclass(frozen=True, slots=True)
class StoredToken:
    """A word with its enclitic, a number or a punctuation mark."""

    #: Its number in the text, from 1. No correction changes it.
    position: int
    sentence: int
    reference: str
    #: word, foreign, number or punctuation.
    kind: str
    #: As in the source, and the white space that follows there.
    source: str
    space_after: str
    #: What was analysed: without brackets or a line-end hyphen.
    form: str
    words: tuple[Word, ...]
    #: None if no lemma is known.
    reading: Choice | None
    others: tuple[Choice, ...]
    confidence: float | None
    #: tagger, imported or user.
    chosen_by: str
    #: Rises with each correction.
    version: int
    #: Who says it, in a play.
    speaker: str = ""

    @property
    def unknown(self) -> bool:
        """Whether it is a Latin word with no reading but a guess."""
        guessed = self.reading is None or (self.reading.via == "guess" and self.chosen_by == "tagger")
        return self.kind == "word" and guessed

    @property
    def doubtful(self) -> bool:
        return self.confidence is not None and self.confidence < DOUBTFUL_BELOW

    def as_dict(self) -> dict[str, Any]:
        as_they_are = {name: getattr(self, name) for name in self.__slots__}
        return as_they_are | {
            "words": [word._asdict() for word in self.words],
            "reading": self.reading and self.reading.as_dict(),
            "others": [other.as_dict() for other in self.others],
            "unknown": self.unknown,
            "doubtful": self.doubtful,
        }


@dataclass(frozen=True, slots=True)
class Page:
    """Whole sentences of a text."""

    text: Text
    tokens: tuple[StoredToken, ...]
    #: The positions to ask for to turn the page; None at either end.
    previous: int | None
    next: int | None


class Hit(NamedTuple):
    """A line of a concordance."""

    #: The name of the text.
    text: str
    author: str
    work: str
    reference: str
    position: int
    left: str
    match: str
    right: str
    #: The chosen readings of the words that match, parted by spaces.
    lemma: str
    upos: str
    feats: str
    #: The lowest among those words.
    confidence: float | None


class Frequency(NamedTuple):
    """A line of a frequency list."""

    #: The text, work or author; empty if all were counted together.
    group: str
    value: str
    occurrences: int
    #: Among all the words of the group.
    per_10000: float
