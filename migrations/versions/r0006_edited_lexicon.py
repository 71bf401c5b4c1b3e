"""The successors of retired ids, a core word's rank, an entry's main entry, and the doubt of a link."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "successors",
        sa.Column("n_id", sa.Text, nullable=False),
        sa.Column("successor", sa.Text, nullable=False, server_default=""),
        sa.Column("ts", sa.DateTime, nullable=False, server_default=sa.func.current_timestamp()),
        sa.Column("module", sa.Text, nullable=False, server_default="user"),
        sa.PrimaryKeyConstraint("n_id", name="pk_successors"),
        sa.ForeignKeyConstraint(
            ["module"], ["modules.name"], name="fk_successors_module", onupdate="CASCADE"
        ),
    )
    op.add_column("lemmario", sa.Column("core_rank", sa.Integer))
    op.add_column("lemmario", sa.Column("main_id", sa.Text))
    op.add_column("lemmas_wfr", sa.Column("doubtful", sa.Boolean, nullable=False, server_default="0"))


def downgrade() -> None:
    op.drop_column("lemmas_wfr", "doubtful")
    op.drop_column("lemmario", "main_id")
    op.drop_column("lemmario", "core_rank")
    op.drop_table("successors")
