"""PostgreSQL databases that last as long as a benchmark. The scripts beside this one import it."""

import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

from lemlat.db.database import Database


@contextmanager
def scratch_database(server_url: str) -> Iterator[str]:
    """The URL of a new, empty database on a server. It is dropped after the block."""
    name = f"lemlat_benchmark_{uuid.uuid4().hex}"
    server = urlsplit(server_url)
    # Not `urlunsplit`, which drops the slashes of a URL that has no host.
    url = f"{server.scheme}://{server.netloc}/{name}"
    if server.query:
        url += f"?{server.query}"
    database = Database(server_url)
    with closing(database.connect()) as connection:
        with database.errors():
            connection.execute(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE template0")
        try:
            yield url
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
