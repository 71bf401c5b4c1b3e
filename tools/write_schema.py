"""Writes schema/sqlite.sql and schema/postgresql.sql from the migrations: `make schema`."""

from pathlib import Path

from lemlat.db.migrate import ddl

HEADER = """\
-- lemlat's tables and views for {name}, written by `make schema` from migrations/. Do not edit.
-- docs/database.md describes them. `lemlat db init` makes them itself, or fills them once made.

"""

if __name__ == "__main__":
    for name in ("SQLite", "PostgreSQL"):
        path = Path(__file__).parent.parent / "schema" / f"{name.lower()}.sql"
        path.write_text(HEADER.format(name=name) + ddl(name.lower()), encoding="utf-8", newline="\n")
