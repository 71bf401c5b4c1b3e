"""Where a database is, how to connect to it, and what its errors mean."""

from __future__ import annotations

import os
import re
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias
from urllib.parse import unquote

from lemlat.db import sqlite
from lemlat.db.session import Session
from lemlat.errors import DatabaseError

if TYPE_CHECKING:
    from sqlalchemy import Connection, Engine

Target: TypeAlias = str | os.PathLike[str] | None

_URL = re.compile(r"([a-z][a-z0-9]*)(\+\w+)?://(.*)", re.IGNORECASE | re.DOTALL)
_PASSWORD = re.compile(r"://[^:/@]*:(.*)@|password\s*=\s*([^&\s]+)", re.IGNORECASE | re.DOTALL)
_CURES = {
    'database ".*" does not exist': "make it with `lemlat db init`",
    "FATAL: .*(role|authentication|password)|no password": "check the user and the password",
    "^connection (failed|is bad|timeout)|resolve host": "check the URL and that the server is running",
    "^unable to open database": "check the path and its permissions",
    "^no schema has been selected": "create the schema that search_path names",
    "^cannot truncate a table referenced": "drop your foreign key to lemlat's tables and join on n_id",
    "has no equivalent in encoding": "use a database whose encoding is UTF8",
    "^attempt to write a readonly database": "check the permissions of the file and of its folder",
    "^database is locked": "try again when the program that is writing to it has finished",
    "^database or disk is full": "free some space",
    "^database disk image is malformed": "restore a copy, or delete it and run `lemlat db init`",
}


def default_path() -> Path:
    from platformdirs import user_data_path

    return user_data_path("lemlat", appauthor=False) / "lemlat.sqlite"


class Database:
    """An SQLite file or a PostgreSQL URL. With no target: `LEMLAT_DB`, else the default file."""

    def __init__(self, target: Target = None) -> None:
        given = os.fspath(target) if target else os.environ.get("LEMLAT_DB", "")
        self._secrets = [secret for found in _PASSWORD.findall(given) for secret in found if secret]
        self._engine: Engine | None = None
        self.path: Path | None = None
        url = _URL.fullmatch(given)
        scheme = url[1].lower() if url else ""
        if url and scheme in ("postgresql", "postgres"):
            self.target = f"postgresql://{url[3]}"
        elif scheme in ("", "sqlite") and not self._secrets:
            name = url[3].removeprefix("/") if url else given
            self.path = (Path(os.path.expanduser(name)) if name else default_path()).absolute()  # noqa: PTH111
            self.target = str(self.path)
        else:
            raise DatabaseError(
                f"cannot use {self._without_password(given)}: give the path of an SQLite file, "
                "or a postgresql:// URL"
            )
        self.is_default = not given

    def __str__(self) -> str:
        return self._without_password(self.target)

    def __reduce__(self) -> tuple[type[Database], tuple[str]]:
        return Database, (self.target,)

    @property
    def absent(self) -> bool:
        """Whether it is a file that is not there, or is in a folder that we may not open."""
        return self.path is not None and not os.path.exists(self.path)  # noqa: PTH110 (Path.exists may raise)

    def _without_password(self, text: str) -> str:
        for secret in self._secrets:
            # A driver that misreads an unescaped @, / or : quotes the password piece by piece.
            for piece in sorted(
                {secret, unquote(secret), *re.split("[@/:?]", secret)}, key=len, reverse=True
            ):
                if piece:
                    text = re.sub(rf"(?<!\w){re.escape(piece)}(?!\w)", "***", text)
        return text

    def connect(self, *, create: bool = False, read_only: bool = False) -> Any:
        """A new connection of the driver, in autocommit mode. `create` and `read_only` are for SQLite."""
        with self.errors():
            if self.path is None:
                from lemlat.db import postgresql

                return postgresql.connect(self.target, str(self))
            if os.path.isdir(self.path):  # noqa: PTH112 (Path.is_dir raises if the folder is closed to us)
                raise DatabaseError(f"{self} is a folder: give the path of a database file")
            if not create and self.absent:
                raise DatabaseError(
                    f"there is no database at {self}: make one with `lemlat db init --db {self}`"
                )
            return sqlite.connect(self.path, read_only=read_only)

    @contextmanager
    def errors(self) -> Iterator[None]:
        """Turn a driver's error into one line that names the database and holds no password."""
        try:
            yield
        except Exception as error:
            cause = getattr(error, "orig", None) or error
            psycopg = sys.modules.get("psycopg")
            if not isinstance(cause, (sqlite3.Error, psycopg.Error) if psycopg else sqlite3.Error):
                raise
            reason = self._without_password(str(cause).strip().partition("\n")[0])
            code = getattr(cause, "sqlite_errorname", "")
            if code == "SQLITE_INTERRUPT":
                # The driver has swallowed the exception of the signal that stopped the query.
                raise KeyboardInterrupt from None
            if code == "SQLITE_NOTADB":
                raise DatabaseError(f"{self} is not a lemlat database: give --db another path") from None
            cure = next((f"; {cure}" for sign, cure in _CURES.items() if re.search(sign, reason)), "")
            raise DatabaseError(f"database {self}: {reason}{cure}") from None

    def reader(self) -> Session:
        """A session outside any transaction. Close it when you are done."""
        return Session(self)

    def reading(self) -> AbstractContextManager[Connection]:
        """An SQLAlchemy connection in a transaction that takes no write lock."""
        return self._transaction("BEGIN")

    def writing(self) -> AbstractContextManager[Connection]:
        """An SQLAlchemy connection whose work, DDL included, is committed whole or not at all."""
        return self._transaction("BEGIN IMMEDIATE")

    @contextmanager
    def _transaction(self, sqlite_begin: str) -> Iterator[Connection]:
        if self._engine is None:
            from sqlalchemy import NullPool, create_engine

            dialect = "sqlite://" if self.path else "postgresql+psycopg://"
            self._engine = create_engine(dialect, creator=self._transactional, poolclass=NullPool)
        with self.errors(), self._engine.begin() as connection:
            if self.path:
                connection.exec_driver_sql(sqlite_begin)
            yield connection

    def _transactional(self) -> Any:
        connection = self.connect()
        if self.path is None:
            connection.autocommit = False
        return connection


def as_database(target: Target | Database) -> Database:
    return target if isinstance(target, Database) else Database(target)
