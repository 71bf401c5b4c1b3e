"""Reads how a TEI header says that its text is cited: by citeStructure, cRefPattern or refState."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lemlat.text.tei import paths
from lemlat.text.tei.paths import POSITION, Path

#: More paths than this are no scheme of citation, and would slow every element down.
_MOST_PATHS = 32
_LONGEST_MATCH_PATTERN = 200
_XPATH = re.compile(r"#x(?:path1?|pointer)\((?P<path>.*)\)\s*", re.DOTALL)
#: In a matchPattern, what stands between two groups.
_BETWEEN_GROUPS = re.compile(r"\)\\?([.:, ]+)\(")
_ATTRIBUTE = re.compile(r"(?:string\(|normalize-space\()?(?:\./)?@(?P<name>[\w:]+)\)?")
#: A bar that is in no brackets.
_UNION = re.compile(r"\|(?![^(\[]*[)\]])")


class Scheme(NamedTuple):
    """Either the paths to the cited elements, or else the names of the units, the largest first."""

    paths: Sequence[Path] = ()
    units: Sequence[str] = ()


@dataclass
class _Declaration:
    """A refsDecl."""

    is_preferred: bool
    paths: list[Path] = field(default_factory=list)
    units: list[str] = field(default_factory=list)


class SchemeReader:
    """Takes the tags of a header."""

    def __init__(self) -> None:
        self._declarations = [_Declaration(is_preferred=False)]
        #: The paths of each open citeStructure.
        self._enclosing: list[list[Path]] = [[()]]
        #: Whether some path was beyond `paths.parse`.
        self.has_unread_path = False

    def enter(self, name: str, attributes: Mapping[str, str]) -> None:
        declaration = self._declarations[-1]
        found: list[Path] = []
        try:
            if name == "refsDecl":
                is_preferred = attributes.get("default") == "true" or attributes.get("n") == "CTS"
                self._declarations.append(_Declaration(is_preferred))
            elif name == "cRefPattern":
                found = _paths_of_pattern(attributes)
            elif name == "citeStructure":
                found = _paths_of_structure(attributes, self._enclosing[-1])
            elif name in ("refState", "state", "step"):
                declaration.units.append((attributes.get("unit") or attributes.get("refunit", "")).lower())
        except ValueError:
            self.has_unread_path = True
        if name == "citeStructure":
            self._enclosing.append(found)
        declaration.paths = [*declaration.paths, *found][:_MOST_PATHS]

    def leave(self, name: str) -> None:
        if name == "citeStructure":
            self._enclosing.pop()

    def scheme(self) -> Scheme:
        """That of the best declaration: one with paths if possible, and the default one among those."""
        declarations = sorted(self._declarations, key=lambda declared: not declared.is_preferred)
        by_paths = [Scheme(paths=declared.paths) for declared in declarations if declared.paths]
        by_units = [Scheme(units=declared.units) for declared in declarations if declared.units]
        return [*by_paths, *by_units, Scheme()][0]


def _paths_of_pattern(attributes: Mapping[str, str]) -> list[Path]:
    pointer = _XPATH.fullmatch(attributes.get("replacementPattern", "").strip())
    if not pointer:
        return []
    between = _BETWEEN_GROUPS.findall(attributes.get("matchPattern", "")[:_LONGEST_MATCH_PATTERN])
    found = []
    for path in _union(pointer["path"]):
        delimiters = iter(["", *between])
        steps = [step._replace(delimiter=next(delimiters, ".")) if step.use else step for step in path]
        if any(step.use for step in steps):
            found.append(tuple(steps))
    return found


def _paths_of_structure(attributes: Mapping[str, str], enclosing: Sequence[Path]) -> list[Path]:
    use = attributes.get("use", "@n").strip()
    if attribute := _ATTRIBUTE.fullmatch(use):
        use = attribute["name"]
    elif use != POSITION:
        raise ValueError(use)
    found = []
    for *steps, last in _union(attributes.get("match", "")):
        level = last._replace(use=use, delimiter=attributes.get("delim", "."))
        found += [(*outer, *steps, level) for outer in enclosing]
    return found[:_MOST_PATHS]


def _union(xpath: str) -> list[Path]:
    if xpath.count("|") > _MOST_PATHS:
        raise ValueError(xpath)
    return [paths.parse(alternative) for alternative in _UNION.split(xpath)]
