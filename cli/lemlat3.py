"""`lemlat` with no command: Lemlat 3's batch mode, or its prompt."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from lemlat import __version__
from lemlat.base.output import STANDARD, is_standard_output
from lemlat.base.workers import relax_collector
from lemlat.errors import InputError
from lemlat.pipelines.lemlat3 import SOURCES, Counts, Layout, batch_outputs, write_batch
from lemlat.text import Document

from .console import progress, to_screen, warn
from .opening import database, note_encoding
from .options import Db, Encoding, Jobs, Unk


def _file(flag: str, description: str) -> Any:
    return typer.Option(flag, metavar="FILE", readable=False, help=description)


def lemlat(
    source: Annotated[Path | None, _file("-i", "Analyse this file as Lemlat 3 does.")] = None,
    text: Annotated[Path | None, _file("-o", "Write Lemlat's text here. Default: standard output.")] = None,
    xml: Annotated[Path | None, _file("-x", "Write Lemlat's XML here.")] = None,
    csv: Annotated[Path | None, _file("-c", "Write Lemlat's CSV here.")] = None,
    lexicon: Annotated[
        int,
        typer.Option("-s", metavar="N", min=0, max=3, help="0 common words, 1 names, 2 later Latin, 3 all."),
    ] = 3,
    unk: Unk = None,
    encoding: Encoding = None,
    jobs: Jobs = None,
    db: Db = None,
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    """A Latin morphological analyser.

    Give one of the commands below, such as `lemlat lookup amaverunt`. With none, it asks for words at a
    prompt; with -i, it works as Lemlat 3 does.
    """
    if version:
        print(f"lemlat {__version__}")
        return
    if source is None:
        if text or xml or csv or unk:
            raise InputError("an output is named but no input: add -i FILE")
        from .prompt import Prompt

        Prompt(database(db), SOURCES[lexicon]).run(encoding)
        return

    named: dict[Layout, Path | None] = {"text": text, "xml": xml, "csv": csv}
    paths = {layout: path for layout, path in named.items() if path}
    if not paths:
        paths["text"] = Path(STANDARD)
    document = Document(source, encoding=encoding)
    document.report_to(warn)
    note_encoding(document)
    relax_collector()
    with batch_outputs(document, paths, unk) as outputs:
        ready = database(db)
        with progress(enabled=not any(to_screen(path) for path in paths.values())) as report:
            counts = write_batch(
                document, ready, outputs, sources=SOURCES[lexicon], jobs=jobs, progress=report
            )
    _print_counts(counts, named | paths | {"unk": unk})


def _print_counts(counts: Counts, paths: Mapping[Layout, Path | None]) -> None:
    """The counts in words, then in Lemlat 3's own closing lines. Neither may spoil a result."""
    printed = {layout for layout, path in paths.items() if path and is_standard_output(path)}
    in_words = (
        f"Number of word forms: {counts.words}\n"
        f"Number of forms unknown to the program: {counts.unknown}\n"
        f"Number of forms analysed: {counts.analysed}"
    )
    print(in_words, file=sys.stderr if printed else sys.stdout)
    closing_lines = (
        f"\nNo Wordforms: \t{counts.words}\nNo Unknown: \t{counts.unknown}\nNo Analysed: \t{counts.analysed}"
    )
    # Lemlat 3 prints these after its text, but never sends another layout to standard output.
    if printed <= {"text"}:
        print(closing_lines)
