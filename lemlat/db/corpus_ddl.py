"""Tagged texts. docs/corpora.md describes every column.

They name dictionary entries by lemma and `n_id`, never by key, so they outlive a renewed lexicon.
"""

from sqlalchemy import (
    CheckConstraint,
    Column,
    DateTime,
    Double,
    ForeignKey,
    Identity,
    Index,
    Integer,
    Table,
    Text,
    func,
)

from lemlat.db.ddl import _code, metadata


def _text_id() -> Column[int]:
    return Column(
        "text_id", Integer, ForeignKey("corpus_texts.text_id", ondelete="CASCADE"), primary_key=True
    )


def _part_of_key(name: str) -> Column[int]:
    return Column(name, Integer, primary_key=True, autoincrement=False)


def _count(name: str, default: int = 0) -> Column[int]:
    return Column(name, Integer, nullable=False, server_default=str(default))


def _reading() -> list[Column[str]]:
    return [*map(_code, ("lemma", "lemma_key", "n_id", "upos", "eagles", "feats", "enclitic", "via"))]


corpus_texts = Table(
    "corpus_texts",
    metadata,
    Column("text_id", Integer, Identity(), primary_key=True),
    Column("name", Text, nullable=False, unique=True),
    *map(_code, ("author", "work", "path", "layout", "space_before")),
    Column("wording", Text, nullable=False, unique=True),
    _code("checksum"),
    *map(_count, ("tokens", "words", "corrected")),
    Column("added", DateTime, nullable=False, server_default=func.current_timestamp()),
    sqlite_autoincrement=True,
)

corpus_sentences = Table(
    "corpus_sentences",
    metadata,
    _text_id(),
    _part_of_key("sentence"),
    _count("first_position"),
    _count("last_position"),
    Column("conllu", Text),
)

corpus_words = Table(
    "corpus_words",
    metadata,
    _text_id(),
    _part_of_key("position"),
    _part_of_key("part"),
    _count("sentence"),
    *map(_code, ("reference", "kind", "source", "space_after", "token", "token_key", "form", "form_key")),
    *_reading(),
    Column("confidence", Double),
    _code("candidates", "[]"),
    _code("chosen_by", "tagger"),
    _count("version", 1),
    CheckConstraint("chosen_by IN ('tagger', 'imported', 'user')", name="chosen_by"),
    *(
        Index(f"ix_corpus_words_{name}", name, "text_id", "position")
        for name in ("lemma_key", "form_key", "token_key")
    ),
    sqlite_with_rowid=False,
)

corpus_readings = Table(
    "corpus_readings",
    metadata,
    _text_id(),
    Column("token_key", Text, primary_key=True),
    _part_of_key("number"),
    *_reading(),
    Index("ix_corpus_readings_lemma_key", "lemma_key"),
    sqlite_with_rowid=False,
)
