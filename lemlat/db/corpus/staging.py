"""Holds the rows of a text on disk while it is tagged, so that this takes neither memory nor a lock."""

import marshal
import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import lru_cache
from itertools import islice
from typing import Any

from lemlat.db.corpus.rows import READING_COLUMNS, SentenceRow, Tagging, WordRow
from lemlat.db.session import marks
from lemlat.errors import OutputError

#: The numbers of this many forms' readings are kept in memory too.
_REMEMBERED_FORMS = 4_000
_TABLES = f"""
    CREATE TABLE sentences (sentence PRIMARY KEY, first_position, last_position, conllu, words);
    CREATE TABLE readings ({", ".join(READING_COLUMNS)}, PRIMARY KEY (token_key, number)) WITHOUT ROWID;
    CREATE TABLE cited (reference PRIMARY KEY, reference_key) WITHOUT ROWID;
    CREATE TABLE spellings (spelling PRIMARY KEY, token_key);
    CREATE TABLE analyses (spelling PRIMARY KEY, taggings);
"""
_ADD_READING = f"INSERT INTO readings VALUES ({marks(READING_COLUMNS)})"


class Staging:
    """The rows of one text, in a temporary SQLite file. `staging` makes one."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._numbers = lru_cache(_REMEMBERED_FORMS)(self._stored_numbers)

    def add_sentence(self, sentence: SentenceRow, words: Iterable[WordRow]) -> None:
        packed = marshal.dumps([word.columns() for word in words])
        self._connection.execute("INSERT INTO sentences VALUES (?, ?, ?, ?, ?)", (*sentence, packed))

    def add_references(self, keys: Mapping[str, str]) -> None:
        """Note the key by which each of some references sorts."""
        self._connection.executemany("INSERT OR IGNORE INTO cited VALUES (?, ?)", keys.items())

    def reading_number(self, token_key: str, tagging: Tagging) -> int:
        """The number of a reading among those of its form. A new reading is added, with the next number."""
        numbers = self._numbers(token_key)
        identity = tagging.identity
        if identity not in numbers:
            numbers[identity] = len(numbers) + 1
            row = (token_key, numbers[identity], *tagging)
            self._connection.execute(_ADD_READING, row)
        return numbers[identity]

    def _stored_numbers(self, token_key: str) -> dict[tuple[str, ...], int]:
        rows = self._connection.execute("SELECT * FROM readings WHERE token_key = ?", (token_key,))
        return {Tagging._make(tagging).identity: number for _, number, *tagging in rows}

    def add_spellings(self, words: Iterable[WordRow]) -> None:
        """Note how the tokens that begin with these words are spelled."""
        self._connection.executemany(
            "INSERT OR IGNORE INTO spellings VALUES (?, ?)", [(word.token, word.token_key) for word in words]
        )

    def spellings(self, batch_size: int) -> Iterator[list[str]]:
        """Each spelling once, in alphabetical order. Those of one form are in the order of the text."""
        rows = self._connection.execute("SELECT spelling FROM spellings ORDER BY token_key, rowid")
        while batch := [spelling for (spelling,) in islice(rows, batch_size)]:
            yield batch

    def add_analysis(self, spelling: str, taggings: Sequence[Tagging]) -> None:
        """Keep what the analyser says of a spelling, so that it need not be asked again."""
        packed = marshal.dumps([tuple(tagging) for tagging in taggings])
        self._connection.execute("INSERT INTO analyses VALUES (?, ?)", (spelling, packed))

    def is_analysed(self, spelling: str) -> bool:
        found = self._connection.execute("SELECT 1 FROM analyses WHERE spelling = ?", (spelling,))
        return found.fetchone() is not None

    def analysis(self, spelling: str) -> list[Tagging]:
        """What `add_analysis` was given; nothing if the spelling was not analysed."""
        rows = self._connection.execute("SELECT taggings FROM analyses WHERE spelling = ?", (spelling,))
        return [Tagging._make(tagging) for (packed,) in rows for tagging in marshal.loads(packed)]

    def sentences(self) -> Iterator[Sequence[Any]]:
        """The values of SentenceRow's fields, for each sentence."""
        columns = ", ".join(SentenceRow._fields)
        return self._connection.execute(f"SELECT {columns} FROM sentences ORDER BY sentence")

    def words(self) -> Iterator[Sequence[Any]]:
        """The values of WORD_COLUMNS, for each word."""
        for (packed,) in self._connection.execute("SELECT words FROM sentences ORDER BY sentence"):
            yield from marshal.loads(packed)

    def references(self) -> Iterator[Sequence[Any]]:
        """Each reference with its key."""
        return self._connection.execute("SELECT reference, reference_key FROM cited")

    def readings(self) -> Iterator[Sequence[Any]]:
        """The values of READING_COLUMNS, for each reading."""
        return self._connection.execute("SELECT * FROM readings ORDER BY token_key, number")


@contextmanager
def staging() -> Iterator[Staging]:
    """An empty Staging, whose file goes when the block or the program ends."""
    try:
        # SQLite takes an empty name for a temporary file of its own.
        with closing(sqlite3.connect("")) as connection:
            connection.executescript(_TABLES)
            yield Staging(connection)
    except sqlite3.OperationalError as error:
        raise OutputError(
            f"cannot write a temporary file ({error}): free some space, or set TMPDIR to another folder"
        ) from None
