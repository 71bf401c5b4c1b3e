"""Reads and rewrites the sentences, words and readings of one text."""

from collections.abc import Collection, Sequence

from lemlat.db.corpus.rows import READING_COLUMNS, WORD_COLUMNS, SentenceRow, Tagging, WordRow
from lemlat.db.session import Session


def _where(db: Session, text_id: int, condition: str, *values: object) -> list[WordRow]:
    rows = db.rows(
        f"SELECT {', '.join(WORD_COLUMNS)} FROM corpus_words WHERE text_id = ? AND {condition} "
        "ORDER BY position, part",
        text_id,
        *values,
    )
    return [WordRow.from_columns(row) for row in rows]


def between(db: Session, text_id: int, first: int, last: int) -> list[WordRow]:
    """The words from one position to another, both included."""
    return _where(db, text_id, "position BETWEEN ? AND ?", first, last)


def uncorrected_like(db: Session, text_id: int, word: WordRow) -> list[WordRow]:
    """The words of the other tokens that have this one's form, and for which no user has chosen."""
    condition = (
        "position IN (SELECT position FROM corpus_words "
        "WHERE token_key = ? AND text_id = ? AND position <> ? AND chosen_by <> 'user')"
    )
    return _where(db, text_id, condition, word.token_key, text_id, word.position)


def rewrite(db: Session, text_id: int, rows: Sequence[WordRow]) -> None:
    """Put these rows in the place of all that stand at their positions."""
    positions = sorted({row.position for row in rows})
    db.rows("DELETE FROM corpus_words WHERE text_id = ? AND position IN ?", text_id, positions)
    db.insert("corpus_words", ("text_id", *WORD_COLUMNS), ((text_id, *row.columns()) for row in rows))


def next_to_check(db: Session, text_id: int, after: int, backwards: bool, doubt: float) -> int | None:
    """The nearest position beyond `after` whose token is unknown, or has a confidence below `doubt`."""
    beyond, order = ("<", "DESC") if backwards else (">", "ASC")
    unknown = "kind = 'word' AND (lemma = '' OR (via = 'guess' AND chosen_by = 'tagger'))"
    rows = db.rows(
        f"SELECT position FROM corpus_words WHERE text_id = ? AND position {beyond} ? AND part = 0 "
        f"AND (confidence < ? OR ({unknown})) ORDER BY position {order} LIMIT 1",
        text_id,
        after,
        doubt,
    )
    return next((position for (position,) in rows), None)


def readings(db: Session, text_id: int, token_keys: Collection[str]) -> dict[str, dict[int, Tagging]]:
    """The readings of each of these forms, by their numbers."""
    found: dict[str, dict[int, Tagging]] = {key: {} for key in token_keys}
    rows = db.rows(
        f"SELECT {', '.join(READING_COLUMNS)} FROM corpus_readings WHERE text_id = ? AND token_key IN ? "
        "ORDER BY token_key, number",
        text_id,
        token_keys,
    )
    for token_key, number, *tagging in rows:
        found[token_key][number] = Tagging._make(tagging)
    return found


def sentence_at(db: Session, text_id: int, position: int) -> SentenceRow:
    """The sentence that holds a position, which must be one of the text's."""
    [row] = db.rows(
        f"SELECT {', '.join(SentenceRow._fields)} "
        "FROM corpus_sentences JOIN corpus_words word USING (text_id, sentence) "
        "WHERE word.text_id = ? AND word.position = ? AND word.part = 0",
        text_id,
        position,
    )
    return SentenceRow._make(row)


def sentences_after(db: Session, text_id: int, sentence: int, limit: int) -> list[SentenceRow]:
    rows = db.rows(
        f"SELECT {', '.join(SentenceRow._fields)} FROM corpus_sentences WHERE text_id = ? AND sentence > ? "
        f"ORDER BY sentence LIMIT {limit:d}",
        text_id,
        sentence,
    )
    return [SentenceRow._make(row) for row in rows]
