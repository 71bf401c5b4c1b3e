"""Small databases: our grammar with a few base entries, and a small dump of Lemlat's."""

import shutil
from contextlib import ExitStack, closing
from functools import cache
from pathlib import Path

import pytest

from lemlat import Analyser, provision
from lemlat.db.database import Database
from lemlat.sources import grammar
from lemlat.sources.citations import interpret, parse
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


@pytest.fixture(scope="session")
def base_rows():
    models = Models()
    rows = EntryRows(models, Variants())
    for n_id, citation in BASE.items():
        rows.add(models.entry(interpret(parse(citation)).word), n_id)
    names = ("cod_le", "lessario", "tab_le", "lemmario")
    return [*grammar.tables(), *((name, getattr(rows, name)) for name in names)]


@pytest.fixture(scope="session")
def dump():
    return Path(__file__).parent.parent / "dump" / "small_dump.sql"


@pytest.fixture(scope="session")
def _template(tmp_path_factory, postgresql_database, base_rows, dump):
    """A function that returns the database to copy, by its back end and its grammar: ours or the dump's."""
    with ExitStack() as stack:

        @cache
        def template(backend, origin):
            if backend == "sqlite":
                target = str(tmp_path_factory.mktemp("small") / "small.sqlite")
            else:
                target = stack.enter_context(postgresql_database())
            if origin == "ours":
                provision.initialise(target, rows=base_rows)
            else:
                provision.import_dump(dump, target)
            return target

        yield template


@pytest.fixture
def small(backend, tmp_path_factory, postgresql_database, _template):
    """A function that makes a database on each back end: with the entries of BASE, or from the "dump"."""
    with ExitStack() as stack:

        def make(origin="ours"):
            template = _template(backend, origin)
            if backend == "sqlite":
                return str(shutil.copyfile(template, tmp_path_factory.mktemp("db") / "small.sqlite"))
            return stack.enter_context(postgresql_database(template))

        yield make


@pytest.fixture
def db(tmp_path, _template):
    """A database with the entries of BASE, on SQLite alone."""
    return str(shutil.copyfile(_template("sqlite", "ours"), tmp_path / "small.sqlite"))


@pytest.fixture(scope="session")
def read_all():
    """The readings of each of some words in a database, as "lemma places-4-to-10"."""

    def run(target, words):
        with Analyser(target, strict=True) as analyser:
            return {
                word: sorted(f"{reading.lemma} {reading.eagles[3:]}" for reading in analyser.analyse(word))
                for word in words
            }

    return run


@pytest.fixture(scope="session")
def read(read_all):
    """The same for one word."""
    return lambda target, word: read_all(target, [word])[word]


@pytest.fixture(scope="session")
def sql():
    def run(target, *statements):
        with closing(Database(target).connect()) as connection:
            for statement in statements:
                cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    return run
