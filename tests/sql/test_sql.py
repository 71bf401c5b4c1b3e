import json
import sqlite3
from contextlib import closing
from pathlib import PureWindowsPath

import pytest

from lemlat import LemlatError, provision, sql
from lemlat.db import locks, sqlite, state
from lemlat.db.database import Database

ADD = "INSERT INTO modules (name) VALUES ('new')"


@pytest.fixture
def target(empty_tables):
    return empty_tables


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


def test_a_change_that_starts_with_with_is_counted(target):
    text = "WITH new (name) AS (VALUES ('a'), ('b')) INSERT INTO modules (name) SELECT name FROM new"
    assert sql.query(f"{text}; CREATE TABLE mine (a int)", target, write=True).changed == 2


@pytest.mark.parametrize("count", [3, 30_000])
def test_rows_that_wait_to_be_read_block_no_writer(target, backend, count, monkeypatch):
    monkeypatch.setattr(locks, "SECONDS_FOR_A_LOCK", 0)
    text = f"""WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {count})
        SELECT i, name FROM n CROSS JOIN modules WHERE name = 'user'"""
    waiting = sql.query(text, target).rows
    lock = "SET lock_timeout = 1; LOCK TABLE modules; " if backend == "postgresql" else ""
    sql.query(f"{lock}DELETE FROM modules WHERE name = 'user'", target, write=True)
    assert sorted(waiting) == [(number, "user") for number in range(1, count + 1)]


def test_an_endless_query_gives_its_first_rows(builtin):
    text = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"
    assert next(sql.query(text, builtin).rows) == (1,)


def test_a_file_that_cannot_be_written_is_not_blamed_on_the_option(tmp_path, monkeypatch):
    path = provision.initialise(tmp_path / "latin.sqlite", rows=[]).database.path
    # Permissions do not bind the superuser, so the file is opened as SQLite opens one that is read-only.
    connect = sqlite.connect
    monkeypatch.setattr(sqlite, "connect", lambda path, read_only: connect(path, read_only=True))
    with pytest.raises(LemlatError, match="permissions of the file") as caught:
        sql.query(ADD, path, write=True)
    assert "--write" not in str(caught.value)


def test_a_windows_share_can_be_opened(target, backend):
    assert sqlite.read_only_uri(PureWindowsPath(r"\\server\latin\a b.sqlite")) == (
        "file:////server/latin/a%20b.sqlite?mode=ro"
    )
    assert sqlite.read_only_uri(PureWindowsPath(r"C:\a?.sqlite")) == "file:///C:/a%3F.sqlite?mode=ro"
    if backend == "sqlite":  # Two slashes start a share's path, and here lead to the same file.
        assert modules(f"/{target}") == ["base", "user"]


def test_a_change_gives_the_database_a_new_edition(target):
    with closing(Database(target).reader()) as session:
        before = state.edition(session)
        modules(target)
        assert state.edition(session) == before
        sql.query(ADD, target, write=True)
        assert state.edition(session) != before
