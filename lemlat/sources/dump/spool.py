"""Keeps the rows of one table of a dump in a temporary file, until the whole dump has been read."""

import pickle
from collections.abc import Iterator
from typing import IO, NamedTuple, TypeAlias

from lemlat.db.layout import Row, module_tables
from lemlat.sources.dump.parser import InsertedRow
from lemlat.sources.dump.tables import TABLES, Converter, converters

#: Some rows, each with its line in the dump.
Batch: TypeAlias = list[tuple[Row, int]]

_BATCH_SIZE = 2000


class _Column(NamedTuple):
    name: str
    convert: Converter
    #: Its place among the values of a row; None if the dump does not give it.
    place: int | None


class MissingColumnsError(ValueError):
    """A table lacks columns that every dump of Lemlat has."""


class Spool:
    """Converts rows as they are added. A fault in one raises ValueError."""

    def __init__(self, table: str, file: IO[bytes]) -> None:
        self.converters = converters(table)
        self.row_count = 0
        self._table = table
        self._file = file
        self._written_batches = 0
        self._batch: Batch = []
        self._key_column = module_tables()[table].serial_key
        self._keys: set[int] = set()
        self._highest_key = 0
        #: The columns of the latest row, and where each of ours is among them.
        self._given_columns: tuple[str, ...] = ()
        self._columns: list[_Column] = []

    def expect(self, given_columns: tuple[str, ...]) -> None:
        """Get ready for rows with these columns."""
        if missing := [name for name in TABLES[self._table].split() if name not in given_columns]:
            raise MissingColumnsError(f"it has no column {', '.join(missing)}")
        places = {name: place for place, name in enumerate(given_columns)}
        self._columns = [
            _Column(name, convert, places.get(name)) for name, convert in self.converters.items()
        ]
        self._given_columns = given_columns

    def add(self, inserted: InsertedRow) -> Row:
        """Returns the row as it is kept."""
        if inserted.columns != self._given_columns:
            self.expect(inserted.columns)
        row = self._converted(inserted.values)
        if self._key_column:
            row[self._key_column] = self._claim_key(row[self._key_column])
        self._batch.append((row, inserted.line))
        self.row_count += 1
        if len(self._batch) == _BATCH_SIZE:
            self._write_batch()
        return row

    def batches(self) -> Iterator[Batch]:
        self._file.seek(0)
        for _ in range(self._written_batches):
            yield pickle.load(self._file)
        yield self._batch

    def _converted(self, values: list[str | None]) -> Row:
        row = {}
        for name, convert, place in self._columns:
            value = None if place is None else values[place]
            try:
                row[name] = convert(value)
            except ValueError as error:
                raise ValueError(f"{name} {str(value)[:30]!r} {error}") from None
        return row

    def _claim_key(self, key: int | None) -> int:
        """A row's key. One that has none gets the next, as in MySQL."""
        if key is None:
            key = self._highest_key + 1
        if key in self._keys:
            raise ValueError(f"two rows have the {self._key_column} {key}")
        self._keys.add(key)
        self._highest_key = max(self._highest_key, key)
        return key

    def _write_batch(self) -> None:
        pickle.dump(self._batch, self._file)
        self._file.flush()
        self._written_batches += 1
        self._batch = []
