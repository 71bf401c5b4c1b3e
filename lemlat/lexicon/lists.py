"""Reads a list of words as a spreadsheet saves it."""

import csv
import re
from collections.abc import Collection, Iterator, Sequence
from io import StringIO
from logging import getLogger
from typing import TYPE_CHECKING, NamedTuple

from lemlat.errors import InputError
from lemlat.morphology.genders import genders_of
from lemlat.sources.citations import Citation, parse, plain_text, rules
from lemlat.text import Document

if TYPE_CHECKING:
    from lemlat.text.office.spreadsheets import Sheet

#: Between several variants, or several forms, in one cell.
SEPARATOR = "|"

#: The headings that each column may have, in lower case and with only their letters.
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
_COLUMNS = {heading: column for column, headings in _HEADINGS.items() for heading in headings.split()}
#: These most likely mean a column, and the user is told which.
_LOOSE_HEADINGS = {"genitiveform": "genitive", "genform": "genitive"}
#: An exported list has this column too. Where its rows go is chosen anew.
_EXPORTED_HEADING = "module"
_WORD_COLUMNS = ("lemma", "citation")
_COLUMNS_WITHOUT_HEADER = ("lemma", "class", "gender", "genitive")
_NOT_PART_OF_A_HEADING = re.compile(r"\(.*\)|[\W_]")

_DELIMITERS = "\t;,|"
#: Excel's way to name the delimiter, on a line of its own.
_DELIMITER_LINE = re.compile(r'"?sep=(.)"?\s*$', re.IGNORECASE)
#: How many lines are searched for the header, or else sampled for the delimiter.
_FIRST_LINES = 20
#: All that an empty row may consist of. Old programs end a file with Ctrl-Z.
_FILLING = _DELIMITERS + ' "\r\n\x1a\xa0'

#: What programs and people write in a cell that has no value.
_BLANKS = frozenset(["", "-", "–", "—", "?", "na", "n/a", "#n/a", "null", "none", "nan"])
#: An apostrophe is how a spreadsheet, and our own CSV, keeps -ae from being a formula.
_FORMULA_GUARD = re.compile("^'(?=[-=+@])")
#: A spreadsheet may write 3 as 3.0.
_ZERO_DECIMALS = re.compile(r"[.,]0+$")
#: Words that are too long to be endings or labels, with no comma between them.
_SEVERAL_WORDS = re.compile(r"\S+( \w{3,})+")
#: Lemlat's code for any gender.
_ANY_GENDER = "*"


class ListRow(NamedTuple):
    """A row of a list."""

    #: The number of the line on which it starts.
    line: int
    cells: dict[str, str]
    #: Whether it has more cells than the list has columns.
    overlong: bool = False

    @property
    def word(self) -> str:
        """What to call the row in a message."""
        return self.cell("lemma") or self.cell("citation") or self.cell("n_id")

    def cell(self, column: str) -> str:
        return self.cells.get(column, "")

    def items(self, column: str) -> list[str]:
        """The variants, or the forms, in a cell."""
        return [item.strip() for item in self.cell(column).split(SEPARATOR) if item.strip()]

    def citation(self) -> Citation:
        """Raises ValueError, with the reason, for a row that does not describe a word."""
        if self.overlong:
            raise ValueError(
                "it has more cells than there are columns: name each column in a header, "
                "and put quotes round a cell that has a comma"
            )
        citation = parse(self.cell("citation") or self._lemma())
        is_cited_with_forms = bool(self.cell("citation") and citation.forms)
        citation.gloss = self.cell("gloss") or citation.gloss
        if gender := self.cell("gender"):
            _take_gender(citation, gender)
        if pos := self.cell("pos"):
            citation.take_labels(pos, "a part of speech that can be added")
        if self.cell("class") and not is_cited_with_forms:
            _take_class(citation, self.cell("class"))
        if self.cell("genitive") and not citation.forms:
            citation.take_text(self.cell("genitive"))
        return citation

    def _lemma(self) -> str:
        lemma = self.cell("lemma")
        if self.cell("class") and _SEVERAL_WORDS.fullmatch(lemma):
            raise ValueError(f"{lemma!r} is not one word")
        return lemma


def _take_gender(citation: Citation, cell: str) -> None:
    """The cell has labels, or one of Lemlat's codes."""
    if cell != _ANY_GENDER:
        labels = " ".join(genders_of(cell)) or cell
        citation.take_labels(labels, "a gender: use m, f or n")


def _take_class(citation: Citation, cell: str) -> None:
    """The cell has a class, or a part of speech in its place."""
    label = cell.lower().rstrip(".")
    if rules.is_label(label, "pos"):
        citation.take_label(label)
    else:
        citation.take_class(_ZERO_DECIMALS.sub("", cell))


class _Layout(NamedTuple):
    #: How many lines come before the rows.
    preamble: int
    #: None if each line is one cell.
    delimiter: str | None
    #: Each column's key in _HEADINGS; empty for a column that is passed over.
    columns: Sequence[str]
    #: As they are written, if there is a header.
    headings: Sequence[str] = ()


def read(document: Document) -> Iterator[ListRow]:
    """The rows that have any text. Raises InputError for a file that is no list."""
    sheet = _sheet(document)
    lines = _as_lines(sheet.rows) if sheet else list(document.lines(keep_ends=True))
    if not any(map(_has_text, lines)):
        raise InputError(f"{document.name} is empty: it should list a word a line")
    layout = _layout_by_header(lines) or _layout_by_content(lines)
    columns = layout.columns
    for column in columns:
        if column and columns.count(column) > 1:
            raise InputError(f"{document.name} has two columns for the {column}: rename or delete one")
    filled: set[int] = set()
    for line, texts in _split_rows(lines, layout, document.name):
        repeats_header = layout.preamble > 0 and list(map(_column_of, texts)) == list(columns)
        if repeats_header or not _has_text(" ".join(texts)):
            continue
        cells = {column: _value(text, column) for column, text in zip(columns, texts, strict=False) if column}
        surplus = texts[len(columns) :]
        filled.update(place for place, text in enumerate(texts) if text.strip())
        yield ListRow(line, cells, overlong=any(text.strip() for text in surplus))
    _remark_on_columns(document.name, layout, filled)


def _sheet(document: Document) -> "Sheet | None":
    """The list, if the file is a workbook."""
    if not document.is_archive:
        return None
    from lemlat.text.office.spreadsheets import best_sheet

    sheet = best_sheet(
        document.chunks(), document.name, lambda rows: bool(_layout_by_header(_as_lines(rows)))
    )
    if sheet and sheet.others:
        others = ", ".join(map(repr, sheet.others))
        getLogger("lemlat").warning("%s: read the sheet %r, and not %s", document.name, sheet.title, others)
    return sheet


def _as_lines(rows: Sequence[Sequence[str]]) -> list[str]:
    """A line for each row, as a spreadsheet saves it with tabs, but for empty columns on the left."""
    first = min((next(place for place, cell in enumerate(row) if cell) for row in rows if row), default=0)
    text = StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(row[first:] for row in rows)
    return text.getvalue().splitlines(keepends=True)


def _remark_on_columns(name: str, layout: _Layout, filled: Collection[int]) -> None:
    """Say which of the columns that have any text are not used, or are used on a guess."""
    unused = []
    for place, heading in enumerate(heading.strip() for heading in layout.headings):
        key = _heading_key(heading)
        if key in _LOOSE_HEADINGS:
            getLogger("lemlat").warning(
                "%s: took the column %r for the %s", name, heading, _LOOSE_HEADINGS[key]
            )
        elif place in filled and not layout.columns[place] and key != _EXPORTED_HEADING:
            unused.append(repr(heading) if heading else str(place + 1))
    if unused:
        columns = f"column {unused[0]} is" if len(unused) == 1 else f"columns {', '.join(unused)} are"
        known = ", ".join(column for column in _HEADINGS if column != "n_id")
        getLogger("lemlat").warning("%s: the %s not used; lemlat reads %s", name, columns, known)


def _has_text(line: str) -> bool:
    """Whether a line is neither empty, nor a comment, nor the fence round a block of Markdown."""
    return bool(line.strip(_FILLING)) and not line.lstrip().startswith(("#", "```"))


def _column_of(heading: str) -> str:
    key = _heading_key(heading)
    return _COLUMNS.get(key) or _LOOSE_HEADINGS.get(key, "")


def _heading_key(heading: str) -> str:
    return _NOT_PART_OF_A_HEADING.sub("", heading.lower())


def _value(text: str, column: str) -> str:
    value = _FORMULA_GUARD.sub("", plain_text(text))
    if column not in _WORD_COLUMNS and value.lower() in _BLANKS:
        return ""
    return value


def _layout_by_header(lines: Sequence[str]) -> _Layout | None:
    """The layout by the line and the delimiter that name the most columns, with the word's among them."""
    best = None
    most_named = 0
    for number, line in enumerate(lines[:_FIRST_LINES], 1):
        for delimiter in _DELIMITERS:
            headings = _split_line(line.lstrip("#"), delimiter)
            columns = [_column_of(heading) for heading in headings]
            named = set(filter(None, columns))
            if len(named) > most_named and named.intersection(_WORD_COLUMNS):
                best = _Layout(number, delimiter if len(columns) > 1 else None, columns, headings)
                most_named = len(named)
    return best


def _layout_by_content(lines: Sequence[str]) -> _Layout:
    """With no header: columns if most rows have a class in the second, and otherwise a citation a line."""
    preamble = 1 if _DELIMITER_LINE.match(lines[0]) else 0
    sample = [line for line in lines[preamble:] if _has_text(line)][:_FIRST_LINES]
    for delimiter in _DELIMITERS:
        with_class = [line for line in sample if _has_class(_split_line(line, delimiter))]
        if len(with_class) > len(sample) / 2:
            return _Layout(preamble, delimiter, _COLUMNS_WITHOUT_HEADER)
    if any("\t" in line.strip() for line in sample):
        return _Layout(preamble, "\t", ["citation", "gloss"])
    return _Layout(preamble, None, ["citation"])


def _has_class(texts: Sequence[str]) -> bool:
    cells = dict(zip(_COLUMNS_WITHOUT_HEADER, texts, strict=False))
    return "class" in cells and rules.class_code(cells["class"]) is not None


def _split_line(line: str, delimiter: str) -> list[str]:
    """The cells of one line; none if it is not CSV."""
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def _split_rows(lines: Sequence[str], layout: _Layout, file_name: str) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row, after the number of the line on which it starts."""
    first_line = layout.preamble + 1
    if layout.delimiter is None:
        for number, line in enumerate(lines[layout.preamble :], first_line):
            text = line.strip()
            is_quoted = text.startswith('"') and text.endswith('"')
            yield number, _split_line(text, "\t") if is_quoted else [text]
        return
    reader = csv.reader(lines[layout.preamble :], delimiter=layout.delimiter, skipinitialspace=True)
    try:
        for texts in reader:
            last_line = layout.preamble + reader.line_num
            row_lines = lines[first_line - 1 : last_line]
            if len(row_lines) > 1 and "".join(row_lines).count('"') % 2:
                raise csv.Error("a quotation mark is not closed")
            yield first_line, texts
            first_line = last_line + 1
    except csv.Error as error:
        raise InputError(f"{file_name}, line {first_line}: {error}; check its quotation marks") from None
