"""Family trees as indented text, Graphviz source and JSON."""

from collections.abc import Iterable, Iterator
from typing import Any

from lemlat.base.escaping import one_line
from lemlat.derivation.families import Node


def _step(node: Node, parent: Node) -> str:
    """What was added to the parent: an affix, or the other members of a compound."""
    assert node.origin
    others = [
        base.lemma for base in node.origin.bases if (base.lemma, base.n_id) != (parent.lemma, parent.n_id)
    ]
    return " ".join(filter(None, [node.affix, *(f"+ {lemma}" for lemma in others)]))


def text(root: Node) -> Iterator[str]:
    """The lines of a tree. The word that was asked for is starred, unless it is the root."""
    sense = (root.gloss or "").partition(";")[0]
    yield one_line(f"{root.lemma}  {root.upos}" + f"  “{sense}”" * bool(sense)) + "\n"
    yield from _branches(root, "")


def _branches(parent: Node, indent: str) -> Iterator[str]:
    for number, node in enumerate(parent.children, 1):
        last = number == len(parent.children)
        label = f"{node.lemma}{' *' * node.asked}  {node.upos}  {_step(node, parent)}"
        yield f"{indent}{'└── ' if last else '├── '}{one_line(label).rstrip()}\n"
        yield from _branches(node, indent + ("    " if last else "│   "))


def graphviz(roots: Iterable[Node]) -> str:
    """One graph in the DOT language. Inferred links are dashed."""
    lines: dict[str, None] = {}
    for node in (node for root in roots for node in root.walk()):
        label = _quoted(node.lemma, node.upos)
        lines[f"{_name(node)} [label={label}{', penwidth=2.5' * node.asked}];"] = None
        for child in node.children:
            style = ", style=dashed" * bool(child.origin and child.origin.inferred)
            lines[f"{_name(node)} -> {_name(child)} [label={_quoted(child.affix)}{style}];"] = None
    body = "".join(f"  {line}\n" for line in ["rankdir=LR;", "node [shape=box, style=rounded];", *lines])
    return f"digraph family {{\n{body}}}\n"


def _name(node: Node) -> str:
    return _quoted(f"{node.lemma} {node.upos} {node.n_id}")


def _quoted(*lines: str) -> str:
    return '"' + "\\n".join(one_line(line).replace("\\", "\\\\").replace('"', '\\"') for line in lines) + '"'


def as_dict(node: Node) -> dict[str, Any]:
    about = {name: getattr(node, name) for name in ("lemma", "n_id", "upos", "gloss", "asked")}
    origin = node.origin and node.origin._asdict() | {"bases": [base._asdict() for base in node.origin.bases]}
    return about | {"origin": origin, "children": [as_dict(child) for child in node.children]}
