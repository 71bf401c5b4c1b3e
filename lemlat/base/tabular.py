"""Rows of values as an aligned table, CSV or JSON Lines, and lines as paragraphs."""

import json
import unicodedata
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TextIO, TypeAlias

from lemlat.base.escaping import csv_line, one_line
from lemlat.errors import InputError

Row: TypeAlias = Sequence[object]

#: What `write_rows` writes. The first is the default.
ROW_FORMATS = ("table", "csv", "jsonl")

#: A table's columns are as wide as these first rows need, so that the rest can stream.
_MEASURED_ROWS = 2_000
_WIDEST_COLUMN = 60
_GAP = "  "


def write_rows(out: TextIO, columns: Sequence[str], rows: Iterable[Row], format: str = "table") -> None:
    """Write rows under their column names, in one of the ROW_FORMATS."""
    if format == "table":
        out.writelines(_table(columns, iter(rows)))
    elif format == "csv":
        out.write(csv_line(columns))
        out.writelines(csv_line(row) for row in rows)
    elif format == "jsonl":
        keys = _distinct(columns)
        out.writelines(json_line(dict(zip(keys, row, strict=True))) for row in rows)
    else:
        raise InputError(f"unknown format {format!r}: use table, csv or jsonl")


def write_paragraphs(out: TextIO, paragraphs: Iterable[Iterable[str]]) -> None:
    """Write groups of lines, with a blank line between two groups."""
    for number, lines in enumerate(paragraphs):
        if number > 0:
            out.write("\n")
        out.writelines(line + "\n" for line in lines)


def json_line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=str) + "\n"


def aligned(rows: Iterable[Row], indent: str = "", *, widest: int | None = None) -> Iterator[str]:
    """Rows as lines, without line ends, whose columns are aligned. A cell over `widest` juts out."""
    rows = list(rows)
    widths = _column_widths(rows, widest)
    for row in rows:
        yield (indent + _line(row, widths)).rstrip()


def width(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    return sum(_character_width(character) for character in text)


def padded(text: str, size: int, *, flush_right: bool = False) -> str:
    """The text with the spaces that make it take `size` columns of a terminal."""
    padding = " " * (size - width(text))
    return padding + text if flush_right else text + padding


def _character_width(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    is_wide = unicodedata.east_asian_width(character) in ("W", "F")
    return 2 if is_wide else 1


def _distinct(columns: Sequence[str]) -> list[str]:
    """The names, with a number after each that repeats an earlier one: lemma, lemma_2."""
    keys: list[str] = []
    for name in columns:
        key = name
        number = 1
        while key in keys:
            number += 1
            key = f"{name}_{number}"
        keys.append(key)
    return keys


def _table(columns: Sequence[str], rows: Iterator[Row]) -> Iterator[str]:
    """The lines of a table with a heading. Columns of numbers are flush right."""
    first_rows = list(islice(rows, _MEASURED_ROWS))
    widths = _column_widths([columns, *first_rows], _WIDEST_COLUMN)
    numeric = {
        column
        for column in range(len(columns))
        if all(isinstance(row[column], int | float | None) for row in first_rows)
    }
    rule = ["-" * size for size in widths]
    for row in chain([columns, rule], first_rows, rows):
        yield _line(row, widths, numeric) + "\n"


def _column_widths(rows: Iterable[Row], widest: int | None) -> list[int]:
    widths = [max(width(_cell(value)) for value in column) for column in zip(*rows, strict=True)]
    if widest is None:
        return widths
    return [min(size, widest) for size in widths]


def _line(row: Row, widths: Sequence[int], flush_right: Container[int] = ()) -> str:
    cells = [
        padded(_cell(value), size, flush_right=column in flush_right)
        for column, (value, size) in enumerate(zip(row, widths, strict=True))
    ]
    return _GAP.join(cells).rstrip()


def _cell(value: object) -> str:
    return "" if value is None else one_line(str(value))
