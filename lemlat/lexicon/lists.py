"""Reads a list of words as a spreadsheet saves it."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.lexicon import rules
from lemlat.lexicon.citations import Citation, parse, plain
from lemlat.text import Document

#: Between several variants, or several forms, in one cell.
SEPARATOR = "|"
_HEADINGS = {
    "lemma": "lemma lemmas lemmata headword word name entry nominative",
    "citation": "citation dictionaryentry principalparts",
    "class": "class codles codlem declension conjugation inflection inflectiontype inflectionclass decl",
    "gender": "gender gen genus",
    "genitive": "genitive gensg genitivesingular",
    "pos": "pos upos partofspeech",
    "gloss": "gloss meaning definition translation english",
    "variants": "variants variant",
    "forms": "forms exceptionalforms",
    "n_id": "nid",
}
_COLUMNS = {heading: name for name, headings in _HEADINGS.items() for heading in headings.split()}
#: Lemlat's codes for two genders, and for any.
_GENDER_CODES = {"1": "m n", "2": "m f", "3": "f n", "*": ""}
_WITHOUT_HEADER = ("lemma", "class", "gender", "genitive")
_DELIMITERS = "\t;,|"
_LINES_BEFORE_THE_HEADER = 20
_BLANKS = frozenset(["", "-", "–", "—", "?", "na", "n/a", "#n/a", "null", "none", "nan"])
_DELIMITER_LINE = re.compile(r'"?sep=(.)"?\s*$', re.IGNORECASE)


class Line(NamedTuple):
    """A row of a list."""

    number: int
    cells: dict[str, str]
    #: Whether it has more cells than the header has names.
    overlong: bool = False

    @property
    def word(self) -> str:
        return self.cells.get("lemma") or self.cells.get("citation") or self.cells.get("n_id") or ""

    def several(self, column: str) -> list[str]:
        return [text.strip() for text in self.cells.get(column, "").split(SEPARATOR) if text.strip()]

    def citation(self) -> Citation:
        """Raises ValueError, with the reason, for a row that does not describe a word."""
        if self.overlong:
            raise ValueError("it has more cells than the header: put quotes round a cell that has a comma")
        cell = self.cells.get
        text = cell("citation") or cell("lemma", "")
        if not cell("citation") and re.fullmatch(r"\S+( \w{3,})+", text) and cell("class"):
            raise ValueError(f"{text!r} is not one word")
        citation = parse(text)
        whole = bool(cell("citation") and citation.forms)
        citation.gloss = cell("gloss") or citation.gloss
        if gender := cell("gender"):
            citation.labels(_GENDER_CODES.get(gender, gender), "a gender: use m, f or n")
        if pos := cell("pos"):
            citation.labels(pos, "a part of speech that can be added")
        if (name := cell("class")) and not whole:
            word = name.lower().rstrip(".")
            if rules.labels().get(word, ("",))[0] == "pos":
                citation.label(word)
            else:
                citation.classify(re.sub(r"[.,]0+$", "", name))  # A spreadsheet may write 3 as 3.0.
        if (genitive := cell("genitive")) and not citation.forms:
            citation.read(genitive)
        return citation


def _column(heading: str) -> str:
    return _COLUMNS.get(re.sub(r"\(.*\)|[\W_]", "", heading.lower()), "")


def _cell(text: str, column: str) -> str:
    # An apostrophe is how a spreadsheet, and our own CSV, keeps -ae from being a formula.
    text = re.sub("^'(?=[-=+@])", "", plain(text))
    blanks = _BLANKS if column not in ("lemma", "citation") else ()
    return "" if text.lower() in blanks else text


def _split(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def _header(lines: Sequence[str]) -> tuple[int, str, list[str]] | None:
    """The index of the line that names the most columns, its delimiter, and the columns."""
    best, most = None, 0
    for index, line in enumerate(lines[:_LINES_BEFORE_THE_HEADER]):
        for delimiter in _DELIMITERS:
            columns = list(map(_column, _split(line.lstrip("#"), delimiter)))
            count = len(set(columns) - {""})
            if count > most and {"lemma", "citation"} & set(columns):
                best, most = (index, delimiter, columns), count
    return best


def _layout(lines: Sequence[str]) -> tuple[int, str, list[str]]:
    """Where the rows start, their delimiter and their columns. With no delimiter, a line is a citation."""
    if found := _header(lines):
        index, delimiter, columns = found
        return index + 1, delimiter if len(columns) > 1 else "", columns
    start = 1 if _DELIMITER_LINE.match(lines[0]) else 0
    sample = [line for line in lines[start:] if _has_text(line)][:_LINES_BEFORE_THE_HEADER]
    for delimiter in _DELIMITERS:
        rows = [_split(line, delimiter) for line in sample]
        classed = sum(len(row) > 1 and rules.class_code(row[1]) is not None for row in rows)
        if classed * 2 > len(rows):
            return start, delimiter, list(_WITHOUT_HEADER)
    if any("\t" in line.strip() for line in sample):
        return start, "\t", ["citation", "gloss"]
    return start, "", ["citation"]


def _has_text(line: str) -> bool:
    return bool(line.strip(_DELIMITERS + ' "\r\n\x1a\xa0')) and not line.lstrip().startswith("#")


def read(document: Document) -> Iterator[Line]:
    lines = list(document.lines(keep_ends=True))
    if not any(map(_has_text, lines)):
        raise InputError(f"{document.name} is empty: it should list a word a line")
    start, delimiter, columns = _layout(lines)
    named = [name for name in columns if name]
    if twice := [name for name in named if named.count(name) > 1]:
        raise InputError(f"{document.name} has two columns for the {twice[0]}: rename or delete one")
    for number, row in _rows(lines, start, delimiter, document.name):
        cells = {name: _cell(text, name) for name, text in zip(columns, row, strict=False) if name}
        repeated = start and list(map(_column, row)) == columns
        if _has_text(" ".join(row)) and not repeated:
            yield Line(number, cells, any(map(str.strip, row[len(columns) :])))


def _rows(lines: Sequence[str], start: int, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """Each row, after the number of the line on which it starts."""
    if not delimiter:
        for number, line in enumerate(lines[start:], start + 1):
            text = line.strip()
            yield number, _split(text, "\t") if text[:1] == '"' == text[-1:] else [text]
        return
    reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
    number = start + 1
    try:
        for row in reader:
            last = start + reader.line_num
            if last > number and "".join(lines[number - 1 : last]).count('"') % 2:
                raise csv.Error("a quotation mark is not closed")
            yield number, row
            number = last + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {number}: {error}; check its quotation marks") from None
