"""Tags whole files into finished output, on several cores if they are long."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from functools import partial
from typing import Any, NamedTuple

from lemlat.base import workers
from lemlat.formats import tagged
from lemlat.tagger.batching import InputSentence, batches, sentences_of
from lemlat.tagger.results import DOUBTFUL_BELOW
from lemlat.tagger.tagging import Tagger
from lemlat.text import Document, Token

#: Other processes pay for their start only after this many tokens.
_WORTH_WORKERS = 9_000
#: How many batches each of them may have waiting.
_QUEUED = 2

_token = partial(tuple.__new__, Token)


class _Job(NamedTuple):
    batch: list[InputSentence]
    medieval: bool
    setting: tagged.Setting
    #: How many sentences come before it in the output.
    before: int
    heading: str

    def __reduce__(self) -> tuple[Any, ...]:
        # Plain tuples are pickled several times faster than named ones.
        return _job, ([(list(map(tuple, tokens)), source) for tokens, source in self.batch], *self[1:])


def _job(batch: list[tuple[list[tuple[Any, ...]], Any]], *rest: Any) -> _Job:
    return _Job([InputSentence(list(map(_token, tokens)), source) for tokens, source in batch], *rest)


class _Work:
    def __init__(self, tagger: Tagger, layout: str, best: int) -> None:
        self._tagger, self._layout, self._best = tagger, layout, best

    def __call__(self, job: _Job) -> str:
        analyser = self._tagger.analyser.as_medieval() if job.medieval else self._tagger.analyser
        sentences = self._tagger.tag_batch(job.batch, analyser, self._best, self._layout != "conllu")
        return job.heading + "".join(tagged.written(sentences, self._layout, job.setting, job.before))


def tagged_output(
    tagger: Tagger,
    documents: Sequence[Document],
    layout: str,
    best: int = 1,
    doubt: float = DOUBTFUL_BELOW,
    jobs: int | None = None,
    report: Callable[[str, float], None] | None = None,
) -> Iterator[str]:
    """The output in pieces, which do not depend on `jobs`, the number of processes with this one."""
    work, helpers = _Work(tagger, layout, best), (jobs or workers.default_jobs()) - 1
    pool: workers.Pool[[_Job], str] | None = None
    waiting: deque[Future[str]] = deque()
    sentences = tokens = 0
    yield tagged.header(layout)
    try:
        for number, document in enumerate(documents):
            setting = tagged.Setting(document.name, best > 1, doubt)
            named = len(documents) > 1 and not document.layout == layout == "conllu"
            heading = tagged.file_heading(layout, document.name) * named
            for batch, analyser in batches(sentences_of(document), best, tagger.analyser):
                job = _Job(batch, analyser.spelling == "medieval", setting, sentences, heading)
                heading = ""
                if helpers and not pool and tokens > _WORTH_WORKERS:
                    pool = workers.start(work, helpers)
                    helpers *= bool(pool)
                sentences, tokens = sentences + len(batch), tokens + sum(len(one.tokens) for one in batch)
                if pool and sum(not one.done() for one in waiting) < _QUEUED * helpers:
                    waiting.append(pool.submit(job))
                else:
                    waiting.append(Future())
                    waiting[-1].set_result(work(job))
                while waiting and (waiting[0].done() or len(waiting) > 2 * _QUEUED * helpers):
                    yield workers.result(waiting.popleft())
                if report:
                    report(f"{tokens:,} tokens", (number + document.done) / len(documents))
        yield from map(workers.result, waiting)
    finally:
        if pool:
            pool.close()
