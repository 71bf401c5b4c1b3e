"""The tokens of a TEI document's body, each with its book, chapter and line.

Only the standard character entities are expanded, and no DTD or other file is ever opened.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from html.entities import html5
from typing import NamedTuple
from xml.parsers import expat

from lemlat.errors import InputError
from lemlat.text.tokens import Token, cut, may_open, tokenise_blocks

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
_DIVISIONS = frozenset({"div", *(f"div{n}" for n in range(8))})
_BREAKS = frozenset({"lb", "pb", "cb", "br"})
_SEPARATE = frozenset({"l", "lg", "w", "cell", "td", "gap", "space", "label"})
#: Within a choice these give way to corr, reg and expan; within a subst, to add.
_SUPERSEDED = {"choice": ("sic", "orig", "abbr", "am"), "subst": ("del",), "expan": ("am",)}
_WRAPPERS = ("edition", "translation", "commentary")
_NOT_TEXT = ("apparatus", "commentary", "translation", "bibliography")
_PAGES = ("page", "para", "card", "pg")
_MAX_DEPTH = 1000
#: Whether a piece opens a paragraph: a numbered section may end in mid-sentence, and its p with it.
_NO, _PERHAPS, _SURELY = range(3)


class _Piece(NamedTuple):
    """A stretch of character data: where it is in the gathered text, and where in the source."""

    at: int
    start: int
    line: int
    reference: str
    opens: int
    #: The length in the source of an entity; 0 for text that stands as it is.
    width: int


class _Element(NamedTuple):
    name: str
    skipped: bool
    in_body: bool
    #: The numbers of the enclosing divisions and line.
    numbers: tuple[str, ...]


class _Reader:
    def __init__(self, name: str, whole: bool) -> None:
        self.name = name
        self.stack = [_Element("", False, whole, ())]
        self.had_body = whole
        self.milestones: dict[str, str] = {}
        self.verse = 0
        self.text: list[str] = []
        self.size = 0
        self.pieces: list[_Piece] = []
        self.opens = _SURELY
        self.previous = ""
        self.joining = False
        # Expat counts bytes and tokens count characters: `source` holds the bytes from `byte` on.
        self.source, self.used, self.byte, self.offset = b"", 0, 0, 0
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_NEVER)
        parser.UseForeignDTD(True)  # Hands entities such as &aelig; to `entity`; nothing is loaded.
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self.data
        parser.SkippedEntityHandler = self.entity
        parser.EntityDeclHandler = self.declaration

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.name}, line {self.parser.CurrentLineNumber}: {problem}")

    def feed(self, text: str, final: bool = False) -> None:
        data = text.encode("utf-8", "replace")
        self.source, self.used = self.source[self.used :] + data, 0
        try:
            self.parser.Parse(data, final)
        except expat.ExpatError as error:
            raise self.error(
                f"the XML is not well-formed ({expat.ErrorString(error.code)}); "
                "correct it, or read it with --layout text"
            ) from None

    def position(self) -> int:
        """The offset in characters of what the parser is looking at."""
        step = max(self.parser.CurrentByteIndex - self.byte, 0)
        self.offset += len(self.source[self.used : self.used + step].decode("utf-8", "ignore"))
        self.used += step
        self.byte += step
        return self.offset

    def declaration(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if not is_parameter and (value is None or value != html5.get(f"{name};")):
            raise self.error(
                f"the entity &{name[:40]}; is declared here, and lemlat expands only the standard character "
                "entities; write its text out and remove the declaration"
            )

    def entity(self, name: str, is_parameter: bool) -> None:
        if is_parameter or self.stack[-1].skipped or not self.stack[-1].in_body:
            return
        if f"{name};" not in html5:
            raise self.error(f"&{name[:40]}; is not a standard character entity; write its text out")
        self.data(html5[f"{name};"])

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.position()
        name, parent = tag.rpartition(":")[2], self.stack[-1]
        if len(self.stack) > _MAX_DEPTH:
            raise self.error(f"elements are nested over {_MAX_DEPTH} deep; close them")
        n, kind = attributes.get("n", ""), attributes.get("type", "")
        skipped = (
            parent.skipped
            or name in _SKIPPED
            or name in _SUPERSEDED.get(parent.name, ())
            or (name in _DIVISIONS and kind in _NOT_TEXT)
            or (name == "head" and parent.name == "html")
        )
        numbers = parent.numbers
        if not skipped:
            if name in _DIVISIONS and n and kind not in _WRAPPERS and not n.startswith("urn:"):
                numbers, self.milestones, self.verse = (*numbers, n), {}, 0
            elif name == "l":
                # Editions often number only every fifth verse.
                counted = self.verse + (attributes.get("part") not in ("M", "F"))
                self.verse = int(n) if n.isdecimal() and len(n) < 10 else self.verse if n else counted
                numbers = (*numbers, n or str(self.verse))
            elif name in ("p", "ab", "seg") and n:
                numbers = (*numbers, n)
            elif n and (name == "lb" or (name == "milestone" and attributes.get("unit") not in _PAGES)):
                self.milestone(attributes.get("unit", "line"), n)
        self.stack.append(_Element(name, skipped, parent.in_body or name == "body", numbers))
        self.had_body |= name == "body"
        if not skipped and name in _BREAKS:
            if attributes.get("break") == "no":
                self.join()
            else:
                self.data("\n")
        elif not skipped:
            self.boundary(name)

    def milestone(self, unit: str, n: str) -> None:
        """A new chapter ends the sections that were marked within the last one."""
        units = list(self.milestones)
        for inner in units[units.index(unit) + 1 :] if unit in units else units[8:]:
            del self.milestones[inner]
        self.milestones[unit] = n

    def end(self, _: str) -> None:
        self.position()
        if not self.stack[-1].skipped:
            self.boundary(self.stack[-1].name)
        self.stack.pop()

    def boundary(self, name: str) -> None:
        if name in _PARAGRAPHS or name in _DIVISIONS or name in _SEPARATE:
            self.joining = False
            self.data("\n" if name == "l" else " ")
            if name in _PARAGRAPHS:
                self.opens = max(self.opens, _PERHAPS if name == "p" else _SURELY)

    def join(self) -> None:
        """Takes back the space and hyphen before a break that falls inside a word."""
        while self.text:
            kept = self.text[-1].rstrip().removesuffix("-")
            self.size -= len(self.text.pop()) - len(kept)
            if kept:
                self.text.append(kept)
                break
            self.pieces.pop()
        self.joining = True

    def data(self, text: str) -> None:
        start, element = self.position(), self.stack[-1]
        if element.skipped or not element.in_body or element.name in ("choice", "subst", "app"):
            return
        width = 0
        if self.source.startswith(b"&", self.used) and len(text) <= 2:
            width = max(self.source.find(b";", self.used, self.used + 40) + 1 - self.used, 0)
        if text.isspace():
            if self.joining or (self.text and self.text[-1].isspace() and "\n" in self.text[-1]):
                return
        elif self.joining:
            start += len(text) - len(text.lstrip())
            text, self.joining = text.lstrip(), False
        opens, self.opens = (_NO, self.opens) if text.isspace() else (self.opens, _NO)
        numbers = element.numbers
        if self.milestones:
            inner = len(numbers) - any(outer.name == "l" for outer in self.stack[-4:])
            numbers = (*numbers[:inner], *self.milestones.values(), *numbers[inner:])
        line = self.parser.CurrentLineNumber
        self.pieces.append(_Piece(self.size, start, line, ".".join(numbers), opens, width))
        self.text.append(text)
        self.size += len(text)

    def take(self, final: bool) -> Iterator[Token]:
        """The tokens that are complete so far."""
        text, pieces = "".join(self.text), self.pieces
        size = len(text) if final else cut(text)
        if not size:
            return
        places = [piece.at for piece in pieces]
        last = -1
        for token in tokenise_blocks([text[:size]]):
            index = bisect_right(places, token.start) - 1
            piece = pieces[index]
            start = piece.start + (0 if piece.width else token.start - piece.at)
            ends: tuple[int, ...] = ()
            if piece.width or token.end > piece.at + len(self.text[index]):
                owners = ((i, pieces[bisect_right(places, i) - 1]) for i in range(token.start, token.end))
                ends = tuple(p.start + (p.width or i - p.at + 1) for i, p in owners)
            end = ends[-1] if ends else start + len(token.text)
            if end - start == len(token.text):
                ends = ()
            least = _PERHAPS if may_open(token.text, self.previous) else _SURELY
            opens = index != last and piece.opens >= least
            last, self.previous = index, token.text
            yield Token(*token[:3], start, end, piece.line, piece.reference, token.space_after, opens, ends)
        self.keep(size)

    def keep(self, size: int) -> None:
        """Forgets the first `size` characters of the gathered text."""
        texts, pieces = [], []
        for text, piece in zip(self.text, self.pieces, strict=True):
            gone = max(size - piece.at, 0)
            if gone < len(text):
                opens = _NO if text[:gone].strip() else piece.opens
                texts.append(text[gone:])
                pieces.append(
                    piece._replace(at=piece.at + gone - size, start=piece.start + gone, opens=opens)
                )
        self.text, self.pieces, self.size = texts, pieces, self.size - size


def tokens(pieces: Iterable[str], name: str, whole: bool = False) -> Iterator[Token]:
    """The tokens of the XML file called `name`: of its body, or of all of it if `whole`."""
    reader = _Reader(name, whole)
    for piece in pieces:
        reader.feed(piece)
        yield from reader.take(final=False)
    reader.feed("", final=True)
    yield from reader.take(final=True)
    if not reader.had_body:
        raise InputError(f"{name} has no <body>: put the text in <text><body>, as TEI does")
