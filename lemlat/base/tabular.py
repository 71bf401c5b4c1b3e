"""Rows of values as an aligned table, CSV or JSON Lines."""

import json
import unicodedata
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TextIO

from lemlat.base.escaping import csv_line, one_line
from lemlat.errors import InputError

#: A table's columns are as wide as these first rows need, so that the rest can stream.
_MEASURED_ROWS = 2_000
_WIDEST_COLUMN = 60


def write_rows(
    out: TextIO, columns: Sequence[str], rows: Iterable[Sequence[object]], layout: str = "table"
) -> None:
    """Write rows under their column names, as `table`, `csv` or `jsonl`."""
    if layout == "table":
        out.writelines(_table(columns, iter(rows)))
    elif layout == "csv":
        out.writelines(map(csv_line, chain([columns], rows)))
    elif layout == "jsonl":
        keys = _distinct(columns)
        out.writelines(json_line(dict(zip(keys, row, strict=True))) for row in rows)
    else:
        raise InputError(f"unknown format {layout!r}: use table, csv or jsonl")


def json_line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=str) + "\n"


def width(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(char) else 2 if unicodedata.east_asian_width(char) in "WF" else 1
        for char in text
    )


def padded(text: str, size: int) -> str:
    return text + " " * (size - width(text))


def _distinct(columns: Sequence[str]) -> list[str]:
    keys: list[str] = []
    for name in columns:
        key, number = name, 1
        while key in keys:
            number += 1
            key = f"{name}_{number}"
        keys.append(key)
    return keys


def _cell(value: object) -> str:
    return "" if value is None else one_line(str(value))


def aligned(
    rows: Iterable[Sequence[object]], indent: str = "", *, widest: int | None = None
) -> Iterator[str]:
    """Rows as lines, without line ends, whose columns are aligned. A cell over `widest` juts out."""
    rows = list(rows)
    sizes = _sizes(rows, widest)
    for row in rows:
        yield (indent + _line(row, sizes)).rstrip()


def _sizes(rows: Iterable[Sequence[object]], widest: int | None) -> list[int]:
    sizes = [max(width(_cell(value)) for value in column) for column in zip(*rows, strict=True)]
    return sizes if widest is None else [min(size, widest) for size in sizes]


def _line(row: Sequence[object], sizes: Sequence[int], flush_right: Container[int] = ()) -> str:
    cells = []
    for column, (value, size) in enumerate(zip(row, sizes, strict=True)):
        text = _cell(value)
        padding = " " * (size - width(text))
        cells.append(padding + text if column in flush_right else text + padding)
    return "  ".join(cells).rstrip()


def _table(columns: Sequence[str], rows: Iterator[Sequence[object]]) -> Iterator[str]:
    first = list(islice(rows, _MEASURED_ROWS))
    sizes = _sizes([columns, *first], _WIDEST_COLUMN)
    numeric = {
        column
        for column in range(len(columns))
        if all(isinstance(row[column], int | float | None) for row in first)
    }
    rule = ["-" * size for size in sizes]
    for row in chain([columns, rule], first, rows):
        yield _line(row, sizes, numeric) + "\n"
