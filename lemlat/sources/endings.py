"""The endings of each inflection class: those that it inherits (classes.tsv), and its own (endings.tsv)."""

from pathlib import Path
from typing import TypeAlias

from lemlat.base import seed
from lemlat.sources import notation
from lemlat.sources.notation import Spelling

#: The endings of a class, by pattern.
Paradigm: TypeAlias = dict[str, list[Spelling]]

#: At the start of a cell, it stands for the inherited endings.
_INHERITED = "="


def paradigms(root: Path | None = None) -> dict[str, Paradigm]:
    """The endings of every class, with all that it inherits."""
    inheritance = _Inheritance(root)
    return {codles: inheritance.paradigm(codles) for codles in inheritance.classes}


class _Inheritance:
    """Works out each class's paradigm once, after that of the class that it is `like`."""

    def __init__(self, root: Path | None) -> None:
        self.classes = {row["codles"]: row for row in seed.table("grammar/classes.tsv", root)}
        self._own_endings: dict[str, list[seed.Row]] = {codles: [] for codles in self.classes}
        for row in seed.table("grammar/endings.tsv", root):
            if row["codles"] not in self.classes:
                raise row.error(f"{row['codles']} is not in classes.tsv")
            self._own_endings[row["codles"]].append(row)
        self._known: dict[str, Paradigm] = {}

    def paradigm(self, codles: str, heirs: tuple[str, ...] = ()) -> Paradigm:
        """`heirs` are the classes that are waiting for this one, so that a circle is noticed."""
        if codles in self._known:
            return self._known[codles]
        class_row = self.classes[codles]
        parent = self._parent(class_row, (*heirs, codles))
        with class_row.blamed():
            paradigm = _inherited(parent, class_row)
        for row in self._own_endings[codles]:
            with row.blamed():
                _override(paradigm, row["features"], row["endings"])
        self._known[codles] = {pattern: endings for pattern, endings in paradigm.items() if endings}
        return self._known[codles]

    def _parent(self, class_row: seed.Row, heirs: tuple[str, ...]) -> Paradigm:
        parent = class_row["like"]
        if not parent:
            return {}
        if parent not in self.classes or parent in heirs:
            raise class_row.error(f"{parent} is not in classes.tsv, or inherits from {class_row['codles']}")
        return self.paradigm(parent, heirs)


def _inherited(parent: Paradigm, class_row: seed.Row) -> Paradigm:
    """The parent's endings, changed by the columns `only`, `rare`, `before` and `as`."""
    letters_before = notation.marked(class_row["before"])
    added_features = notation.patterns(class_row["as"], notation.KEEP)[0]
    paradigm = {}
    for pattern, endings in parent.items():
        if class_row["only"] and not notation.matches(pattern, class_row["only"]):
            continue
        rare = notation.matches(pattern, class_row["rare"])
        paradigm[notation.overlaid(pattern, added_features)] = [
            Spelling(letters_before + ending.marked, ending.rare or rare) for ending in endings
        ]
    return paradigm


def _override(paradigm: Paradigm, features: str, endings: str) -> None:
    """Apply a row of endings.tsv."""
    for pattern, cell in notation.cells(features, endings):
        if not cell.startswith(_INHERITED):
            paradigm[pattern] = notation.spellings(cell)
        elif pattern in paradigm:
            paradigm[pattern] = paradigm[pattern] + notation.spellings(cell.removeprefix(_INHERITED))
        else:
            raise ValueError(f"= stands for nothing: no ending is inherited for {pattern}")
