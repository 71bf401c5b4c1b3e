"""Chooses among what a TEI file gives for one place: readings, corrections and expansions."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from lemlat.errors import InputError
from lemlat.text.markup.xml_events import End, Event, Start, Text

#: Their events are held back until they end, since the better alternative may come last.
_HOLDERS = frozenset({"choice", "app", "subst", "expan", "abbr"})
#: The white space between the children of these is no part of the text.
_WITHOUT_TEXT = frozenset({"choice", "app", "rdgGrp", "subst"})
#: In a choice, what the editor makes of the source comes first, and what the source has comes last.
_RANK_IN_CHOICE = {"corr": 0, "reg": 0, "expan": 0, "ex": 0, "sic": 2, "orig": 2, "abbr": 2, "am": 2}
_RANK_OF_OTHERS = 1
_NOT_ALTERNATIVES = frozenset({"note", "certainty", "precision", "lb", "pb", "cb", "milestone", "anchor"})
_READINGS = frozenset({"lem", "rdg", "rdgGrp"})

_MOST_EVENTS_HELD = 500_000
#: No abbreviation takes more events than this.
_EVENTS_IN_A_WORD = 60
#: With fewer letters and no full stop, Ti and ti are Titi rather than an abbreviation and its word.
_LETTERS_THAT_TELL = 3


@dataclass(slots=True)
class _Node:
    """An element among the held events."""

    start: Start
    #: Where its events are.
    first: int
    last: int = 0
    children: list["_Node"] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    #: Whether it is a lem, or a group of readings that has one.
    has_lemma: bool = False

    @property
    def name(self) -> str:
        return self.start.name

    def named(self, name: str) -> list["_Node"]:
        return [child for child in self.children if child.name == name]


def chosen(events: Iterable[Event], file_name: str) -> Iterator[Event]:
    """The same events. The elements that give way are marked `superseded`, and such text is emptied."""
    held: list[Event] = []
    open_nodes: list[_Node] = []
    for event in events:
        if not open_nodes and not (isinstance(event, Start) and event.name in _HOLDERS):
            yield event
            continue
        held.append(event)
        if isinstance(event, Start):
            node = _Node(event, first=len(held) - 1, has_lemma=event.name == "lem")
            if open_nodes:
                open_nodes[-1].children.append(node)
            open_nodes.append(node)
        elif isinstance(event, Text):
            open_nodes[-1].texts.append(event)
        elif isinstance(event, End):
            node = open_nodes.pop()
            node.last = len(held)
            _choose(node, held)
        if not open_nodes:
            yield from held
            held = []
        elif len(held) > _MOST_EVENTS_HELD:
            outer = open_nodes[0].start
            raise InputError(f"{file_name}, line {outer.line}: this <{outer.name}> is too long; divide it")


def _choose(node: _Node, held: Sequence[Event]) -> None:
    if node.name in _WITHOUT_TEXT:
        for text in node.texts:
            if text.text.isspace():
                text.text = ""
    if node.name == "choice":
        options = [child for child in node.children if child.name not in _NOT_ALTERNATIVES]
        _keep_first(sorted(options, key=lambda option: _RANK_IN_CHOICE.get(option.name, _RANK_OF_OTHERS)))
    elif node.name in ("app", "rdgGrp"):
        readings = [child for child in node.children if child.name in _READINGS]
        node.has_lemma = any(reading.has_lemma for reading in readings)
        _keep_first(sorted(readings, key=lambda reading: not reading.has_lemma))
    elif node.name == "abbr" and (expansions := node.named("expan")):
        _keep_first([*expansions, *(child for child in node.children if child.name != "expan")])
        for text in node.texts:
            text.text = ""
    elif node.name == "expan":
        _expand(node, held)


def _keep_first(options: Sequence[_Node]) -> None:
    for option in options[1:]:
        option.start.superseded = True


def _expand(expan: _Node, held: Sequence[Event]) -> None:
    """The abbreviation and the added letters make one word, unless the added ones are all of it."""
    for event in _events_of(expan, held):
        if isinstance(event, Start) and event.name == "am":
            event.superseded = True
    abbreviations = expan.named("abbr")
    additions = expan.named("ex")
    if len(abbreviations) == len(additions) == 1 and abbreviations[0].first < additions[0].first:
        written = "".join(text.text for text in _texts_of(abbreviations[0], held))
        added = "".join(text.text for text in _texts_of(additions[0], held))
        if _is_whole_word(added.strip(), written.strip()):
            abbreviations[0].start.superseded = True
    if not additions:
        return
    for abbreviation in abbreviations:
        for text in _texts_of(abbreviation, held)[-1:]:
            text.text = text.text.removesuffix(".")
    for text in expan.texts:
        if text.text.isspace() and _is_indentation(text, expan):
            text.text = ""


def _is_indentation(space: Text, expan: _Node) -> bool:
    """A file that is laid out with an element a line has white space between the parts of a word."""
    return "\n" in space.text or space.line > expan.start.line


def _is_whole_word(added: str, written: str) -> bool:
    """Whether an expansion such as Gnaeum or consul repeats its abbreviation, Cn. or cos."""
    letters = written.replace(".", "")
    if added[:2].istitle() and added[1:2].islower():
        return True
    if not (written.endswith(".") or len(letters) >= _LETTERS_THAT_TELL) or letters[:1] != added[:1]:
        return False
    remaining = iter(added)
    return all(letter in remaining for letter in letters)


def _events_of(node: _Node, held: Sequence[Event]) -> Sequence[Event]:
    return held[node.first : min(node.last, node.first + _EVENTS_IN_A_WORD)]


def _texts_of(node: _Node, held: Sequence[Event]) -> list[Text]:
    return [event for event in _events_of(node, held) if isinstance(event, Text)]
