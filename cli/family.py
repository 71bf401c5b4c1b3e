"""`lemlat family`: a word's family as a tree, and lists of derivations."""

from collections import Counter
from typing import Annotated, Literal, TextIO

import typer

from lemlat.base.output import writing
from lemlat.base.tabular import json_line, write_rows
from lemlat.derivation import Derivation, Derivations, Node
from lemlat.errors import InputError
from lemlat.formats import families as drawing

from .common import Db, Output, database, say

_UPOS = {"noun": "NOUN", "verb": "VERB", "adjective": "ADJ", "adverb": "ADV", "name": "PROPN"}
_COLUMNS = ("lemma", "upos", "base", "kind", "affix", "rule", "inferred", "n_id")


def family(
    lemma: Annotated[
        str | None, typer.Argument(metavar="[LEMMA]", help="A lemma, a form or an n_id.")
    ] = None,
    whole: Annotated[
        bool, typer.Option("--whole", help="Show all that comes from its ancestors too.")
    ] = False,
    depth: Annotated[
        int | None, typer.Option("--depth", metavar="N", min=0, help="At most N steps down.")
    ] = None,
    rule: Annotated[
        str | None, typer.Option("--rule", metavar="RULE", help="List by rule, or by category (V-To-N).")
    ] = None,
    kind: Annotated[
        Literal["prefix", "suffix", "conversion", "compounding"] | None,
        typer.Option("--kind", help="List by kind of rule."),
    ] = None,
    affix: Annotated[
        str | None, typer.Option("--affix", metavar="AFFIX", help="List by affix: -tor, -bilis, ad-.")
    ] = None,
    pos: Annotated[
        str | None, typer.Option("--pos", metavar="POS", help="List by part of speech: noun, verb, ADJ...")
    ] = None,
    rules: Annotated[
        bool, typer.Option("--rules", help="List the rules, with how many lemmas each forms.")
    ] = False,
    format: Annotated[
        Literal["text", "dot", "graphviz", "table", "csv", "jsonl"],
        typer.Option("--format", "-f", help="dot or graphviz is for a tree."),
    ] = "text",
    output: Output = None,
    db: Db = None,
) -> None:
    """Show the words that a lemma comes from and gives rise to, or list derivations.

    With a lemma, the options that list keep to its family.
    """
    listing = rules or any(option is not None for option in (rule, kind, affix, pos))
    if lemma is None and not listing:
        raise InputError("give a lemma, as in `lemlat family amo`, or --affix, --rule, --pos or --rules")
    if listing and format in ("dot", "graphviz"):
        raise InputError("only a tree can be drawn: leave out the options that list, or use --format table")
    target = database(db).target
    derivations = Derivations(target)
    if not derivations:
        raise InputError("this database records no word formation: use the built-in one, or a later dump")
    roots = [] if lemma is None else _trees(derivations, target, lemma, whole, depth)
    with writing(output) as out:
        if listing or format in ("table", "csv"):
            found = derivations.find(rule=rule, kind=kind, affix=affix, upos=_upos(pos))
            if roots:
                members = {(node.lemma, node.n_id) for root in roots for node in root.walk()}
                found = [one for one in found if (one.lemma, one.n_id) in members]
            _list(out, found, rules, "table" if format == "text" else format)
        elif format == "text":
            out.write("\n".join("".join(drawing.text(root)) for root in roots))
        elif format == "jsonl":
            out.writelines(json_line(drawing.as_dict(root)) for root in roots)
        else:
            out.write(drawing.graphviz(roots))


def _upos(pos: str | None) -> str | None:
    if pos is not None and pos.lower() not in _UPOS and pos.upper() not in _UPOS.values():
        raise InputError(f"unknown part of speech {pos!r}: use one of {', '.join(_UPOS)}")
    return pos and _UPOS.get(pos.lower(), pos.upper())


def _trees(derivations: Derivations, target: str, word: str, whole: bool, depth: int | None) -> list[Node]:
    if roots := derivations.family(word, whole=whole, depth=depth):
        return roots
    from lemlat.analysis.analyser import Analyser

    for reading in Analyser(target, guess=False).analyse(word):
        if reading.n_id and (roots := derivations.family(reading.n_id, whole=whole, depth=depth)):
            say(f"{word} is a form of {reading.lemma}")
            return roots
    raise InputError(f"no word family has {word!r}: check the lemma with `lemlat lookup`")


def _list(out: TextIO, found: list[Derivation], rules: bool, layout: str) -> None:
    if rules:
        counts = Counter((one.rule, one.kind, one.category, one.affix) for *_, one in found)
        ranked = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
        write_rows(
            out, ("rule", "kind", "category", "affix", "lemmas"), ((*key, n) for key, n in ranked), layout
        )
        return
    rows = (
        (
            lemma,
            upos,
            " + ".join(base.lemma for base in how.bases),
            how.kind,
            how.affix,
            how.rule,
            how.inferred,
            n_id,
        )
        for lemma, n_id, upos, how in found
    )
    write_rows(out, _COLUMNS, rows, layout)
