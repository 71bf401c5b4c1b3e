"""`lemlat analyse`: every reading of every word of some texts."""

from typing import Annotated, Literal

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.base.tabular import ROW_FORMATS
from lemlat.base.workers import relax_collector
from lemlat.pipelines.analyse import FORMATS, Counts, write_documents
from lemlat.pipelines.files import UnknownLists, input_paths

from .console import counted, progress, say, to_screen
from .opening import database, open_texts
from .options import (
    Db,
    Encoding,
    Everything,
    Files,
    From,
    Jobs,
    KeepDeleted,
    Layout,
    Output,
    Spelling,
    Strict,
    To,
    Unk,
)


def analyse(
    files: Files,
    format: Annotated[
        Literal["text", "xml", "csv", "jsonl", "vocab"] | None,
        typer.Option(
            "--format", "-f", help="vocab is a vocabulary list. Default: by the name of -o, or text."
        ),
    ] = None,
    output: Output = None,
    unk: Unk = None,
    no_unk: Annotated[bool, typer.Option("--no-unk", help="Write no .unk file.")] = False,
    everything: Everything = False,
    strict: Strict = False,
    spelling: Spelling = "auto",
    encoding: Encoding = None,
    layout: Layout = "auto",
    first: From = "",
    last: To = "",
    keep_deleted: KeepDeleted = False,
    jobs: Jobs = None,
    db: Db = None,
) -> None:
    """Give every reading of every word of plain text, TEI, web pages, Word files or CoNLL-U.

    The words that have only guesses or no reading are listed in FILE.unk, beside each file.
    """
    chosen = choose_format(format, output, FORMATS)
    row_format = choose_format(None, output, ROW_FORMATS) if chosen == "vocab" else "table"
    texts = open_texts(files, encoding, layout, passage=(first, last), keep_deleted=keep_deleted)
    relax_collector()
    with (
        writing(output, input_paths(texts)) as out,
        UnknownLists(texts, output, single=unk, wanted=not no_unk) as unknown_lists,
        Analyser(database(db).target, strict=strict, spelling=spelling) as analyser,
        progress(enabled=not to_screen(output)) as report,
    ):
        counts = write_documents(
            analyser,
            texts,
            out,
            chosen,
            row_format=row_format,
            everything=everything,
            unknown_lists=unknown_lists,
            jobs=jobs,
            progress=report,
        )
    say(_summary(counts))


def _summary(counts: Counts) -> str:
    known = f"{counts.known:,} known"
    if counts.total:
        known += f" ({counts.known / counts.total:.2%})"
    return f"{counted(counts.total, 'word')}: {known}, {counts.guessed:,} guessed, {counts.unknown:,} unknown"
