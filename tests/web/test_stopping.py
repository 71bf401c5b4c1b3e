import shutil
import signal
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection

import pytest

from lemlat.corpus import Corpus
from lemlat.db.database import Database

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

#: Far longer than stopping takes, and far shorter than the wait for a lock.
PATIENCE = 30


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM], ids=["SIGINT", "SIGTERM"])
def test_a_busy_server_stops_quietly_and_stores_no_part_of_a_text(serve, builtin, tmp_path, sent):
    database = shutil.copyfile(builtin, tmp_path / "busy.sqlite")
    site = serve(database)
    with ExitStack() as stack:
        # While this lock is held, the request that stores a text cannot come to its end.
        writer = stack.enter_context(closing(Database(database).connect()))
        writer.execute("BEGIN IMMEDIATE")
        for path in ("/api/texts", "/api/scan", "/api/tag"):
            connection = stack.enter_context(closing(HTTPConnection(site.base_url.host, site.base_url.port)))
            connection.request("POST", path, "Arma virumque cano, Troiae qui primus ab oris\n" * 20_000)
        site.get("/api/lookup/rosa").raise_for_status()

        site.process.send_signal(sent)
        assert site.process.wait(PATIENCE) == 128 + sent

    assert [line for line in site.process.stderr if "waiting for another program" not in line] == []
    assert Corpus(database).texts() == []
    assert list(tmp_path.glob("*-journal")) == []
