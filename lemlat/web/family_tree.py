"""Lays out a word family: each generation is a column, and each word is level with its first child."""

from collections.abc import Iterator
from typing import NamedTuple

from lemlat.derivation import Node

#: In pixels. A letter's width is an estimate on the wide side, since the font is the reader's own.
_ROW, _LETTER, _SMALL_LETTER, _GAP, _MARGIN = 30, 10, 7, 52, 12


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
    widths: dict[int, int] = {}
    for depth, node in _walk(root):
        widths[depth] = max(widths.get(depth, 0), _width(node))
    columns = [_MARGIN + sum(widths[d] + _GAP for d in range(depth)) for depth in range(len(widths) + 1)]
    labels: list[Label] = []
    branches: list[str] = []

    def place(node: Node, depth: int, y: int) -> int:
        """Gives the height at which the next row is free."""
        labels.append(Label(node, columns[depth], y))
        free, end = y, columns[depth + 1] - 8
        trunk, top = end - 18, y
        # The line of descent to the word that was asked for runs along the top.
        for child in sorted(node.children, key=lambda one: not any(below.asked for below in one.walk())):
            if free == y:
                branches.append(f"M{columns[depth] + _width(node) + 6} {y}H{end}")
            else:
                branches.append(f"M{trunk} {top}V{free - 8}q0 8 8 8H{end}")
                top = free - 8
            free = place(child, depth + 1, free)
        return max(free, y + _ROW)

    height = place(root, 0, _ROW // 2 + _MARGIN)
    return Picture(columns[-1] - _GAP + _MARGIN, height, labels, branches)


def _width(node: Node) -> int:
    return round(len(node.lemma) * _LETTER + (len(node.affix) + 1) * _SMALL_LETTER * bool(node.affix))


def _walk(node: Node, depth: int = 0) -> Iterator[tuple[int, Node]]:
    yield depth, node
    for child in node.children:
        yield from _walk(child, depth + 1)
