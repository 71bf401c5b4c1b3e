"""Which elements of a TEI file hold its text, and in which language."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

from lemlat.text.markup.languages import Language, language_of
from lemlat.text.markup.xml_events import Event, Start
from lemlat.text.omissions import UNREMARKED
from lemlat.text.tei.numbering import DIVISIONS

#: What is not the author's text, and what a message calls it.
_EDITORS_MATTER = {
    "front": "front matter",
    "back": "back matter",
    "note": "notes",
    "noteGrp": "notes",
    "listApp": "apparatus",
    "witDetail": "apparatus",
    "wit": "apparatus",
    "listWit": "apparatus",
    "rdg": "apparatus",
    "rdgGrp": "apparatus",
    "bibl": "bibliography",
    "listBibl": "bibliography",
    "biblStruct": "bibliography",
    "stage": "stage directions",
    "castList": "cast list",
    "fw": "running heads",
    "figDesc": UNREMARKED,
    "desc": UNREMARKED,
    "certainty": UNREMARKED,
    "facsimile": UNREMARKED,
    "sourceDoc": UNREMARKED,
    "standOff": UNREMARKED,
    "index": UNREMARKED,
    "interpGrp": UNREMARKED,
    "metamark": UNREMARKED,
    "binaryObject": UNREMARKED,
    "script": UNREMARKED,
    "style": UNREMARKED,
}
#: The subtypes of an edition that is derived from the one to read, or that leaves its words undivided.
_SECONDARY_EDITIONS = ("diplomatic", "lemmati", "translit", "facsimil", "unsplit")


def own_language(attributes: Mapping[str, str]) -> Language | None:
    code = attributes.get("xml:lang", attributes.get("lang"))
    return None if code is None else language_of(code)


def language_inside(start: Start, outer: Language) -> Language:
    """The root's language is that of the header: EpiDoc has English there."""
    if start.name in ("TEI", "TEI.2", "teiCorpus"):
        return Language.UNSAID
    if own := own_language(start.attributes):
        return own
    if start.name == "foreign":
        return Language.UNSAID if outer.is_foreign else Language.OTHER
    return Language.UNSAID if _is_edition(start) else outer


class Selection:
    """Decides for each element in turn. `read_ahead` gives the file's events once more, from its start."""

    def __init__(self, read_ahead: Callable[[], Iterable[Event]]) -> None:
        self._read_ahead = read_ahead
        self._root_language = Language.UNSAID
        self._bodies = 0
        self._edition_depth: int | None = None
        #: Whether the body has had any text so far.
        self.has_text = False

    def left_out_as(self, start: Start, parent: str, language: Language, depth: int) -> str | None:
        """What to call an element that is left out, perhaps UNREMARKED; None for one that is read."""
        name = start.name
        if name in ("rdg", "rdgGrp") and parent in ("app", "rdgGrp") and not start.superseded:
            return None
        if name in _EDITORS_MATTER:
            return _EDITORS_MATTER[name]
        if start.superseded:
            return UNREMARKED
        if name in ("TEI", "TEI.2"):
            self._root_language = own_language(start.attributes) or Language.UNSAID
        elif name == "body":
            self._bodies += 1
            self._edition_depth = None
            self.has_text = False
        elif name in DIVISIONS:
            return self._division_left_out_as(start, language, depth)
        return None

    def _division_left_out_as(self, start: Start, language: Language, depth: int) -> str | None:
        kind = start.attributes.get("type", "")
        if kind in ("apparatus", "bibliography"):
            return kind
        if kind in ("commentary", "translation"):
            return None if self._is_latin_text(start, language) else kind
        if kind != "edition":
            return None
        if language.is_foreign:
            return "other editions" if _is_secondary(start) and self.has_text else None
        if self._edition_depth is not None:
            return None if depth > self._edition_depth else "other editions"
        if _is_secondary(start) and self._bodies in self._bodies_with_main_edition:
            return "other editions"
        self._edition_depth = depth
        return None

    def _is_latin_text(self, start: Start, language: Language) -> bool:
        """Whether a commentary or a translation says that it is Latin, or is the file's text and may be."""
        if own_language(start.attributes) is Language.LATIN:
            return True
        if self.has_text or self._edition_depth is not None:
            return False
        if language is Language.UNSAID:
            return start.attributes["type"] == "commentary" and not self._root_language.is_foreign
        return language is Language.LATIN

    @cached_property
    def _bodies_with_main_edition(self) -> set[int]:
        found = set()
        bodies = 0
        for event in self._read_ahead():
            if not isinstance(event, Start):
                continue
            if event.name == "body":
                bodies += 1
            is_main_edition = _is_edition(event) and not _is_secondary(event)
            if is_main_edition and not language_inside(event, Language.UNSAID).is_foreign:
                found.add(bodies)
        return found


def _is_edition(start: Start) -> bool:
    return start.name in DIVISIONS and start.attributes.get("type") == "edition"


def _is_secondary(edition: Start) -> bool:
    subtype = edition.attributes.get("subtype", "").lower()
    return any(kind in subtype for kind in _SECONDARY_EDITIONS)
