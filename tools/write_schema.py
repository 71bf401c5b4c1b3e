"""Writes schema/sqlite.sql and schema/postgresql.sql from the migrations: `make schema`."""

import argparse
from pathlib import Path

from lemlat.db.migrate import ddl

HEADER = """\
-- lemlat's tables and views for {name}, written by `make schema` from migrations/. Do not edit.
-- docs/database.md describes them. `lemlat db init` makes them itself, or fills them once made.

"""

SCHEMA_FOLDER = Path(__file__).parent.parent / "schema"


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    for name in ("SQLite", "PostgreSQL"):
        dialect = name.lower()
        path = SCHEMA_FOLDER / f"{dialect}.sql"
        path.write_text(HEADER.format(name=name) + ddl(dialect), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
