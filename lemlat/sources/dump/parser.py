"""Reads the tables and rows out of the SQL that mysqldump and mariadb-dump write, without running it."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.sources.dump.input import DAMAGE

_STRING = r"'(?:[^'\\]++|\\.|'')*+'"
_NUMBER = r"[-+]?\d++(?:\.\d++)?(?:[eE][-+]?\d++)?"
_PLAIN = rf"{_STRING}|{_NUMBER}|NULL"
#: A row as dumps write it, with the comma after it. Anything else is read token by token.
_ROW = re.compile(rf"\s*+(\((?:\s*+(?:{_PLAIN})\s*+,)*+\s*+(?:{_PLAIN})\s*+\))\s*+,", re.DOTALL)
_VALUES = re.compile(_PLAIN, re.DOTALL)
# MySQL runs what is inside /*!50001 ... */, so only its brackets are passed over.
_TOKEN = re.compile(
    rf"""(?P<blank>\s++|(?:--(?=\s|\Z)|\#)[^\r\n]*+|/\*!(?!9{{6}})\d*+|\*/|/\*.*?\*/)
    |(?P<string>{_STRING}|"(?:[^"\\]++|\\.|"")*+")
    |(?P<name>`(?:[^`]++|``)*+`)
    |(?P<word>{_NUMBER}(?!\w)|[\w@]++)
    |(?P<open>['"`]|/\*)
    |(?P<sign>.)""",
    re.DOTALL | re.VERBOSE,
)
_ESCAPES = {quote: re.compile(rf"\\(.)|{quote}{quote}", re.DOTALL) for quote in "'\""}
_ESCAPED = {"0": "\0", "b": "\b", "n": "\n", "r": "\r", "t": "\t", "Z": "\x1a", "%": r"\%", "_": r"\_"}
#: Bytes that are not UTF-8 are MySQL's latin1, which is Windows-1252.
_LATIN1 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)}
#: How far ahead the text must be known before a token is taken to be whole.
_MARGIN = 16
#: No value of a lexicon is this long: the quote that opened it was never closed.
_LONGEST_TOKEN = 1 << 26

_OBJECTS = {"TABLE", "VIEW", "FUNCTION", "PROCEDURE", "TRIGGER", "EVENT", "DATABASE", "SCHEMA", "INDEX"}
_NOT_COLUMNS = {"PRIMARY", "KEY", "INDEX", "UNIQUE", "CONSTRAINT", "FOREIGN", "FULLTEXT", "SPATIAL", "CHECK"}
_HARMLESS = {
    "SET", "LOCK", "UNLOCK", "DROP", "USE", "ALTER", "START", "BEGIN", "COMMIT", "FLUSH", "GRANT", "CHANGE",
    "ANALYZE", "SELECT", "DO",
}  # fmt: skip
_CHANGES = {"UPDATE", "DELETE", "TRUNCATE", "LOAD", "CALL", "RENAME"}


@dataclass(frozen=True)
class Definition:
    """A CREATE TABLE. Names are in lower case."""

    table: str
    columns: tuple[str, ...]
    #: The columns that MySQL compares with regard to case.
    case_sensitive: frozenset[str]


class Row(NamedTuple):
    table: str
    columns: tuple[str, ...]
    #: Numbers too are text; NULL is None.
    values: list[str | None]
    line: int


@dataclass(frozen=True)
class Other:
    """Something that is passed over: a table that is not wanted, a view, a routine, an UPDATE."""

    kind: str
    name: str


class _Token(NamedTuple):
    kind: str
    text: str

    @property
    def key(self) -> str:
        """The keyword or sign that it is, if it is one."""
        return self.text.upper() if self.kind in ("word", "sign") else ""

    @property
    def name(self) -> str:
        return self.text[1:-1] if self.kind in ("name", "string") else self.text


_END, _END_OF_FILE = _Token("end", ";"), _Token("end", "")


def _value(text: str) -> str | None:
    quote = text[0]
    if quote not in "'\"":
        return None if text == "NULL" else text
    text = text[1:-1]
    if "\\" in text or quote in text:
        text = _ESCAPES[quote].sub(lambda found: _ESCAPED.get(found[1], found[1] or quote), text)
    return text if text.isascii() else text.translate(_LATIN1)


class Parser:
    """Iterates over what one SQL file defines and inserts in the tables `wanted` (named in lower case)."""

    def __init__(self, name: str, chunks: Iterable[str], wanted: Collection[str]) -> None:
        self._name, self._chunks, self._wanted = name, iter(chunks), wanted
        self._text, self._at, self._more = "", 0, True
        self._line, self._counted = 1, 0
        self._delimiter = ";"
        self._columns: dict[str, tuple[str, ...]] = {}
        self._table = ""
        self._statements = 0
        #: What the dump has begun and must end if it is whole.
        self._pending: set[str] = set()

    def error(self, problem: str, cure: str = "get the dump again, or mend that line") -> InputError:
        table = f", table {self._table}" if self._table else ""
        return InputError(f"{self._name}{table}, line {self._current_line()}: {problem}; {cure}")

    def __iter__(self) -> Iterator[Definition | Row | Other]:
        while (first := self._token()) is not _END_OF_FILE:
            if first.key == "DELIMITER":
                self._set_delimiter()
            elif first.key in ("INSERT", "REPLACE"):
                yield from self._insert()
            elif first.key == "CREATE":
                yield from self._create()
            elif first.key in _HARMLESS:
                self._note_pending(first.key, {token.key for token in self._rest()})
            elif first.key in _CHANGES:
                yield Other("statement", f"{first.key} on line {self._current_line()}")
                self._skip()
            elif first is not _END:
                if not self._statements:
                    raise self.error(
                        "this is not a MySQL or MariaDB dump", "give the file lemlat_db.sql itself"
                    )
                raise self._unexpected(first, "a statement")
            self._statements += 1
        if self._pending:
            raise self._cut_short()

    def _current_line(self) -> int:
        self._line += self._text.count("\n", self._counted, self._at)
        self._counted = self._at
        return self._line

    def _cut_short(self) -> InputError:
        return self.error("the dump is cut short", "get it again")

    def _unexpected(self, token: _Token, wanted: str) -> InputError:
        return self.error(f"found {token.text[:30]!r} in place of {wanted}")

    def _read_on(self) -> None:
        """At least double the unread text, so that a long token costs linear time."""
        self._current_line()
        pieces, wanted = [self._text[self._at :]], max(len(self._text) - self._at, 1)
        if wanted > _LONGEST_TOKEN:
            raise self.error("a quote or comment is never closed")
        damage = None
        try:
            while wanted > 0:
                pieces.append(next(self._chunks))
                wanted -= len(pieces[-1])
        except StopIteration:
            self._more = False
        except DAMAGE as error:
            damage = error
        self._text, self._at, self._counted = "".join(pieces), 0, 0
        if damage:
            self._at = len(self._text)
            raise self.error(f"the dump is cut short or damaged ({damage})", "get it again")

    def _token(self) -> _Token:
        while True:
            found = _TOKEN.match(self._text, self._at)
            if self._more and (
                not found or found.lastgroup == "open" or found.end() + _MARGIN > len(self._text)
            ):
                self._read_on()
            elif not found:
                return _END_OF_FILE
            elif self._text.startswith(self._delimiter, self._at):
                self._at += len(self._delimiter)
                return _END
            elif found.lastgroup == "open":
                raise self.error("the dump is cut short, or a quote or comment is never closed")
            else:
                self._at = found.end()
                if found.lastgroup != "blank":
                    return _Token(found.lastgroup or "", found[0])

    def _next(self) -> _Token:
        """The next token of a statement."""
        if (token := self._token()) is _END_OF_FILE:
            raise self._cut_short()
        return token

    def _rest(self) -> Iterator[_Token]:
        while (token := self._next()) is not _END:
            yield token

    def _skip(self) -> None:
        while True:
            while row := _ROW.match(self._text, self._at):
                self._at = row.end()
            if self._next() is _END:
                return

    def _set_delimiter(self) -> None:
        while self._more and self._text.find("\n", self._at) < 0:
            self._read_on()
        found = re.compile(r"[ \t]*(\S+)").match(self._text, self._at)
        if not found:
            raise self.error("DELIMITER names no delimiter")
        self._delimiter, self._at = found[1], found.end()

    def _note_pending(self, verb: str, words: set[str]) -> None:
        """A dump that breaks off between two statements is known by what it has not put back."""
        if verb == "LOCK":
            self._pending.add("lock")
        elif verb == "UNLOCK":
            self._pending.discard("lock")
        elif "@OLD_SQL_MODE" in words:
            (self._pending.add if "@@SQL_MODE" in words else self._pending.discard)("mode")

    def _object_name(self, skipping: Collection[str]) -> tuple[str, _Token]:
        """A name without its database, and the token after it."""
        while (token := self._next()).key in skipping:
            pass
        while token is not _END and (after := self._next()).key == ".":
            token = self._next()
        if token is _END:
            raise self._unexpected(token, "a name")
        name = token.name.translate(_LATIN1)
        return name if name.isprintable() else repr(name), after

    def _create(self) -> Iterator[Definition | Other]:
        kind = next((token.key for token in self._rest() if token.key in _OBJECTS), None)
        if not kind:
            return
        name, after = self._object_name(("IF", "NOT", "EXISTS"))
        if kind == "TABLE":
            self._table = name
            if name.lower() in self._wanted:
                if after.key != "(":
                    raise self._unexpected(after, "the table's columns")
                yield self._definition(name.lower())
                return
        if kind not in ("DATABASE", "SCHEMA", "INDEX"):
            yield Other(kind.lower(), name)
        if after is not _END:
            self._skip()

    def _definition(self, table: str) -> Definition:
        items: list[list[_Token]] = [[]]
        depth = 1
        while depth:
            token = self._next()
            if token is _END:
                raise self._unexpected(token, "a closing bracket")
            depth += {"(": 1, ")": -1}.get(token.key, 0)
            if depth == 1 and token.key == ",":
                items.append([])
            else:
                items[-1].append(token)
        default = _case_sensitive(list(self._rest()), default=False)
        columns = {
            item[0].name.lower(): item[1:] for item in items if item and item[0].key not in _NOT_COLUMNS
        }
        self._columns[table] = tuple(columns)
        exact = frozenset(name for name, words in columns.items() if _case_sensitive(words, default))
        return Definition(table, tuple(columns), exact)

    def _insert(self) -> Iterator[Row | Other]:
        self._table, token = self._object_name(("LOW_PRIORITY", "DELAYED", "HIGH_PRIORITY", "IGNORE", "INTO"))
        table = self._table.lower()
        if table not in self._wanted:
            yield Other("table", self._table)
            if token is not _END:
                self._skip()
            return
        columns = self._columns.get(table)
        if token.key == "(":
            columns = tuple(name.name.lower() for name in self._listed())
            token = self._next()
        if token.key not in ("VALUES", "VALUE"):
            raise self._unexpected(token, "VALUES")
        if not columns:
            raise self.error(
                "its columns are not named", "dump the database with its CREATE TABLE statements"
            )
        more = True
        while more:
            if row := _ROW.match(self._text, self._at):
                values, self._at = list(map(_value, _VALUES.findall(row[1]))), row.end()
            else:
                values, more = self._odd_row()
            if len(values) != len(columns):
                raise self.error(f"a row has {len(values)} values for {len(columns)} columns")
            yield Row(table, columns, values, self._current_line())

    def _listed(self) -> Iterator[_Token]:
        """The items of a list, up to its closing bracket."""
        while True:
            token = self._next()
            if token.key.startswith("_") or token.key == "N":  # _utf8'text'
                token, introducer = self._next(), token
                if token.kind != "string":
                    raise self._unexpected(introducer, "a value")
            yield token
            if (after := self._next()).key == ")":
                return
            if after.key != ",":
                raise self._unexpected(after, "a comma or a closing bracket")

    def _odd_row(self) -> tuple[list[str | None], bool]:
        """A row, and whether another follows."""
        if (token := self._next()).key != "(":
            raise self._unexpected(token, "a row")
        values = []
        for token in self._listed():
            if token.kind != "string" and not re.fullmatch(f"{_NUMBER}|NULL", token.key):
                raise self._unexpected(token, "a value")
            values.append(_value(token.key or token.text))
        if (after := self._next()) is not _END and after.key != ",":
            raise self._unexpected(after, "a comma or a semicolon")
        return values, after is not _END


def _case_sensitive(definition: list[_Token], default: bool) -> bool:
    words = [token.key for token in definition]
    if any(word.endswith(("_BIN", "_CS", "BINARY")) for word in words):
        return True
    return default and not {"COLLATE", "CHARACTER", "CHARSET"} & set(words)
