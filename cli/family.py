"""`lemlat family`: a word's family as a tree, and lists of derivations."""

from typing import Annotated, Literal

import typer

from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.base.tabular import ROW_FORMATS
from lemlat.derivation import Node
from lemlat.errors import InputError
from lemlat.formats.families import write_derivations, write_rules, write_trees
from lemlat.pipelines.family import family_of, recorded_derivations, upos_named, within

from .console import say
from .opening import database
from .options import Db, Output

_TREE_FORMATS = ("text", "dot", "graphviz", "jsonl")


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
        Literal["text", "dot", "graphviz", "table", "csv", "jsonl"] | None,
        typer.Option("--format", "-f", help="dot or graphviz is for a tree. Default: by the name of -o."),
    ] = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """Show the words that a lemma comes from and gives rise to, or list derivations.

    With a lemma, the options that list keep to its family.
    """
    listing = rules or any(option is not None for option in (rule, kind, affix, pos))
    if lemma is None and not listing:
        raise InputError("give a lemma, as in `lemlat family amo`, or --affix, --rule, --pos or --rules")
    chosen = choose_format(format, output, ROW_FORMATS if listing else ("text", "dot", "csv", "jsonl"))
    if listing and chosen in ("dot", "graphviz"):
        raise InputError("only a tree can be drawn: leave out the options that list, or use --format table")
    target = database(db).target

    roots: list[Node] = []
    if lemma is not None:
        roots, form_of = family_of(target, lemma, whole=whole, depth=depth)
        if form_of:
            say(f"{lemma} is a form of {form_of}")
    if not listing and chosen in _TREE_FORMATS:
        with writing(output) as out:
            write_trees(out, roots, chosen)
        return

    upos = None if pos is None else upos_named(pos)
    derivations = recorded_derivations(target).find(rule=rule, kind=kind, affix=affix, upos=upos)
    if roots:
        derivations = within(roots, derivations)
    if chosen in ("text", "table"):
        derivations = recorded_derivations(target).with_headings(derivations)
    write = write_rules if rules else write_derivations
    with writing(output) as out:
        write(out, derivations, "table" if chosen == "text" else chosen)
