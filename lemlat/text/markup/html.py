"""The text that a web page shows, without its menus and scripts. Nothing in it is fetched or run."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.text.markup.html_events import events
from lemlat.text.markup.languages import language_of
from lemlat.text.markup.rendering import Run
from lemlat.text.markup.xml_events import MAX_DEPTH, End, Start, Text
from lemlat.text.omissions import DELETIONS, UNREMARKED, Omissions

LARGEST_PAGE_MB = 32

# fmt: off
_EMPTY = frozenset({
    "area", "base", "basefont", "br", "col", "embed", "frame", "hr", "img", "input", "link", "meta", "param",
    "source", "track", "wbr",
})
#: Old pages open these without ever closing them, so they are followed only if they say something.
_FORMATTING = frozenset({
    "a", "b", "big", "center", "em", "font", "i", "nobr", "small", "strong", "tt", "u",
    "html", "head", "body",
})
_HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6", "caption", "figcaption", "summary", "dt", "th"})
_PARAGRAPHS = _HEADINGS | {
    "p", "blockquote", "pre", "hr", "table", "ul", "ol", "dl", "section", "article", "header", "footer",
    "main", "nav", "aside", "address", "figure", "form", "center", "details",
}
# fmt: on
_LINES = frozenset({"div", "tr", "li", "dd"})
_CELLS = ("td", "th")
#: The open elements that the start of each of these closes.
_CLOSED_BY = {
    "li": ("li",),
    "dd": ("dd", "dt"),
    "dt": ("dd", "dt"),
    "td": _CELLS,
    "th": _CELLS,
    "tr": (*_CELLS, "tr"),
    "option": ("option",),
}
#: These hold the elements above, so that an item of an inner list closes none of an outer one.
_CONTAINERS = frozenset({"ul", "ol", "dl", "table", "select"})

_MENUS = "menus"
_NOTES = "notes"
_HIDDEN = "hidden text"
_LEFT_OUT = {
    **dict.fromkeys(["template", "noscript", "svg", "math", "object", "rt", "rp", "xml"], UNREMARKED),
    **dict.fromkeys(["nav", "menu", "select", "button", "footer"], _MENUS),
    "aside": _NOTES,
}
#: By `role`, `epub:type` or `class`. The last few are MediaWiki's.
_LEFT_OUT_ROLES = {
    **dict.fromkeys(["navigation", "banner", "contentinfo", "search", "navbar", "breadcrumb"], _MENUS),
    **dict.fromkeys(["doc-footnote", "doc-endnotes", "footnote", "footnotes", "references"], _NOTES),
    **dict.fromkeys(["doc-noteref", "noteref", "footnote-ref", "doc-pagebreak", "pagenum"], UNREMARKED),
    **dict.fromkeys(["mw-editsection", "noprint", "ws-noexport", "catlinks", "printfooter"], _MENUS),
}
_DELETED = ("del", "s", "strike")
_NOT_DISPLAYED = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_SAYS_LATIN = re.compile(r"""lang\s*=\s*["']?lat?\b""", re.IGNORECASE)
_MAIN = re.compile(r"<main[\s>]", re.IGNORECASE)


class _Element(NamedTuple):
    name: str
    #: What a message calls it if it is left out, perhaps UNREMARKED; None if it is read.
    left_out: str | None = None
    foreign: bool = False
    keeps_line_ends: bool = False
    #: How many elements are open up to the innermost list or table.
    container_depth: int = 0


def runs(pieces: Iterable[str], name: str, omissions: Omissions, keep_deleted: bool) -> Iterator[Run]:
    source = _whole(pieces, name)
    reader = _Reader(source, name, omissions, keep_deleted)
    for event in events(source):
        if isinstance(event, Text):
            yield from reader.text(event)
        elif isinstance(event, Start):
            reader.start(event)
        else:
            reader.end(event)


def _whole(pieces: Iterable[str], name: str) -> str:
    parts = []
    size = 0
    for piece in pieces:
        parts.append(piece)
        size += len(piece)
        if size > LARGEST_PAGE_MB * 2**20:
            raise InputError(f"{name} is a web page of over {LARGEST_PAGE_MB} MB: save it as plain text")
    return "".join(parts)


class _Reader:
    def __init__(self, source: str, name: str, omissions: Omissions, keep_deleted: bool) -> None:
        self._name = name
        self._omissions = omissions
        self._keep_deleted = keep_deleted
        # Most Latin on the web is marked as English, or as whatever its editor's program was set to.
        self._trusts_languages = _SAYS_LATIN.search(source) is not None
        self._open = [_Element("", left_out="text outside <main>" if _MAIN.search(source) else None)]
        #: For each name, the places of such elements among the open ones.
        self._places: dict[str, list[int]] = {}
        self._last_left_out: str | None = None
        #: What is to come before the next text.
        self._line_ends = 0
        self._space = ""
        self._opens = False
        self._follows_tag = False

    def start(self, tag: Start) -> None:
        name = tag.name
        self._close_implied_by(name)
        self._boundary(name)
        if name == "br":
            self._line_ends += 1
        if name in _EMPTY or tag.source:
            return
        parent = self._open[-1]
        element = self._element(tag, parent)
        if name in _FORMATTING and element._replace(name=parent.name) == parent:
            return
        if len(self._open) > MAX_DEPTH:
            raise InputError(
                f"{self._name}, line {tag.line}: elements are nested over {MAX_DEPTH} deep; close them"
            )
        self._places.setdefault(name, []).append(len(self._open))
        self._open.append(element)

    def end(self, tag: End) -> None:
        self._boundary(tag.name)
        if tag.name == "br":
            self._line_ends += 1
        self._close(tag.name)

    def text(self, text: Text) -> Iterator[Run]:
        element = self._open[-1]
        if text.text.isspace():
            if element.left_out is None:
                self._white_space(text, element)
            return
        if element.left_out is not None:
            if element.left_out and element.left_out != self._last_left_out:
                self._omissions.add(element.left_out)
            self._last_left_out = element.left_out
            return
        self._last_left_out = None
        # A style sheet sets a verse number apart, where the source has no space.
        is_number = self._follows_tag and text.text.strip().isdecimal()
        if before := "\n" * self._line_ends or self._space or (" " if is_number else ""):
            yield Run(before)
        yield Run(text.text, text.offset, text.line, text.entity_length, element.foreign, self._opens)
        self._line_ends = 0
        self._space = ""
        self._opens = False
        self._follows_tag = False

    def _white_space(self, text: Text, element: _Element) -> None:
        if element.keeps_line_ends and text.text[0] in "\r\n":
            self._line_ends += 1
        elif text.entity_length or element.keeps_line_ends or "\xa0" in text.text:
            self._space = "\t" if self._space or len(text.text) > 1 else " "
        else:
            self._space = self._space or " "

    def _boundary(self, name: str) -> None:
        """The start or the end of an element."""
        self._follows_tag = True
        if name in _CELLS:
            self._space = "\t"
        elif name in _PARAGRAPHS:
            self._line_ends = max(self._line_ends, 2)
        elif name in _LINES:
            self._line_ends = max(self._line_ends, 1)
        if name in _HEADINGS:
            self._opens = True

    def _element(self, tag: Start, parent: _Element) -> _Element:
        left_out = parent.left_out
        if tag.name == "main":
            left_out = None
        elif left_out is None:
            left_out = self._left_out_as(tag)
        foreign = parent.foreign
        code = tag.attributes.get("lang", tag.attributes.get("xml:lang"))
        if code is not None and self._trusts_languages and tag.name not in ("html", "body"):
            foreign = language_of(code).is_foreign
        container_depth = len(self._open) if tag.name in _CONTAINERS else parent.container_depth
        return _Element(
            tag.name, left_out, foreign, parent.keeps_line_ends or tag.name == "pre", container_depth
        )

    def _left_out_as(self, tag: Start) -> str | None:
        attributes = tag.attributes
        if tag.name in ("html", "body"):
            return None
        if tag.name in _LEFT_OUT:
            return _LEFT_OUT[tag.name]
        if tag.name in _DELETED and not self._keep_deleted:
            return DELETIONS
        if "hidden" in attributes or _NOT_DISPLAYED.search(attributes.get("style", "")):
            return _HIDDEN
        roles = " ".join(attributes.get(key, "") for key in ("role", "epub:type", "class")).split()
        if tag.name == "sup" and "reference" in roles:
            return UNREMARKED
        return next((_LEFT_OUT_ROLES[role] for role in roles if role in _LEFT_OUT_ROLES), None)

    def _close_implied_by(self, name: str) -> None:
        """A paragraph, an item or a cell needs no end tag."""
        closed = _CLOSED_BY.get(name, ())
        if name in _PARAGRAPHS or name in _LINES:
            closed = ("p", *closed)
        for other in closed:
            places = self._places.get(other)
            if places and places[-1] > self._open[-1].container_depth:
                self._close(other)

    def _close(self, name: str) -> None:
        """Close the innermost such element, if one is open, and all that are open inside it."""
        if places := self._places.get(name):
            place = places[-1]
            while len(self._open) > place:
                closed = self._open.pop().name
                self._places[closed].pop()
                if not self._places[closed]:
                    del self._places[closed]
