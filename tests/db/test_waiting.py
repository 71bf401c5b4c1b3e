"""A wait for another program's lock is announced and can be ended, and an unfit database is named."""

import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from threading import Timer

import pytest

from lemlat import provision
from lemlat import sql as user_sql
from lemlat.db import locks
from lemlat.db.database import Database
from lemlat.errors import DatabaseError

ADD = "INSERT INTO modules (name) VALUES ('new')"
WAITER = f"""
import sys
from lemlat.db import locks
from lemlat.cli.main import run
locks.SECONDS_IN_SILENCE = 0.1
run(["sql", "--write", {ADD!r}, "--db", sys.argv[1]])
"""


@pytest.fixture
def target(empty_tables):
    return empty_tables


@pytest.fixture
def holder(target, backend):
    """A connection that keeps all others from writing."""
    with closing(Database(target).connect()) as connection:
        connection.execute("BEGIN IMMEDIATE" if backend == "sqlite" else "BEGIN; LOCK modules IN SHARE MODE")
        yield connection


def test_a_wait_is_announced_and_ends_at_ctrl_c(target, holder, sql):
    with subprocess.Popen(
        [sys.executable, "-c", WAITER, target], stderr=subprocess.PIPE, text=True
    ) as waiter:
        assert waiter.stderr.readline().startswith("lemlat: waiting for another program")
        waiter.send_signal(signal.SIGINT)
        assert (waiter.stderr.read().strip(), waiter.wait()) == ("", 130)
    holder.rollback()
    assert sql(target, "SELECT name FROM modules WHERE name = 'new'") == []


def test_a_wait_ends_when_the_lock_is_free(target, holder):
    Timer(0.2, holder.rollback).start()
    assert user_sql.query(ADD, target, write=True).changed == 1


def test_a_wait_for_a_file_is_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(locks, "SECONDS_FOR_A_LOCK", 0)
    database = provision.initialise(tmp_path / "latin.sqlite", rows=[]).database
    with closing(database.connect()) as holder:
        holder.execute("BEGIN IMMEDIATE")
        with pytest.raises(DatabaseError, match="locked; try again"):
            user_sql.query(ADD, database.target, write=True)


def test_an_old_sqlite_is_named(builtin, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    with pytest.raises(DatabaseError, match=r"needs 3\.35 or later"):
        provision.open_database(builtin)


def test_a_server_in_latin1_is_refused(new_postgresql):
    with pytest.raises(DatabaseError, match="encoding LATIN1, which cannot hold macrons"):
        provision.initialise(new_postgresql("ENCODING 'LATIN1' LOCALE 'C'"))
