"""Shares a long run among several processes, and gives the results in order.

Each worker process holds one function, and ends with the process that started it.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from lemlat.errors import LemlatError

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

Context = TypeVar("Context")
Job = TypeVar("Job")
Result = TypeVar("Result")

#: Each process holds the grammar and the keys of the lexicon, so more are started only on request.
_DEFAULT_PROCESSES = 2


class Task(NamedTuple, Generic[Context, Job]):
    """Some jobs whose results are wanted together."""

    #: Whatever the caller wants back with the results. It stays in this process.
    context: Context
    jobs: Sequence[Job]
    #: Whether the input has proved long enough for workers to pay for their start.
    worth_workers: bool


def run_in_order(
    work: Callable[[Job], Result],
    tasks: Iterable[Task[Context, Job]],
    *,
    workers: int,
    max_ahead: int,
    max_queued: int | None = None,
) -> Generator[tuple[Context, list[Result]], None, None]:
    """Each task's context with the result of `work` for each of its jobs. Both must be picklable.

    Until a task is worth workers, this process does each task before it reads the next. From then on up
    to `max_ahead` tasks are under way in `workers` other processes, while this one reads and writes. If
    they have `max_queued` jobs to do, this process does the next one itself.
    """
    pool = _Pool(work, workers, max_queued)
    under_way: deque[_Started[Context, Result]] = deque()
    try:
        for task in tasks:
            if task.worth_workers:
                pool.start()
            under_way.append(_Started(task.context, [pool.submit(job) for job in task.jobs]))
            while under_way and (len(under_way) > max_ahead or under_way[0].done()):
                yield under_way.popleft().wait()
        while under_way:
            yield under_way.popleft().wait()
    finally:
        pool.close()


def default_processes() -> int:
    """How many processes share a long input if the user does not say."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _DEFAULT_PROCESSES)


def relax_collector() -> None:
    """Run the cycle collector seldom. Analysis makes millions of tuples and no cycles. For whole programs."""
    gc.set_threshold(1_000_000, 50, 100)


class _Finished(Generic[Result]):
    """The result of a job that this process did. It spares a short run the import of a true Future."""

    def __init__(self, result: Result) -> None:
        self._result = result

    def done(self) -> bool:
        return True

    def result(self) -> Result:
        return self._result


class _Submitted(Generic[Result]):
    """The coming result of a job that a worker does."""

    def __init__(self, future: Future[Result]) -> None:
        self._future = future

    def done(self) -> bool:
        return self._future.done()

    def result(self) -> Result:
        with _explaining_a_lost_worker():
            return self._future.result()


class _Started(NamedTuple, Generic[Context, Result]):
    """A task whose jobs have all been handed out."""

    context: Context
    jobs: list[_Finished[Result] | _Submitted[Result]]

    def done(self) -> bool:
        return all(job.done() for job in self.jobs)

    def wait(self) -> tuple[Context, list[Result]]:
        return self.context, [job.result() for job in self.jobs]


class _Pool(Generic[Job, Result]):
    """Does jobs in this process until it is started, and in its workers after that."""

    def __init__(self, work: Callable[[Job], Result], size: int, max_queued: int | None) -> None:
        self._work = work
        self._size = size
        self._max_queued = max_queued
        self._may_start = size > 0
        self._executor: ProcessPoolExecutor | None = None
        self._queued: list[_Submitted[Result]] = []

    def start(self) -> None:
        if not self._may_start:
            return
        self._may_start = False
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor

        # A forked worker starts with the grammar loaded, but forking is safe only on Linux with one thread.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context = multiprocessing.get_context("fork" if can_fork else "spawn")
        try:
            self._executor = ProcessPoolExecutor(self._size, context, _prepare_worker, (self._work,))
        except (OSError, NotImplementedError):
            # A sandbox may have no semaphores. This process then does all the work.
            self._executor = None

    def submit(self, job: Job) -> _Finished[Result] | _Submitted[Result]:
        self._queued = [queued for queued in self._queued if not queued.done()]
        busy = self._max_queued is not None and len(self._queued) >= self._max_queued
        if self._executor is None or busy:
            return _Finished(self._work(job))
        with _explaining_a_lost_worker():
            submitted: _Submitted[Result] = _Submitted(self._executor.submit(_do_in_worker, job))
        self._queued.append(submitted)
        return submitted

    def close(self) -> None:
        if self._executor is not None:
            self._executor.shutdown(cancel_futures=True)


@contextmanager
def _explaining_a_lost_worker() -> Iterator[None]:
    from concurrent.futures import BrokenExecutor

    try:
        yield
    except BrokenExecutor:
        raise LemlatError("a worker process was killed, perhaps for lack of memory: try --jobs 1") from None


#: In a worker, the function that it holds.
_work_of_this_worker: Callable[[Any], Any]


def _prepare_worker(work: Callable[[Any], Any]) -> None:
    global _work_of_this_worker
    _work_of_this_worker = work
    # Ctrl-C and a hang-up reach every process of a terminal. It is for the parent to act on them.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    relax_collector()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    parent = parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


def _do_in_worker(job: Any) -> Any:
    return _work_of_this_worker(job)
