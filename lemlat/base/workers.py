"""Other processes that each hold one function, and end with the process that started them."""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, ParamSpec, TypeVar

from lemlat.errors import LemlatError

if TYPE_CHECKING:
    from concurrent.futures import Future

P = ParamSpec("P")
T = TypeVar("T")

#: Each process holds the grammar and the keys of the lexicon, so more are started only on request.
_DEFAULT_JOBS = 2


class Pool(Generic[P, T]):
    """Runs `work`, which must be picklable, in `size` processes."""

    def __init__(self, work: Callable[P, T], size: int) -> None:
        import multiprocessing
        from concurrent.futures import ProcessPoolExecutor

        # A forked worker starts with the grammar loaded, but forking is safe only on Linux with one thread.
        method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
        self._executor = ProcessPoolExecutor(size, multiprocessing.get_context(method), _become, (work,))

    def submit(self, *arguments: P.args, **options: P.kwargs) -> Future[T]:
        return _unbroken(lambda: self._executor.submit(_run, *arguments, **options))

    def close(self) -> None:
        self._executor.shutdown(cancel_futures=True)


def start(work: Callable[P, T], size: int) -> Pool[P, T] | None:
    """A pool, unless this is a sandbox with no semaphores."""
    try:
        return Pool(work, size)
    except (OSError, NotImplementedError):
        return None


def result(future: Future[T]) -> T:
    return _unbroken(future.result)


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _DEFAULT_JOBS)


def relax_collector() -> None:
    """Run the cycle collector seldom. Analysis makes millions of tuples and no cycles. For whole programs."""
    gc.set_threshold(1_000_000, 50, 100)


def _unbroken(call: Callable[[], T]) -> T:
    from concurrent.futures import BrokenExecutor

    try:
        return call()
    except BrokenExecutor:
        raise LemlatError("a worker process was killed, perhaps for lack of memory: try --jobs 1") from None


_work: Callable[..., Any]


def _become(work: Callable[..., Any]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    relax_collector()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(*arguments: Any, **options: Any) -> Any:
    return _work(*arguments, **options)
