"""Lays out a word family: each generation is a column, and each word is level with its first child."""

from typing import NamedTuple

from lemlat.derivation import Node

# In pixels. A letter's width is an estimate on the wide side, since the font is the reader's own.
_ROW_HEIGHT = 30
_LETTER_WIDTH = 10
_AFFIX_LETTER_WIDTH = 7
_BETWEEN_COLUMNS = 52
_MARGIN = 12
_SPACE_AFTER_WORD = 6
_SPACE_BEFORE_WORD = 8
#: From the vertical line that joins a word's children to the end of each branch.
_BRANCH_LENGTH = 18
_CORNER = 8


class Label(NamedTuple):
    node: Node
    x: int
    y: int


class Picture(NamedTuple):
    width: int
    height: int
    labels: list[Label]
    #: SVG path data for each line from a word to one that is made from it.
    branches: list[str]


def draw(root: Node) -> Picture:
    columns = _column_starts(root)
    labels: list[Label] = []
    branches: list[str] = []

    def place(node: Node, generation: int, y: int) -> int:
        """Place a word and its descendants, and give the height at which the next row is free."""
        x = columns[generation]
        labels.append(Label(node, x, y))
        branch_end = columns[generation + 1] - _SPACE_BEFORE_WORD
        trunk_x = branch_end - _BRANCH_LENGTH
        trunk_end = y
        child_y = y
        # The line of descent to the word that was asked for runs along the top.
        for child in sorted(node.children, key=_leads_to_asked, reverse=True):
            if child_y == y:
                branches.append(f"M{x + _width(node) + _SPACE_AFTER_WORD} {y}H{branch_end}")
            else:
                corner = f"q0 {_CORNER} {_CORNER} {_CORNER}"
                branches.append(f"M{trunk_x} {trunk_end}V{child_y - _CORNER}{corner}H{branch_end}")
                trunk_end = child_y - _CORNER
            child_y = place(child, generation + 1, child_y)
        return max(child_y, y + _ROW_HEIGHT)

    height = place(root, 0, _MARGIN + _ROW_HEIGHT // 2)
    width = columns[-1] - _BETWEEN_COLUMNS + _MARGIN
    return Picture(width, height, labels, branches)


def _column_starts(root: Node) -> list[int]:
    """Where each generation starts, and where one more would."""
    starts = [_MARGIN]
    generation = [root]
    while generation:
        starts.append(starts[-1] + max(map(_width, generation)) + _BETWEEN_COLUMNS)
        generation = [child for node in generation for child in node.children]
    return starts


def _leads_to_asked(node: Node) -> bool:
    return any(descendant.asked for descendant in node.walk())


def _width(node: Node) -> int:
    affix = f" {node.affix}" if node.affix else ""
    word = f"? {node.heading}" if node.doubtful else node.heading
    return len(word) * _LETTER_WIDTH + len(affix) * _AFFIX_LETTER_WIDTH
