"""Reads the tables of seed_data/: tab-separated, with a header row and # for comments."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from lemlat.errors import InputError


class Row(dict[str, str]):
    """A row by column name. Cells left off at the end of the line are empty."""

    #: Its file and line, for messages.
    where = ""

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.where}: {problem}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Report a ValueError or a bad regular expression as a fault of this row."""
        try:
            yield
        except (ValueError, re.error) as error:
            raise self.error(str(error)) from None


@cache
def folder() -> Path:
    """Where seed_data/ is installed."""
    spec = find_spec("lemlat.seed_data")
    assert spec and spec.origin
    return Path(spec.origin).parent


def lines(name: str, root: Path | None = None) -> Iterator[tuple[str, str]]:
    """Each line that is neither blank nor a comment, after its place (file and line number)."""
    text = ((root or folder()) / name).read_text(encoding="utf-8-sig")
    for number, line in enumerate(text.splitlines(), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            yield f"seed_data/{name}, line {number}", line.rstrip()


def table(name: str, root: Path | None = None) -> list[Row]:
    """The rows of a file in seed_data/, or in another `root` that is laid out like it."""
    (_, header), *body = lines(name, root)
    columns = header.split("\t")
    rows = []
    for where, line in body:
        cells = [cell.strip() for cell in line.split("\t")]
        row = Row(dict.fromkeys(columns, ""))
        row.update(zip(columns, cells, strict=False))
        row.where = where
        if len(cells) > len(columns):
            raise row.error(f"{len(cells)} cells under {len(columns)} column names")
        rows.append(row)
    return rows


def patterns(name: str, key_column: str = "name", column: str = "pattern") -> dict[str, re.Pattern[str]]:
    """The regular expressions in a column of a file, by the cell of another."""
    compiled = {}
    for row in table(name):
        with row.blamed():
            compiled[row[key_column]] = re.compile(row[column])
    return compiled
