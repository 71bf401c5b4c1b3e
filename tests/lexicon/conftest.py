"""Small databases: our grammar with a few base entries, and a small dump of Lemlat's."""

import shutil
from contextlib import closing
from functools import cache
from pathlib import Path

import pytest

from lemlat import Analyser, provision
from lemlat.db.database import Database
from lemlat.lexicon.citations import interpret, parse
from lemlat.sources import grammar
from lemlat.sources.lessario import EntryRows
from lemlat.sources.models import Models
from lemlat.sources.variants import Variants

BASE = {
    "stella": "stella, -ae, f.",
    "dea": "dea, -ae, f.",
    "rex": "rex, regis, m.",
    "capio": "recipio, -ere, recepi, receptum",
    "malum1": "mālus, -i, f.",
    "malum2": "malus, -a, -um",
}


@cache
def _base_rows():
    models = Models()
    rows = EntryRows(models, Variants())
    for n_id, citation in BASE.items():
        rows.add(models.entry(interpret(parse(citation)).word), n_id)
    names = ("cod_le", "lessario", "tab_le", "lemmario")
    return [*grammar.tables(), *((name, getattr(rows, name)) for name in names)]


@pytest.fixture(scope="session")
def base_rows():
    return _base_rows()


@pytest.fixture(scope="session")
def dump():
    return Path(__file__).parent.parent / "dump" / "small_dump.sql"


@pytest.fixture(scope="session")
def _template(tmp_path_factory, base_rows):
    return provision.initialise(
        tmp_path_factory.mktemp("small") / "small.sqlite", rows=base_rows
    ).database.path


@pytest.fixture
def small(backend, new_database, base_rows, _template):
    """A function that makes a database with the entries of BASE, on each back end."""
    if backend == "sqlite":
        return lambda: shutil.copyfile(_template, new_database())
    return lambda: provision.initialise(new_database(), rows=base_rows).database.target


@pytest.fixture
def db(tmp_path, _template):
    """The same on SQLite alone."""
    return str(shutil.copyfile(_template, tmp_path / "small.sqlite"))


@pytest.fixture(scope="session")
def read():
    """The readings of a word in a database, as "lemma places-4-to-10"."""

    def run(target, word):
        with Analyser(target, strict=True) as analyser:
            return sorted(f"{one.lemma} {one.eagles[3:]}" for one in analyser.analyse(word))

    return run


@pytest.fixture(scope="session")
def sql():
    def run(target, *statements):
        with closing(Database(target).connect()) as connection:
            for statement in statements:
                cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    return run
