"""A MySQL or MariaDB dump of Lemlat 3 as a source of rows.

A dump lists its tables by name, children before parents, and may prove broken in its last line. So it is
read to the end first, into a temporary file for each table, and only then is the database touched.
"""

import pickle
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from itertools import count
from pathlib import Path
from typing import IO, Any

from lemlat.db.ddl import metadata
from lemlat.db.own_rows import serial_key
from lemlat.errors import InputError, OutputError
from lemlat.sources.dump.checks import Checks
from lemlat.sources.dump.input import DumpInput
from lemlat.sources.dump.parser import Definition, Other, Parser, Row
from lemlat.sources.dump.tables import OPTIONAL, TABLES, Convert, converters

_BATCH = 2000


class _Spool:
    """The rows of one table, normalised, each with its line."""

    def __init__(self, table: str, file: IO[bytes]) -> None:
        self.converters = converters(table)
        self.count = 0
        self._table, self._file = table, file
        self._key = serial_key(metadata.tables[table])
        self._keys: set[int] = set()
        self._highest = 0
        self._batch: list[tuple[dict[str, Any], int]] = []
        self._columns: tuple[str, ...] = ()
        self._plan: list[tuple[str, Convert, int | None]] = []

    def require(self, columns: tuple[str, ...], parser: Parser) -> None:
        if missing := [name for name in TABLES[self._table].split() if name not in columns]:
            raise parser.error(f"it has no column {', '.join(missing)}", "give a dump of Lemlat 3's database")

    def add(self, row: Row, parser: Parser) -> dict[str, Any]:
        if row.columns != self._columns:
            self.require(row.columns, parser)
            places = {name: place for place, name in enumerate(row.columns)}
            self._plan = [(name, convert, places.get(name)) for name, convert in self.converters.items()]
            self._columns = row.columns
        values = {}
        for name, convert, place in self._plan:
            value = None if place is None else row.values[place]
            try:
                values[name] = convert(value)
            except ValueError as error:
                raise parser.error(f"{name} {str(value)[:30]!r} {error}") from None
        if self._key:
            if (key := values[self._key]) is None:
                key = values[self._key] = self._highest + 1
            if key in self._keys:
                raise parser.error(f"two rows have the {self._key} {key}")
            self._keys.add(key)
            self._highest = max(self._highest, key)
        self._batch.append((values, row.line))
        self.count += 1
        if len(self._batch) == _BATCH:
            pickle.dump(self._batch, self._file)
            self._file.flush()
            self._batch = []
        return values

    def batches(self) -> Iterator[list[tuple[dict[str, Any], int]]]:
        self._file.seek(0)
        for _ in range(self.count // _BATCH):
            yield pickle.load(self._file)
        yield self._batch


class Dump:
    """Reads the dump at `place` when it is made. Close it to delete its temporary files."""

    def __init__(self, place: str, progress: Callable[[str, float], None]) -> None:
        self._files = ExitStack()
        self._spools: dict[str, _Spool] = {}
        self._passed_over: dict[str, str] = {}
        self._checks = Checks()
        self._classes: set[str] = set()
        self._ids_ignore_case = False
        #: Where ids ignore case: the spelling of each entry's id, which is that of its head row.
        self._entry_ids: dict[str, str] = {}
        source = DumpInput(place, lambda done: progress("Reading the dump", done))
        try:
            self._read(source)
        except BaseException:
            self.close()
            raise
        name = source.name if "://" in source.name else Path(source.name).name
        self.description = f"{'standard input' if name == '-' else name}, SHA-256 {source.sha256.hexdigest()}"

    def close(self) -> None:
        self._files.close()

    def _read(self, source: DumpInput) -> None:
        try:
            with closing(source.files()) as files:
                for name, chunks in files:
                    self._parse(Parser(name, chunks, TABLES))
        except OSError as error:
            raise OutputError(f"cannot write a temporary file: {error.strerror}; set TMPDIR") from None
        if missing := [name for name in TABLES if name not in self._spools and name not in OPTIONAL]:
            what = f"no table {', '.join(missing)}" if self._spools else "none of Lemlat's tables"
            raise InputError(f"{source.name} has {what}: give a whole dump of Lemlat 3's database")
        for name in ("lessario", "tabsf"):
            if not self._spools[name].count:
                raise InputError(f"{source.name} has no rows in table {name}: give a dump with its data")

    def _parse(self, parser: Parser) -> None:
        for item in parser:
            if isinstance(item, Other):
                # Old dumps put a table in the place of each view, and replace it at the end.
                self._passed_over[item.name] = item.kind
                continue
            if item.table not in self._spools:
                file = self._files.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
                self._spools[item.table] = _Spool(item.table, file)
            spool = self._spools[item.table]
            if isinstance(item, Definition):
                self._define(item, spool, parser)
                continue
            row = spool.add(item, parser)
            if item.table == "lessario" and row["n_id"] and row["les"] and row["codles"] is not None:
                self._classes.add(row["codles"])
                if self._ids_ignore_case and (
                    row["clem"] == "v" or row["n_id"].lower() not in self._entry_ids
                ):
                    self._entry_ids[row["n_id"].lower()] = row["n_id"]

    def _define(self, definition: Definition, spool: _Spool, parser: Parser) -> None:
        if spool.count:
            raise parser.error("the table comes a second time", "give a dump of one database")
        spool.require(definition.columns, parser)
        for column in definition.columns:
            if column not in spool.converters:
                self._passed_over[f"{definition.table}.{column}"] = "column"
        if definition.table == "lessario":
            self._ids_ignore_case = "n_id" not in definition.case_sensitive

    def tables(self, progress: Callable[[str, float], None]) -> Iterator[tuple[str, list[dict[str, Any]]]]:
        """Each table's name with some of its rows, parents first."""
        total, done = sum(spool.count for spool in self._spools.values()), 0
        ranks = count(1)
        for name in TABLES:
            if name == "lessario":
                yield "eagles", [{"codles": code} for code in sorted(self._classes - self._checks.classes())]
            for batch in self._spools[name].batches() if name in self._spools else ():
                progress("Writing the tables", done / total)
                rows = [row for row, line in batch if self._checks.admit(name, row, line)]
                if name == "eagles":
                    rows = [row | {"rank": next(ranks)} for row in rows]
                elif name == "lessario":
                    for row in rows:
                        entry = self._entry_ids.get(row["n_id"].lower())
                        row["head_id"] = None if entry == row["n_id"] else entry
                done += len(batch)
                yield name, rows

    def notes(self) -> Iterator[str]:
        """What was passed over, absent or odd. Complete once `tables` has run."""
        kinds = defaultdict(list)
        for name, kind in self._passed_over.items():
            kinds[kind].append(name)
        for kind, names in kinds.items():
            yield f"passed over the {kind}{'s' * (len(names) > 1)} {', '.join(names)}"
        if absent := [name for name in OPTIONAL if name not in self._spools]:
            yield f"the dump has no {' or '.join(absent)}, so there is no word formation"
        yield from self._checks.summary()

    def findings(self) -> Iterator[str]:
        return self._checks.findings()
