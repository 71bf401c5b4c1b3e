"""The cells of an .xlsx file, as text. A formula gives the value that was last saved with it."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from lemlat.errors import InputError
from lemlat.text.markup.xml_events import Start
from lemlat.text.office.archive import Archive

_WORKBOOK = "xl/workbook.xml"
#: The library holds several hundred bytes for each element of some parts.
MOST_ELEMENTS = 2_000_000
_MOST_COLUMNS = 100
_FIRST_ROWS = 200
#: As in Excel.
_MOST_ROWS = 1 << 20


class Sheet(NamedTuple):
    title: str
    #: From the first row of the sheet. An empty row has no cells.
    rows: list[list[str]]
    #: The titles of the other sheets that have any cell.
    others: list[str]


def best_sheet(
    chunks: Iterable[bytes], name: str, is_wanted: Callable[[list[list[str]]], bool]
) -> Sheet | None:
    """The first whose first rows are wanted, or else the first that has any. None if this is no workbook."""
    archive = Archive(chunks, name)
    if _WORKBOOK not in archive.parts:
        return None
    _check(archive)
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings():
            # They are about styles and the like, which are not read.
            warnings.simplefilter("ignore")
            workbook = load_workbook(archive.file, read_only=True, data_only=True, keep_links=False)
            heads = {sheet: list(islice(_rows(sheet), _FIRST_ROWS)) for sheet in workbook.worksheets}
            filled = [sheet for sheet in heads if any(heads[sheet])]
            filled.sort(key=lambda sheet: (sheet.sheet_state != "visible", not is_wanted(heads[sheet])))
            if not filled:
                return Sheet("", [], [])
            first, *others = filled
            return Sheet(first.title, list(_rows(first)), [sheet.title for sheet in others])
    except (ArithmeticError, AttributeError, LookupError, OSError, SyntaxError, TypeError, ValueError):
        raise InputError(f"{name} is a damaged workbook: open it and save it again") from None


def _check(archive: Archive) -> None:
    """Hold all its XML to the limits of size and nesting, before the library reads any."""
    archive.check_size(part for part in archive.parts if not part.startswith("xl/media/"))
    elements = 0
    for part in archive.parts:
        if not part.endswith((".xml", ".rels")):
            continue
        for event in archive.events(part):
            elements += isinstance(event, Start)
            if elements > MOST_ELEMENTS:
                raise InputError(f"{archive.name} has over {MOST_ELEMENTS:,} elements: save the list as CSV")


def _rows(sheet: Any) -> Iterator[list[str]]:
    # Some programs declare a wrong size.
    sheet.reset_dimensions()
    for values in sheet.iter_rows(max_row=_MOST_ROWS, max_col=_MOST_COLUMNS, values_only=True):
        if values.count(None) == len(values):
            yield []
            continue
        cells = ["" if value is None else " ".join(str(value).split()) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        yield cells
