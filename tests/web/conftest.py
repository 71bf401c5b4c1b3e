import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import httpx
import pytest
from starlette.testclient import TestClient

from lemlat.web import create_app

PROSE = "Gallia est omnis divisa in partes tres. Puella rosam amat, puellaque cum puella cantat.\n"
VERSE = "Arma virumque cano, Troiae qui primus ab oris\nItaliam, fato profugus, Laviniaque venit\n"
RUN = "import sys; from lemlat.cli.main import run; run()"


class Visitor:
    """What the tests ask of a site, whichever kind of client they have."""

    def add(self, text, **fields):
        """Pastes a text, and gives the address of its reader."""
        response = self.post("/texts", data=fields, files={"text": (None, text)})
        assert response.status_code == 303, response.text
        return response.headers["location"].partition("?")[0]

    def token(self, address, position):
        return self.get(f"/api{address}/tokens/{position}").json()

    def correct(self, address, position, version=1, **change):
        return self.post(f"/api{address}/tokens/{position}", json={"version": version, **change})


class ServedSite(Visitor, httpx.Client):
    """A client of a running `lemlat serve`."""


class HostedSite(Visitor, TestClient):
    """A client of a site in this process, which is quicker to start."""


@contextmanager
def _serving(db, *options):
    command = [sys.executable, "-c", RUN, "serve", "--port", "0", "--db", str(db), *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            line = process.stderr.readline()
            address = re.search(r"http://\S+/", line)
            assert address, line + process.stderr.read()
            with ServedSite(base_url=address[0], timeout=120, trust_env=False) as client:
                client.db = db
                client.greeting = line
                client.process = process
                yield client
        finally:
            process.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
            try:
                log = process.communicate(timeout=20)[1]
            finally:
                process.kill()
    assert "Traceback" not in log, log


@pytest.fixture
def serve():
    """A function that starts `lemlat serve` on a database, until the test ends."""
    with ExitStack() as stack:
        yield lambda db, *options: stack.enter_context(_serving(db, *options))


@pytest.fixture
def host():
    """A function that makes a site on a database in this process, until the test ends."""
    with ExitStack() as stack:

        def make(db, read_only=False):
            app = create_app(db, read_only=read_only)
            return stack.enter_context(HostedSite(app, base_url="http://localhost", follow_redirects=False))

        yield make


@pytest.fixture(scope="session")
def site(builtin, tmp_path_factory):
    """One writable site for all the tests. Each adds texts whose words no other test uses."""
    copy = shutil.copyfile(builtin, tmp_path_factory.mktemp("web") / "site.sqlite")
    with _serving(copy) as client:
        yield client
    copy.unlink()


@pytest.fixture(scope="session")
def prose(site):
    """The address of a stored text. Do not correct it."""
    return site.add(PROSE, title="Prose", author="Anonymus")


@pytest.fixture(scope="session")
def verse(site):
    """The address of two stored hexameters. Do not correct them."""
    return site.add(VERSE, title="Aeneid")
