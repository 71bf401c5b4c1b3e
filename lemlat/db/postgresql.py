"""Connections to PostgreSQL, which say so when they wait for a lock."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event, Thread
from typing import Any, Self

import psycopg
from psycopg import sql

from lemlat.db import locks

_SECONDS_TO_CONNECT = 10


class _Connection(psycopg.Connection[Any]):
    url = ""
    #: The URL without its password.
    name = ""

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Announce it if the statement of this block waits for a lock."""
        done = Event()
        watcher = Thread(target=self._watch, args=(self.info.backend_pid, done), daemon=True)
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()

    def _watch(self, process: int, done: Event) -> None:
        while not done.wait(locks.SECONDS_IN_SILENCE):
            with suppress(psycopg.Error), psycopg.connect(self.url, **_options(self.url)) as other:
                [(blockers,)] = other.execute("SELECT pg_blocking_pids(%s)", (process,))
                if blockers:
                    locks.announce_wait(self.name)
                    return


class _Cursor(psycopg.Cursor[Any]):
    def execute(self, *arguments: Any, **options: Any) -> Self:
        connection = self.connection
        assert isinstance(connection, _Connection)
        if connection.closed:
            raise psycopg.OperationalError("the connection is closed")
        with connection.watched():
            return super().execute(*arguments, **options)


def _options(url: str) -> dict[str, Any]:
    options: dict[str, Any] = {"autocommit": True, "client_encoding": "utf8"}
    if "connect_timeout" not in url:
        options["connect_timeout"] = _SECONDS_TO_CONNECT
    return options


def connect(url: str, name: str) -> psycopg.Connection[Any]:
    """A connection in autocommit mode. `name` is what messages call the database."""
    connection = _Connection.connect(url, cursor_factory=_Cursor, **_options(url))
    connection.url = url
    connection.name = name
    # Compiling a query of the lexicon, its views or the stored texts takes longer than running it.
    connection.execute("SET jit = off")
    return connection


def says_absent(message: str) -> bool:
    return bool(re.search('database ".*" does not exist', message))


def create(url: str) -> None:
    """Create the database that a URL names, unless someone else just has."""
    name = str(psycopg.conninfo.conninfo_to_dict(url)["dbname"])
    statement = sql.SQL("CREATE DATABASE {} ENCODING 'UTF8' TEMPLATE template0").format(sql.Identifier(name))
    with (
        psycopg.connect(url, dbname="postgres", **_options(url)) as server,
        suppress(psycopg.errors.DuplicateDatabase, psycopg.errors.UniqueViolation),
    ):
        server.execute(statement)
