"""`lemlat analyse`: every reading of every word of some texts."""

import os
from contextlib import AbstractContextManager, ExitStack, nullcontext
from typing import Annotated, Literal, TextIO

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import refuse_twice, unk_path, writing, writing_if_possible
from lemlat.base.workers import relax_collector
from lemlat.pipelines.analyse import write_documents
from lemlat.text import Document, documents

from . import common
from .common import Db, Encoding, Files, Jobs, Layout, Output, Spelling, Strict, Unk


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
    strict: Strict = False,
    spelling: Spelling = "auto",
    encoding: Encoding = None,
    layout: Layout = "auto",
    jobs: Jobs = None,
    db: Db = None,
) -> None:
    """Give every reading of every word of plain text, TEI or CoNLL-U files.

    The words that have only guesses or no reading are listed in FILE.unk, beside each file.
    """
    texts = documents(files, encoding=encoding, layout=layout)
    for document in texts:
        common.note_encoding(document)
    inputs = [document.path or "-" for document in texts]
    taken = {os.path.realpath(path): path for path in [*inputs, *filter(None, [output])]}
    refuse_twice([output or "-", unk])
    relax_collector()

    with ExitStack() as stack:
        out = stack.enter_context(writing(output, inputs))
        all_unknown = stack.enter_context(writing(unk, inputs)) if unk else None

        def open_unk(document: Document) -> AbstractContextManager[TextIO | None]:
            path = unk_path(document.path) or unk_path(output)
            if unk or no_unk or path is None:
                return nullcontext(all_unknown)
            if os.path.realpath(path) in taken:
                common.no_unk_file(f"{path} is in use as an input or output")
                return nullcontext()
            return writing_if_possible(path, (), common.no_unk_file)

        analyser = stack.enter_context(Analyser(common.database(db).target, strict=strict, spelling=spelling))
        with common.progress(enabled=not common.to_screen(output)) as report:
            chosen = format or common.format_of(output)
            counts = write_documents(
                analyser, texts, out, chosen, open_unk=open_unk, jobs=jobs, progress=report
            )

    total = sum(counts)
    share = f" ({counts.known / total:.2%})" if total else ""
    common.say(
        f"{total:,} word{'s' * (total != 1)}: {counts.known:,} known{share}, "
        f"{counts.guessed:,} guessed, {counts.unknown:,} unknown"
    )
