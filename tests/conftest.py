"""Fixtures for every test. None of them touches the user's own data folder.

LEMLAT_TEST_POSTGRESQL  a URL of the server on which tests make and drop their databases
LEMLAT_SHARED           the folder of outside data (Lemlat's dump, texts), if not ../shared
CI=true                 a missing PostgreSQL fails the tests that need it
"""

import gc
import io
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import uuid
from contextlib import ExitStack, chdir, closing, contextmanager
from functools import cache, partial
from pathlib import Path
from unittest import mock
from urllib.parse import urlsplit

import pytest
from filelock import FileLock

from lemlat import provision
from lemlat.db.database import Database
from lemlat.errors import DatabaseError

ROOT = Path(__file__).parent.parent
SERVER = os.environ.get("LEMLAT_TEST_POSTGRESQL", "postgresql://127.0.0.1:5432/postgres")
DUMP_OF_2016 = "lemlat3/lemlat_db_092016.sql.tar.gz"
#: It names a folder for the templates of one run, and so tells the workers of that run where to meet.
TEMPLATES = "LEMLAT_TEST_TEMPLATES"


def pytest_configure(config):
    # With the default, much of the time goes on searching the tests' large heap for cycles.
    gc.set_threshold(100_000, 10, 10)
    if not hasattr(config, "workerinput"):
        os.environ[TEMPLATES] = tempfile.mkdtemp(prefix="lemlat-templates-")
        config.add_cleanup(partial(_remove_templates, Path(os.environ[TEMPLATES])))


def _remove_templates(folder):
    for file in folder.glob("*.url"):
        _drop(file.read_text())
    shutil.rmtree(folder, ignore_errors=True)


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


def _on_server(statement):
    with closing(Database(SERVER).connect()) as server:
        server.execute(statement)


def _create(template=None, options="ENCODING 'UTF8'"):
    """The URL of a new database, which is empty or a copy of the one at a URL."""
    if problem := _server_problem():
        reason = f"needs PostgreSQL (set LEMLAT_TEST_POSTGRESQL): {problem}"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    name = f"lemlat_test_{uuid.uuid4().hex}"
    source = urlsplit(template).path[1:] if template else f"template0 {options}"
    _on_server(f"CREATE DATABASE {name} TEMPLATE {source}")
    parts = urlsplit(SERVER)
    return f"postgresql://{parts.netloc}/{name}?{parts.query}".removesuffix("?")


def _drop(url):
    _on_server(f"DROP DATABASE IF EXISTS {urlsplit(url).path[1:]} WITH (FORCE)")


@contextmanager
def _postgresql_database(template=None, options="ENCODING 'UTF8'"):
    url = _create(template, options)
    try:
        yield url
    finally:
        _drop(url)


def _template(backend, name, fill):
    """The target of a database that `fill` has made, once for all the workers. Do not write to it.

    PostgreSQL will not copy a database that is in use, so one that is to be copied must not be read either.
    """
    stem = Path(os.environ[TEMPLATES], f"{name}-{backend}")
    done = stem.with_suffix(".done")
    with FileLock(stem.with_suffix(".lock")):
        if not done.exists():
            if backend == "sqlite":
                target = f"{stem}.sqlite"
            else:
                target = _create()
                stem.with_name(f"{uuid.uuid4().hex}.url").write_text(target)
            fill(target)
            done.write_text(target, encoding="utf-8")
    return done.read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def template():
    """A function of a back end, a name and a function that fills a target. It gives a database to copy."""
    return _template


@pytest.fixture
def copy_of(tmp_path_factory):
    """A function that returns the target of a copy of a template, for one test to change."""
    with ExitStack() as stack:

        def copy(target):
            if not Database(target).path:
                return stack.enter_context(_postgresql_database(target))
            folder = tmp_path_factory.mktemp("db")
            stack.callback(shutil.rmtree, folder, ignore_errors=True)
            return str(shutil.copyfile(target, folder / "scratch.sqlite"))

        yield copy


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


@pytest.fixture
def empty_tables(backend, copy_of):
    """The target of a database with the tables and no lexicon, on each back end, for one test to change."""
    return copy_of(_template(backend, "empty", partial(provision.initialise, rows=[])))


@pytest.fixture(scope="session")
def builtin():
    """The path of the built-in database, on SQLite. Do not write to it."""
    return Path(_template("sqlite", "builtin", provision.initialise))


@pytest.fixture(scope="session")
def builtin_postgresql():
    with _postgresql_database(_template("postgresql", "builtin", provision.initialise)) as url:
        yield url


@pytest.fixture(scope="session")
def builtin_on_each(backend, request):
    """The target of the built-in database on each back end. Do not write to it."""
    return str(request.getfixturevalue("builtin" if backend == "sqlite" else "builtin_postgresql"))


@pytest.fixture
def scratch_database(backend, copy_of):
    """The target of a copy of the built-in database on each back end, for one test to change."""
    return copy_of(_template(backend, "builtin", provision.initialise))


@pytest.fixture(scope="session")
def analyser(builtin):
    from lemlat import Analyser

    return Analyser(builtin)


@pytest.fixture(scope="session")
def imported(shared):
    """The path of Lemlat's database of 2016, imported into SQLite. Do not write to it."""
    return Path(_template("sqlite", "imported", partial(provision.import_dump, shared / DUMP_OF_2016)))


@pytest.fixture(scope="session")
def imported_on_each(backend, shared):
    """The target of Lemlat's database of 2016 on each back end. Do not write to it."""
    return _template(backend, "imported", partial(provision.import_dump, shared / DUMP_OF_2016))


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
