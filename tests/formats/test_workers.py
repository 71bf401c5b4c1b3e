import os

import pytest

from lemlat import LemlatError
from lemlat.base.workers import Task, run_in_order


def with_process(job):
    return job, os.getpid()


def die(job):
    os._exit(1)


def test_workers_take_over_once_they_are_worth_it_and_the_order_stays():
    tasks = [Task(number, [number, -number], worth_workers=number >= 2) for number in range(6)]
    finished = list(run_in_order(with_process, tasks, workers=1, max_ahead=2))
    assert [(number, [job for job, _ in results]) for number, results in finished] == [
        (task.context, task.jobs) for task in tasks
    ]
    done_here = [number for number, results in finished if results[0][1] == os.getpid()]
    assert done_here == [0, 1]


def test_a_killed_worker_is_explained():
    with pytest.raises(LemlatError, match="try --jobs 1"):
        list(run_in_order(die, [Task(None, [0], worth_workers=True)], workers=1, max_ahead=1))


def test_with_no_semaphores_this_process_does_the_work(monkeypatch):
    def refuse(*_):
        raise OSError

    monkeypatch.setattr("concurrent.futures.ProcessPoolExecutor", refuse)
    finished = run_in_order(with_process, [Task("a", [1], worth_workers=True)], workers=2, max_ahead=1)
    assert list(finished) == [("a", [(1, os.getpid())])]
