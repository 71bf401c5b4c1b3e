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


def _texts(*names: str) -> list[Column[str]]:
    return [_code(name) for name in names]


def _reading() -> list[Column[str]]:
    return _texts("lemma", "lemma_key", "n_id", "upos", "eagles", "feats", "enclitic", "via")


def _key_index(key: str) -> Index:
    """It gives the words that have a key in the order of the texts."""
    return Index(f"ix_corpus_words_{key}", key, "text_id", "position")


corpus_texts = Table(
    "corpus_texts",
    metadata,
    Column("text_id", Integer, Identity(), primary_key=True),
    Column("name", Text, nullable=False, unique=True),
    *_texts("author", "work", "path", "layout", "space_before"),
    Column("wording", Text, nullable=False, unique=True),
    _code("checksum"),
    _count("tokens"),
    _count("words"),
    _count("corrected"),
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
    *_texts("reference", "kind", "source", "space_after", "token", "token_key", "form", "form_key"),
    *_reading(),
    Column("confidence", Double),
    _code("candidates", "[]"),
    _code("chosen_by", "tagger"),
    _count("version", 1),
    _code("speaker"),
    CheckConstraint("chosen_by IN ('tagger', 'imported', 'user')", name="chosen_by"),
    _key_index("lemma_key"),
    _key_index("form_key"),
    _key_index("token_key"),
    sqlite_with_rowid=False,
)

corpus_references = Table(
    "corpus_references",
    metadata,
    _text_id(),
    Column("reference", Text, primary_key=True),
    _code("reference_key"),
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
