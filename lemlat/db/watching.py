"""Lets a program that runs for long tell when the grammar or the lexicon has changed."""

from typing import NamedTuple

from lemlat.db.database import Database
from lemlat.db.modules import FIRST_OWN_KEY
from lemlat.db.state import edition

#: The tables to which a plain INSERT adds a word, each with its key.
_TABLES_OF_WORDS = {"lessario": "pr_key", "lemmario": "id_lemma"}


class OwnRows(NamedTuple):
    """The user's rows of one table."""

    number: int
    last_key: int | None


class Fingerprint(NamedTuple):
    """Two of these differ if something has changed between them."""

    #: This shows whatever lemlat's own commands change.
    edition: str
    #: These show the usual changes by other programs: switching a module, and adding or deleting a word.
    enabled_modules: frozenset[str]
    own_rows: tuple[OwnRows, ...]


class Watcher:
    def __init__(self, database: Database) -> None:
        self._session = database.reader()

    def fingerprint(self) -> Fingerprint:
        try:
            return Fingerprint(
                edition(self._session),
                frozenset(name for (name,) in self._session.rows("SELECT name FROM modules WHERE enabled")),
                tuple(self._own_rows(table, key) for table, key in _TABLES_OF_WORDS.items()),
            )
        finally:
            # An open connection would not see it if another file took the place of this one.
            if self._session.is_sqlite:
                self._session.close()

    def close(self) -> None:
        self._session.close()

    def _own_rows(self, table: str, key: str) -> OwnRows:
        query = f"SELECT count(*), max({key}) FROM {table} WHERE {key} >= {FIRST_OWN_KEY}"
        [row] = self._session.rows(query)
        return OwnRows._make(row)
