"""The part of XPath in which TEI files say how they are cited, matched while the file is streamed.

A step has a name and tests of its attributes. Any other test is taken to hold.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lemlat.text.markup.xml_events import local_name

#: In place of an attribute: the number of an element among those that its step selects.
POSITION = "position()"

_LONGEST_PATH = 500
_STEP = re.compile(
    r"(?P<slashes>/{0,2})(?P<axis>[a-z-]+::)?(?P<names>[\w:.*-]+|\([\w:|\s]+\))(?P<tests>(?:\[[^\]]*\])*)"
)
_COMPARISON = re.compile(r"""(?P<negation>not\(\s*)?@(?P<name>[\w:]+)\s*=\s*["']?(?P<value>[^"'\])]*)""")
_VARIABLE = re.compile(r"\$\d+")
_VARIABLE_POSITION = re.compile(r"\[\s*(?:position\(\)\s*=\s*)?\$\d+\s*\]")
_DESCENDANT_AXES = ("descendant::", "descendant-or-self::")
_ROOTS = ({"TEI"}, {"TEI.2"})


class Step(NamedTuple):
    names: frozenset[str]
    #: Whether other elements may stand between it and the step before.
    at_any_depth: bool
    #: The values that each of some attributes may have, and those that they may not.
    required: Mapping[str, Sequence[str]]
    excluded: Mapping[str, Sequence[str]]
    #: The attribute that holds a level of the reference, or POSITION; empty if the step gives none.
    use: str = ""
    #: What the attribute has before the level, as the b of xml:id="b1".
    prefix: str = ""
    #: What a reference has before the level.
    delimiter: str = "."

    def selects(self, name: str, attributes: Mapping[str, str]) -> bool:
        return (
            (name in self.names or "*" in self.names)
            and all(attributes.get(key) in values for key, values in self.required.items())
            and not any(attributes.get(key) in values for key, values in self.excluded.items())
        )


Path = tuple[Step, ...]


def parse(xpath: str) -> Path:
    """The steps of a path, below the root. Raises ValueError for a path of another kind."""
    rest = xpath.replace("\\", "").strip().removeprefix(".")
    if len(rest) > _LONGEST_PATH:
        raise ValueError(xpath)
    steps = []
    while rest:
        match = _STEP.match(rest)
        if not match or match["axis"] not in (None, "child::", *_DESCENDANT_AXES):
            raise ValueError(xpath)
        steps.append(_step(match))
        rest = rest[match.end() :].lstrip()
    if len(steps) > 1 and steps[0].names in _ROOTS:
        steps = [steps[1]._replace(at_any_depth=True), *steps[2:]]
    if not steps:
        raise ValueError(xpath)
    return tuple(steps)


def _step(match: re.Match[str]) -> Step:
    required: dict[str, list[str]] = {}
    excluded: dict[str, list[str]] = {}
    use = POSITION if _VARIABLE_POSITION.search(match["tests"]) else ""
    prefix = ""
    for comparison in _COMPARISON.finditer(match["tests"]):
        if variable := _VARIABLE.search(comparison["value"]):
            use = comparison["name"]
            prefix = comparison["value"][: variable.start()]
        else:
            values = excluded if comparison["negation"] else required
            values.setdefault(comparison["name"], []).append(comparison["value"])
    return Step(
        names=frozenset(local_name(name.strip()) for name in match["names"].strip("()").split("|")),
        at_any_depth=match["slashes"] == "//" or match["axis"] in _DESCENDANT_AXES,
        required=required,
        excluded=excluded,
        use=use,
        prefix=prefix,
    )


class Citation(NamedTuple):
    """The reference that a scheme gives to an element."""

    reference: str = ""
    levels: int = 0
    #: Whether the scheme has no finer level.
    is_finest: bool = False


class _Place(NamedTuple):
    """A step that has yet to be matched."""

    path: int
    step: int


class Matcher:
    """Follows the elements as they open and close, and cites those that the paths select."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self._paths = paths
        self._most_levels = max(sum(1 for step in path if step.use) for path in paths)
        #: For each open element, the steps that its children may match, each with the levels so far.
        self._awaited = [{_Place(number, 0): Citation() for number in range(len(paths))}]
        #: For each step, the reference within which it last selected something, and how often it did.
        self._positions: dict[_Place, tuple[str, int]] = {}

    def enter(self, name: str, attributes: Mapping[str, str]) -> Citation | None:
        inherited = {}
        advanced = {}
        best = None
        for place, citation in self._awaited[-1].items():
            path = self._paths[place.path]
            step = path[place.step]
            if step.at_any_depth:
                inherited[place] = citation
            if not step.selects(name, attributes):
                continue
            if step.use:
                level = self._level(place, step, citation, attributes)
                if not level:
                    continue
                reference = citation.reference + step.delimiter + level if citation.levels else level
                citation = Citation(reference, citation.levels + 1, citation.levels + 1 == self._most_levels)
                if best is None or citation.levels > best.levels:
                    best = citation
            if place.step + 1 < len(path):
                advanced[_Place(place.path, place.step + 1)] = citation
        self._awaited.append(inherited | advanced)
        return best

    def leave(self) -> None:
        # The elements that were open before the scheme was declared close too.
        if len(self._awaited) > 1:
            self._awaited.pop()

    def _level(self, place: _Place, step: Step, within: Citation, attributes: Mapping[str, str]) -> str:
        if step.use != POSITION:
            value = attributes.get(step.use, "").strip().removeprefix(step.prefix)
            return "" if value.startswith("urn:") else value
        reference, count = self._positions.get(place, ("", 0))
        count = count + 1 if reference == within.reference else 1
        self._positions[place] = within.reference, count
        return str(count)
