"""CoNLL-U, read and written with every comment and column kept as it is."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.text.tokens import Token, given_token

_ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")
_BREAK = re.compile(r"[\t\r\n]+")
_MAX_LINES = 200_000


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

    @property
    def is_word(self) -> bool:
        return self.id.isdigit()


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
            name, _, value = comment[1:].partition("=")
            if name.strip() == key:
                return value.strip()
        return None

    def tokens(self) -> list[Token]:
        """A token for each of `words`."""
        reference = self.comment("sent_id") or ""
        tokens: list[Token] = []
        joined_until, joined_space = 0, True
        for row in self.rows:
            space = "SpaceAfter=No" not in row.misc
            if "-" in row.id:
                joined_until, joined_space = int(row.id.partition("-")[2]), space
            elif row.is_word:
                if int(row.id) <= joined_until:
                    space = joined_space and int(row.id) == joined_until
                token = given_token(row.form, row.start, row.line)
                tokens.append(token._replace(reference=reference, space_after=space, opens=not tokens))
        return tokens


def read(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """The sentences of the file called `name`, from its lines with their line ends."""
    comments: list[str] = []
    rows: list[Row] = []
    offset = 0
    for number, whole in enumerate(lines, 1):
        line = whole.rstrip("\r\n").lstrip("\ufeff")
        if not line.strip():
            if rows:
                yield Sentence(tuple(comments), tuple(rows))
                comments, rows = [], []
        elif line[0] == "#":
            comments.append(line)
        else:
            cells = line.split("\t")
            if len(cells) > 10 and not "".join(cells[10:]).strip():
                del cells[10:]
            if len(cells) != 10:
                raise InputError(
                    f"{name}, line {number}: CoNLL-U has 10 columns parted by tabs, not {len(cells)}; "
                    "correct the line"
                )
            if not _ID.fullmatch(cells[0]) or not cells[1]:
                raise InputError(
                    f"{name}, line {number}: a CoNLL-U line starts with an ID (1, 1-2 or 1.1) and a form, "
                    f"not {cells[0][:20]!r} and {cells[1][:20]!r}; correct the line"
                )
            cells[9] = cells[9].rstrip()
            rows.append(Row._make([*cells, number, offset + whole.index("\t") + 1]))
        if len(rows) + len(comments) > _MAX_LINES:
            raise InputError(
                f"{name}, line {number}: a sentence of over {_MAX_LINES:,} lines; "
                "part the sentences with blank lines"
            )
        offset += len(whole)
    if rows:
        yield Sentence(tuple(comments), tuple(rows))


def write(sentence: Sentence) -> str:
    """The lines of a sentence, with the blank line that ends it."""
    lines = [re.sub("[\r\n]+", " ", comment) for comment in sentence.comments]
    lines += ["\t".join(_BREAK.sub(" ", cell) or "_" for cell in row[:10]) for row in sentence.rows]
    return "\n".join(lines) + "\n\n"


def parse_features(column: str) -> dict[str, str]:
    """The pairs of a FEATS or MISC column."""
    pairs = (item.partition("=") for item in column.split("|") if item not in ("", "_"))
    return {key: value for key, _, value in pairs}


def format_features(features: Mapping[str, str]) -> str:
    """A FEATS column, in the order that Universal Dependencies asks for."""
    return "|".join(f"{key}={features[key]}" for key in sorted(features, key=str.lower)) or "_"
