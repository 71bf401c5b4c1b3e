"""The text of a .docx or .odt file, a paragraph a line."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from lemlat.text.markup.xml_events import End, Event, Start, Text, local_name
from lemlat.text.office.archive import Archive
from lemlat.text.omissions import DELETIONS, UNREMARKED, Omissions

#: A longer paragraph is prose, and gets a blank line on either side. A shorter one may be a verse.
_LONGEST_VERSE = 100
_PIECE_SIZE = 1 << 16
_WORD_BODY = re.compile(r"word/document[0-9]?\.xml")
#: The names of Word's styles for headings, which are in the language of the program.
_HEADING_STYLE = re.compile(r"heading|title|titre|titolo|t.?tulo|berschrift|kop", re.IGNORECASE)


class _Vocabulary(NamedTuple):
    """The elements of a format, by their names without prefixes."""

    #: Those whose character data is text; None if all in a paragraph is.
    texts: tuple[str, ...] | None
    signs: Mapping[str, str]
    #: What a message calls those that are left out.
    left_out: Mapping[str, str]


_WORD = _Vocabulary(
    texts=("t", "delText"),
    signs={"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\u00ad"},
    left_out={
        **dict.fromkeys(["tabs", "rPr", "trPr", "moveFrom", "Fallback", "rt", "oMath"], UNREMARKED),
        **dict.fromkeys(["footnoteReference", "endnoteReference"], "notes"),
        "commentReference": "comments",
        "txbxContent": "text boxes",
        "altChunk": "embedded documents",
        "del": DELETIONS,
    },
)
_OPEN_DOCUMENT = _Vocabulary(
    texts=None,
    signs={"tab": "\t", "line-break": "\n", "s": "  "},
    left_out={
        **dict.fromkeys(["title", "desc", "ruby-text", "binary-data", "change-info"], UNREMARKED),
        "note": "notes",
        "annotation": "comments",
        "text-box": "text boxes",
        "table-of-content": "table of contents",
        # These are kept apart from the text, so they cannot be read in their places.
        "deletion": "tracked deletions",
    },
)


def body_of(archive: Archive) -> str | None:
    """The part that has the text, if the archive is a word processor's."""
    if "content.xml" in archive.parts and "mimetype" in archive.parts:
        return "content.xml" if "opendocument.text" in next(archive.pieces("mimetype"), "") else None
    return next(filter(_WORD_BODY.fullmatch, archive.parts), None)


def pieces(archive: Archive, body: str, omissions: Omissions, keep_deleted: bool) -> Iterator[str]:
    vocabulary = _WORD if _WORD_BODY.fullmatch(body) else _OPEN_DOCUMENT
    left_out = {
        name: kind for name, kind in vocabulary.left_out.items() if kind != DELETIONS or not keep_deleted
    }
    writer = _Writer(vocabulary)
    for event in _without(archive.events(body), left_out, omissions):
        writer.take(event)
        if writer.size >= _PIECE_SIZE:
            yield writer.flush()
    if rest := writer.flush():
        yield rest


def _without(events: Iterable[Event], left_out: Mapping[str, str], omissions: Omissions) -> Iterator[Event]:
    depth = 0
    for event in events:
        if isinstance(event, Start) and (depth or event.name in left_out):
            if not depth:
                omissions.add(left_out[event.name])
            depth += 1
        elif isinstance(event, End) and depth:
            depth -= 1
        elif not depth:
            yield event


class _Writer:
    def __init__(self, vocabulary: _Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._parts: list[str] = []
        self.size = 0
        #: The start of the open paragraph, until it is known whether that stands apart.
        self._held = ""
        self._in_paragraph = False
        self._in_text = False
        self._stands_apart = False
        self._follows_blank_line = True

    def take(self, event: Event) -> None:
        if isinstance(event, Start):
            self._start(event)
        elif isinstance(event, End):
            self._in_text = False
            if event.name in ("p", "h"):
                self._end_paragraph()
        elif isinstance(event, Text) and (self._in_text or not self._vocabulary.texts):
            self._add(event.text.replace("\n", " "))

    def flush(self) -> str:
        piece = "".join(self._parts)
        self._parts = []
        self.size = 0
        return piece

    def _start(self, start: Start) -> None:
        self._in_text = start.name in (self._vocabulary.texts or ())
        if start.name in ("p", "h"):
            self._in_paragraph = True
        styles = [
            value for key, value in start.attributes.items() if local_name(key) in ("val", "style-name")
        ]
        is_styled = start.name in ("p", "pStyle") and any(map(_HEADING_STYLE.search, styles))
        if start.name in ("h", "outlineLvl") or is_styled:
            self._set_apart()
        elif start.name in self._vocabulary.signs:
            self._add(self._vocabulary.signs[start.name])

    def _add(self, text: str) -> None:
        if not self._in_paragraph:
            return
        if self._stands_apart:
            self._write(text)
            return
        self._held += text
        if len(self._held) > _LONGEST_VERSE:
            self._set_apart()

    def _set_apart(self) -> None:
        if not self._stands_apart:
            self._write(self._held if self._follows_blank_line else "\n" + self._held)
            self._held = ""
            self._stands_apart = True

    def _end_paragraph(self) -> None:
        is_blank = not self._stands_apart and not self._held.strip()
        if not (is_blank and self._follows_blank_line):
            self._write(self._held + ("\n\n" if self._stands_apart else "\n"))
        self._follows_blank_line = is_blank or self._stands_apart
        self._held = ""
        self._in_paragraph = False
        self._stands_apart = False

    def _write(self, text: str) -> None:
        self._parts.append(text)
        self.size += len(text)
