"""Reports how far a long change has come."""

from collections.abc import Callable
from typing import TypeAlias

#: Called with a label and the fraction done.
Progress: TypeAlias = Callable[[str, float], None]


def silent(label: str, done: float) -> None:
    """Report nothing."""


def part(progress: Progress, start: float, end: float) -> Progress:
    """The report of one step, which takes the whole from `start` to `end`."""
    return lambda label, done: progress(label, start + (end - start) * done)
