"""The tokens of a TEI document's body, each with its book, chapter and line.

Only the standard character entities are expanded, and no DTD or other file is ever opened.
"""

from collections.abc import Iterable, Iterator
from html.entities import html5
from typing import NamedTuple
from xml.parsers import expat

from lemlat.errors import InputError
from lemlat.text.markup import GatheredText, Opening
from lemlat.text.tokens import Token

# fmt: off
#: What is not the author's text: notes, apparatus, and the editor's own matter.
_SKIPPED = frozenset({
    "teiHeader", "front", "back", "note", "noteGrp", "rdg", "rdgGrp", "wit", "witDetail", "listApp",
    "listBibl", "bibl", "fw", "figDesc", "desc", "facsimile", "standOff", "index", "metamark", "script",
    "style",
})
_PARAGRAPHS = frozenset({
    "p", "head", "ab", "sp", "speaker", "stage", "item", "opener", "closer", "salute", "trailer", "s",
    "argument", "body", "h1", "h2", "h3", "h4", "li",
})
# fmt: on
_DIVISIONS = frozenset({"div", *(f"div{level}" for level in range(8))})
#: No word goes on across the start or the end of these.
_SEPARATORS = _PARAGRAPHS | _DIVISIONS | {"l", "lg", "w", "cell", "td", "gap", "space", "label"}
_BREAKS = frozenset({"lb", "pb", "cb", "br"})
#: These hold alternatives, and the white space between those is no part of the text.
_ALTERNATIVES = ("choice", "subst", "app")
#: Within a choice these give way to corr, reg and expan; within a subst, to add.
_SUPERSEDED = {"choice": ("sic", "orig", "abbr", "am"), "subst": ("del",), "expan": ("am",)}

# Types of division, and units of milestone.
_UNNUMBERED_TYPES = ("edition", "translation", "commentary")
_SKIPPED_TYPES = ("apparatus", "commentary", "translation", "bibliography")
_UNITS_OF_LAYOUT = ("page", "para", "card", "pg")

#: The `part` of a verse that goes on from the one before: medial or final.
_LATER_PARTS = ("M", "F")
_MAX_DEPTH = 1000
_MAX_MILESTONES = 8
_MAX_VERSE_DIGITS = 9
_LONGEST_ENTITY = 40
#: No entity stands for more characters than this.
_LONGEST_EXPANSION = 2
#: Text is taken to be in a verse if an <l> is among so many of the innermost elements.
_DEPTH_IN_VERSE = 4


class _Element(NamedTuple):
    name: str
    skipped: bool
    in_body: bool
    #: The numbers of the enclosing divisions and line.
    numbers: tuple[str, ...]

    @property
    def is_read(self) -> bool:
        return self.in_body and not self.skipped

    def skips(self, child: str, attributes: dict[str, str]) -> bool:
        """Whether a child of this element is left out."""
        return (
            self.skipped
            or child in _SKIPPED
            or child in _SUPERSEDED.get(self.name, ())
            or (child in _DIVISIONS and attributes.get("type") in _SKIPPED_TYPES)
            or (child == "head" and self.name == "html")
        )


class _Numbering:
    """Follows the numbers of the divisions, verses and milestones, of which references are made."""

    def __init__(self) -> None:
        #: The latest number of each unit, the outermost unit first.
        self._milestones: dict[str, str] = {}
        self._verse = 0

    def enter(self, name: str, attributes: dict[str, str]) -> tuple[str, ...]:
        """Take note of an element. Gives its number, if that is part of the references inside it."""
        number = attributes.get("n", "")
        if name == "l":
            return (self._enter_verse(number, attributes.get("part")),)
        if not number:
            return ()
        if name in ("p", "ab", "seg"):
            return (number,)
        if name in _DIVISIONS:
            if attributes.get("type") in _UNNUMBERED_TYPES or number.startswith("urn:"):
                return ()
            self._milestones = {}
            self._verse = 0
            return (number,)
        unit = attributes.get("unit", "line")
        if name == "lb" or (name == "milestone" and unit not in _UNITS_OF_LAYOUT):
            self._pass_milestone(unit, number)
        return ()

    def reference(self, open_elements: list[_Element]) -> str:
        """The milestones come after the divisions, and before the number of a verse."""
        numbers = open_elements[-1].numbers
        if not self._milestones:
            return ".".join(numbers)
        if any(element.name == "l" for element in open_elements[-_DEPTH_IN_VERSE:]):
            *divisions, verse = numbers
            return ".".join([*divisions, *self._milestones.values(), verse])
        return ".".join([*numbers, *self._milestones.values()])

    def _enter_verse(self, number: str, part: str | None) -> str:
        """Editions often number only every fifth verse, so the others are counted."""
        if number.isdecimal() and len(number) <= _MAX_VERSE_DIGITS:
            self._verse = int(number)
        elif not number and part not in _LATER_PARTS:
            self._verse += 1
        return number or str(self._verse)

    def _pass_milestone(self, unit: str, number: str) -> None:
        """A new chapter ends the sections that were marked within the last one."""
        units = list(self._milestones)
        kept = units.index(unit) + 1 if unit in units else _MAX_MILESTONES
        for inner in units[kept:]:
            del self._milestones[inner]
        self._milestones[unit] = number


class _SourcePosition:
    """Expat counts bytes, and tokens count characters. This follows the parser and counts both."""

    def __init__(self) -> None:
        self.characters = 0
        self._bytes = 0
        self._buffer = b""
        self._index_in_buffer = 0

    def feed(self, data: bytes) -> None:
        self._buffer = self._buffer[self._index_in_buffer :] + data
        self._index_in_buffer = 0

    def advance_to(self, byte: int) -> None:
        step = max(byte - self._bytes, 0)
        passed = self._buffer[self._index_in_buffer : self._index_in_buffer + step]
        self.characters += len(passed.decode("utf-8", "ignore"))
        self._index_in_buffer += step
        self._bytes += step

    def entity_length(self) -> int:
        """The length of the entity that starts here, or 0."""
        start = self._index_in_buffer
        if not self._buffer.startswith(b"&", start):
            return 0
        semicolon = self._buffer.find(b";", start, start + _LONGEST_ENTITY)
        return semicolon + 1 - start if semicolon >= 0 else 0


class _Reader:
    """Takes the parser's events, and gathers the author's text."""

    def __init__(self, name: str, whole: bool) -> None:
        self.text = GatheredText()
        self.had_body = whole
        self._name = name
        self._open_elements = [_Element("", skipped=False, in_body=whole, numbers=())]
        self._numbering = _Numbering()
        self._position = _SourcePosition()
        self._parser = expat.ParserCreate("utf-8")
        self._parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_NEVER)
        self._parser.UseForeignDTD(True)  # Hands entities such as &aelig; to `_entity`; nothing is loaded.
        self._parser.StartElementHandler = self._start_element
        self._parser.EndElementHandler = self._end_element
        self._parser.CharacterDataHandler = self._characters
        self._parser.SkippedEntityHandler = self._entity
        self._parser.EntityDeclHandler = self._entity_declaration

    def feed(self, text: str, final: bool = False) -> None:
        data = text.encode("utf-8", "replace")
        self._position.feed(data)
        try:
            self._parser.Parse(data, final)
        except expat.ExpatError as error:
            raise self._error(
                f"the XML is not well-formed ({expat.ErrorString(error.code)}); "
                "correct it, or read it with --layout text"
            ) from None

    def _error(self, problem: str) -> InputError:
        return InputError(f"{self._name}, line {self._parser.CurrentLineNumber}: {problem}")

    def _entity_declaration(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        is_standard = value is not None and value == html5.get(f"{name};")
        if not is_parameter and not is_standard:
            raise self._error(
                f"the entity &{name[:_LONGEST_ENTITY]}; is declared here, and lemlat expands only the "
                "standard character entities; write its text out and remove the declaration"
            )

    def _entity(self, name: str, is_parameter: bool) -> None:
        if is_parameter or not self._open_elements[-1].is_read:
            return
        if f"{name};" not in html5:
            raise self._error(
                f"&{name[:_LONGEST_ENTITY]}; is not a standard character entity; write its text out"
            )
        self._characters(html5[f"{name};"])

    def _start_element(self, tag: str, attributes: dict[str, str]) -> None:
        self._position.advance_to(self._parser.CurrentByteIndex)
        if len(self._open_elements) > _MAX_DEPTH:
            raise self._error(f"elements are nested over {_MAX_DEPTH} deep; close them")
        _prefix, _, name = tag.rpartition(":")
        parent = self._open_elements[-1]
        skipped = parent.skips(name, attributes)
        numbers = parent.numbers
        if not skipped:
            numbers += self._numbering.enter(name, attributes)
        if name == "body":
            self.had_body = True
        self._open_elements.append(_Element(name, skipped, parent.in_body or name == "body", numbers))
        if skipped:
            return
        if name not in _BREAKS:
            self._boundary(name)
        elif attributes.get("break") == "no":
            self.text.continue_word()
        else:
            self._characters("\n")

    def _end_element(self, _: str) -> None:
        self._position.advance_to(self._parser.CurrentByteIndex)
        element = self._open_elements[-1]
        if not element.skipped:
            self._boundary(element.name)
        self._open_elements.pop()

    def _boundary(self, name: str) -> None:
        """The start or the end of an element."""
        if name in _SEPARATORS:
            self.text.end_word()
            self._characters("\n" if name == "l" else " ")
        if name in _PARAGRAPHS:
            self.text.open_paragraph(Opening.PERHAPS if name == "p" else Opening.SURELY)

    def _characters(self, text: str) -> None:
        self._position.advance_to(self._parser.CurrentByteIndex)
        element = self._open_elements[-1]
        if not element.is_read or element.name in _ALTERNATIVES:
            return
        self.text.add(
            text,
            source_start=self._position.characters,
            line=self._parser.CurrentLineNumber,
            reference=self._numbering.reference(self._open_elements),
            entity_length=self._position.entity_length() if len(text) <= _LONGEST_EXPANSION else 0,
        )


def tokens(pieces: Iterable[str], name: str, whole: bool = False) -> Iterator[Token]:
    """The tokens of the XML file called `name`: of its body, or of all of it if `whole`."""
    reader = _Reader(name, whole)
    for piece in pieces:
        reader.feed(piece)
        yield from reader.text.take_tokens(final=False)
    reader.feed("", final=True)
    yield from reader.text.take_tokens(final=True)
    if not reader.had_body:
        raise InputError(f"{name} has no <body>: put the text in <text><body>, as TEI does")
