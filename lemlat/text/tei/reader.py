"""The tokens of a TEI document's body, each with its reference, its speaker and its language."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.text.markup.gathering import GatheredText, Opening, Setting
from lemlat.text.markup.languages import Language
from lemlat.text.markup.xml_events import End, Event, Start, Text, UnknownEntity, events
from lemlat.text.omissions import DELETIONS, UNREMARKED, Omissions
from lemlat.text.tei import alternatives, beta_code
from lemlat.text.tei.numbering import DIVISIONS, LATER_PARTS, Numbering
from lemlat.text.tei.schemes import SchemeReader
from lemlat.text.tei.selection import Selection, language_inside
from lemlat.text.tokens import Token

# fmt: off
_PARAGRAPHS = frozenset({
    "p", "head", "ab", "sp", "item", "opener", "closer", "salute", "trailer", "s", "argument", "body",
    "dateline", "signed", "byline", "epigraph", "person", "h1", "h2", "h3", "h4", "li",
})
# fmt: on
#: No word goes on across the start or the end of these.
_SEPARATORS = _PARAGRAPHS | DIVISIONS | {"l", "lg", "w", "cell", "td", "line", "gap", "space", "label"}
_BREAKS = frozenset({"lb", "pb", "cb", "br"})
_DELETED = frozenset({"del", "surplus"})
#: These are left out, and stand between two words even if the file has no space there.
_BETWEEN_WORDS = frozenset({"note", "noteGrp", "bibl", "stage", "speaker", "label", "fw"})
#: A <g> that is a mark of punctuation or an ornament, by its `type` or `ref`.
_PUNCTUATION_GLYPH = re.compile("punct|dot|point|hedera|leaf|palm|stop|divider", re.IGNORECASE)

_LONGEST_SPEAKER = 80
_LONGEST_JOINED_TEXT = 1 << 16


class _Element(NamedTuple):
    name: str
    in_body: bool
    language: Language = Language.UNSAID
    #: Inside a <w>, where no break or sign ends the word.
    in_word: bool = False
    #: Its lines are counted, but its text is not read.
    deleted: bool = False
    #: Which <l> of the file it is in, if any.
    row: int = 0


@dataclass
class _LeftOut:
    """An element that is being passed over."""

    #: What a message calls it, until it has been counted.
    kind: str
    depth: int = 1
    #: The text of a speaker's name.
    name: list[str] | None = None
    #: The declarations of a header.
    schemes: SchemeReader | None = None


class _Reader:
    """Takes the events of a file, and gathers the author's text."""

    def __init__(
        self, name: str, selection: Selection, omissions: Omissions, whole: bool, keep_deleted: bool
    ) -> None:
        self.text = GatheredText()
        self.had_body = whole
        self._name = name
        self._selection = selection
        self._omissions = omissions
        self._keep_deleted = keep_deleted
        self._open = [_Element("", in_body=whole)]
        self._left_out: _LeftOut | None = None
        self._numbering = Numbering()
        self._speaker = ""
        self._rows = 0
        #: The element that has just ended, or the one that has just started, until anything else comes.
        self._just_ended = ""
        self._just_started: Start | None = None
        self._deletion_is_in_word = False
        self._deletion_is_counted = False

    def take(self, event: Event) -> None:
        if self._left_out:
            self._pass_over(event, self._left_out)
        elif isinstance(event, Text):
            self._characters(event)
        elif isinstance(event, Start):
            self._start(event)
        elif isinstance(event, End):
            self._end()
        elif self._open[-1].in_body and not self._open[-1].deleted:
            raise event.error(self._name)

    def _start(self, start: Start) -> None:
        parent = self._open[-1]
        language = language_inside(start, parent.language)
        self._left_out = self._as_left_out(start, parent, language)
        if self._left_out:
            if start.name in _BETWEEN_WORDS and not parent.in_word:
                self.text.part_letters()
            return
        name = start.name
        is_deletion = name in _DELETED and parent.name != "restore"
        if name == "l":
            if start.attributes.get("part") not in LATER_PARTS:
                self._rows += 1
        elif name == "include":
            self._omissions.add("included files")
        elif name in ("sp", "said"):
            self._speaker = start.attributes.get("who", "").replace("#", "")[:_LONGEST_SPEAKER]
        elif name == "body":
            self.had_body = True
        elif is_deletion:
            self._deletion_is_in_word = self.text.in_word
            self._deletion_is_counted = False
        if {name, self._just_ended} == {"add", "del"} and self._keep_deleted:
            self.text.part_letters()
        self._numbering.enter(name, start.attributes)
        self._boundary(name, parent)
        self._break(start, parent)
        element = _Element(
            name,
            in_body=parent.in_body or name == "body",
            language=language,
            in_word=parent.in_word or name == "w",
            deleted=parent.deleted or (is_deletion and not self._keep_deleted),
            row=self._rows if name == "l" else parent.row,
        )
        self._open.append(element)
        self._just_started = start
        self._just_ended = ""

    def _as_left_out(self, start: Start, parent: _Element, language: Language) -> _LeftOut | None:
        name = start.name
        if name == "teiHeader":
            return _LeftOut(UNREMARKED, schemes=SchemeReader())
        if name == "speaker" or (name == "label" and parent.name in ("sp", "said")):
            return _LeftOut(UNREMARKED, name=[])
        if name == "g" and parent.in_word and _PUNCTUATION_GLYPH.search(_glyph_name(start)):
            return _LeftOut(UNREMARKED)
        if name == "add" and self._keep_deleted and self._just_ended == "del" and self._deletion_is_in_word:
            # A word cannot have both the deleted letters and those that replace them.
            return _LeftOut("corrections within words")
        kind = self._selection.left_out_as(start, parent.name, language, len(self._open))
        return None if kind is None else _LeftOut(kind)

    def _pass_over(self, event: Event, left_out: _LeftOut) -> None:
        if isinstance(event, Start):
            left_out.depth += 1
            if left_out.schemes:
                left_out.schemes.enter(event.name, event.attributes)
        elif isinstance(event, End):
            left_out.depth -= 1
            if left_out.schemes:
                left_out.schemes.leave(event.name)
            if not left_out.depth:
                self._end_left_out(left_out)
        elif isinstance(event, UnknownEntity):
            return
        elif left_out.name is not None and len(left_out.name) < _LONGEST_SPEAKER:
            left_out.name.append(event.text)
        elif left_out.kind and event.text.strip():
            self._omissions.add(left_out.kind)
            left_out.kind = UNREMARKED

    def _end_left_out(self, left_out: _LeftOut) -> None:
        self._left_out = None
        if left_out.name:
            name = " ".join("".join(left_out.name).split()).rstrip(":")
            self._speaker = name[:_LONGEST_SPEAKER] or self._speaker
        if left_out.schemes:
            scheme = left_out.schemes.scheme()
            # In a teiCorpus, the scheme of the whole holds for a text that has none of its own.
            if scheme.paths or scheme.units:
                self._numbering.follow(scheme)
            if left_out.schemes.has_unread_path:
                self._omissions.add("rules of citation that lemlat cannot follow")

    def _end(self) -> None:
        element = self._open.pop()
        parent = self._open[-1]
        if element.name == "g" and self._just_started:
            self._empty_glyph(self._just_started)
        elif element.name in ("sp", "said") or element.name in DIVISIONS:
            self._speaker = ""
        self._numbering.leave()
        self._boundary(element.name, parent)
        self._just_started = None
        self._just_ended = element.name

    def _boundary(self, name: str, parent: _Element) -> None:
        """The start or the end of an element."""
        if name not in _SEPARATORS or (name in ("gap", "space") and parent.deleted):
            return
        if name in ("w", "space") and parent.in_word:
            return
        self.text.end_word()
        self.text.add_space("\n" if name == "l" else " ")
        if name in _PARAGRAPHS:
            self.text.open_paragraph(Opening.PERHAPS if name == "p" else Opening.SURELY)

    def _break(self, start: Start, parent: _Element) -> None:
        attributes = start.attributes
        if start.name in _BREAKS:
            is_in_word = parent.in_word or attributes.get("type", "").lower() in ("worddiv", "inword")
            if attributes.get("break", "no" if is_in_word else "yes") != "no":
                self.text.add_space("\n")
            elif not parent.deleted:
                self.text.continue_word()
        elif start.name == "milestone" and attributes.get("break") == "no":
            self.text.continue_word()

    def _empty_glyph(self, glyph: Start) -> None:
        """A <g> that names a sign and gives no character for it."""
        name = _glyph_name(glyph)
        if "hyphen" in name.lower():
            self.text.continue_word()
            return
        if not self._open[-1].in_word:
            self.text.part_letters()
        if not _PUNCTUATION_GLYPH.search(name):
            self._omissions.add("signs that have no character")

    def _characters(self, text: Text) -> None:
        element = self._open[-1]
        if not text.text or not element.in_body:
            return
        self._just_started = None
        self._just_ended = ""
        if element.deleted:
            self._deleted_characters(text.text)
        elif text.text.isspace():
            self.text.add_space(text.text)
        else:
            self._selection.has_text = True
            foreign = element.language.is_foreign
            setting = Setting(self._numbering.reference, self._speaker, element.row, foreign)
            for part in beta_code.in_greek_letters(text) if element.language is Language.GREEK else [text]:
                self.text.add(part.text, part.offset, part.line, setting, part.entity_length)

    def _deleted_characters(self, text: str) -> None:
        if " " in text:
            self.text.part_letters()
        if not self._deletion_is_counted and not text.isspace():
            self._omissions.add(DELETIONS)
            self._deletion_is_counted = True


def _glyph_name(glyph: Start) -> str:
    return glyph.attributes.get("type", "") + glyph.attributes.get("ref", "")


def _with_whole_lines(source: Iterable[Event]) -> Iterator[Event]:
    """The events, with text joined again where the end of a piece of the file has cut it."""
    held: Text | None = None
    for event in source:
        if held and isinstance(event, Text) and _goes_on(held, event):
            held = replace(held, text=held.text + event.text)
            continue
        if held:
            yield held
        held = event if isinstance(event, Text) else None
        if not held:
            yield event


def _goes_on(text: Text, following: Text) -> bool:
    if text.entity_length or following.entity_length or len(text.text) > _LONGEST_JOINED_TEXT:
        return False
    is_adjacent = following.offset == text.offset + len(text.text)
    return is_adjacent and "\n" not in (text.text, following.text)


def tokens(
    pieces: Callable[[], Iterable[str]],
    name: str,
    omissions: Omissions,
    *,
    whole: bool = False,
    keep_deleted: bool = False,
) -> Iterator[Token]:
    """The tokens of the XML file called `name`: of its body, or of all of it if `whole`."""
    selection = Selection(lambda: events(pieces(), name))
    reader = _Reader(name, selection, omissions, whole, keep_deleted)
    for event in alternatives.chosen(_with_whole_lines(events(pieces(), name)), name):
        reader.take(event)
        if reader.text.is_full:
            yield from reader.text.take_tokens(final=False)
    yield from reader.text.take_tokens(final=True)
    if not reader.had_body:
        raise InputError(f"{name} has no <body>: put the text in <text><body>, as TEI does")
