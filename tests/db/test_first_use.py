"""After `pip install --upgrade` a program runs with no step, and loses nothing of the user's."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from lemlat import Analyser, provision
from lemlat.db import opening, packaged, state
from lemlat.db.database import Database
from lemlat.errors import DatabaseError
from lemlat.provision import filling
from lemlat.sources import common
from lemlat.sources.builtin import recipe, rows

DUMP = Path(__file__).parents[1] / "dump" / "small_dump.sql"
OWN_ENTRY = "INSERT INTO lessario (n_id, gen, les, codles) VALUES ('u1', 'f', 'pizz', 'n1')"


@pytest.fixture
def install(tmp_path, monkeypatch, tiny):
    """Installs a lemlat whose built-in lexicon has these stems."""
    monkeypatch.setattr(packaged, "PATH", tmp_path / "package" / "builtin.sqlite")
    opening._warn_once.cache_clear()

    def install(*stems):
        monkeypatch.setattr(rows, "tables", lambda progress: tiny(*stems))
        monkeypatch.setattr(recipe, "checksum", lambda: " ".join(stems))
        provision.packaging.ensure_built()

    install("ros")
    return install


@pytest.fixture
def file(install, tmp_path, sql):
    path = provision.initialise(tmp_path / "mine" / "latin.sqlite").database.path
    sql(path, OWN_ENTRY)
    return path


def known(target):
    analyser = Analyser(target, strict=True)
    return [word for word in ("rosam", "uitam", "pizzam") if analyser.analyse(word)]


def backups(file):
    return list(file.parent.glob("*.bak"))


def test_unedited_rows_are_renewed_after_a_backup(file, install, sql, caplog):
    install("ros", "uit")
    assert known(file) == known(file) == ["rosam", "uitam", "pizzam"]
    [backup] = backups(file)
    assert sql(backup, "SELECT les FROM lessario ORDER BY 1") == [("pizz",), ("ros",)]
    assert caplog.messages == [f"upgraded {file}; a copy of it as it was is in {backup}"]
    install("uit")
    assert known(file) == ["uitam", "pizzam"]


def test_of_several_programs_at_once_one_upgrades(file, install):
    install("ros", "uit")
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(known, [file] * 4)) == [["rosam", "uitam", "pizzam"]] * 4
    assert len(backups(file)) == 1


@pytest.mark.parametrize(
    "edit",
    [
        ["UPDATE lemmario SET gloss = 'my rose'"],
        ["DELETE FROM spelling_rules WHERE pr_key = 1"],
        ["INSERT INTO tabsf (segment, comp_cod, module) VALUES ('ai', 'n1', 'base')"],
        ["ALTER TABLE lessario ADD COLUMN seen_in TEXT", "UPDATE lessario SET seen_in = 'Horace'"],
        ["CREATE TABLE notes (stem INTEGER REFERENCES Lessario ON DELETE CASCADE)"],
        ["CREATE TRIGGER mine AFTER DELETE ON lemmario BEGIN DELETE FROM corpus_texts; END"],
    ],
)
def test_edited_rows_stay_and_one_line_says_how_to_renew(file, install, sql, caplog, edit):
    sql(file, *edit)
    install("ros", "uit")
    assert known(file) == known(file) == ["rosam", "pizzam"]
    [message] = caplog.messages
    assert f"`lemlat db upgrade --db {file}` renews them" in message
    assert not backups(file)
    assert not provision.describe(file).current
    provision.upgrade(file)
    assert known(file) == ["rosam", "uitam", "pizzam"]


def test_a_dump_stays_and_the_rows_beside_it_are_renewed(install, tmp_path, sql, monkeypatch):
    provision.import_dump(DUMP, path := tmp_path / "lemlat3.sqlite")
    stems = sql(path, "UPDATE lessario SET notes = 'mine'", "SELECT * FROM lessario")
    install("ros", "uit")
    provision.open_database(path)
    assert not backups(path)

    monkeypatch.setattr(common, "tables", lambda: [("spelling_rules", [{"written": "k", "classical": "c"}])])
    install("ros")
    provision.open_database(path)
    assert sql(path, "SELECT written FROM spelling_rules") == [("k",)]
    assert sql(path, "SELECT * FROM lessario") == stems


def test_rows_that_a_program_gave_stay(install, tmp_path, tiny, caplog):
    provision.initialise(path := tmp_path / "custom.sqlite", rows=tiny("uit"))
    install("ros", "aqu")
    assert (known(path), caplog.messages) == (["uitam"], [])


def test_an_older_lemlat_leaves_newer_rows_alone(file, install, sql):
    sql(file, "UPDATE db_info SET value = '10.0.0' WHERE name = 'version'")
    install("uit")
    assert known(file) == ["rosam", "pizzam"]


def test_a_file_that_cannot_be_written_is_still_used(file, install, monkeypatch, caplog):
    install("ros", "uit")
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    assert known(file) == ["rosam", "pizzam"]
    assert "lemlat db upgrade" in caplog.text


def test_an_upgrade_that_is_interrupted_is_done_the_next_time(file, install, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    install("ros", "uit")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(filling, "record", interrupt)
        known(file)
    assert known(file) == ["rosam", "uitam", "pizzam"]


def test_a_server_asks_for_the_upgrade_and_a_file_does_not(new_database, backend, install, caplog, sql):
    provision.initialise(target := new_database())
    install("ros", "uit")
    if backend == "postgresql":
        assert known(target) == known(target) == ["rosam"]
        [message] = caplog.messages
        assert "lemlat db upgrade --db" in message
        provision.upgrade(target)
    assert known(target) == ["rosam", "uitam"]


def test_older_tables_are_migrated_in_a_file_and_refused_on_a_server(old, backend, sql):
    if backend == "postgresql":
        with pytest.raises(DatabaseError, match="lemlat db upgrade --db"):
            provision.open_database(old)
        return
    assert known(old) == ["rosam", "uitam", "pizzam"]
    assert state.inspect(Database(old)).revision == state.head()
    [backup] = backups(Path(old))
    assert state.inspect(Database(backup)).revision == "0001"
