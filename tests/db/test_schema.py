"""The tables in the code, the migrations, the DDL in schema/ and the manual must say the same."""

import re
from contextlib import closing
from pathlib import Path

import pytest
from alembic.script import ScriptDirectory
from sqlalchemy import inspect

from lemlat import provision
from lemlat.db import state
from lemlat.db.database import Database
from lemlat.db.migrate import all_tables, migrate

ROOT = Path(__file__).parents[2]


def plain(value):
    """Reflected values in a form that compares, whatever their order and white space."""
    if isinstance(value, dict):
        return sorted((key, plain(item)) for key, item in value.items())
    if isinstance(value, list):
        items = [plain(item) for item in value]
        return sorted(items, key=str) if value and isinstance(value[0], dict) else items
    return " ".join(str(value).split())


def made(target, how):
    Database(target).connect(create=True).close()
    with Database(target).writing() as connection:
        how(connection)
    return target


def shape(target, views=True):
    with Database(target).reading() as connection:
        found = inspect(connection)
        parts = (
            "columns",
            "pk_constraint",
            "foreign_keys",
            "indexes",
            "unique_constraints",
            "check_constraints",
        )
        shape = {
            (table, part): plain(items)
            for part in parts
            for (_, table), items in getattr(found, f"get_multi_{part}")().items()
            if table != "alembic_version"
        }
        for view in found.get_view_names() if views else ():
            shape[view, "view"] = plain(found.get_view_definition(view))
        return shape


def test_tables_and_migrations_agree(new_database):
    migrated, declared = made(new_database(), migrate), made(new_database(), all_tables().create_all)
    assert shape(migrated, views=False) == shape(declared, views=False)


def test_the_ddl_and_migrations_agree(new_database, backend, tiny):
    script = (ROOT / "schema" / f"{backend}.sql").read_text(encoding="utf-8")
    with closing(Database(target := new_database()).connect(create=True)) as connection:
        (connection.executescript if backend == "sqlite" else connection.execute)(script)
    assert state.inspect(Database(target)).revision == state.head(), "run `make schema`"
    assert shape(target) == shape(made(new_database(), migrate)), "run `make schema`"
    assert provision.initialise(target, rows=tiny()).changed


def test_file_names_give_the_order_of_revisions():
    scripts = ScriptDirectory(str(state.migrations_folder()))
    assert scripts.get_heads() == [state.head()]
    assert tuple(reversed([script.revision for script in scripts.walk_revisions()])) == state.revisions()


@pytest.mark.parametrize("table", all_tables().tables.values(), ids=str)
def test_every_column_is_documented(table):
    manual = "\n".join(page.read_text(encoding="utf-8") for page in sorted((ROOT / "docs").glob("*.md")))
    sections = re.findall(
        rf"^#+ [^\n]*`{table.name}`[^\n]*\n(.*?)(?=^#|\Z)", manual, re.MULTILINE | re.DOTALL
    )
    assert sections, f"no heading in docs/ names `{table.name}`"
    text = "".join(sections)
    named = {"ts", "module", *re.findall(r"`(\w+)`", text)}
    for first, last in re.findall(r"`c(\d\d)`–`c(\d\d)`", text):
        named |= {f"c{place:02}" for place in range(int(first), int(last) + 1)}
    assert set(table.columns.keys()) - named == set()
