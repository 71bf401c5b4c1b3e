"""The arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated, Literal

import typer

#: Windows can wait for no more processes than this.
_MAX_JOBS = 60

Db = Annotated[
    str | None,
    typer.Option(
        "--db",
        metavar="PATH_OR_URL",
        help="SQLite file or postgresql:// URL. Default: LEMLAT_DB, or your own.",
    ),
]
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help="Files or folders; - is standard input.")]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="FILE", readable=False, help="Write here, not to standard output."
    ),
]
Encoding = Annotated[
    str | None, typer.Option("--encoding", metavar="NAME", help="The input's encoding. Default: detected.")
]
Layout = Annotated[
    Literal["auto", "text", "words", "tokens", "conllu", "tei", "html", "markdown", "tess"],
    typer.Option("--layout", help="The input's kind: words is a word a line, tokens is already tokenised."),
]
From = Annotated[
    str, typer.Option("--from", metavar="REF", help="Start at this reference, such as 2 or 2.15.")
]
To = Annotated[str, typer.Option("--to", metavar="REF", help="Stop at the end of this reference.")]
KeepDeleted = Annotated[bool, typer.Option("--keep-deleted", help="Read what an editor has deleted, too.")]
Sentences = Annotated[
    Literal["stop", "colon", "line"],
    typer.Option("--sentences", help="End them at . ! ? (stop), at ; and : too (colon), or at each line."),
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Keep to the tables: no variant spellings, numerals or guesses.")
]
Everything = Annotated[
    bool, typer.Option("--all", help="Show unlikely readings too. Formats other than text always have them.")
]
Spelling = Annotated[
    Literal["auto", "classical", "medieval"],
    typer.Option("--spelling", help="medieval offers variant spellings for known words too (vite as vitae)."),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        "-j",
        metavar="N",
        min=1,
        max=_MAX_JOBS,
        help="Processes for a long input. Default: 2, if there are two cores.",
    ),
]
Unk = Annotated[
    Path | None,
    typer.Option("--unk", metavar="FILE", readable=False, help="List unknown words here, not in FILE.unk."),
]
RowFormat = Annotated[
    Literal["table", "csv", "jsonl"] | None,
    typer.Option("--format", "-f", help="Default: by the name of -o, or table."),
]
ReportFormat = Annotated[
    Literal["text", "jsonl"] | None,
    typer.Option("--format", "-f", help="Default: by the name of -o, or text."),
]
#: The formats of a ReportFormat. The first is the default.
REPORT_FORMATS = ("text", "jsonl")
#: The same two options, for a command that has no -o.
PrintedRowFormat = Annotated[
    Literal["table", "csv", "jsonl"], typer.Option("--format", "-f", help="The layout.")
]
PrintedReportFormat = Annotated[Literal["text", "jsonl"], typer.Option("--format", "-f", help="The layout.")]
Convention = Annotated[
    str,
    typer.Option(
        "--convention",
        metavar="evalatin|ud",
        help="Whose lemmas and tags to give. ud is that of the UD treebanks; ud:ittb and the like name one.",
    ),
]
