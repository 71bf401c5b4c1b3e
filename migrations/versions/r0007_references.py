"""A key by which the references of stored texts sort as numbers, and the speaker of a word.

It has its own copy of the way to make a key: a migration must do the same whatever lemlat later becomes.
"""

import re
from importlib.resources import files

import sqlalchemy as sa
from alembic import context, op

from lemlat.migrations.versions.r0001_lemlat_tables import text
from lemlat.migrations.versions.r0003_corpora import text_id

revision = "0007"
down_revision = "0006"

VIEWS = ("corpus_tokens", "corpus_token_readings")
ROMAN_NUMERAL = re.compile(r"(?=.)C{0,3}(?:XC|XL|L?X{0,4})(?:IX|IV|V?I{0,4})")
ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


def sort_key(reference: str) -> str:
    keys = []
    for level in filter(None, re.split(r"[.:,\s]+", reference)):
        if ROMAN_NUMERAL.fullmatch(level):
            values = [ROMAN_DIGITS[letter] for letter in level]
            pairs = zip(values, [*values[1:], 0], strict=True)
            level = str(sum(-value if value < after else value for value, after in pairs))
        key = re.sub(r"[\W_]", "", re.sub("[0-9]+", lambda digits: digits.group().zfill(9), level.lower()))
        keys.append(key if re.match("[0-9]", level) else "0" * 9 + key)
    return ".".join(keys)


def view(name: str, version: str) -> str:
    """The statement of a file in schema/views/ that creates a view."""
    script = (files("lemlat.schema") / "views" / f"{version}.sql").read_text(encoding="utf-8")
    [statement] = re.findall(rf"^CREATE VIEW {name} [^;]+", script, re.MULTILINE)
    return str(statement)


def upgrade() -> None:
    references = op.create_table(
        "corpus_references",
        text_id("corpus_references"),
        text("reference", None),
        text("reference_key"),
        sa.PrimaryKeyConstraint("text_id", "reference", name="pk_corpus_references"),
        sqlite_with_rowid=False,
    )
    op.add_column("corpus_words", text("speaker"))
    for name in VIEWS:
        if op.get_context().dialect.name == "postgresql":
            # This keeps the view's grants, and the views that users have built on it.
            op.execute(view(name, "v3").replace("CREATE", "CREATE OR REPLACE", 1))
        else:
            op.execute(f"DROP VIEW {name}")
            op.execute(view(name, "v3"))
    if context.is_offline_mode():
        return  # The script is for an empty database.
    stored = op.get_bind().execute(sa.text("SELECT DISTINCT text_id, reference FROM corpus_words")).all()
    op.bulk_insert(references, [row._asdict() | {"reference_key": sort_key(row.reference)} for row in stored])


def downgrade() -> None:
    for name in VIEWS:
        op.execute(f"DROP VIEW {name}")
        op.execute(view(name, "v1"))
    op.drop_column("corpus_words", "speaker")
    op.drop_table("corpus_references")
