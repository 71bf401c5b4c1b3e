"""CoNLL-U, read and written with every comment and column kept as it is."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from lemlat.errors import InputError
from lemlat.text.tokens import Token, given_token

_ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")
_BREAK = re.compile(r"[\t\r\n]+")
_LINE_BREAK = re.compile(r"[\r\n]+")
_COLUMNS = 10
#: The first line of CoNLL-U Plus.
_GLOBAL_COLUMNS = re.compile(r"#\s*global\.columns\s*=(?P<names>.*)")
_COLUMN_NAMES = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_MAX_LINES = 200_000
#: In MISC, it says that the next token follows at once.
NO_SPACE = "SpaceAfter=No"


class Row(NamedTuple):
    """A word, a multiword token (id 1-2) or an empty node (id 1.1). `_` is an empty column."""

    id: str
    form: str
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: str = "_"
    deprel: str = "_"
    deps: str = "_"
    misc: str = "_"
    #: The row's line in its file, and the offset of its form. Neither is written.
    line: int = 0
    start: int = 0
    #: As in a Token, for a form that has an entity in its source.
    ends: tuple[int, ...] = ()

    @property
    def is_word(self) -> bool:
        return self.id.isdigit()

    @property
    def is_empty_node(self) -> bool:
        return "." in self.id

    @property
    def is_range(self) -> bool:
        """Whether it is a multiword token, which spans the words from `range_start` to `range_end`."""
        return "-" in self.id

    @property
    def range_start(self) -> int:
        start, _ = self.id.split("-")
        return int(start)

    @property
    def range_end(self) -> int:
        _, end = self.id.split("-")
        return int(end)

    @property
    def space_after(self) -> bool:
        return NO_SPACE not in self.misc


class WrittenToken(NamedTuple):
    """A token as the text has it, and its words: virumque is virum and que. Most have one word."""

    surface: Row
    words: list[Row]


class Sentence(NamedTuple):
    #: Whole lines, each with its #.
    comments: tuple[str, ...]
    rows: tuple[Row, ...]

    @property
    def words(self) -> list[Row]:
        """The rows that are neither multiword tokens nor empty nodes."""
        return [row for row in self.rows if row.is_word]

    def comment(self, key: str) -> str | None:
        """The value of the comment `# key = value`."""
        for comment in self.comments:
            name, _, value = comment.removeprefix("#").partition("=")
            if name.strip() == key:
                return value.strip()
        return None

    def written_tokens(self) -> list[WrittenToken]:
        """The words, grouped by their multiword tokens."""
        tokens: list[WrittenToken] = []
        open_range: Row | None = None
        for row in self.rows:
            if row.is_range:
                open_range = row
                tokens.append(WrittenToken(row, []))
            elif row.is_word and open_range and int(row.id) <= open_range.range_end:
                tokens[-1].words.append(row)
            elif row.is_word:
                open_range = None
                tokens.append(WrittenToken(row, [row]))
        return [token for token in tokens if token.words]

    def tokens(self) -> list[Token]:
        """A token for each of `words`. Its reference is the latest Ref in MISC, or else the sent_id."""
        reference = self.comment("sent_id") or ""
        tokens: list[Token] = []
        for surface, words in self.written_tokens():
            if "Ref=" in surface.misc:
                reference = parse_features(surface.misc).get("Ref", reference)
            for row in words:
                space_after = row is words[-1] and surface.space_after
                token = given_token(row.form, row.start, row.line)
                if row.ends:
                    token = token._replace(end=row.ends[-1], ends=row.ends)
                tokens.append(token._replace(reference=reference, space_after=space_after, opens=not tokens))
        return tokens


def read(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """The sentences of the file called `name`, from its lines with their line ends.

    Those of CoNLL-U Plus get the usual columns, with any others in MISC.
    """
    columns: list[str] | None = None
    comments: list[str] = []
    rows: list[Row] = []
    offset = 0
    for number, whole_line in enumerate(lines, 1):
        line = whole_line.rstrip("\r\n").lstrip("\ufeff")
        if not line.strip():
            if rows:
                yield Sentence(tuple(comments), tuple(rows))
                comments = []
                rows = []
        elif line.startswith("#") and (declared := _GLOBAL_COLUMNS.match(line)):
            columns = _declared_columns(declared["names"], name, number)
        elif line.startswith("#"):
            comments.append(line)
        elif columns:
            usual, start = _in_usual_columns(line, columns, len(rows) + 1, f"{name}, line {number}")
            rows.append(Row._make([*_cells(usual, name, number), number, offset + start, ()]))
        else:
            cells = _cells(line, name, number)
            form_start = offset + whole_line.index("\t") + 1
            rows.append(Row._make([*cells, number, form_start, ()]))
        if len(rows) + len(comments) > _MAX_LINES:
            raise InputError(
                f"{name}, line {number}: a sentence of over {_MAX_LINES:,} lines; "
                "part the sentences with blank lines"
            )
        offset += len(whole_line)
    if rows:
        yield Sentence(tuple(comments), tuple(rows))


def _declared_columns(names: str, name: str, number: int) -> list[str]:
    columns = names.split()
    if "FORM" not in columns:
        raise InputError(f"{name}, line {number}: global.columns has no FORM; add the column of the words")
    return columns


def _in_usual_columns(line: str, columns: Sequence[str], row_number: int, where: str) -> tuple[str, int]:
    """A line of CoNLL-U Plus as one of CoNLL-U, and the offset of the form in the first."""
    cells = line.split("\t")
    if len(cells) < len(columns) or "".join(cells[len(columns) :]).strip():
        raise InputError(
            f"{where}: global.columns names {len(columns)} columns parted by tabs, not {len(cells)}; "
            "correct the line"
        )
    named = {"ID": str(row_number)} | dict(zip(columns, cells, strict=False))
    misc = [named.get("MISC", "_")]
    misc += [misc_item(key, named[key]) for key in columns if key not in _COLUMN_NAMES and named[key] != "_"]
    named["MISC"] = "|".join(item for item in misc if item != "_") or "_"
    start = sum(len(cell) + 1 for cell in cells[: columns.index("FORM")])
    return "\t".join(named.get(column, "_") for column in _COLUMN_NAMES), start


def _cells(line: str, name: str, number: int) -> list[str]:
    """The ten columns of a line. White space after the last is dropped."""
    cells = line.split("\t")
    if len(cells) > _COLUMNS and not "".join(cells[_COLUMNS:]).strip():
        del cells[_COLUMNS:]
    if len(cells) != _COLUMNS:
        raise InputError(
            f"{name}, line {number}: CoNLL-U has {_COLUMNS} columns parted by tabs, not {len(cells)}; "
            "correct the line"
        )
    row_id, form, *annotation, misc = cells
    if not _ID.fullmatch(row_id) or not form:
        raise InputError(
            f"{name}, line {number}: a CoNLL-U line starts with an ID (1, 1-2 or 1.1) and a form, "
            f"not {row_id[:20]!r} and {form[:20]!r}; correct the line"
        )
    return [row_id, form, *annotation, misc.rstrip()]


def write(sentence: Sentence) -> str:
    """The lines of a sentence, with the blank line that ends it."""
    comments = [_LINE_BREAK.sub(" ", comment) for comment in sentence.comments]
    return "\n".join([*comments, *map(_line, sentence.rows)]) + "\n\n"


def _line(row: Row) -> str:
    cells: Sequence[Any] = row[:_COLUMNS]
    line = "\t".join(cells)
    # Mending each cell is slow, and hardly any needs it.
    if all(cells) and line.count("\t") == _COLUMNS - 1 and "\n" not in line and "\r" not in line:
        return line
    return "\t".join(_BREAK.sub(" ", cell) or "_" for cell in cells)


def parse_features(column: str) -> dict[str, str]:
    """The pairs of a FEATS or MISC column."""
    pairs = (item.partition("=") for item in column.split("|") if item not in ("", "_"))
    return {key: value for key, _, value in pairs}


def misc_item(key: str, value: str) -> str:
    return f"{key}={value}".replace("|", "/")


def format_features(features: Mapping[str, str]) -> str:
    """A FEATS column, in the order that Universal Dependencies asks for."""
    return "|".join(f"{key}={features[key]}" for key in sorted(features, key=str.lower)) or "_"
