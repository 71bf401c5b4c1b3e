"""Small databases: our grammar with a few base entries, and a small dump of Lemlat's."""

import shutil
from contextlib import closing
from functools import partial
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
def _small_template(template, base_rows, dump):
    """A function that returns the database to copy, by its back end and its grammar: ours or the dump's."""
    fillers = {
        "ours": partial(provision.initialise, rows=base_rows),
        "dump": partial(provision.import_dump, dump),
    }
    return lambda backend, origin: template(backend, f"small-{origin}", fillers[origin])


@pytest.fixture
def small(backend, copy_of, _small_template):
    """A function that makes a database on each back end: with the entries of BASE, or from the "dump"."""
    return lambda origin="ours": copy_of(_small_template(backend, origin))


@pytest.fixture
def db(tmp_path, _small_template):
    """A database with the entries of BASE, on SQLite alone."""
    return str(shutil.copyfile(_small_template("sqlite", "ours"), tmp_path / "small.sqlite"))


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
