"""Runs long inputs: each distinct word is worked out once, on several cores, and the order stays.

Running text repeats itself, so what is kept of a word is its finished output, in a cache of bounded size.
The input is read in rounds. The new words of a round are worked out together, and then it is written.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import chain, filterfalse, pairwise
from math import ceil
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from lemlat.base.workers import Task, default_processes, run_in_order

Context = TypeVar("Context")

#: How many running words are read before their new ones are worked out. It suits some kilobytes a result.
AHEAD = 64_000

_CACHE_BYTES = 80_000_000
#: What an entry of the cache takes besides its strings.
_ENTRY_BYTES = 120
_LETTERS_PER_WORD = 16
#: A round ends early if more than this share of `ahead` is new, as in a word list.
_NEW_SHARE = 1 / 12
_WORDS_PER_JOB = 1_500
#: Other processes pay for their start only after this many distinct words.
_WORTH_WORKERS = 6_000


class Block(NamedTuple, Generic[Context]):
    """Some thousands of consecutive words."""

    words: list[str]
    #: Whatever the caller wants back with the results.
    context: Context
    #: What a result depends on besides the word, such as the spelling of its text.
    setting: str = ""


class Job(NamedTuple):
    """Words to work out together, and the setting of their blocks."""

    words: list[str]
    setting: str = ""


#: The pieces of output that a word gives.
Result: TypeAlias = tuple[str, ...]
#: Gives the result of each word of a job. It must be picklable.
Render: TypeAlias = Callable[[Job], list[Result]]


def rendered(
    blocks: Iterable[Block[Context]], render: Render, processes: int | None = None, ahead: int = AHEAD
) -> Generator[tuple[Block[Context], list[Result]], None, None]:
    """Each block, in order, with the result of each of its words.

    With one process and nothing `ahead`, each block is answered before the next is read.
    """
    processes = processes or default_processes()
    # This process mostly waits for the workers, so it does not count as one of them.
    workers = processes if processes > 1 else 0
    # The workers have one round to do while the one before it is written and the next is read.
    rounds = run_in_order(render, _tasks(iter(blocks), ahead), workers=workers, max_ahead=1)
    with closing(rounds):
        for round_, results in rounds:
            for job, job_results in zip(round_.jobs, results, strict=True):
                round_.cache.store(job, job_results)
            for block in round_.blocks:
                yield block, round_.cache.results_of(block)


class _Cache:
    """Results by setting and word."""

    def __init__(self) -> None:
        self._results: defaultdict[str, dict[str, Result]] = defaultdict(dict)
        #: Roughly, in bytes.
        self.size = 0

    def reserve(self, block: Block[Context]) -> list[str]:
        """The block's new words. Each gets an empty result, so that it is not new to a later block."""
        known = self._results[block.setting]
        new = dict.fromkeys(filterfalse(known.__contains__, block.words), ())
        known.update(new)
        return list(new)

    def store(self, job: Job, results: list[Result]) -> None:
        self._results[job.setting].update(zip(job.words, results, strict=True))
        strings = chain(job.words, *results)
        self.size += sum(map(str.__sizeof__, strings)) + _ENTRY_BYTES * len(job.words)

    def results_of(self, block: Block[Context]) -> list[Result]:
        known = self._results[block.setting]
        return list(map(known.__getitem__, block.words))


class _Round(NamedTuple, Generic[Context]):
    """Consecutive blocks, the jobs that work out their new words, and the cache that has the others."""

    blocks: list[Block[Context]]
    jobs: list[Job]
    cache: _Cache


def _tasks(blocks: Iterator[Block[Context]], ahead: int) -> Iterator[Task[_Round[Context], Job]]:
    cache = _Cache()
    distinct_words = 0
    while True:
        if cache.size > _CACHE_BYTES:
            # A round that is still under way keeps the old one.
            cache = _Cache()
        round_ = _read_round(blocks, ahead, cache)
        if not round_.blocks:
            return
        distinct_words += sum(len(job.words) for job in round_.jobs)
        yield Task(round_, round_.jobs, worth_workers=distinct_words > _WORTH_WORKERS)


def _read_round(source: Iterator[Block[Context]], ahead: int, cache: _Cache) -> _Round[Context]:
    blocks = []
    new_by_setting: defaultdict[str, list[str]] = defaultdict(list)
    running_words = 0
    new_words = 0
    for block in source:
        blocks.append(block)
        new = cache.reserve(block)
        new_by_setting[block.setting] += new
        new_words += len(new)
        # A very long token counts as the many words whose room it takes.
        letters = len("".join(block.words))
        running_words += max(len(block.words), letters // _LETTERS_PER_WORD)
        if running_words >= ahead or new_words >= ahead * _NEW_SHARE:
            break
    jobs = [job for setting, words in new_by_setting.items() for job in _jobs(words, setting)]
    return _Round(blocks, jobs, cache)


def _jobs(words: list[str], setting: str) -> list[Job]:
    """The words in jobs of equal size."""
    if not words:
        return []
    # In alphabetical order the forms of a stem come together, so it is fetched once for all of them.
    ordered = sorted(words, key=str.lower)
    count = ceil(len(ordered) / _WORDS_PER_JOB)
    bounds = [len(ordered) * number // count for number in range(count + 1)]
    return [Job(ordered[start:end], setting) for start, end in pairwise(bounds)]
