"""The rows of corpus_words and corpus_readings, and the tokens that they stand for."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple, Self

from lemlat.corpus.model import Choice, StoredToken, Word
from lemlat.db.session import Session, marks
from lemlat.morphology.spelling import fold
from lemlat.text.conllu import format_features, parse_features

_KEYS_A_QUERY = 500


class Tagging(NamedTuple):
    """The columns that the two tables share."""

    lemma: str = ""
    lemma_key: str = ""
    n_id: str = ""
    upos: str = ""
    eagles: str = ""
    feats: str = ""
    enclitic: str = ""
    via: str = ""

    @classmethod
    def of(cls, one: Choice) -> Self:
        feats = format_features(one.feats) if one.feats else ""
        return cls(
            one.lemma, fold(one.lemma), one.n_id, one.upos, one.eagles, feats, one.enclitic or "", one.via
        )

    @property
    def identity(self) -> tuple[str, ...]:
        return self.lemma_key, self.n_id, self.upos, self.feats, self.enclitic

    def choice(self, confidence: float | None) -> Choice:
        feats, enclitic = parse_features(self.feats), self.enclitic or None
        return Choice(self.lemma, self.upos, feats, self.eagles, self.n_id, enclitic, self.via, confidence)


class WordRow(NamedTuple):
    """A row of corpus_words, less its text_id. Only a token's first word has `source` to `token_key`."""

    position: int
    part: int
    sentence: int
    reference: str
    kind: str
    source: str
    space_after: str
    token: str
    token_key: str
    form: str
    form_key: str
    tagging: Tagging
    confidence: float | None
    candidates: str
    chosen_by: str
    version: int

    def flat(self) -> tuple[object, ...]:
        return *self[:_TAGGING], *self.tagging, *self[_TAGGING + 1 :]

    def then(self, form: str, tagging: Tagging, confidence: float | None) -> "WordRow":
        """The row of the token's next word."""
        place = (self.position, self.part + 1, self.sentence, self.reference, self.kind)
        return WordRow(*place, "", "", "", "", form, fold(form), tagging, confidence, "[]", *self[-2:])


_TAGGING = WordRow._fields.index("tagging")
_AFTER = _TAGGING + len(Tagging._fields)
WORD_COLUMNS = (*WordRow._fields[:_TAGGING], *Tagging._fields, *WordRow._fields[_TAGGING + 1 :])
READING_COLUMNS = ("token_key", "number", *Tagging._fields)


def word_rows(db: Session, text_id: int, condition: str, *values: object) -> list[WordRow]:
    rows = db.rows(
        f"SELECT {', '.join(WORD_COLUMNS)} FROM corpus_words WHERE text_id = ? AND {condition} "
        "ORDER BY position, part",
        text_id,
        *values,
    )
    return [WordRow._make((*row[:_TAGGING], Tagging(*row[_TAGGING:_AFTER]), *row[_AFTER:])) for row in rows]


def by_token(rows: Iterable[WordRow]) -> Iterator[list[WordRow]]:
    return (list(group) for _, group in groupby(rows, attrgetter("position")))


def tokens(db: Session, text_id: int, rows: Sequence[WordRow]) -> list[StoredToken]:
    """The tokens of these rows, with their other readings."""
    keys = sorted({row.token_key for row in rows})
    readings: dict[str, dict[int, Tagging]] = {key: {} for key in keys}
    for start in range(0, len(keys), _KEYS_A_QUERY):
        some = keys[start : start + _KEYS_A_QUERY]
        for key, number, *tagging in db.rows(
            f"SELECT {', '.join(READING_COLUMNS)} FROM corpus_readings "
            f"WHERE text_id = ? AND token_key IN ({marks(some)}) ORDER BY token_key, number",
            text_id,
            *some,
        ):
            readings[key][number] = Tagging(*tagging)
    return [_token(group, readings[group[0].token_key]) for group in by_token(rows)]


def _token(rows: Sequence[WordRow], readings: Mapping[int, Tagging]) -> StoredToken:
    first = rows[0]
    odds: dict[int, float] = dict(json.loads(first.candidates))
    others = [
        readings[number].choice(odds.get(number))
        for number in sorted(readings, key=lambda number: -odds.get(number, 0))
        if readings[number].identity != first.tagging.identity
    ]
    chosen = first.tagging.choice(None) if first.tagging.lemma else None
    return StoredToken(
        position=first.position,
        sentence=first.sentence,
        reference=first.reference,
        kind=first.kind,
        source=first.source,
        space_after=first.space_after,
        form=first.token,
        words=tuple(
            Word(row.form, one.lemma, one.upos, one.feats, one.eagles, one.n_id)
            for row in rows
            for one in [row.tagging]
        ),
        reading=chosen and replace(chosen, confidence=first.confidence),
        others=tuple(others),
        confidence=first.confidence,
        chosen_by=first.chosen_by,
        version=first.version,
    )
