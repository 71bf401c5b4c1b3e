"""Tags whole files into finished output, on several cores if they are long."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Any, NamedTuple

from lemlat.base.escaping import one_line
from lemlat.base.workers import Task, default_processes, run_in_order
from lemlat.formats import tagged
from lemlat.pipelines.files import Progress
from lemlat.tagger.batching import InputSentence, TextKind, batches, sentences_of
from lemlat.tagger.results import DOUBTFUL_BELOW
from lemlat.tagger.tagging import Tagger
from lemlat.text import Document, Token

#: Other processes pay for their start only after this many tokens.
_WORTH_WORKERS = 9_000
#: How many batches each of them may have to do, and how many may be under way for each.
_QUEUED_PER_WORKER = 2
_AHEAD_PER_WORKER = 4


class _Sentences(list[InputSentence]):
    """A batch that is pickled with its tokens as plain tuples, which is several times faster."""

    def __reduce__(self) -> tuple[Any, ...]:
        plain = [([tuple(token) for token in tokens], source) for tokens, source in self]
        return _restore_sentences, (plain,)


def _restore_sentences(plain: list[tuple[list[tuple[Any, ...]], Any]]) -> _Sentences:
    return _Sentences(
        InputSentence([Token._make(token) for token in tokens], source) for tokens, source in plain
    )


class _Job(NamedTuple):
    sentences: _Sentences
    kind: TextKind
    setting: tagged.Setting
    #: How many sentences come before these in the output.
    sentences_before: int
    #: What goes before them, if they are the first of a text among several.
    heading: str


class _Position(NamedTuple):
    """How far the input had been read at the end of a job."""

    tokens: int
    done: float


class _Renderer:
    """Tags the sentences of a job, and gives their output."""

    def __init__(self, tagger: Tagger, format: str, best: int) -> None:
        self._tagger = tagger
        self._format = format
        self._best = best

    def __call__(self, job: _Job) -> str:
        with_alternatives = self._format != "conllu"
        sentences = self._tagger.tag_batch(job.sentences, job.kind, self._best, with_alternatives)
        pieces = tagged.written(sentences, self._format, job.setting, job.sentences_before)
        return job.heading + "".join(pieces)


def tagged_output(
    tagger: Tagger,
    documents: Sequence[Document],
    format: str,
    *,
    best: int = 1,
    doubt: float = DOUBTFUL_BELOW,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Iterator[str]:
    """The output in pieces, which do not depend on `jobs`, the number of processes."""
    # This process holds a tagger anyway, so it counts as one of them.
    workers = (jobs or default_processes()) - 1
    finished = run_in_order(
        _Renderer(tagger, format, best),
        _tasks(tagger, documents, format, best, doubt),
        workers=workers,
        max_ahead=_AHEAD_PER_WORKER * workers,
        max_queued=_QUEUED_PER_WORKER * workers,
    )
    yield tagged.header(format)
    with closing(finished):
        for position, pieces in finished:
            yield from pieces
            if progress:
                progress(f"{position.tokens:,} tokens", position.done)


def _tasks(
    tagger: Tagger, documents: Sequence[Document], format: str, best: int, doubt: float
) -> Iterator[Task[_Position, _Job]]:
    sentences = 0
    tokens = 0
    for number, document in enumerate(documents):
        # JSON escapes a control character in a name by itself.
        name = document.name if format == "jsonl" else one_line(document.name)
        setting = tagged.Setting(file=name, ranked=best > 1, doubt=doubt)
        keeps_its_own_heading = format == "conllu" and document.layout == "conllu"
        heading = ""
        if len(documents) > 1 and not keeps_its_own_heading:
            heading = tagged.file_heading(format, name)
        for batch, kind in batches(sentences_of(document), best, tagger.kind_of):
            job = _Job(_Sentences(batch), kind, setting, sentences, heading)
            worth_workers = tokens > _WORTH_WORKERS
            heading = ""
            sentences += len(batch)
            tokens += sum(len(sentence.tokens) for sentence in batch)
            position = _Position(tokens, (number + document.done) / len(documents))
            yield Task(position, [job], worth_workers)
