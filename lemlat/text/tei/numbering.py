"""Gives each place in a TEI text its reference: by the file's own scheme, or by its divisions and lines."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lemlat.text.tei.paths import Citation, Matcher
from lemlat.text.tei.schemes import Scheme

DIVISIONS = frozenset({"div", *(f"div{level}" for level in range(8))})
#: Their numbers are levels too.
_NUMBERED_BLOCKS = frozenset({"p", "ab", "seg"})
#: These are empty, and their number holds until the next.
_MARKERS = frozenset({"milestone", "lb", "pb", "cb"})
#: The units by which a text is cited, the largest first. A milestone of any other unit is the editor's own.
_UNITS = (
    *("book", "poem", "letter", "speech", "chapter", "chap"),
    *("paragraph", "section", "subsection", "verse", "line"),
)
#: In verse, a milestone counts only if it starts one of these.
_UNITS_ABOVE_VERSES = ("book", "poem", "letter")
#: These may follow the finest level of a scheme.
_FINER_UNITS = ("section", "subsection", "verse")
_UNITS_OF_LAYOUT = ("page", "pg", "card", "para", "folio", "column", "tale")
#: The lines of a play are numbered right through these.
_PARTS_OF_A_PLAY = ("act", "scene")
_WHOLE_TEXTS = ("edition", "translation", "commentary")
#: The `part` of a verse that goes on from the one before: medial or final.
LATER_PARTS = ("M", "F")

_LONGEST_LEVEL = 24
_MOST_LEVELS = 12
_NUMBER = re.compile(r"[0-9]{1,9}")
#: As in "Liber 2".
_WORD_AND_NUMBER = re.compile(r"\w+\.? +(?P<number>[0-9]+[a-z]?|[IVXLC]+)")


class _Frame(NamedTuple):
    """What holds inside an element."""

    #: The numbers of the enclosing divisions, and the unit of the innermost.
    divisions: tuple[str, ...] = ()
    unit: str = ""
    #: The reference by the file's paths, and the numbers of the divisions inside what they select.
    citation: Citation = Citation()
    finer: tuple[str, ...] = ()
    #: The number of the enclosing verse, and whether the citation has it.
    verse: str = ""
    cites_verse: bool = False
    in_paragraph: bool = False
    #: In a quotation in prose, whose verses belong to another work.
    in_quotation: bool = False
    in_heading: bool = False
    in_block: bool = False
    #: In a group of texts, each of which may have a number.
    in_group: bool = False


class Numbering:
    """Is told of each element as it opens and closes."""

    def __init__(self) -> None:
        self._frames = [_Frame()]
        self._matcher: Matcher | None = None
        self._declared_units: list[str] = []
        #: Whether the paths have selected anything. Until they have, they may be wrong.
        self.follows_paths = False
        self._has_finest = False
        #: The citation of the latest marker that the paths selected.
        self._marker: Citation | None = None
        #: The latest number of each unit of milestone.
        self._milestones: dict[str, str] = {}
        self._verse = 0
        self._has_pages = False

    def follow(self, scheme: Scheme) -> None:
        self._matcher = Matcher(scheme.paths) if scheme.paths else None
        self._declared_units = [unit for unit in scheme.units if unit and unit not in _UNITS_OF_LAYOUT]
        self.follows_paths = False

    def enter(self, name: str, attributes: Mapping[str, str]) -> None:
        outer = self._frames[-1]
        frame = outer
        if name == "l" and not outer.in_quotation:
            attributes = {**attributes, "n": self._verse_number(attributes)}
            frame = frame._replace(verse=attributes["n"], cites_verse=False)
        elif name in _MARKERS:
            self._pass_marker(name, attributes)
        elif name in DIVISIONS or name in _NUMBERED_BLOCKS:
            frame = self._enter_division(name, attributes)
        elif name in ("quote", "cit") and outer.in_paragraph:
            frame = frame._replace(in_quotation=True)
        elif name == "head":
            frame = frame._replace(in_heading=True)
        elif name == "group":
            frame = frame._replace(in_group=True)
        elif name == "text" and outer.in_group:
            frame = self._enter_division("div", attributes)._replace(in_group=False)
        elif name == "body":
            self._start_afresh()
        citation = self._matcher.enter(name, attributes) if self._matcher else None
        if citation and citation.levels >= outer.citation.levels:
            self.follows_paths = True
            self._has_finest = self._has_finest or citation.is_finest
            if name in _MARKERS:
                self._marker = citation
            else:
                self._marker = None
                frame = frame._replace(citation=citation, finer=(), cites_verse=name == "l")
        self._frames.append(frame)

    def leave(self) -> None:
        inner = self._frames.pop()
        outer = self._frames[-1]
        if self._matcher:
            self._matcher.leave()
        if inner.citation != outer.citation:
            self._marker = None
        if inner.unit != outer.unit:
            self._milestones = {}

    @property
    def reference(self) -> str:
        frame = self._frames[-1]
        if self.follows_paths:
            return ".".join(self._levels_by_paths(frame))
        if self._matcher and frame.in_heading:
            return ""
        units = self._declared_units or _UNITS
        if frame.verse:
            above = self._declared_units[:-1] or _UNITS_ABOVE_VERSES
            return ".".join([*frame.divisions, *self._numbers_of(above), frame.verse])
        finer = [unit for unit in _FINER_UNITS if unit not in units]
        return ".".join([*frame.divisions, *self._numbers_of([*units, *finer])])

    def _levels_by_paths(self, frame: _Frame) -> list[str]:
        citation = self._marker or frame.citation
        if not citation.levels:
            return []
        levels = [citation.reference]
        if frame.cites_verse or self._marker:
            return levels
        # A path for the finer levels that has never matched may be wrong.
        takes_finer_levels = citation.is_finest or not self._has_finest
        if takes_finer_levels:
            levels += frame.finer
        if frame.verse:
            levels.append(frame.verse)
        elif takes_finer_levels:
            units = _UNITS if frame.unit in _UNITS else _FINER_UNITS
            levels += self._numbers_of([unit for unit in units if unit != "line" or frame.in_block])
        return levels

    def _numbers_of(self, units: Sequence[str]) -> list[str]:
        return [self._milestones[unit] for unit in units if unit in self._milestones]

    def _start_afresh(self) -> None:
        self._milestones = {}
        self._verse = 0

    def _verse_number(self, attributes: Mapping[str, str]) -> str:
        """Editions often number only every fifth verse, so the others are counted."""
        number = attributes.get("n", "").strip()
        if leading := _NUMBER.match(number):
            self._verse = int(leading.group())
        elif not number and attributes.get("part") not in LATER_PARTS:
            self._verse += 1
        return number or str(self._verse)

    def _enter_division(self, name: str, attributes: Mapping[str, str]) -> _Frame:
        frame = self._frames[-1]
        if name in ("p", "ab"):
            frame = frame._replace(in_paragraph=name == "p", in_block=name == "ab")
        kind = attributes.get("type", "").lower()
        unit = attributes.get("subtype", kind).lower() if kind in ("textpart", "") else kind
        if kind in _WHOLE_TEXTS:
            self._start_afresh()
            return frame
        level = _level(attributes.get("n", ""))
        if not level or unit in _UNITS_OF_LAYOUT or frame.verse or len(frame.divisions) >= _MOST_LEVELS:
            return frame
        if name in DIVISIONS and unit not in _PARTS_OF_A_PLAY:
            self._verse = 0
        frame = frame._replace(finer=(*frame.finer, level))
        if self._is_undeclared(unit, frame):
            return frame
        if name in DIVISIONS:
            self._milestones = {}
            frame = frame._replace(unit=unit or f"level {len(frame.divisions)}")
        return frame._replace(divisions=(*frame.divisions, level))

    def _is_undeclared(self, unit: str, frame: _Frame) -> bool:
        """Whether a division stands above or between the declared units, as an act does above a line."""
        declared = self._declared_units
        if not declared or not unit or unit in declared:
            return False
        return frame.unit != declared[-1]

    def _pass_marker(self, name: str, attributes: Mapping[str, str]) -> None:
        frame = self._frames[-1]
        number = _level(attributes.get("n", ""))
        unit = attributes.get("unit", "").lower()
        if name == "pb":
            self._has_pages = self._has_pages or bool(number)
        elif name == "lb":
            # The lines of an inscription are cited, and those of an editor's page are not.
            if (
                "ed" not in attributes
                and "edRef" not in attributes
                and (frame.in_block or not self._has_pages)
            ):
                self._pass_milestone("line", number or self._next_line())
        elif name == "milestone" and not _is_as_large(unit, frame.unit):
            self._pass_milestone(unit, number)

    def _next_line(self) -> str:
        last = self._milestones.get("line", "")
        return str(int(last) + 1) if _NUMBER.fullmatch(last) else ""

    def _pass_milestone(self, unit: str, number: str) -> None:
        """A new chapter ends the sections that were marked within the last one."""
        if not number or (unit not in _UNITS and unit not in self._declared_units):
            return
        if not self._declared_units or unit in self._declared_units:
            self._milestones = self._milestones_above(unit)
        self._milestones[unit] = number
        if unit in _UNITS_ABOVE_VERSES:
            self._verse = 0

    def _milestones_above(self, unit: str) -> dict[str, str]:
        order = self._declared_units if unit in self._declared_units else _UNITS
        larger = order[: order.index(unit)] if unit in order else ()
        return {other: number for other, number in self._milestones.items() if other in larger}


def _is_as_large(unit: str, other: str) -> bool:
    """Whether both are known units, and the first is no smaller: a chapter is no part of a section."""
    return unit in _UNITS and other in _UNITS and _UNITS.index(unit) <= _UNITS.index(other)


def _level(n: str) -> str:
    """What an `n` gives to a reference: nothing, if it is a title or the name of the whole work."""
    n = n.strip().rstrip(".")
    if len(n) > _LONGEST_LEVEL or n.startswith("urn:"):
        return ""
    if labelled := _WORD_AND_NUMBER.fullmatch(n):
        return labelled["number"]
    return "" if " " in n else n
