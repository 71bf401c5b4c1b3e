"""Reads the tables and rows out of the SQL that mysqldump and mariadb-dump write, without running it."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lemlat.sources.dump.scanner import END_OF_FILE, END_OF_STATEMENT, Scanner, Token

#: Statements that change no row that we want.
_HARMLESS_STATEMENTS = {
    "SET", "LOCK", "UNLOCK", "DROP", "USE", "ALTER", "START", "BEGIN", "COMMIT", "FLUSH", "GRANT", "CHANGE",
    "ANALYZE", "SELECT", "DO",
}  # fmt: skip
#: Statements that may, and are reported as passed over.
_CHANGING_STATEMENTS = {"UPDATE", "DELETE", "TRUNCATE", "LOAD", "CALL", "RENAME"}

#: What a CREATE may make.
_REPORTED_OBJECTS = {"TABLE", "VIEW", "FUNCTION", "PROCEDURE", "TRIGGER", "EVENT"}
_OBJECTS = _REPORTED_OBJECTS | {"DATABASE", "SCHEMA", "INDEX"}
#: How the items of a CREATE TABLE start that are not columns.
_CONSTRAINTS = {"PRIMARY", "KEY", "INDEX", "UNIQUE", "CONSTRAINT", "FOREIGN", "FULLTEXT", "SPATIAL", "CHECK"}
#: The words that may come before a name.
_CREATE_OPTIONS = ("IF", "NOT", "EXISTS")
_INSERT_OPTIONS = ("LOW_PRIORITY", "DELAYED", "HIGH_PRIORITY", "IGNORE", "INTO")


@dataclass(frozen=True)
class Definition:
    """A CREATE TABLE. Names are in lower case."""

    table: str
    columns: tuple[str, ...]
    #: The columns that MySQL compares with regard to case.
    case_sensitive: frozenset[str]


class InsertedRow(NamedTuple):
    """A row of an INSERT. Names are in lower case."""

    table: str
    columns: tuple[str, ...]
    #: Numbers too are text; NULL is None.
    values: list[str | None]
    line: int


@dataclass(frozen=True)
class PassedOver:
    """A table that is not wanted, a view, a routine, or a statement such as UPDATE."""

    kind: str
    name: str


class Parser:
    """Iterates over what one SQL file defines and inserts in the tables `wanted` (named in lower case)."""

    def __init__(self, name: str, chunks: Iterable[str], wanted: Collection[str]) -> None:
        self.scanner = Scanner(name, chunks)
        self._wanted = wanted
        self._columns_by_table: dict[str, tuple[str, ...]] = {}
        # A dump that breaks off between two statements is known by what it has not put back.
        self._tables_are_locked = False
        self._mode_is_changed = False

    def __iter__(self) -> Iterator[Definition | InsertedRow | PassedOver]:
        scanner = self.scanner
        is_first_statement = True
        while (token := scanner.next_or_end_of_file()) is not END_OF_FILE:
            verb = token.keyword
            if verb == "DELIMITER":
                scanner.read_delimiter()
            elif verb in ("INSERT", "REPLACE"):
                yield from self._insert()
            elif verb == "CREATE":
                yield from self._create()
            elif verb in _HARMLESS_STATEMENTS:
                self._harmless(verb)
            elif verb in _CHANGING_STATEMENTS:
                yield PassedOver("statement", f"{verb} on line {scanner.line()}")
                scanner.skip_statement()
            elif token is END_OF_STATEMENT:
                pass
            elif is_first_statement:
                raise scanner.error(
                    "this is not a MySQL or MariaDB dump", "give the file lemlat_db.sql itself"
                )
            else:
                raise scanner.unexpected(token, "a statement")
            is_first_statement = False
        if self._tables_are_locked or self._mode_is_changed:
            raise scanner.cut_short()

    def _harmless(self, verb: str) -> None:
        keywords = {token.keyword for token in self.scanner.rest_of_statement()}
        if verb in ("LOCK", "UNLOCK"):
            self._tables_are_locked = verb == "LOCK"
        elif "@OLD_SQL_MODE" in keywords:
            # A dump starts with SET @OLD_SQL_MODE=@@SQL_MODE, and ends with SET SQL_MODE=@OLD_SQL_MODE.
            self._mode_is_changed = "@@SQL_MODE" in keywords

    def _object_name(self, options: Collection[str]) -> tuple[str, Token]:
        """The name that comes after any options, without its database; and the token after it."""
        token = self.scanner.next()
        while token.keyword in options:
            token = self.scanner.next()
        while token is not END_OF_STATEMENT:
            following = self.scanner.next()
            if following.keyword != ".":
                name = token.name if token.name.isprintable() else repr(token.name)
                return name, following
            token = self.scanner.next()
        raise self.scanner.unexpected(token, "a name")

    def _create(self) -> Iterator[Definition | PassedOver]:
        keywords = (token.keyword for token in self.scanner.rest_of_statement())
        kind = next((keyword for keyword in keywords if keyword in _OBJECTS), None)
        if kind is None:
            return
        name, following = self._object_name(_CREATE_OPTIONS)
        if kind == "TABLE":
            self.scanner.table = name
        if kind == "TABLE" and name.lower() in self._wanted:
            if following.keyword != "(":
                raise self.scanner.unexpected(following, "the table's columns")
            yield self._definition(name.lower())
            return
        if kind in _REPORTED_OBJECTS:
            yield PassedOver(kind.lower(), name)
        if following is not END_OF_STATEMENT:
            self.scanner.skip_statement()

    def _definition(self, table: str) -> Definition:
        """Read a CREATE TABLE from after its opening bracket."""
        items = [item for item in self._table_items() if item]
        options_by_column = {
            first.name.lower(): options for first, *options in items if first.keyword not in _CONSTRAINTS
        }
        table_options = list(self.scanner.rest_of_statement())
        by_default = _is_case_sensitive(table_options, by_default=False)
        case_sensitive = frozenset(
            column for column, options in options_by_column.items() if _is_case_sensitive(options, by_default)
        )
        self._columns_by_table[table] = tuple(options_by_column)
        return Definition(table, tuple(options_by_column), case_sensitive)

    def _table_items(self) -> Iterator[list[Token]]:
        """The tokens of each column and constraint, up to the bracket that closes their list."""
        item: list[Token] = []
        open_brackets = 0
        for token in self.scanner.rest_of_statement():
            if not open_brackets and token.keyword in (",", ")"):
                yield item
                if token.keyword == ")":
                    return
                item = []
                continue
            item.append(token)
            if token.keyword == "(":
                open_brackets += 1
            elif token.keyword == ")":
                open_brackets -= 1
        raise self.scanner.unexpected(END_OF_STATEMENT, "a closing bracket")

    def _insert(self) -> Iterator[InsertedRow | PassedOver]:
        scanner = self.scanner
        name, following = self._object_name(_INSERT_OPTIONS)
        scanner.table = name
        table = name.lower()
        if table not in self._wanted:
            yield PassedOver("table", name)
            if following is not END_OF_STATEMENT:
                scanner.skip_statement()
            return
        columns = self._inserted_columns(table, following)
        is_last = False
        while not is_last:
            values = scanner.plain_row()
            if values is None:
                values = self._row_by_tokens()
                is_last = self._ends_rows()
            if len(values) != len(columns):
                raise scanner.error(f"a row has {len(values)} values for {len(columns)} columns")
            yield InsertedRow(table, columns, values, scanner.line())

    def _inserted_columns(self, table: str, token: Token) -> tuple[str, ...]:
        """Read an INSERT from the token after its table's name to the word VALUES."""
        columns = self._columns_by_table.get(table)
        if token.keyword == "(":
            columns = tuple(column.name.lower() for column in self._list_items())
            token = self.scanner.next()
        if token.keyword not in ("VALUES", "VALUE"):
            raise self.scanner.unexpected(token, "VALUES")
        if not columns:
            cure = "dump the database with its CREATE TABLE statements"
            raise self.scanner.error("its columns are not named", cure)
        return columns

    def _row_by_tokens(self) -> list[str | None]:
        bracket = self.scanner.next()
        if bracket.keyword != "(":
            raise self.scanner.unexpected(bracket, "a row")
        values = []
        for token in self._list_items():
            if not token.is_literal:
                raise self.scanner.unexpected(token, "a value")
            values.append(token.value)
        return values

    def _ends_rows(self) -> bool:
        """Read what follows a row, and say whether it is the end of the statement."""
        token = self.scanner.next()
        if token is not END_OF_STATEMENT and token.keyword != ",":
            raise self.scanner.unexpected(token, "a comma or a semicolon")
        return token is END_OF_STATEMENT

    def _list_items(self) -> Iterator[Token]:
        """The items of a list, up to its closing bracket."""
        while True:
            yield self._item()
            separator = self.scanner.next()
            if separator.keyword == ")":
                return
            if separator.keyword != ",":
                raise self.scanner.unexpected(separator, "a comma or a closing bracket")

    def _item(self) -> Token:
        """The next token, or the string that it introduces: _utf8'text', N'text'."""
        token = self.scanner.next()
        if not token.keyword.startswith("_") and token.keyword != "N":
            return token
        string = self.scanner.next()
        if string.kind != "string":
            raise self.scanner.unexpected(token, "a value")
        return string


def _is_case_sensitive(options: Sequence[Token], by_default: bool) -> bool:
    """What the options of a column or a table say of its collation."""
    keywords = {token.keyword for token in options}
    if any(keyword.endswith(("_BIN", "_CS", "BINARY")) for keyword in keywords):
        return True
    has_own_collation = not keywords.isdisjoint({"COLLATE", "CHARACTER", "CHARSET"})
    return by_default and not has_own_collation
