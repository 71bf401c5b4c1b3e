"""Tagged texts: their sentences, their words and the readings of those."""

import sqlalchemy as sa
from alembic import op

from lemlat.migrations.versions.r0001_lemlat_tables import number, text, texts

revision = "0003"
down_revision = "0002"

READING = "lemma lemma_key n_id upos eagles feats enclitic via"


def integers(names: str) -> list[sa.Column[int]]:
    return [sa.Column(name, sa.Integer, nullable=False, autoincrement=False) for name in names.split()]


def text_id(table: str) -> sa.Column[int]:
    key = sa.ForeignKey("corpus_texts.text_id", name=f"fk_{table}_text_id", ondelete="CASCADE")
    return sa.Column("text_id", sa.Integer, key, nullable=False)


def upgrade() -> None:
    op.create_table(
        "corpus_texts",
        sa.Column("text_id", sa.Integer, sa.Identity(), nullable=False),
        text("name", None),
        *texts("author work path layout space_before"),
        text("wording", None),
        text("checksum"),
        *(number(name, 0) for name in ("tokens", "words", "corrected")),
        sa.Column("added", sa.DateTime, nullable=False, server_default=sa.func.current_timestamp()),
        sa.PrimaryKeyConstraint("text_id", name="pk_corpus_texts"),
        sa.UniqueConstraint("name", name="uq_corpus_texts_name"),
        sa.UniqueConstraint("wording", name="uq_corpus_texts_wording"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "corpus_sentences",
        text_id("corpus_sentences"),
        *integers("sentence"),
        number("first_position", 0),
        number("last_position", 0),
        sa.Column("conllu", sa.Text),
        sa.PrimaryKeyConstraint("text_id", "sentence", name="pk_corpus_sentences"),
    )
    op.create_table(
        "corpus_words",
        text_id("corpus_words"),
        *integers("position part"),
        number("sentence", 0),
        *texts("reference kind source space_after token token_key form form_key"),
        *texts(READING),
        sa.Column("confidence", sa.Double),
        text("candidates", "[]"),
        text("chosen_by", "tagger"),
        number("version", 1),
        sa.PrimaryKeyConstraint("text_id", "position", "part", name="pk_corpus_words"),
        sa.CheckConstraint(
            "chosen_by IN ('tagger', 'imported', 'user')", name=op.f("ck_corpus_words_chosen_by")
        ),
        sqlite_with_rowid=False,
    )
    for name in ("lemma_key", "form_key", "token_key"):
        op.create_index(f"ix_corpus_words_{name}", "corpus_words", [name, "text_id", "position"])
    op.create_table(
        "corpus_readings",
        text_id("corpus_readings"),
        text("token_key", None),
        *integers("number"),
        *texts(READING),
        sa.PrimaryKeyConstraint("text_id", "token_key", "number", name="pk_corpus_readings"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_corpus_readings_lemma_key", "corpus_readings", ["lemma_key"])


def downgrade() -> None:
    for name in ("readings", "words", "sentences", "texts"):
        op.drop_table(f"corpus_{name}")
