"""`lemlat coverage`: the share of a text's words that are known."""

from typing import Annotated

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.base.workers import relax_collector
from lemlat.pipelines.coverage import measure, write_reports
from lemlat.pipelines.files import input_paths

from .console import progress
from .opening import database, open_texts
from .options import (
    REPORT_FORMATS,
    Db,
    Encoding,
    Files,
    From,
    KeepDeleted,
    Layout,
    Output,
    ReportFormat,
    Spelling,
    Strict,
    To,
)


def coverage(
    files: Files,
    top: Annotated[
        int, typer.Option("--top", "-n", min=0, metavar="N", help="How many unknown words to list.")
    ] = 20,
    each: Annotated[bool, typer.Option("--each", help="Report on each file, not on all together.")] = False,
    format: ReportFormat = None,
    output: Output = None,
    strict: Strict = False,
    spelling: Spelling = "auto",
    encoding: Encoding = None,
    layout: Layout = "auto",
    first: From = "",
    last: To = "",
    keep_deleted: KeepDeleted = False,
    db: Db = None,
) -> None:
    """Show the share of a text's words that are known, and the commonest unknown ones."""
    chosen = choose_format(format, output, REPORT_FORMATS)
    relax_collector()
    texts = open_texts(files, encoding, layout, passage=(first, last), keep_deleted=keep_deleted)
    with (
        writing(output, input_paths(texts)) as out,
        Analyser(database(db).target, strict=strict, spelling=spelling) as analyser,
    ):
        with progress() as report:
            reports = measure(analyser, texts, each=each, progress=report)
        write_reports(out, reports, chosen, top)
