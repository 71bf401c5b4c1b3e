"""Finds, stores and deletes whole texts."""

from lemlat.db.corpus.rows import READING_COLUMNS, WORD_COLUMNS, NewText, SentenceRow, TextRow
from lemlat.db.corpus.staging import Staging
from lemlat.db.session import Session, marks

#: The largest id or position that an INTEGER column holds on PostgreSQL.
LARGEST_INTEGER = 2**31 - 1
#: PostgreSQL's statistics are renewed at once for a text that is this share of the corpus, or more.
_SHARE_WORTH_ANALYSING = 0.1
#: SQLite keeps this much of a new text in memory, and writes out the rest as it goes.
_SQLITE_CACHE_KIB = 16_000


def _where(db: Session, condition: str, *values: object) -> list[TextRow]:
    rows = db.rows(
        "SELECT text_id, name, author, work, path, layout, tokens, words, corrected, "
        "substr(CAST(added AS TEXT), 1, 19) "  # to the second
        f"FROM corpus_texts WHERE {condition} ORDER BY text_id",
        *values,
    )
    return [TextRow._make(row) for row in rows]


def _only(db: Session, condition: str, value: object) -> TextRow | None:
    return next(iter(_where(db, condition, value)), None)


def every(db: Session) -> list[TextRow]:
    return _where(db, "1 = 1")


def with_id(db: Session, text_id: int) -> TextRow | None:
    return _only(db, "text_id = ?", text_id) if text_id <= LARGEST_INTEGER else None


def with_name(db: Session, name: str) -> TextRow | None:
    return _only(db, "name = ?", name)


def with_wording(db: Session, wording: str) -> TextRow | None:
    return _only(db, "wording = ?", wording)


def with_checksum(db: Session, checksum: str) -> list[TextRow]:
    return _where(db, "checksum = ?", checksum)


def with_name_or_path(db: Session, name: str, path: str) -> list[TextRow]:
    return _where(db, "name = ? OR (path <> '' AND path = ?)", name, path)


def checksum(db: Session, text_id: int) -> str:
    [(stored,)] = db.rows("SELECT checksum FROM corpus_texts WHERE text_id = ?", text_id)
    return str(stored)


def source(db: Session, text_id: int) -> str:
    """The tokens as they were written, with the white space around them."""
    start = db.rows("SELECT space_before FROM corpus_texts WHERE text_id = ?", text_id)
    tokens = db.rows(
        "SELECT source || space_after FROM corpus_words WHERE text_id = ? ORDER BY position, part", text_id
    )
    return "".join(piece for (piece,) in start + tokens)


def insert(db: Session, text: NewText, staged: Staging) -> int:
    """Store a text with all its rows, and return its id."""
    if db.is_sqlite:
        db.rows(f"PRAGMA cache_size = -{_SQLITE_CACHE_KIB}")
    [(text_id,)] = db.rows(
        f"INSERT INTO corpus_texts ({', '.join(NewText._fields)}) VALUES ({marks(text)}) RETURNING text_id",
        *text,
    )
    for table, columns, rows in (
        ("corpus_sentences", SentenceRow._fields, staged.sentences()),
        ("corpus_words", WORD_COLUMNS, staged.words()),
        ("corpus_readings", READING_COLUMNS, staged.readings()),
        ("corpus_references", ("reference", "reference_key"), staged.references()),
    ):
        db.insert(table, ("text_id", *columns), ((text_id, *row) for row in rows))
    if not db.is_sqlite:
        [(all_words,)] = db.rows("SELECT sum(words) FROM corpus_texts")
        if text.words >= _SHARE_WORTH_ANALYSING * all_words:
            db.rows("ANALYZE corpus_words, corpus_readings, corpus_references")
    return int(text_id)


def describe(db: Session, text_id: int, *, name: str, author: str, work: str) -> None:
    db.rows(
        "UPDATE corpus_texts SET name = ?, author = ?, work = ? WHERE text_id = ?",
        name,
        author,
        work,
        text_id,
    )


def add_to_counts(db: Session, text_id: int, *, corrected: int, words: int) -> None:
    db.rows(
        "UPDATE corpus_texts SET corrected = corrected + ?, words = words + ? WHERE text_id = ?",
        corrected,
        words,
        text_id,
    )


def delete(db: Session, text_id: int) -> None:
    """Its sentences, words, readings and references go with it."""
    db.rows("DELETE FROM corpus_texts WHERE text_id = ?", text_id)
