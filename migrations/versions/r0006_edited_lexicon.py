"""The successors of retired ids, a core word's rank, an entry's main entry, and the doubt of a link."""

import re
from importlib.resources import files

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def derivations_view(version: str) -> str:
    """The statement of a file in schema/views/ that creates the view."""
    script = (files("lemlat.schema") / "views" / f"{version}.sql").read_text(encoding="utf-8")
    [statement] = re.findall(r"^CREATE VIEW derivations [^;]+", script, re.MULTILINE)
    return str(statement)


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
    if op.get_context().dialect.name == "postgresql":
        # This keeps the view's grants, and the views that users have built on it.
        op.execute(derivations_view("v2").replace("CREATE", "CREATE OR REPLACE", 1))
    else:
        op.execute("DROP VIEW derivations")
        op.execute(derivations_view("v2"))


def downgrade() -> None:
    op.execute("DROP VIEW derivations")
    op.execute(derivations_view("v1"))
    op.drop_column("lemmas_wfr", "doubtful")
    op.drop_column("lemmario", "main_id")
    op.drop_column("lemmario", "core_rank")
    op.drop_table("successors")
