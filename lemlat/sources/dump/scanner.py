"""Cuts the SQL of a dump into tokens as it arrives, and knows the line and the table that it has reached."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.sources.dump.input import DAMAGE

_STRING = r"'(?:[^'\\]++|\\.|'')*+'"
_NUMBER = r"[-+]?\d++(?:\.\d++)?(?:[eE][-+]?\d++)?"
_LITERAL = rf"{_STRING}|{_NUMBER}|NULL"
_LITERALS = re.compile(_LITERAL, re.DOTALL)
_UNQUOTED_LITERAL = re.compile(f"{_NUMBER}|NULL")
#: A row as dumps write it, with the comma after it. Nearly all of a dump is such rows, and reading them
#: token by token would take several times as long.
_PLAIN_ROW = re.compile(rf"\s*+(\((?:\s*+(?:{_LITERAL})\s*+,)*+\s*+(?:{_LITERAL})\s*+\))\s*+,", re.DOTALL)
_TOKEN = re.compile(
    rf"""
    (?P<blank>
        \s++
        | (?:--(?=\s|\Z)|\#)[^\r\n]*+  # a comment to the end of the line
        | /\*!(?!9{{6}})\d*+ | \*/     # MySQL runs what is inside /*!50001 ... */, so only its brackets go
        | /\*.*?\*/
    )
    | (?P<string>{_STRING}|"(?:[^"\\]++|\\.|"")*+")
    | (?P<name>`(?:[^`]++|``)*+`)
    | (?P<word>{_NUMBER}(?!\w)|[\w@]++)
    | (?P<unclosed>['"`]|/\*)
    | (?P<sign>.)
    """,
    re.DOTALL | re.VERBOSE,
)
_DELIMITER = re.compile(r"[ \t]*(\S+)")

#: For each kind of quote: a backslash with the character after it, or the quote twice.
_ESCAPES = {quote: re.compile(rf"\\(.)|{quote}{quote}", re.DOTALL) for quote in "'\""}
_ESCAPED = {"0": "\0", "b": "\b", "n": "\n", "r": "\r", "t": "\t", "Z": "\x1a", "%": r"\%", "_": r"\_"}
#: Bytes that are not UTF-8 arrive as surrogates from here on. They are MySQL's latin1, or Windows-1252.
_SURROGATE_BASE = 0xDC00
_LATIN1 = {
    _SURROGATE_BASE + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
#: How far ahead the text must be known before a token is taken to be whole.
_LOOKAHEAD = 16
#: No value of a lexicon is this long: the quote that opened it was never closed.
_LONGEST_TOKEN = 64 * 1024 * 1024


class Token(NamedTuple):
    #: string, name (in backticks), word, sign or end.
    kind: str
    text: str

    @property
    def keyword(self) -> str:
        """A word in capitals, or a sign; empty for any other kind."""
        return self.text.upper() if self.kind in ("word", "sign") else ""

    @property
    def name(self) -> str:
        """Its text without quotes, as the name of a table or a column."""
        text = self.text[1:-1] if self.kind in ("name", "string") else self.text
        return text.translate(_LATIN1)

    @property
    def is_literal(self) -> bool:
        return self.kind == "string" or _UNQUOTED_LITERAL.fullmatch(self.keyword) is not None

    @property
    def value(self) -> str | None:
        """What a literal stands for."""
        return _value(self.text if self.kind == "string" else self.keyword)


END_OF_STATEMENT = Token("end", ";")
END_OF_FILE = Token("end", "")


def _value(literal: str) -> str | None:
    """A string without its quotes and escapes, a number as text, or None for NULL."""
    quote = literal[0]
    if quote not in "'\"":
        return None if literal == "NULL" else literal
    text = literal[1:-1]
    if "\\" in text or quote in text:
        text = _ESCAPES[quote].sub(_unescaped, text)
    return text if text.isascii() else text.translate(_LATIN1)


def _unescaped(escape: re.Match[str]) -> str:
    character = escape[0][-1]
    return _ESCAPED.get(character, character)


class Scanner:
    """Holds only the text that it has not yet read. Whatever is wrong with that raises InputError."""

    def __init__(self, file_name: str, chunks: Iterable[str]) -> None:
        #: The table that errors are to name.
        self.table = ""
        self._file_name = file_name
        self._chunks = iter(chunks)
        self._has_more_chunks = True
        self._text = ""
        self._position = 0
        #: The number of the line at the position `_counted_to`.
        self._line = 1
        self._counted_to = 0
        self._delimiter = ";"

    def line(self) -> int:
        self._line += self._text.count("\n", self._counted_to, self._position)
        self._counted_to = self._position
        return self._line

    def error(self, problem: str, cure: str = "get the dump again, or mend that line") -> InputError:
        table = f", table {self.table}" if self.table else ""
        return InputError(f"{self._file_name}{table}, line {self.line()}: {problem}; {cure}")

    def cut_short(self) -> InputError:
        return self.error("the dump is cut short", "get it again")

    def unexpected(self, token: Token, expected: str) -> InputError:
        return self.error(f"found {token.text[:30]!r} in place of {expected}")

    def next_or_end_of_file(self) -> Token:
        while True:
            match = _TOKEN.match(self._text, self._position)
            if self._has_more_chunks and not self._is_whole(match):
                self._read_more()
                continue
            if match is None:
                return END_OF_FILE
            if self._text.startswith(self._delimiter, self._position):
                self._position += len(self._delimiter)
                return END_OF_STATEMENT
            kind = match.lastgroup or ""
            if kind == "unclosed":
                raise self.error("the dump is cut short, or a quote or comment is never closed")
            self._position = match.end()
            if kind != "blank":
                return Token(kind, match[0])

    def next(self) -> Token:
        """The next token of a statement, or its end."""
        token = self.next_or_end_of_file()
        if token is END_OF_FILE:
            raise self.cut_short()
        return token

    def rest_of_statement(self) -> Iterator[Token]:
        while (token := self.next()) is not END_OF_STATEMENT:
            yield token

    def skip_statement(self) -> None:
        while True:
            if row := _PLAIN_ROW.match(self._text, self._position):
                self._position = row.end()
            elif self.next() is END_OF_STATEMENT:
                return

    def plain_row(self) -> list[str | None] | None:
        """Read a row of literals and the comma after it. If anything else comes next, read nothing."""
        row = _PLAIN_ROW.match(self._text, self._position)
        if row is None:
            return None
        self._position = row.end()
        return list(map(_value, _LITERALS.findall(row[1])))

    def read_delimiter(self) -> None:
        """Read what follows the word DELIMITER, which ends statements from now on."""
        while self._has_more_chunks and self._text.find("\n", self._position) < 0:
            self._read_more()
        match = _DELIMITER.match(self._text, self._position)
        if match is None:
            raise self.error("DELIMITER names no delimiter")
        self._delimiter = match[1]
        self._position = match.end()

    def _is_whole(self, token: re.Match[str] | None) -> bool:
        """Whether no further text could change the token."""
        if token is None or token.lastgroup == "unclosed":
            return False
        return token.end() + _LOOKAHEAD <= len(self._text)

    def _read_more(self) -> None:
        """At least double the unread text, so that a long token costs linear time."""
        unread = self._text[self._position :]
        if len(unread) > _LONGEST_TOKEN:
            raise self.error("a quote or comment is never closed")
        pieces = [unread]
        wanted = max(len(unread), 1)
        try:
            while wanted > 0:
                chunk = next(self._chunks)
                pieces.append(chunk)
                wanted -= len(chunk)
        except StopIteration:
            self._has_more_chunks = False
        except DAMAGE as damage:
            self._go_on_with("".join(pieces))
            self._position = len(self._text)
            raise self.error(f"the dump is cut short or damaged ({damage})", "get it again") from None
        self._go_on_with("".join(pieces))

    def _go_on_with(self, text: str) -> None:
        """Drop the text that has been read, once its lines are counted."""
        self._line = self.line()
        self._text = text
        self._position = 0
        self._counted_to = 0
