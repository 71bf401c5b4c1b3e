"""lemlat define"""

from shutil import get_terminal_size
from typing import Annotated, Literal

import typer

from lemlat import dictionary
from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.tabular import json_line
from lemlat.errors import InputError
from lemlat.formats import aids

from .common import Db, Output, database, say

_QUOTATIONS = 2
_ENTRIES = 25


def define(
    words: Annotated[list[str], typer.Argument(metavar="WORD...", help="Headwords, or any of their forms.")],
    english: Annotated[
        bool, typer.Option("--english", "-e", help="Find the lemmas that an English word or phrase glosses.")
    ] = False,
    everything: Annotated[
        bool,
        typer.Option(
            "--all", help=f"Every quotation, not {_QUOTATIONS} a sense; every lemma, not {_ENTRIES}."
        ),
    ] = False,
    format: Annotated[
        Literal["text", "jsonl"], typer.Option("--format", "-f", help="jsonl always has everything.")
    ] = "text",
    output: Output = None,
    db: Db = None,
) -> None:
    """Show a word's gloss and its article in Lewis & Short, or find Latin words by their meaning."""
    analyser = Analyser(database(db).target)
    if english:
        entries = dictionary.from_english(analyser, " ".join(words))
        if not entries:
            raise InputError(f"no gloss has {' '.join(words)[:60]!r}: try a simpler word or a synonym")
        with writing(output) as out:
            if format == "jsonl":
                out.writelines(json_line(entry._asdict()) for entry in entries)
                return
            out.writelines(
                aids.heading(entry) + "\n" for entry in entries[: None if everything else _ENTRIES]
            )
        if not everything and len(entries) > _ENTRIES:
            say(f"{len(entries) - _ENTRIES} more with --all.")
        return

    found = {word: dictionary.define(analyser, word) for word in words}
    definitions = [one for group in found.values() for one in group]
    columns = max(40, min(100, get_terminal_size((100, 24)).columns))
    if definitions:
        with writing(output) as out:
            for number, one in enumerate(definitions):
                if format == "jsonl":
                    out.write(json_line(one.as_dict()))
                else:
                    lines = aids.definition_lines(one, None if everything else _QUOTATIONS, columns)
                    print("\n" * bool(number) + "\n".join(lines).lstrip("\n"), file=out)
    if unknown := ", ".join(repr(word[:60]) for word, group in found.items() if not group):
        raise InputError(f"no entry for {unknown}: check the spelling, or use --english for an English word")
