"""lemlat tag, train and evaluate."""

import os
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, TextIO

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.tabular import json_line, write_rows
from lemlat.base.workers import relax_collector
from lemlat.tagger.results import DOUBTFUL_BELOW
from lemlat.text import documents

from .common import (
    Db,
    Encoding,
    Files,
    Jobs,
    Layout,
    Output,
    Spelling,
    Strict,
    database,
    note_encoding,
    progress,
    say,
    to_screen,
)

if TYPE_CHECKING:
    from lemlat.tagger import Evaluation

ModelFile = Annotated[
    Path | None,
    typer.Option("--model", "-m", metavar="FILE", help="A model from `lemlat train`. Default: lemlat's own."),
]
Method = Annotated[
    Literal["auto", "network", "hmm"],
    typer.Option("--method", help="hmm uses counts alone. auto is the network, if the model has one."),
]
Harmonise = Annotated[
    bool,
    typer.Option("--harmonise", help="Rewrite the habits of LASLA and UD in the corpora to EvaLatin's."),
]
_SUFFIXES = {".jsonl": "jsonl", ".csv": "csv"}


def _prepare() -> None:
    # Before NumPy is imported: the tagger uses one thread, and OpenBLAS would start one for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    relax_collector()
    # Threads carry batches to and from the other processes, a few kilobytes at each turn that they get.
    sys.setswitchinterval(0.0005)


def tag(
    files: Files,
    output: Output = None,
    format: Annotated[
        Literal["conllu", "text", "jsonl", "csv"] | None,
        typer.Option("--format", "-f", help="Default: text on a terminal, else conllu or as -o is named."),
    ] = None,
    best: Annotated[
        int,
        typer.Option("--best", metavar="N", min=1, max=1000, help="Give each sentence's N best sequences."),
    ] = 1,
    doubt: Annotated[
        float,
        typer.Option("--doubt", metavar="P", min=0, max=1, help="In text, mark words less sure than this."),
    ] = DOUBTFUL_BELOW,
    model: ModelFile = None,
    method: Method = "auto",
    layout: Layout = "auto",
    encoding: Encoding = None,
    spelling: Spelling = "auto",
    strict: Strict = False,
    jobs: Jobs = None,
    db: Db = None,
) -> None:
    """Choose one reading for each word in its context, and say how sure that is.

    A CoNLL-U input keeps its words, comments and syntax.
    """
    _prepare()
    from lemlat.pipelines.tag import tagged_output
    from lemlat.tagger import Model, Tagger

    texts = documents(files, encoding=encoding, layout=layout)
    loaded = Model.load(model)
    tagger = Tagger(Analyser(database(db).target, strict=strict, spelling=spelling), loaded, method=method)
    default = (
        "text" if to_screen(output) else _SUFFIXES.get(output.suffix.lower() if output else "", "conllu")
    )
    inputs = [path for path in (model, *(text.path for text in texts)) if path]
    with writing(output, inputs) as out, progress(enabled=not to_screen(output)) as report:
        for text in texts:
            note_encoding(text)
        out.writelines(tagged_output(tagger, texts, format or default, best, doubt, jobs, report))


def train(
    files: Files,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", readable=False, help="The model to make.")
    ],
    secondary: Annotated[
        list[str] | None,
        typer.Option(
            "--secondary",
            metavar="FILE",
            help="More corpora, which give way where they annotate differently. May be repeated.",
        ),
    ] = None,
    harmonise: Harmonise = False,
    epochs: Annotated[
        int | None,
        typer.Option(
            "--epochs",
            metavar="N",
            min=0,
            help="Passes of the network over the corpus; 0 makes only the HMM.",
        ),
    ] = None,
    note: Annotated[
        str, typer.Option("--note", metavar="TEXT", help="Kept in the model: its sources, say.")
    ] = "",
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Make a tagger's model from annotated CoNLL-U files."""
    _prepare()
    from lemlat.tagger import training

    main, more = documents(files, encoding=encoding), documents(secondary or [], encoding=encoding)
    analyser = Analyser(database(db).target)
    with writing(output, [text.path for text in main + more if text.path]) as out, progress() as report:
        for text in main + more:
            note_encoding(text)
        model = training.train(
            main, analyser, secondary=more, harmonise=harmonise, epochs=epochs, note=note, progress=report
        )
        out.buffer.write(model.as_bytes())
    say(f"Trained on {model.about['words']:,} words in {model.about['sentences']:,} sentences: {output}")


def evaluate(
    files: Files,
    output: Output = None,
    format: Annotated[Literal["text", "jsonl"], typer.Option("--format", "-f", help="The layout.")] = "text",
    confusions: Annotated[
        int, typer.Option("--confusions", metavar="N", min=0, help="Show the N commonest confusions.")
    ] = 15,
    model: ModelFile = None,
    method: Method = "auto",
    harmonise: Harmonise = False,
    encoding: Encoding = None,
    spelling: Spelling = "auto",
    db: Db = None,
) -> None:
    """Score a tagger's model on annotated CoNLL-U files, and show its commonest confusions."""
    _prepare()
    from lemlat.tagger import Model, Tagger, evaluation

    texts = documents(files, encoding=encoding)
    loaded = Model.load(model)
    tagger = Tagger(Analyser(database(db).target, spelling=spelling), loaded, method=method)
    with writing(output, [path for path in (model, *(text.path for text in texts)) if path]) as out:
        for text in texts:
            note_encoding(text)
        result = evaluation.evaluate(tagger, texts, harmonise=harmonise)
        if format == "jsonl":
            listed = [one._asdict() for one in result.confusions[:confusions]]
            out.write(json_line(asdict(result) | {"confusions": listed}))
        else:
            _report(out, result, confusions)


def _report(out: TextIO, result: "Evaluation", confusions: int) -> None:
    figures = {
        "lemma": result.lemma,
        "UPOS": result.upos,
        "morphology": result.morph,
        "all three": result.all,
        "confidence 0.99 or more": result.sure,
        "  of which right": result.sure_right,
        "errors in the least sure fifth": result.errors_in_last_fifth,
    }
    out.write(f"{'words':30} {result.words:>8,}\n")
    out.writelines(f"{name:30} {value:7.2f}%\n" for name, value in figures.items() if value is not None)
    if rows := result.confusions[:confusions]:
        out.write("\n")
        write_rows(out, ("what", "expected", "found", "times", "example"), rows)
