import json
import sqlite3
from contextlib import closing

import pytest

from lemlat import LemlatError, provision, sql
from lemlat.db.database import Database

ADD = "INSERT INTO modules (name) VALUES ('new')"


@pytest.fixture
def target(new_database):
    return provision.initialise(new_database(), rows=[]).database.target


def rows(text, target, **options):
    return list(sql.query(text, target, **options).rows)


def modules(target):
    return [name for (name,) in rows("SELECT name FROM modules ORDER BY name", target)]


def test_nothing_changes_without_write(target, backend, tmp_path):
    other = tmp_path / "other.sqlite"
    attempts = [ADD, f"SELECT 1; {ADD}", f"SELECT 1; COMMIT; {ADD}", f"WITH one AS (SELECT 1) {ADD}"]
    attempts += ["DROP VIEW lemmas", "CREATE TABLE mine (a int)"]
    if backend == "sqlite":
        attempts += [f"ATTACH '{other}' AS other", f"VACUUM INTO '{other}'", "PRAGMA user_version = 5"]
        attempts += ["PRAGMA journal_mode = WAL", f"PRAGMA query_only = OFF; {ADD}"]
    else:
        attempts += ["SET TRANSACTION READ WRITE", "SELECT set_config('transaction_read_only', 'off', true)"]
        attempts += [f"WITH one AS ({ADD} RETURNING 1) SELECT 1", f"EXPLAIN ANALYZE {ADD}"]
        attempts += [
            "SELECT 1 AS a INTO mine",
            "SELECT nextval(pg_get_serial_sequence('lessario', 'pr_key'))",
        ]
    before = sql.tables(target)
    for attempt in attempts:
        with pytest.raises(LemlatError):
            rows(attempt, target)
        # The database refuses it too, not just our look at the first word.
        with pytest.raises(LemlatError):
            list(sql._read(Database(target), attempt))
    assert (modules(target), sql.tables(target), other.exists()) == (["base", "user"], before, False)
    if backend == "sqlite":
        with closing(sqlite3.connect(target)) as connection:
            assert connection.execute("PRAGMA journal_mode").fetchone() == ("delete",)


def test_statements_are_written_together_or_not_at_all(target):
    for failing in (f"{ADD}; SELECT * FROM missing", f"BEGIN; {ADD}", f"{ADD}; {ADD}"):
        with pytest.raises(LemlatError):
            rows(failing, target, write=True)
    assert modules(target) == ["base", "user"]
    result = sql.query(
        f"{ADD}; -- ;\nINSERT INTO modules (name) VALUES ('a;%s?') RETURNING name;", target, write=True
    )
    assert (result.columns, list(result.rows), result.changed) == (("name",), [("a;%s?",)], 2)
    assert rows("BEGIN; DELETE FROM modules WHERE name = 'new'; COMMIT", target, write=True) == []
    assert rows("VACUUM", target, write=True) == []
    assert modules(target) == ["a;%s?", "base", "user"]


def test_results_and_messages(target):
    assert rows("/* a */ -- b\n SELECT '%:x?', 1.5, sum(1), NULL;", target) == [("%:x?", 1.5, 1, None)]
    assert sql.query("SELECT lemma, base FROM derivations", target).columns == ("lemma", "base")
    assert sql.tables(target)["derivations", "view"][:2] == ["lemma", "base"]
    for text, cure in (
        (" ; -- nothing", "empty"),
        ("SELECT * FROM lemmata", "--tables"),
        ("SELECT 1; SELECT 2", "one query"),
        (f"WITH one AS (SELECT 1) {ADD}", "--write"),
        ("SELECT '\0'", "NUL"),
    ):
        with pytest.raises(LemlatError, match=cure):
            rows(text, target)


def test_the_command(lemlat_cli, tmp_path):
    text = "SELECT lemma, gender FROM lemmas WHERE lemma = 'nauta'"
    (tmp_path / "query.sql").write_text(text, encoding="utf-16")
    assert lemlat_cli("sql", "--file", "query.sql", "-f", "csv").stdout == "lemma,gender\nnauta,masculine\n"
    assert json.loads(lemlat_cli("sql", "-", "-f", "jsonl", input=text).stdout)["lemma"] == "nauta"
    assert "tor_without_trix" in lemlat_cli("sql", "--example", "list").stdout
    refused = lemlat_cli("sql", "DELETE FROM lessario")
    assert (refused.returncode, refused.stderr.count("\n"), "--write" in refused.stderr) == (1, 1, True)
