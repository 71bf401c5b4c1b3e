"""`lemlat inflect`: a lemma's paradigm, or some of its forms."""

from typing import Annotated, Literal

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.pipelines.inflect import Selection

from .console import say
from .opening import database
from .options import Db, Output


def inflect(
    lemma: Annotated[str, typer.Argument(metavar="LEMMA", help="A headword, or any of its forms.")],
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FEATURE]...", help="Only such forms: genitive plural, gen pl or Case=Gen."),
    ] = None,
    features: Annotated[
        list[str] | None,
        typer.Option("--features", "--feats", metavar="FEATURES", help="The same as an option."),
    ] = None,
    rare: Annotated[bool, typer.Option("--rare", "--all", help="Add rare and archaic forms.")] = False,
    format: Annotated[
        Literal["text", "csv", "jsonl"] | None,
        typer.Option("--format", "-f", help="csv and jsonl have a line a form. Default: by the name of -o."),
    ] = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """Show a lemma's paradigm as a grammar lays it out, or only the forms with some features.

    Homonyms are shown in turn; a macron or a capital in LEMMA chooses among them (mālus, Gallus).
    """
    chosen = choose_format(format, output, ("text", "csv", "jsonl"))
    wanted = " ".join([*(words or ()), *(features or ())])
    with Analyser(database(db).target) as analyser:
        selection = Selection(analyser, lemma, wanted, rare=rare)
    if not selection.tells_rare_forms:
        say("These are all the forms that analysis accepts: the entry does not say which are rare.")
    with writing(output) as out:
        selection.write(out, chosen)
