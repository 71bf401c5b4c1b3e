"""Helpers for arrays that hold *runs*: lists of different lengths, laid end to end."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
#: An array of records, whose columns are taken by name.
Records = NDArray[Any]


def run_bounds(lengths: Ints) -> Ints:
    """Where each run starts, and then where the last ends: [0, 2, 5] for the lengths [2, 3]."""
    return np.concatenate(([0], np.cumsum(lengths)))


def run_starts(lengths: Ints) -> Ints:
    """Where each run starts: [0, 2] for the lengths [2, 3]."""
    return run_bounds(lengths)[:-1]


def run_of_each_item(lengths: Ints) -> Ints:
    """The run that each item belongs to: [0, 0, 1, 1, 1] for the lengths [2, 3]."""
    return np.repeat(np.arange(len(lengths)), lengths)


def ranges(starts: Ints, lengths: Ints) -> Ints:
    """Ranges of numbers, end to end: [7, 8, 3, 4, 5] for the starts [7, 3] and the lengths [2, 3]."""
    shifts = np.repeat(starts - run_starts(lengths), lengths)
    numbers: Ints = shifts + np.arange(len(shifts))
    return numbers


def first_maxima(values: Floats, starts: Ints) -> Ints:
    """The index in `values` of the greatest value of each run. The first wins a tie."""
    maxima = np.maximum.reduceat(values, starts)
    lengths = np.diff(starts, append=len(values))
    at_maximum = np.flatnonzero(values == np.repeat(maxima, lengths))
    return at_maximum[np.searchsorted(at_maximum, starts)]


def sum_rows(rows: Floats, starts: Ints, lengths: Ints) -> Floats:
    """The sum of each short run of rows: several times faster than `np.add.reduceat` on a matrix."""
    sums = rows.take(starts, axis=0)
    for offset in range(1, int(lengths.max())):
        longer = np.flatnonzero(lengths > offset)
        sums[longer] += rows.take(starts[longer] + offset, axis=0)
    return sums
