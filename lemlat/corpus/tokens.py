"""Between the rows of the database and the tokens and readings that a corpus hands out."""

import json
from collections.abc import Mapping, Sequence

from lemlat.corpus.model import Choice, StoredToken, Text, Word
from lemlat.db.corpus import words
from lemlat.db.corpus.rows import Tagging, WordRow, by_token
from lemlat.db.session import Session
from lemlat.errors import InputError
from lemlat.morphology.spelling import search_key
from lemlat.text.conllu import format_features, parse_features


def as_tagging(choice: Choice) -> Tagging:
    return Tagging(
        lemma=choice.lemma,
        lemma_key=search_key(choice.lemma),
        n_id=choice.n_id,
        upos=choice.upos,
        eagles=choice.eagles,
        feats=format_features(choice.feats) if choice.feats else "",
        enclitic=choice.enclitic or "",
        via=choice.via,
    )


def as_choice(tagging: Tagging, confidence: float | None) -> Choice:
    return Choice(
        lemma=tagging.lemma,
        upos=tagging.upos,
        feats=parse_features(tagging.feats),
        eagles=tagging.eagles,
        n_id=tagging.n_id,
        enclitic=tagging.enclitic or None,
        via=tagging.via,
        confidence=confidence,
    )


def enclitic_row(previous: WordRow, form: str, tagging: Tagging, confidence: float | None) -> WordRow:
    """The row of a word that follows another in the same token."""
    return previous._replace(
        part=previous.part + 1,
        source="",
        space_after="",
        token="",
        token_key="",
        form=form,
        form_key=search_key(form),
        tagging=tagging,
        confidence=confidence,
        candidates="[]",
    )


def rows_at(db: Session, text: Text, position: int) -> list[WordRow]:
    """The rows of one token."""
    rows = words.between(db, text.id, position, position) if 1 <= position <= text.tokens else []
    if not rows:
        raise InputError(f"{text.name} has no token {position}: give a position from 1 to {text.tokens}")
    return rows


def stored_tokens(db: Session, text: Text, rows: Sequence[WordRow]) -> list[StoredToken]:
    """The tokens of these rows, with their other readings."""
    readings = words.readings(db, text.id, {row.token_key for row in rows})
    return [_token(token, readings[token[0].token_key]) for token in by_token(rows)]


def _token(rows: Sequence[WordRow], readings: Mapping[int, Tagging]) -> StoredToken:
    first = rows[0]
    probabilities: dict[int, float] = dict(json.loads(first.candidates))
    likeliest_first = sorted(readings, key=lambda number: -probabilities.get(number, 0))
    others = [
        as_choice(readings[number], probabilities.get(number))
        for number in likeliest_first
        if readings[number].identity != first.tagging.identity
    ]
    return StoredToken(
        position=first.position,
        sentence=first.sentence,
        reference=first.reference,
        kind=first.kind,
        source=first.source,
        space_after=first.space_after,
        form=first.token,
        words=tuple(map(_word, rows)),
        reading=as_choice(first.tagging, first.confidence) if first.tagging.lemma else None,
        others=tuple(others),
        confidence=first.confidence,
        chosen_by=first.chosen_by,
        version=first.version,
        speaker=first.speaker,
    )


def _word(row: WordRow) -> Word:
    tagging = row.tagging
    return Word(row.form, tagging.lemma, tagging.upos, tagging.feats, tagging.eagles, tagging.n_id)
