"""The views of schema/views/v1.sql."""

import re
from importlib.resources import files

from alembic import op

revision = "0004"
down_revision = "0003"


def statements() -> list[str]:
    script = (files("lemlat.schema") / "views" / "v1.sql").read_text(encoding="utf-8")
    return re.findall(r"^CREATE VIEW [^;]+", script, re.MULTILINE)


def upgrade() -> None:
    for statement in statements():
        op.execute(statement)


def downgrade() -> None:
    for statement in reversed(statements()):
        op.execute(f"DROP VIEW {statement.split()[2]}")
