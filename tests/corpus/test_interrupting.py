"""A long query ends at Ctrl-C."""

import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest

from lemlat.db.database import Database
from lemlat.text import Document

PATIENCE = 60


def is_searching(target):
    database = Database(target)
    if database.path is None:
        with closing(database.reader()) as db:
            return bool(
                db.rows(
                    "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() "
                    "AND state = 'active' AND query LIKE 'SELECT DISTINCT w0.%'"
                )
            )
    # A reader keeps a writer out. Only the search does so for long.
    with closing(sqlite3.connect(target, timeout=0.3)) as connection:
        try:
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            return True
    return False


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_ctrl_c_ends_a_search(corpus, target):
    # A sequence may go on within a token or to the next, so twelve words follow in millions of ways.
    lines = []
    for first in range(1, 24_000, 12):
        lines.append(f"{first}-{first + 11}\ta" + "\t_" * 8)
        lines += [f"{number}\ta\ta\tX" + "\t_" * 6 for number in range(first, first + 12)]
    corpus.add(Document.from_text("\n".join(lines)))
    program = [sys.executable, "-c", "from lemlat.cli.main import run; run()"]
    search = subprocess.Popen(
        [*program, "corpus", "search", "--all-readings", "--db", target, " ".join("*" * 12)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A program that runs in the background passes on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_until(lambda: is_searching(target))
        search.send_signal(signal.SIGINT)
        output, errors = search.communicate(timeout=PATIENCE)
    finally:
        search.kill()
    assert search.returncode in (130, -signal.SIGINT)
    assert not output and "Traceback" not in errors
    wait_until(lambda: not is_searching(target))
