"""The rows of the corpus tables. Those that belong to a text leave out its text_id."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple, Self


class TextRow(NamedTuple):
    """What a list of the texts shows of a row of corpus_texts."""

    id: int
    name: str
    author: str
    work: str
    path: str
    layout: str
    tokens: int
    words: int
    corrected: int
    added: str


class NewText(NamedTuple):
    """What a new row of corpus_texts is given."""

    name: str
    author: str
    work: str
    path: str
    layout: str
    space_before: str
    wording: str
    checksum: str
    tokens: int
    words: int


class SentenceRow(NamedTuple):
    sentence: int
    first_position: int
    last_position: int
    #: The sentence as it was given, if it was CoNLL-U.
    conllu: str | None


class Tagging(NamedTuple):
    """A reading, in the columns that corpus_words and corpus_readings share."""

    lemma: str = ""
    lemma_key: str = ""
    n_id: str = ""
    upos: str = ""
    eagles: str = ""
    feats: str = ""
    enclitic: str = ""
    via: str = ""

    @property
    def identity(self) -> tuple[str, ...]:
        """Two readings of a form that agree in this are the same."""
        return self.lemma_key, self.n_id, self.upos, self.feats, self.enclitic


class WordRow(NamedTuple):
    """A word, a number or a punctuation mark. A token with an enclitic has two such rows."""

    position: int
    part: int
    sentence: int
    reference: str
    kind: str
    #: These four describe the whole token, and are empty on the row of an enclitic.
    source: str
    space_after: str
    token: str
    token_key: str
    form: str
    form_key: str
    confidence: float | None
    #: JSON pairs of a reading's number and its probability.
    candidates: str
    chosen_by: str
    version: int
    speaker: str
    tagging: Tagging

    def columns(self) -> tuple[Any, ...]:
        """The values of WORD_COLUMNS."""
        *own, tagging = self
        assert isinstance(tagging, Tagging)
        return (*own, *tagging)

    @classmethod
    def from_columns(cls, values: Sequence[Any]) -> Self:
        own = values[: len(_OWN_WORD_COLUMNS)]
        tagging = Tagging._make(values[len(_OWN_WORD_COLUMNS) :])
        return cls._make([*own, tagging])


_OWN_WORD_COLUMNS = [name for name in WordRow._fields if name != "tagging"]
WORD_COLUMNS = (*_OWN_WORD_COLUMNS, *Tagging._fields)
READING_COLUMNS = ("token_key", "number", *Tagging._fields)


def by_token(rows: Iterable[WordRow]) -> Iterator[list[WordRow]]:
    """The rows of each token, from rows in the order of the text."""
    return (list(group) for _, group in groupby(rows, attrgetter("position")))


def by_sentence(rows: Iterable[WordRow]) -> Iterator[list[WordRow]]:
    return (list(group) for _, group in groupby(rows, attrgetter("sentence")))
