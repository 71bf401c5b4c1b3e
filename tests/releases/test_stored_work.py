"""What a user stored with a release opens, whole. tools/record_release.py made the files with it."""

import json
from contextlib import closing
from pathlib import Path

import pytest

from lemlat import Analyser, Corpus, Lexicon, Tagger, provision
from lemlat.db import bulk, checksums
from lemlat.db.database import Database
from lemlat.db.migrate import all_tables, migrate
from lemlat.sources import common

HERE = Path(__file__).parent


@pytest.fixture(
    params=sorted(file.parent for file in HERE.glob("*/database.jsonl")), ids=lambda path: path.name
)
def release(request):
    return request.param


def restore(release, target):
    """Make the database as the release left it."""
    tables = dict(map(json.loads, (release / "database.jsonl").read_text(encoding="utf-8").splitlines()))
    _, [revision] = tables["alembic_version"]
    Database(target).connect(create=True).close()
    with Database(target).writing() as connection:
        migrate(connection, revision)
        connection.exec_driver_sql("DELETE FROM modules")
        for table in all_tables().sorted_tables:
            columns, *rows = tables.get(table.name, [()])
            bulk.insert(connection, table.name, [dict(zip(columns, row, strict=True)) for row in rows])
    return target


@pytest.fixture
def stored(release, new_database, backend):
    """The release's database. A file needs no step, and a server one."""
    target = restore(release, new_database())
    if backend == "postgresql":
        provision.upgrade(target)
    return target


def lemmas(target, word):
    return {reading.lemma for reading in Analyser(target, strict=True).analyse(word)}


def test_own_entries(stored):
    assert lemmas(stored, "bloggatoribus") == lemmas(stored, "blogatori") == {"bloggator"}
    assert lemmas(stored, "adflictabam") == {"afflicto"}
    assert [(entry.lemma, entry.gloss) for entry in Lexicon(stored).entries("user")] == [
        ("bloggator", "blogger")
    ]


def test_a_corrected_text(stored, release, lemlat_cli):
    exported = lemlat_cli("corpus", "export", "sample", "--db", stored).stdout
    assert exported == (release / "sample.conllu").read_text(encoding="utf-8")
    assert [hit.position for hit in Corpus(stored).search("bloggator,Case=Voc")] == [1]


def test_a_module_file(release, scratch_database):
    Lexicon(scratch_database).import_file(release / "module.jsonl")
    readings = Analyser(scratch_database, strict=True).analyse("adflictabam")
    assert "vex" in [reading.gloss for reading in readings]


def test_a_model(release, analyser):
    [sentence] = Tagger(analyser, model=release / "model.zip").tag("Puellam videt.")
    assert [word.lemma for word in sentence][:2] == ["puella", "video"]


def test_the_first_releases_rows_are_known_to_be_unedited(tmp_path):
    target = restore(HERE / "0.1.0", tmp_path / "first.sqlite")
    with closing(Database(target).reader()) as session:
        assert checksums.of_base_rows(session, common.TABLES) in checksums.OF_FIRST_RELEASE
