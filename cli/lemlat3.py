"""`lemlat` with no command: Lemlat 3's batch mode, or its prompt."""

import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

import typer

from lemlat import __version__
from lemlat.base.output import is_standard_output, refuse_twice, unk_path, writing, writing_if_possible
from lemlat.base.workers import relax_collector
from lemlat.errors import InputError
from lemlat.pipelines.lemlat3 import SOURCES, Layout, write_batch
from lemlat.text import Document

from .common import Db, Encoding, Jobs, Unk, database, no_unk_file, note_encoding, progress, to_screen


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

        Prompt(database(db), SOURCES[lexicon]).run()
        return

    named: dict[Layout, Path | None] = {"text": text, "xml": xml, "csv": csv}
    paths = {layout: path for layout, path in named.items() if path} or {"text": Path("-")}
    document = Document(source, encoding=encoding)
    note_encoding(document)
    unk_file = unk or unk_path(source) or unk_path(next(iter(paths.values())))
    refuse_twice([*paths.values(), unk_file])
    relax_collector()
    with ExitStack() as stack:
        outputs = {layout: stack.enter_context(writing(path, [source])) for layout, path in paths.items()}
        opened = writing(unk, [source]) if unk else writing_if_possible(unk_file, [source], no_unk_file)
        if unknown := stack.enter_context(opened):
            outputs["unk"] = unknown
        ready = database(db)
        with progress(enabled=not any(map(to_screen, paths.values()))) as report:
            counts = write_batch(
                document, ready, outputs, sources=SOURCES[lexicon], jobs=jobs, progress=report
            )
        # If one file cannot be finished, none replaces its predecessor.
        for stream in outputs.values():
            stream.flush()
    print(
        f"Number of word forms: {counts.words}",
        f"Number of forms unknown to the program: {counts.unknown}",
        f"Number of forms analysed: {counts.words - counts.unknown}",
        sep="\n",
        file=sys.stderr
        if any(map(is_standard_output, [*paths.values(), *filter(None, [unk])]))
        else sys.stdout,
    )
