"""An XML file as a stream of tags and text, each with its place. No DTD or other file is ever opened."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html.entities import html5
from xml.parsers import expat

from lemlat.errors import InputError

MAX_DEPTH = 1000
_LONGEST_TAG_MB = 8
_LONGEST_ENTITY_NAME = 40
#: An entity that the file declares is expanded if it stands for no more characters than this.
_LONGEST_EXPANSION = 40
_ENTITY = re.compile(rb"&[^\s&;<]{1,%d};" % _LONGEST_ENTITY_NAME)
_START_TAG = re.compile(rb"""(?:[^>"']+|"[^"]*"|'[^']*')*+>""")


@dataclass(slots=True)
class Start:
    #: Without its prefix.
    name: str
    attributes: dict[str, str]
    offset: int
    line: int
    #: The tag as the file writes it, if that was asked for.
    source: str = ""
    #: Set by a later stage, for an element that gives way to another.
    superseded: bool = False


@dataclass(slots=True)
class End:
    name: str


@dataclass(slots=True)
class Text:
    """Character data. It never goes on after a line end."""

    text: str
    offset: int
    line: int
    #: The length of the entity that it stands for; 0 for text that stands as it is.
    entity_length: int = 0


@dataclass(slots=True)
class UnknownEntity:
    name: str
    line: int

    def error(self, file_name: str) -> InputError:
        return InputError(
            f"{file_name}, line {self.line}: &{self.name[:_LONGEST_ENTITY_NAME]}; is not a standard "
            "character entity, nor declared here as a few plain letters; write its text out"
        )


Event = Start | End | Text | UnknownEntity


def events(
    pieces: Iterable[str], name: str, *, cure: str = "read it with --layout text", with_source: bool = False
) -> Iterator[Event]:
    """The events of the file called `name`. `cure` is what else to do about one that is not well-formed."""
    parser = _Parser(name, cure, with_source)
    for piece in pieces:
        yield from parser.feed(piece)
    yield from parser.feed("", final=True)


class _SourcePosition:
    """Expat counts bytes, and tokens count characters. This follows the parser and counts both."""

    def __init__(self) -> None:
        self._characters = 0
        self._bytes = 0
        self._buffer = b""
        self._index_in_buffer = 0

    @property
    def bytes_ahead(self) -> int:
        return len(self._buffer) - self._index_in_buffer

    def feed(self, data: bytes) -> None:
        self._buffer = self._buffer[self._index_in_buffer :] + data
        self._index_in_buffer = 0

    def advance_to(self, byte: int) -> int:
        """Gives the offset of that byte in characters."""
        step = max(byte - self._bytes, 0)
        passed = self._buffer[self._index_in_buffer : self._index_in_buffer + step]
        self._characters += len(passed.decode("utf-8", "ignore"))
        self._index_in_buffer += step
        self._bytes += step
        return self._characters

    def looking_at(self, pattern: re.Pattern[bytes]) -> str:
        """What matches here, if anything."""
        match = pattern.match(self._buffer, self._index_in_buffer)
        return match.group().decode("utf-8", "ignore") if match else ""


class _Parser:
    def __init__(self, name: str, cure: str, with_source: bool) -> None:
        self._name = name
        self._cure = cure
        self._with_source = with_source
        self._events: list[Event] = []
        self._depth = 0
        self._in_cdata = False
        self._declared: dict[str, str | None] = {}
        self._position = _SourcePosition()
        self._expat = expat.ParserCreate("utf-8")
        self._expat.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_NEVER)
        self._expat.UseForeignDTD(True)  # Hands entities such as &aelig; to `_entity`; nothing is loaded.
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._characters
        self._expat.StartCdataSectionHandler = self._toggle_cdata
        self._expat.EndCdataSectionHandler = self._toggle_cdata
        self._expat.SkippedEntityHandler = self._entity
        self._expat.EntityDeclHandler = self._entity_declaration
        # With this handler, expat leaves the file's own entities to `_entity` too.
        self._expat.DefaultHandler = self._other_markup

    def feed(self, text: str, final: bool = False) -> list[Event]:
        data = text.replace("\0", " ").replace("\x1a", " ").encode("utf-8", "replace")
        self._position.feed(data)
        try:
            self._expat.Parse(data, final)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise self._error(f"the XML is not well-formed ({cause}); correct it, or {self._cure}") from None
        if self._position.bytes_ahead > _LONGEST_TAG_MB * 2**20:
            raise self._error(f"a tag or comment has over {_LONGEST_TAG_MB} MB; shorten it")
        found = self._events
        self._events = []
        return found

    def _error(self, problem: str) -> InputError:
        return InputError(f"{self._name}, line {self._expat.CurrentLineNumber}: {problem}")

    def _offset(self) -> int:
        return self._position.advance_to(self._expat.CurrentByteIndex)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._error(f"elements are nested over {MAX_DEPTH} deep; close them")
        start = Start(local_name(tag), attributes, self._offset(), self._expat.CurrentLineNumber)
        if self._with_source:
            start.source = self._position.looking_at(_START_TAG)
        self._events.append(start)

    def _end(self, tag: str) -> None:
        self._depth -= 1
        self._offset()
        self._events.append(End(local_name(tag)))

    def _toggle_cdata(self) -> None:
        self._in_cdata = not self._in_cdata

    def _characters(self, text: str) -> None:
        offset = self._offset()
        entity = "" if self._in_cdata else self._position.looking_at(_ENTITY)
        self._events.append(Text(text, offset, self._expat.CurrentLineNumber, len(entity)))

    def _entity_declaration(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if is_parameter:
            return
        is_plain = value is not None and len(value) <= _LONGEST_EXPANSION and not re.search("[<&]", value)
        self._declared.setdefault(name, value if is_plain else None)

    def _entity(self, name: str, is_parameter: bool) -> None:
        if is_parameter:
            return
        value = self._declared.get(name, html5.get(f"{name};"))
        if value is None:
            self._events.append(UnknownEntity(name, self._expat.CurrentLineNumber))
        elif value:
            self._events.append(Text(value, self._offset(), self._expat.CurrentLineNumber, len(f"&{name};")))

    def _other_markup(self, source: str) -> None:
        """Comments and declarations come here, and an entity that stands for another file."""
        self._offset()
        if self._depth and source.startswith("&"):
            self._events.append(UnknownEntity(source.strip("&;"), self._expat.CurrentLineNumber))


def local_name(name: str) -> str:
    """The name of an element or attribute without its prefix."""
    return name.rpartition(":")[2]
