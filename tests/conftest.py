"""Fixtures for every test. None of them touches the user's own data folder.

LEMLAT_TEST_POSTGRESQL  a URL of the server on which tests make and drop their databases
LEMLAT_SHARED           the folder of outside data (Lemlat's dump, texts), if not ../shared
CI=true                 a missing PostgreSQL fails the tests that need it
"""

import io
import os
import shutil
import signal
import subprocess
import sys
import uuid
from contextlib import ExitStack, chdir, closing, contextmanager
from functools import cache
from pathlib import Path
from unittest import mock
from urllib.parse import urlsplit

import pytest

from lemlat import provision
from lemlat.db.database import Database
from lemlat.errors import DatabaseError

ROOT = Path(__file__).parent.parent
SERVER = os.environ.get("LEMLAT_TEST_POSTGRESQL", "postgresql://127.0.0.1:5432/postgres")


def pytest_make_parametrize_id(val, argname):
    """Bytes do not name a test: an archive's hold the time, and all workers must agree on the names."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session", autouse=True)
def _own_data_folder(tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("data"))
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("LEMLAT_DB", raising=False)
        for name in ("XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
            patch.setenv(name, folder)
        if sys.platform == "darwin":
            patch.setenv("HOME", folder)
        yield


@pytest.fixture(scope="session", autouse=True)
def _ctrl_c_reaches_children():
    """A shell starts a background job with SIGINT ignored, and the programs under test would inherit that."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def shared():
    """The folder of outside data."""
    folder = Path(os.environ.get("LEMLAT_SHARED") or ROOT.parent / "shared")
    if not (folder / "lemlat3").is_dir():
        pytest.skip("needs outside data that is not distributed with lemlat (set LEMLAT_SHARED)")
    return folder


@cache
def _server_problem():
    try:
        with closing(Database(SERVER).reader()) as reader:
            [(allowed,)] = reader.rows("SELECT rolcreatedb OR rolsuper FROM pg_roles WHERE rolname = user")
    except DatabaseError as error:
        return str(error)
    return None if allowed else "this user may not create databases"


@contextmanager
def _postgresql_database(template=None, options="ENCODING 'UTF8'"):
    if problem := _server_problem():
        reason = f"needs PostgreSQL (set LEMLAT_TEST_POSTGRESQL): {problem}"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    name = f"lemlat_test_{uuid.uuid4().hex}"
    source = urlsplit(template).path[1:] if template else f"template0 {options}"
    with closing(Database(SERVER).connect()) as server:
        server.execute(f"CREATE DATABASE {name} TEMPLATE {source}")
        try:
            parts = urlsplit(SERVER)
            yield f"postgresql://{parts.netloc}/{name}?{parts.query}".removesuffix("?")
        finally:
            server.execute(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


@pytest.fixture(scope="session")
def postgresql_database():
    """A context manager for the URL of a new database, which is empty or a copy of the one at a URL."""
    return _postgresql_database


@pytest.fixture(scope="session", params=["sqlite", "postgresql"])
def backend(request):
    """Runs a test once on each kind of database."""
    return request.param


@pytest.fixture
def new_database(backend, tmp_path_factory):
    """A function that returns the target of a new, empty database on each back end."""
    with ExitStack() as stack:

        def make():
            if backend == "sqlite":
                return str(tmp_path_factory.mktemp("db") / "new.sqlite")
            return stack.enter_context(_postgresql_database())

        yield make


@pytest.fixture
def new_postgresql():
    """A function that returns the URL of a new database, made with these options of CREATE DATABASE."""
    with ExitStack() as stack:
        yield lambda options: stack.enter_context(_postgresql_database(options=options))


@pytest.fixture(scope="session")
def builtin(tmp_path_factory):
    """The path of the built-in database, on SQLite. Do not write to it."""
    return provision.initialise(tmp_path_factory.mktemp("builtin") / "builtin.sqlite").database.path


@pytest.fixture(scope="session")
def _builtin_template():
    # Nothing connects to it afterwards: PostgreSQL will not copy a database that is in use.
    with _postgresql_database() as url:
        provision.initialise(url)
        yield url


@pytest.fixture(scope="session")
def builtin_postgresql(_builtin_template):
    with _postgresql_database(_builtin_template) as url:
        yield url


@pytest.fixture(scope="session")
def builtin_on_each(backend, request):
    """The target of the built-in database on each back end. Do not write to it."""
    return str(request.getfixturevalue("builtin" if backend == "sqlite" else "builtin_postgresql"))


@pytest.fixture
def scratch_database(backend, request, tmp_path_factory):
    """The target of a copy of the built-in database on each back end, for one test to change."""
    if backend == "sqlite":
        copy = tmp_path_factory.mktemp("db") / "scratch.sqlite"
        yield str(shutil.copyfile(request.getfixturevalue("builtin"), copy))
        shutil.rmtree(copy.parent)
    else:
        with _postgresql_database(request.getfixturevalue("_builtin_template")) as url:
            yield url


@pytest.fixture(scope="session")
def analyser(builtin):
    from lemlat import Analyser

    return Analyser(builtin)


@pytest.fixture(scope="session")
def imported(shared, tmp_path_factory):
    """The path of Lemlat's database of 2016, imported into SQLite. Do not write to it."""
    path = tmp_path_factory.mktemp("imported") / "2016.sqlite"
    provision.import_dump(shared / "lemlat3" / "lemlat_db_092016.sql.tar.gz", path)
    return path


@pytest.fixture(scope="session")
def _imported_postgresql(shared):
    with _postgresql_database() as url:
        provision.import_dump(shared / "lemlat3" / "lemlat_db_092016.sql.tar.gz", url)
        yield url


@pytest.fixture(scope="session")
def imported_on_each(backend, request):
    """The target of Lemlat's database of 2016 on each back end. Do not write to it."""
    return str(request.getfixturevalue("imported" if backend == "sqlite" else "_imported_postgresql"))


def _cli_environment(request, args, db):
    if db is ...:
        db = None if "--db" in args else request.getfixturevalue("builtin")
    return {} if db is None else {"LEMLAT_DB": str(db)}


def _stream(content=b""):
    return io.TextIOWrapper(io.BufferedRandom(io.BytesIO(content)), encoding="utf-8")


def _written(stream):
    stream.flush()
    return stream.buffer.raw.getvalue().decode()


@pytest.fixture
def lemlat_cli(request, tmp_path):
    """Runs `lemlat ARGS` in `tmp_path`, in this process, and returns a CompletedProcess with text output.

    LEMLAT_DB is `db`: the built-in database unless given, and unset for None. `input` is text, bytes,
    or the Path of a file to redirect standard input from.
    """
    from lemlat.cli import main

    def run(*args, db=..., input="", cwd=tmp_path, env=None):
        arguments = [str(argument) for argument in args]
        environment = _cli_environment(request, args, db) | (env or {})
        if isinstance(input, Path):
            stdin = input.open(encoding="utf-8")
        else:
            stdin = _stream(input.encode() if isinstance(input, str) else input or b"")
        stdout, stderr = _stream(), _stream()
        with (
            stdin,
            chdir(cwd),
            mock.patch.dict(os.environ, environment),
            mock.patch.multiple(sys, stdin=stdin, stdout=stdout, stderr=stderr),
            # Some commands tune the interpreter for a process of their own.
            mock.patch("gc.set_threshold"),
            mock.patch("sys.setswitchinterval"),
        ):
            main.prepare_streams()
            status = main.execute(arguments)
        return subprocess.CompletedProcess(arguments, status, _written(stdout), _written(stderr))

    return run


@pytest.fixture
def lemlat_process(request, tmp_path):
    """`lemlat_cli` in a process of its own. It is slower: use it only where the process matters."""

    def run(*args, db=..., input="", cwd=tmp_path, env=None):
        environment = _cli_environment(request, args, db) | (env or {})
        return subprocess.run(
            [sys.executable, "-c", "from lemlat.cli.main import run; run()", *map(str, args)],
            input=input,
            cwd=cwd,
            env=os.environ | environment,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    return run
