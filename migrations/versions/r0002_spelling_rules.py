"""The rules for archaic and medieval spellings."""

import sqlalchemy as sa
from alembic import op

from lemlat.migrations.versions.r0001_lemlat_tables import create, key, number, text, texts

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    create(
        "spelling_rules",
        *texts("preceded_by written followed_by classical"),
        number("cost", 2),
        text("period", "later"),
        text("example"),
        key(),
        sa.CheckConstraint("cost BETWEEN 1 AND 5", name=op.f("ck_spelling_rules_cost")),
        sa.CheckConstraint(
            "period IN ('archaic', 'medieval', 'later')", name=op.f("ck_spelling_rules_period")
        ),
    )


def downgrade() -> None:
    op.drop_table("spelling_rules")
