import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from lemlat import provision
from lemlat.db import state
from lemlat.db.database import Database, default_path
from lemlat.db.migrate import migrate
from lemlat.db.modules import FIRST_OWN_KEY
from lemlat.errors import DatabaseError

#: A first run. It says when it copies the packaged database, and dies there if asked.
FIRST_RUN = """
import os, shutil, sys, time
from lemlat import Analyser

def copyfile(source, target, copy=shutil.copyfile):
    print("building", flush=True)
    copy(source, target)
    if "die" in sys.argv:
        os.kill(os.getpid(), 9)
    time.sleep(0.5)

shutil.copyfile = copyfile
print(len(Analyser().analyse("acrimoniam")))
assert "sqlalchemy" not in sys.modules
"""


def first_run(*args):
    return subprocess.run([sys.executable, "-c", FIRST_RUN, *args], capture_output=True, text=True)


@pytest.fixture
def default(tmp_path, monkeypatch, builtin):
    for name in ("XDG_DATA_HOME", "HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    assert tmp_path in default_path().parents
    return default_path()


def refusal(function, *args, **options):
    with pytest.raises(DatabaseError) as caught:
        function(*args, **options)
    assert "\n" not in str(caught.value)
    return str(caught.value)


def test_concurrent_first_runs_build_once(default):
    with ThreadPoolExecutor() as pool:
        runs = list(pool.map(lambda _: first_run(), range(3)))
    assert sorted(run.stdout for run in runs) == ["1\n", "1\n", "building\n1\n"], runs
    assert list(default.parent.iterdir()) == [default]


def test_a_killed_first_run_leaves_no_database_and_the_next_succeeds(default):
    assert first_run("die").returncode == -signal.SIGKILL
    assert not default.exists()
    assert first_run().stdout == "building\n1\n"
    assert list(default.parent.iterdir()) == [default]


def test_an_interrupted_fill_leaves_nothing(new_database, tiny):
    def interrupted():
        yield from tiny()
        raise KeyboardInterrupt

    target = new_database()
    with pytest.raises(KeyboardInterrupt):
        provision.initialise(target, rows=interrupted())
    assert state.inspect(Database(target)) == state.State()


def test_of_two_at_once_one_fills(new_database, tiny, sql):
    target = new_database()
    with ThreadPoolExecutor() as pool:
        outcomes = list(pool.map(lambda _: provision.initialise(target, rows=tiny()), range(2)))
    assert sorted(outcome.changed for outcome in outcomes) == [False, True]
    assert sql(target, "SELECT count(*) FROM lessario") == [(2,)]


def test_base_rows_are_numbered_below_the_users(new_database, tiny, sql):
    provision.initialise(target := new_database(), rows=tiny())
    assert sql(
        target,
        "INSERT INTO lessario (n_id, gen, les, codles) VALUES ('u1', 'f', 'Vill', 'n1')",
        "SELECT pr_key, les_key, module FROM lessario ORDER BY pr_key",
    ) == [(1, "ros", "base"), (2, "uit", "base"), (FIRST_OWN_KEY, "uill", "user")]


def test_opening_imports_neither_sqlalchemy_nor_alembic(new_database, tiny):
    provision.initialise(target := new_database(), rows=tiny())
    code = "import sys, lemlat.provision as p; p.open_database(sys.argv[1]); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code, target], text=True).split())
    assert not loaded & {"sqlalchemy", "alembic", "filelock"}


def test_an_empty_database_is_refused_until_it_is_filled(new_database, tiny, sql):
    sql(target := new_database(), "SELECT 1")
    assert "is empty" in refusal(provision.open_database, target)
    with Database(target).writing() as connection:
        migrate(connection)
    assert "lemlat db init" in refusal(provision.open_database, target)
    assert provision.initialise(target, rows=tiny()).changed
    assert provision.open_database(target).target == target


def test_a_foreign_database_is_left_alone(new_database, tiny, sql):
    sql(target := new_database(), "CREATE TABLE alembic_version (version_num TEXT)")
    for function in (provision.open_database, provision.initialise, provision.upgrade, provision.describe):
        assert "is not a lemlat database" in refusal(function, target)


def test_a_newer_database_is_refused(new_database, tiny, sql):
    provision.initialise(target := new_database(), rows=tiny())
    sql(target, "UPDATE alembic_version SET version_num = '9999'")
    for function in (provision.open_database, provision.initialise, provision.upgrade):
        assert "newer lemlat" in refusal(function, target)


def test_paths_that_are_no_database(tmp_path, tiny):
    (text := tmp_path / "notes.txt").write_text("arma virumque cano " * 20)
    assert "no database at" in refusal(provision.open_database, tmp_path / "missing.sqlite")
    assert "is a folder" in refusal(provision.initialise, tmp_path)
    assert "is not a lemlat database" in refusal(provision.initialise, text)
    assert "cannot make" in refusal(provision.initialise, text / "below.sqlite")
    assert list(tmp_path.iterdir()) == [text]
    assert text.read_text() == "arma virumque cano " * 20


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://me:s3cret@{}/latin",
        "postgresql://{}/latin?password=s3cret",
        "mysql://me:s3cret@{}/latin",
    ],
)
def test_an_unreachable_server_is_named_without_the_password(url):
    with socket.socket() as ours:  # Bound, so that nothing else is there, but not listening.
        ours.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{ours.getsockname()[1]}"
        for function in (provision.open_database, provision.initialise):
            message = refusal(function, url.format(address))
            assert address in message
            assert "s3cret" not in message


def test_init_creates_a_missing_database(new_database, backend, tiny, sql):
    target = new_database()
    if backend == "postgresql":
        [(name,)] = sql(target, "SELECT current_database()")
        sql(new_database(), f"DROP DATABASE {name} WITH (FORCE)")
    assert "lemlat db init" in refusal(provision.open_database, target)
    provision.initialise(target, rows=tiny())
    assert provision.describe(target).entries == {"B": 2}
