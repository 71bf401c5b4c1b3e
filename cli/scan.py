"""lemlat scan"""

from collections import Counter
from typing import Annotated, Literal

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.escaping import one_line
from lemlat.base.output import writing
from lemlat.base.tabular import json_line
from lemlat.formats.scansion import verse_lines
from lemlat.prosody.reader import Prosody
from lemlat.text import documents

from .common import Db, Encoding, Files, Layout, Output, database, note_encoding, say


def scan(
    files: Files,
    format: Annotated[
        Literal["text", "jsonl"], typer.Option("--format", "-f", help="jsonl has a line a verse.")
    ] = "text",
    faulty: Annotated[bool, typer.Option("--faulty", help="Show only the lines that do not scan.")] = False,
    output: Output = None,
    encoding: Encoding = None,
    layout: Layout = "auto",
    db: Db = None,
) -> None:
    """Scan hexameters and elegiac couplets, a verse a line. Any other line gets its syllables' quantities.

    – is long, ∪ short and × either; | parts the feet, ‖ is the main caesura, and brackets show elision.
    """
    texts = documents(files, encoding=encoding, layout=layout)
    for text in texts:
        note_encoding(text)
    prosody = Prosody(Analyser(database(db).target))
    counts: Counter[str | None] = Counter()
    with writing(output, inputs=[text.path for text in texts if text.path]) as out:
        for text in texts:
            if format == "text" and len(texts) > 1:
                print(one_line(text.name), end="\n\n", file=out)
            for verse in prosody.scan(text):
                counts[verse.metre] += 1
                if faulty and verse.metre:
                    continue
                if format == "jsonl":
                    out.write(json_line(verse.as_dict() | {"file": text.name}))
                else:
                    print(*verse_lines(verse), sep="\n", end="\n\n", file=out)
    if format == "text":
        say(
            f"Hexameters: {counts['hexameter']}. Pentameters: {counts['pentameter']}."
            f" Lines that do not scan: {counts[None]}."
        )
