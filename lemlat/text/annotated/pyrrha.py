"""The table that Pyrrha exports and Deucalion writes: a token a line, under form, lemma, POS and morph."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.text.annotated.tag_sets import Meaning, annotated, meanings, spaced
from lemlat.text.conllu import Row, Sentence
from lemlat.text.sentences import MAX_SENTENCE

_NAMES = {"token": "form", "tokens": "form", "lemmas": "lemma", "token_reference": "Ref", "reference": "Ref"}
_OWN_COLUMNS = ("form", "lemma", "pos", "morph")
_LONGEST_HEADER = 500
_STOPS = frozenset(".!?")
_AFTER_A_STOP = frozenset(".!?)]”’»")
_UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"


class Header(NamedTuple):
    delimiter: str
    columns: list[str]


def header_of(line: str) -> Header | None:
    """None unless the line names the columns of such a table."""
    for delimiter in "\t;,":
        headings = [cell.strip(' "\r\n') for cell in line[:_LONGEST_HEADER].split(delimiter)]
        columns = [_column(heading) for heading in headings]
        if {"form", "lemma"} <= set(columns) and {"pos", "morph"} & set(columns):
            return Header(delimiter, columns)
    return None


def _column(heading: str) -> str:
    lower = heading.lower()
    return lower if lower in _OWN_COLUMNS else _NAMES.get(lower, heading)


def sentences(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """From the lines with their line ends. A sentence ends at a stop or at a blank line."""
    rows: list[Row] = []
    has_stop = False
    for row in _rows(lines, name):
        ends = row is None or len(rows) >= MAX_SENTENCE or (has_stop and row.form not in _AFTER_A_STOP)
        if rows and ends:
            yield Sentence((), tuple(spaced(rows)))
            rows = []
            has_stop = False
        if row:
            rows.append(row._replace(id=str(len(rows) + 1)))
            has_stop = has_stop or row.form in _STOPS
    if rows:
        yield Sentence((), tuple(spaced(rows)))


def _rows(lines: Iterable[str], name: str) -> Iterator[Row | None]:
    """None for a blank line."""
    header: Header | None = None
    offset = 0
    for number, line in enumerate(lines, 1):
        if header is None:
            header = header_of(line)
        elif not line.strip(f"{header.delimiter} \r\n\x1a\xa0`"):
            yield None
        elif header_of(line) != header:
            cells = _cells(line.rstrip("\r\n"), header.delimiter)
            named = dict(zip(header.columns, cells, strict=False))
            if not named.get("form") or any(cells[len(header.columns) :]):
                raise InputError(
                    f"{name}, line {number}: a line must have a form, and no more cells than the "
                    f"{len(header.columns)} that the header names; correct the line"
                )
            before = sum(len(cell) + 1 for cell in cells[: header.columns.index("form")])
            yield _row(named, number, offset + max(line.find(named["form"], before), before))
        offset += len(line)


def _cells(line: str, delimiter: str) -> Sequence[str]:
    """A quotation mark may be a token, and is then not always quoted itself."""
    cells = line.split(delimiter)
    if '"' in line and not any(cell in ('"', '\\"') for cell in cells) and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.replace('\\"', '"').strip() for cell in cells]


def _row(cells: Mapping[str, str], line: int, start: int) -> Row:
    given = {column: cell for column, cell in cells.items() if cell not in ("", "_")}
    pos = given.get("pos", "")
    morph = given.get("morph", "")
    parts = [_part_of_speech(pos), *(_feature(item) for item in morph.split("|") if "=" in item)]
    misc = {column: cell for column, cell in given.items() if column and column not in _OWN_COLUMNS}
    misc["Morph"] = morph.replace("|", ",").replace("=", ":")
    row = Row("", cells["form"], xpos=pos or "_", line=line, start=start)
    return annotated(row, given.get("lemma", ""), parts, misc)


def _part_of_speech(pos: str) -> Meaning:
    if pos in _UNIVERSAL_TAGS.split():
        return Meaning(pos)
    codes = meanings("pyrrha")
    starts = (pos[:length] for length in range(min(len(pos), 9), 0, -1))
    return next((codes[start] for start in starts if start in codes), Meaning("X" if pos else ""))


def _feature(item: str) -> Meaning:
    """One that is not listed is spelled as in Universal Dependencies."""
    name, _, value = item.partition("=")
    return meanings("pyrrha").get(item, Meaning(features={name: value} if value not in ("", "_") else {}))
