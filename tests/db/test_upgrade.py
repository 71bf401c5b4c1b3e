import signal
import subprocess
import sys
from pathlib import Path

from lemlat import Analyser, provision
from lemlat.db import state
from lemlat.db.database import Database
from lemlat.db.modules import FIRST_OWN_KEY

LINKS = """
    SELECT t.lemma, l.les FROM tab_le t JOIN lessario l ON l.pr_key = t.les_id
    UNION ALL SELECT 'forme_ecc ' || l.les, a.les FROM forme_ecc f
        JOIN lessario l ON l.pr_key = f.les_id JOIN lessario a ON a.pr_key = f.add_lem
    UNION ALL SELECT o.lemma, i.lemma FROM lemmas_wfr w
        JOIN lemmario o ON o.id_lemma = w.o_id_lemma JOIN lemmario i ON i.id_lemma = w.i_id_lemma
    ORDER BY 1
"""
AS_LINKED = [("forme_ecc ros", "uit"), ("pizze", "pizz"), ("rose", "ros"), ("uita", "rosa"), ("uite", "uit")]
KILLED = """
import os, sys
from lemlat import provision

def rows():
    yield "eagles", [{"codles": "n1"}]
    yield "lessario", [{"n_id": "x", "les": "nou", "codles": "n1"}] * 1000
    os.kill(os.getpid(), 9)

provision.upgrade(sys.argv[1], rows=rows())
"""


def lemmas(target, word):
    return [reading.lemma for reading in Analyser(target).analyse(word) if reading.via == "lexicon"]


def test_from_the_first_revision(old, tiny, sql, backend):
    own = "SELECT * FROM lessario WHERE module <> 'base'"
    before = sql(old, own)
    outcome = provision.upgrade(old, rows=tiny("aqu", "uit", "ros"))
    assert outcome.notes == ()
    assert state.inspect(Database(old)).revision == state.head()
    assert [row[: len(before[0])] for row in sql(old, own)] == before
    assert sql(old, LINKS) == AS_LINKED
    assert provision.describe(old).disabled_modules == {"mine"}
    assert (lemmas(old, "aquam"), lemmas(old, "pizzam")) == (["aqua"], ["pizza"])
    if backend == "sqlite":
        assert state.inspect(Database(outcome.backup)).revision == "0001"
        assert sql(outcome.backup, "SELECT les FROM lessario ORDER BY 1") == [("pizz",), ("ros",), ("uit",)]


def test_killed_midway(old, tiny, sql):
    assert subprocess.run([sys.executable, "-c", KILLED, old]).returncode == -signal.SIGKILL
    assert state.inspect(Database(old)).revision == "0001"
    assert sql(old, LINKS) == AS_LINKED
    provision.upgrade(old, rows=tiny("uit", "ros"))
    assert sql(old, LINKS) == AS_LINKED


def test_a_linked_row_that_is_gone_joins_the_users_module(old, tiny, sql):
    sql(
        old,
        "INSERT INTO lessario (n_id, clem, les, codles, pr_key, module) "
        "VALUES ('id-ros', 'v', 'rhod', 'n1', 3, 'base')",
    )
    outcome = provision.upgrade(old, rows=tiny("aqu", "uit"))
    assert sql(old, LINKS) == AS_LINKED
    own = sql(
        old, f"SELECT les FROM lessario WHERE module <> 'base' AND pr_key >= {FIRST_OWN_KEY} ORDER BY 1"
    )
    assert own == [("pizz",), ("rhod",), ("ros",)]
    assert [note.partition(",")[0] for note in sorted(outcome.notes)] == [
        "lemmario no longer has rosa",
        "lessario no longer has ros",
    ]
    sql(old, "INSERT INTO lessario (n_id, les, codles) VALUES ('u2', 'past', 'n1')")


def test_a_class_that_is_gone_stays_for_the_users_entries(old, tiny):
    for _ in range(2):
        outcome = provision.upgrade(old, rows=tiny("aqu", codles="first"))
        assert "the new grammar has no class n1: kept the old one for your entries" in outcome.notes
        assert lemmas(old, "pizzam") == ["pizza"]


def test_a_base_row_moved_to_a_module_keeps_its_changes(old, tiny, sql):
    sql(
        old,
        "UPDATE eagles SET description = 'mine', module = 'user'",
        "ALTER TABLE lessario ADD COLUMN seen_in TEXT",
        "UPDATE lessario SET seen_in = 'Horace', module = 'user' WHERE les = 'ros'",
    )
    provision.upgrade(old, rows=tiny("aqu", "uit", "ros"))
    assert sql(old, "SELECT description FROM eagles") == [("mine",)]
    assert sql(old, "SELECT seen_in FROM lessario JOIN forme_ecc ON les_id = lessario.pr_key") == [
        ("Horace",)
    ]


def test_a_new_base_row_gives_way_to_the_same_row_of_the_users(old, tiny, sql):
    provision.upgrade(old, rows=[*tiny("uit", "ros"), ("forme_ecc", [{"les_id": 2, "c06": "g"}])])
    assert sql(old, "SELECT les_id, module FROM forme_ecc") == [(2, "mine")]


def test_a_current_database_is_left_alone(new_database, tiny, sql):
    provision.initialise(target := new_database(), rows=tiny())
    assert provision.describe(target).current
    assert not provision.upgrade(target).changed
    sql(target, "UPDATE db_info SET value = 'other' WHERE name = 'seed_checksum'")
    assert not provision.describe(target).current


def test_corpora_outlive_an_upgrade_and_an_import(new_database, tiny, sql):
    provision.initialise(target := new_database(), rows=tiny())
    before = sql(
        target,
        "INSERT INTO corpus_texts (text_id, name, wording) VALUES (1, 'carmen', 'rosam')",
        "INSERT INTO corpus_words (text_id, position, part, lemma, n_id) VALUES (1, 1, 0, 'rosa', 'id-ros')",
        words := "SELECT * FROM corpus_texts JOIN corpus_words USING (text_id)",
    )
    provision.upgrade(target, rows=tiny("aqu"))
    provision.import_dump(Path(__file__).parents[1] / "dump" / "small_dump.sql", target, replace=True)
    assert len(before) == 1
    assert sql(target, words) == before


def test_a_link_follows_its_word_into_a_lexicon_with_other_ids(old, tiny, sql):
    renamed = [
        (
            table,
            [row | {"n_id": row["n_id"].upper(), "lem": "-a"} for row in rows]
            if table == "lessario"
            else rows,
        )
        for table, rows in tiny("uit", "ros")
    ]
    assert provision.upgrade(old, rows=renamed).notes == ()
    assert sql(old, LINKS) == AS_LINKED


def test_stored_words_and_own_stems_follow_an_entry_to_its_successor(new_database, tiny, sql):
    provision.initialise(target := new_database(), rows=tiny("ros", "rhos", "nes"))
    sql(
        target,
        "INSERT INTO lessario (n_id, gen, les, codles) VALUES ('id-rhos', 'f', 'roz', 'n1')",
        "INSERT INTO corpus_texts (text_id, name, wording) VALUES (1, 'carmen', 'rhosam nesam')",
        "INSERT INTO corpus_words (text_id, position, part, lemma, n_id) "
        "VALUES (1, 1, 0, 'rhosa', 'id-rhos'), (1, 2, 0, 'nesa', 'id-nes')",
        "INSERT INTO corpus_readings (text_id, token_key, number, n_id) VALUES (1, 'rhosam', 1, 'id-rhos')",
    )
    successors = [{"n_id": "id-rhos", "successor": "id-ros"}, {"n_id": "id-nes", "successor": ""}]
    provision.upgrade(target, rows=[*tiny("ros"), ("successors", successors)])
    words = sql(target, "SELECT lemma, n_id FROM corpus_words ORDER BY position")
    assert words == [("rhosa", "id-ros"), ("nesa", "")]
    assert sql(target, "SELECT n_id FROM corpus_readings") == [("id-ros",)]
    assert sql(target, "SELECT n_id FROM lessario WHERE les = 'roz'") == [("id-ros",)]
