"""lemlat inflect"""

from typing import Annotated, Literal

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.escaping import csv_line
from lemlat.base.output import writing
from lemlat.base.tabular import json_line
from lemlat.errors import InputError
from lemlat.formats import aids
from lemlat.morphology.features import parse_features
from lemlat.paradigms.paradigm import paradigms

from .common import Db, Output, database, say

_COLUMNS = ("form", "macronized", "lemma", "n_id", "eagles", "feats", "rare")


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
        Literal["text", "csv", "jsonl"],
        typer.Option("--format", "-f", help="csv and jsonl have a line a form."),
    ] = "text",
    output: Output = None,
    db: Db = None,
) -> None:
    """Show a lemma's paradigm as a grammar lays it out, or only the forms with some features.

    Homonyms are shown in turn; a macron or a capital in LEMMA chooses among them (mālus, Gallus).
    """
    asked = " ".join([*(words or ()), *(features or ())])
    wanted = parse_features(asked)
    found = paradigms(Analyser(database(db).target), lemma, rare=rare)
    chosen = [(one, forms) for one in found if (forms := one.having(wanted))]
    if not chosen:
        cure = f"see its forms with `lemlat inflect {found[0].entry.lemma} --rare`"
        raise InputError(
            f"{found[0].entry.lemma} has no {'' if rare else 'usual '}form that is {asked}: {cure}"
        )
    if not any(form.reading.marked for one in found for form in one.forms):
        say("These are all the forms that analysis accepts: the entry does not say which are rare.")
    with writing(output) as out:
        if format == "csv":
            out.write(csv_line(_COLUMNS))
        for number, (paradigm, forms) in enumerate(chosen):
            if format == "jsonl":
                out.writelines(json_line(form.as_dict()) for form in forms)
            elif format == "csv":
                for form in forms:
                    row = form.as_dict() | {"feats": "|".join(map("=".join, form.feats.items()))}
                    out.write(csv_line(row[column] for column in _COLUMNS))
            else:
                heading = [aids.heading(paradigm.entry)] * (len(chosen) > 1)
                lines = [*heading, *aids.form_lines(forms)] if wanted else aids.paradigm_lines(paradigm)
                print("\n" * bool(number) + "\n".join(lines), file=out)
