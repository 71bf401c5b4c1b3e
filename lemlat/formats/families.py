"""Family trees as indented text, Graphviz source and JSON, and lists of derivations as rows."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TextIO

from lemlat.base.escaping import one_line
from lemlat.base.tabular import json_line, write_rows
from lemlat.derivation import Derivation, Node

_DOUBTFUL = "(doubtful)"


class _DerivationRow(NamedTuple):
    lemma: str
    upos: str
    base: str
    kind: str
    affix: str
    rule: str
    inferred: bool
    n_id: str
    doubtful: bool


class _RuleRow(NamedTuple):
    rule: str
    kind: str
    category: str
    affix: str


def write_trees(out: TextIO, roots: Sequence[Node], format: str) -> None:
    """Write trees as text, jsonl or dot."""
    if format == "text":
        out.write("\n".join("".join(text(root)) for root in roots))
    elif format == "jsonl":
        out.writelines(json_line(as_dict(root)) for root in roots)
    else:
        out.write(graphviz(roots))


def write_derivations(out: TextIO, derivations: Iterable[Derivation], format: str) -> None:
    """Write a row for each derived lemma."""
    rows = (
        _DerivationRow(
            lemma=derivation.lemma,
            upos=derivation.upos,
            base=" + ".join(base.lemma for base in derivation.origin.bases),
            kind=derivation.origin.kind,
            affix=derivation.origin.affix,
            rule=derivation.origin.rule,
            inferred=derivation.origin.inferred,
            n_id=derivation.n_id,
            doubtful=derivation.origin.doubtful,
        )
        for derivation in derivations
    )
    write_rows(out, _DerivationRow._fields, rows, format)


def write_rules(out: TextIO, derivations: Iterable[Derivation], format: str) -> None:
    """Write a row for each rule, with the number of these lemmas that it forms, the most fertile first."""
    origins = (derivation.origin for derivation in derivations)
    counts = Counter(_RuleRow(origin.rule, origin.kind, origin.category, origin.affix) for origin in origins)
    ranked = sorted(counts, key=lambda rule: (-counts[rule], rule))
    write_rows(out, (*_RuleRow._fields, "lemmas"), ((*rule, counts[rule]) for rule in ranked), format)


def text(root: Node) -> Iterator[str]:
    """The lines of a tree. The word that was asked for is starred, unless it is the root."""
    label = f"{root.heading}  {root.upos}"
    first_sense, _, _ = (root.gloss or "").partition(";")
    if first_sense:
        label += f"  “{first_sense}”"
    yield one_line(label) + "\n"
    yield from _branches(root, "")


def _branches(parent: Node, indent: str) -> Iterator[str]:
    for number, node in enumerate(parent.children, 1):
        is_last = number == len(parent.children)
        branch = "└── " if is_last else "├── "
        continuation = "    " if is_last else "│   "
        star = " *" if node.asked else ""
        label = f"{node.heading}{star}  {node.upos}  {_what_was_added(node, parent)}".rstrip()
        if node.doubtful:
            label += f"  {_DOUBTFUL}"
        yield indent + branch + one_line(label) + "\n"
        yield from _branches(node, indent + continuation)


def _what_was_added(node: Node, parent: Node) -> str:
    """An affix, or the members of a compound other than the parent."""
    assert node.origin
    additions = [node.affix] if node.affix else []
    for base, heading in zip(node.origin.bases, node.origin.headings, strict=True):
        if (base.lemma, base.n_id) != (parent.lemma, parent.n_id):
            additions.append(f"+ {heading}")
    return " ".join(additions)


def graphviz(roots: Iterable[Node]) -> str:
    """One graph in the DOT language. Inferred links are dashed, and doubtful ones say so."""
    statements = ["rankdir=LR;", "node [shape=box, style=rounded];"]
    for root in roots:
        for node in root.walk():
            statements.append(_dot_node(node))
            statements += [_dot_edge(node, child) for child in node.children]
    # The trees of a compound's members share their branches.
    body = "".join(f"  {statement}\n" for statement in dict.fromkeys(statements))
    return f"digraph family {{\n{body}}}\n"


def _dot_node(node: Node) -> str:
    attributes = f"label={_dot_string(node.heading, node.upos)}"
    if node.asked:
        attributes += ", penwidth=2.5"
    return f"{_dot_name(node)} [{attributes}];"


def _dot_edge(parent: Node, child: Node) -> str:
    label = f"{child.affix} {_DOUBTFUL}".lstrip() if child.doubtful else child.affix
    attributes = f"label={_dot_string(label)}"
    if child.origin and child.origin.inferred:
        attributes += ", style=dashed"
    return f"{_dot_name(parent)} -> {_dot_name(child)} [{attributes}];"


def _dot_name(node: Node) -> str:
    return _dot_string(f"{node.lemma} {node.upos} {node.n_id}")


def _dot_string(*lines: str) -> str:
    escaped = [one_line(line).replace("\\", "\\\\").replace('"', '\\"') for line in lines]
    return '"' + "\\n".join(escaped) + '"'


def as_dict(node: Node) -> dict[str, Any]:
    """A tree as JSON gives it."""
    origin = None
    if node.origin:
        origin = node.origin._asdict() | {"bases": [base._asdict() for base in node.origin.bases]}
    return {
        "lemma": node.lemma,
        "heading": node.heading,
        "n_id": node.n_id,
        "upos": node.upos,
        "gloss": node.gloss,
        "asked": node.asked,
        "origin": origin,
        "children": [as_dict(child) for child in node.children],
    }
