"""The view `lemmas` gives the same rows, and PostgreSQL finds them much sooner."""

import re
from importlib.resources import files

from alembic import op

revision = "0008"
down_revision = "0007"


def replace_view(version: str) -> None:
    """Make the view as a file in schema/views/ has it."""
    script = (files("lemlat.schema") / "views" / f"{version}.sql").read_text(encoding="utf-8")
    [statement] = re.findall(r"^CREATE VIEW lemmas [^;]+", script, re.MULTILINE)
    if op.get_context().dialect.name == "postgresql":
        # This keeps the view's grants, and the views that users have built on it.
        op.execute(statement.replace("CREATE", "CREATE OR REPLACE", 1))
    else:
        op.execute("DROP VIEW lemmas")
        op.execute(statement)


def upgrade() -> None:
    replace_view("v4")


def downgrade() -> None:
    replace_view("v1")
