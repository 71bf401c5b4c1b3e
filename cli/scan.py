"""`lemlat scan`: the metre of verse."""

from typing import Annotated

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.base.workers import relax_collector
from lemlat.pipelines.files import input_paths
from lemlat.pipelines.scan import write_scansion
from lemlat.prosody.reader import Prosody

from .console import say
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
    Sentences,
    To,
)


def scan(
    files: Files,
    format: ReportFormat = None,
    faulty: Annotated[bool, typer.Option("--faulty", help="Show only the lines that do not scan.")] = False,
    output: Output = None,
    encoding: Encoding = None,
    layout: Layout = "auto",
    first: From = "",
    last: To = "",
    keep_deleted: KeepDeleted = False,
    sentences: Sentences = "stop",
    db: Db = None,
) -> None:
    """Scan hexameters and elegiac couplets, a verse a line. Any other line gets its syllables' quantities.

    – is long, ∪ short and × either; | parts the feet, ‖ is the main caesura, and brackets show elision.
    """
    chosen = choose_format(format, output, REPORT_FORMATS)
    relax_collector()
    texts = open_texts(
        files, encoding, layout, passage=(first, last), keep_deleted=keep_deleted, sentence_ends=sentences
    )
    with writing(output, input_paths(texts)) as out, Analyser(database(db).target) as analyser:
        counts = write_scansion(Prosody(analyser), texts, out, chosen, only_faulty=faulty)
    if chosen == "text":
        say(
            f"Hexameters: {counts['hexameter']}. Pentameters: {counts['pentameter']}."
            f" Lines that do not scan: {counts[None]}."
        )
