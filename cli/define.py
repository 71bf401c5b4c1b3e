"""`lemlat define`: a word's dictionary entry, or the Latin for an English word."""

from pathlib import Path
from shutil import get_terminal_size
from typing import Annotated, Literal

import typer

from lemlat import dictionary
from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.errors import InputError
from lemlat.formats import aids

from .console import say
from .opening import database
from .options import REPORT_FORMATS, Db, Output

#: How much is shown without --all.
_QUOTATIONS = 2
_ENTRIES = 25
#: Text is wrapped to the terminal's width, within these bounds.
_NARROWEST = 40
_WIDEST = 100
#: How much of a word an error quotes.
_QUOTED_LETTERS = 60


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
        Literal["text", "jsonl"] | None,
        typer.Option("--format", "-f", help="jsonl always has everything. Default: by the name of -o."),
    ] = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """Show a word's gloss and its article in Lewis & Short, or find Latin words by their meaning."""
    chosen = choose_format(format, output, REPORT_FORMATS)
    everything = everything or chosen == "jsonl"
    with Analyser(database(db).target) as analyser:
        if english:
            _from_english(analyser, " ".join(words), output, chosen, everything)
        else:
            _from_latin(analyser, words, output, chosen, everything)


def _from_english(
    analyser: Analyser, phrase: str, output: Path | None, format: str, everything: bool
) -> None:
    entries = dictionary.from_english(analyser, phrase)
    if not entries:
        raise InputError(f"no gloss has {phrase[:_QUOTED_LETTERS]!r}: try a simpler word or a synonym")
    shown = entries if everything else entries[:_ENTRIES]
    with writing(output) as out:
        aids.write_entries(out, shown, format)
    if len(shown) < len(entries):
        say(f"{len(entries) - len(shown)} more with --all.")


def _from_latin(
    analyser: Analyser, words: list[str], output: Path | None, format: str, everything: bool
) -> None:
    by_word = {word: dictionary.define(analyser, word) for word in words}
    definitions = [definition for found in by_word.values() for definition in found]
    if definitions:
        quotations = None if everything else _QUOTATIONS
        with writing(output) as out:
            aids.write_definitions(out, definitions, format, quotations=quotations, columns=_columns())
    missing = ", ".join(repr(word[:_QUOTED_LETTERS]) for word, found in by_word.items() if not found)
    if missing:
        raise InputError(f"no entry for {missing}: check the spelling, or use --english for an English word")


def _columns() -> int:
    terminal = get_terminal_size(fallback=(_WIDEST, 24))
    return max(_NARROWEST, min(_WIDEST, terminal.columns))
