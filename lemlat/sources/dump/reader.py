"""A MySQL or MariaDB dump of Lemlat 3 as a source of rows.

A dump lists its tables by name, children before parents, and may prove broken in its last line. So it is
read to the end first, into a temporary file for each table, and only then is the database touched.
"""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from itertools import count
from pathlib import Path

from lemlat.db.layout import Row
from lemlat.errors import InputError, OutputError
from lemlat.sources.classes import Role
from lemlat.sources.dump.checks import Checks
from lemlat.sources.dump.input import DumpInput
from lemlat.sources.dump.parser import Definition, InsertedRow, Parser, PassedOver
from lemlat.sources.dump.spool import Batch, MissingColumnsError, Spool
from lemlat.sources.dump.tables import OPTIONAL, TABLES


class Dump:
    """Reads the dump at `place` when it is made. Close it to delete its temporary files."""

    def __init__(self, place: str, progress: Callable[[str, float], None]) -> None:
        self._temporary_files = ExitStack()
        self._spools: dict[str, Spool] = {}
        #: The kind of each thing that was passed over, by its name.
        self._passed_over: dict[str, str] = {}
        self._checks = Checks()
        self._classes_of_stems: set[str] = set()
        self._ids_ignore_case = False
        #: If they do: by an n_id in lower case, its spelling in the head row of its entry.
        self._head_ids: dict[str, str] = {}
        source = DumpInput(place, lambda done: progress("Reading the dump", done))
        try:
            self._read(source)
            self._require_tables(source.name)
        except BaseException:
            self.close()
            raise
        #: Its name and checksum, for the database to record.
        self.description = f"{_short_name(source.name)}, SHA-256 {source.sha256.hexdigest()}"

    def close(self) -> None:
        self._temporary_files.close()

    def tables(self, progress: Callable[[str, float], None]) -> Iterator[tuple[str, list[Row]]]:
        """Each table's name with some of its rows, parents first."""
        total = sum(spool.row_count for spool in self._spools.values())
        done = 0
        ranks = count(1)
        for table in TABLES:
            if table == "lessario":
                undefined = self._classes_of_stems - self._checks.defined_classes()
                yield "eagles", [{"codles": codles} for codles in sorted(undefined)]
            for batch in self._batches(table):
                progress("Writing the tables", done / total)
                rows = [row for row, line in batch if self._checks.admit(table, row, line)]
                if table == "eagles":
                    rows = [row | {"rank": next(ranks)} for row in rows]
                elif table == "lessario":
                    self._set_head_ids(rows)
                done += len(batch)
                yield table, rows

    def notes(self) -> Iterator[str]:
        """What was passed over, absent or odd. Complete once `tables` has run."""
        names_by_kind = defaultdict(list)
        for name, kind in self._passed_over.items():
            names_by_kind[kind].append(name)
        for kind, names in names_by_kind.items():
            noun = kind if len(names) == 1 else f"{kind}s"
            yield f"passed over the {noun} {', '.join(names)}"
        if absent := [table for table in OPTIONAL if table not in self._spools]:
            yield f"the dump has no {' or '.join(absent)}, so there is no word formation"
        yield from self._checks.summary()

    def findings(self) -> Iterator[str]:
        """A line for each odd row."""
        return self._checks.findings()

    def _read(self, source: DumpInput) -> None:
        try:
            with closing(source.files()) as files:
                for name, chunks in files:
                    self._read_file(Parser(name, chunks, TABLES))
        except OSError as error:
            raise OutputError(f"cannot write a temporary file: {error.strerror}; set TMPDIR") from None

    def _read_file(self, parser: Parser) -> None:
        for item in parser:
            try:
                if isinstance(item, InsertedRow):
                    self._add_row(item)
                elif isinstance(item, PassedOver):
                    # Old dumps put a table in the place of each view, and replace it at the end.
                    self._passed_over[item.name] = item.kind
                elif self._spool(item.table).row_count:
                    raise parser.scanner.error("the table comes a second time", "give a dump of one database")
                else:
                    self._define(item)
            except MissingColumnsError as error:
                raise parser.scanner.error(str(error), "give a dump of Lemlat 3's database") from None
            except ValueError as error:
                raise parser.scanner.error(str(error)) from None

    def _require_tables(self, source_name: str) -> None:
        if missing := [table for table in TABLES if table not in self._spools and table not in OPTIONAL]:
            lack = f"no table {', '.join(missing)}" if self._spools else "none of Lemlat's tables"
            raise InputError(f"{source_name} has {lack}: give a whole dump of Lemlat 3's database")
        for table in ("lessario", "tabsf"):
            if not self._spools[table].row_count:
                raise InputError(f"{source_name} has no rows in table {table}: give a dump with its data")

    def _spool(self, table: str) -> Spool:
        if table not in self._spools:
            file = self._temporary_files.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            self._spools[table] = Spool(table, file)
        return self._spools[table]

    def _define(self, definition: Definition) -> None:
        spool = self._spool(definition.table)
        spool.expect(definition.columns)
        for column in definition.columns:
            if column not in spool.converters:
                self._passed_over[f"{definition.table}.{column}"] = "column"
        if definition.table == "lessario":
            self._ids_ignore_case = "n_id" not in definition.case_sensitive

    def _add_row(self, inserted: InsertedRow) -> None:
        row = self._spool(inserted.table).add(inserted)
        if inserted.table == "lessario":
            self._note_stem(row)

    def _note_stem(self, stem: Row) -> None:
        will_be_left_out = not stem["n_id"] or not stem["les"] or stem["codles"] is None
        if will_be_left_out:
            return
        self._classes_of_stems.add(stem["codles"])
        if self._ids_ignore_case:
            entry = stem["n_id"].lower()
            if stem["clem"] == Role.HEAD or entry not in self._head_ids:
                self._head_ids[entry] = stem["n_id"]

    def _batches(self, table: str) -> Iterator[Batch]:
        if table in self._spools:
            yield from self._spools[table].batches()

    def _set_head_ids(self, stems: list[Row]) -> None:
        """Link each stem to its entry, if their n_ids differ in case."""
        for stem in stems:
            head_id = self._head_ids.get(stem["n_id"].lower())
            stem["head_id"] = None if head_id == stem["n_id"] else head_id


def _short_name(source_name: str) -> str:
    """A URL, or a file's name without its folder."""
    if source_name == "-":
        return "standard input"
    return source_name if "://" in source_name else Path(source_name).name
