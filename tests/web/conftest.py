import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager

import httpx
import pytest
import uvicorn

from lemlat.web import create_app

PROSE = "Gallia est omnis divisa in partes tres. Puella rosam amat, puellaque cum puella cantat.\n"
VERSE = "Arma virumque cano, Troiae qui primus ab oris\nItaliam, fato profugus, Laviniaque venit\n"
RUN = "import sys; from lemlat.cli.main import run; run()"


class Site(httpx.Client):
    """A client of a running site."""

    def __init__(self, address):
        super().__init__(base_url=address, timeout=120, trust_env=False)

    def add(self, text, **fields):
        """Pastes a text, and gives the address of its reader."""
        response = self.post("/texts", data=fields, files={"text": (None, text)})
        assert response.status_code == 303, response.text
        return response.headers["location"].partition("?")[0]

    def token(self, address, position):
        return self.get(f"/api{address}/tokens/{position}").json()

    def correct(self, address, position, version=1, **change):
        return self.post(f"/api{address}/tokens/{position}", json={"version": version, **change})


@contextmanager
def _hosting(db, read_only):
    config = uvicorn.Config(create_app(db, read_only=read_only), log_config=None, ws="none")
    server = uvicorn.Server(config)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        _, port = listener.getsockname()
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with Site(f"http://127.0.0.1:{port}/") as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def _serving(db, *options):
    command = [sys.executable, "-c", RUN, "serve", "--port", "0", "--db", str(db), *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            line = process.stderr.readline()
            address = re.search(r"http://\S+/", line)
            assert address, line + process.stderr.read()
            with Site(address[0]) as client:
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
    """Like `serve`, in a thread of this process. It is quicker to start."""
    with ExitStack() as stack:
        yield lambda db, read_only=False: stack.enter_context(_hosting(db, read_only))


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
