"""`lemlat tag`, `lemlat train` and `lemlat evaluate`.

The tagger is imported inside the commands, because `_prepare_process` must come before NumPy.
"""

import os
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import PathLike, writing
from lemlat.base.suffixes import choose_format
from lemlat.base.workers import relax_collector
from lemlat.formats.evaluation import write_evaluation
from lemlat.pipelines.files import input_paths
from lemlat.tagger.results import DOUBTFUL_BELOW
from lemlat.text import Document

from .console import progress, say, to_screen
from .opening import database, open_texts
from .options import (
    REPORT_FORMATS,
    Convention,
    Db,
    Encoding,
    Files,
    From,
    Jobs,
    KeepDeleted,
    Layout,
    Output,
    ReportFormat,
    Sentences,
    Spelling,
    Strict,
    To,
)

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


def _prepare_process() -> None:
    # The tagger uses one thread, and OpenBLAS would start one for each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    relax_collector()
    # Threads carry batches to and from the other processes, a few kilobytes at each turn that they get.
    sys.setswitchinterval(0.0005)


def _inputs(texts: list[Document], model: Path | None) -> list[PathLike]:
    return [*input_paths(texts), model] if model else input_paths(texts)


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
    convention: Convention = "evalatin",
    layout: Layout = "auto",
    first: From = "",
    last: To = "",
    keep_deleted: KeepDeleted = False,
    sentences: Sentences = "stop",
    encoding: Encoding = None,
    spelling: Spelling = "auto",
    strict: Strict = False,
    jobs: Jobs = None,
    db: Db = None,
) -> None:
    """Choose one reading for each word in its context, and say how sure that is.

    A CoNLL-U input keeps its words, comments and syntax.
    """
    _prepare_process()
    from lemlat.pipelines.tag import tagged_output
    from lemlat.tagger import Model, Tagger

    offered = ("text",) if to_screen(output) else ("conllu", "jsonl", "csv")
    chosen = choose_format(format, output, offered)
    texts = open_texts(
        files, encoding, layout, passage=(first, last), keep_deleted=keep_deleted, sentence_ends=sentences
    )
    loaded = Model.load(model)
    with (
        writing(output, _inputs(texts, model)) as out,
        Analyser(database(db).target, strict=strict, spelling=spelling) as analyser,
        progress(enabled=not to_screen(output)) as report,
    ):
        tagger = Tagger(analyser, loaded, method=method, convention=convention)
        pieces = tagged_output(tagger, texts, chosen, best=best, doubt=doubt, jobs=jobs, progress=report)
        out.writelines(pieces)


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
    _prepare_process()
    from lemlat.tagger import training

    corpora = open_texts(files, encoding)
    sources = [open_texts([path], encoding) for path in secondary or []]
    further_corpora = [document for source in sources for document in source]
    with (
        writing(output, input_paths([*corpora, *further_corpora])) as out,
        Analyser(database(db).target) as analyser,
        progress() as report,
    ):
        model = training.train(
            corpora,
            analyser,
            secondary=[training.TrainingSource(source) for source in sources],
            harmonise=harmonise,
            epochs=epochs,
            note=note,
            progress=report,
        )
        out.buffer.write(model.as_bytes())
    say(f"Trained on {model.about['words']:,} words in {model.about['sentences']:,} sentences: {output}")


def evaluate(
    files: Files,
    output: Output = None,
    format: ReportFormat = None,
    confusions: Annotated[
        int, typer.Option("--confusions", metavar="N", min=0, help="Show the N commonest confusions.")
    ] = 15,
    model: ModelFile = None,
    method: Method = "auto",
    convention: Convention = "evalatin",
    harmonise: Harmonise = False,
    encoding: Encoding = None,
    spelling: Spelling = "auto",
    db: Db = None,
) -> None:
    """Score a tagger's model on annotated CoNLL-U files, and show its commonest confusions."""
    _prepare_process()
    from lemlat.tagger import Model, Tagger, evaluation

    chosen = choose_format(format, output, REPORT_FORMATS)
    texts = open_texts(files, encoding)
    loaded = Model.load(model)
    with (
        writing(output, _inputs(texts, model)) as out,
        Analyser(database(db).target, spelling=spelling) as analyser,
    ):
        scores = evaluation.evaluate(
            Tagger(analyser, loaded, method=method, convention=convention), texts, harmonise=harmonise
        )
        write_evaluation(out, scores, chosen, confusions)
