"""Finds the stretch of a text that lies between two references."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.text.conllu import Sentence
from lemlat.text.references.keys import levels, lies_in


class NoSuchPassageError(InputError):
    """The text has nothing between the references."""


class Passage(NamedTuple):
    """Both ends belong to it. An empty one is the start or the end of the text."""

    first: str
    last: str

    def __str__(self) -> str:
        if not self.first or not self.last:
            return f"from {self.first}" if self.first else f"to {self.last}"
        return self.first if self.first == self.last else f"{self.first}-{self.last}"

    @classmethod
    def of(cls, ends: tuple[str, str] | None) -> "Passage | None":
        """None for the whole text."""
        if not ends or not any(ends):
            return None
        for reference in filter(None, ends):
            if not any(map(str.isalnum, reference)):
                raise InputError(f"{reference!r} is not a reference: give one such as 2 or 2.15")
        return cls(*(reference or "" for reference in ends))


class Found(NamedTuple):
    #: The numbers of the passage's tokens among all those of the text.
    tokens: range
    #: What to tell the user if the text lacks one of the two references.
    remark: str


class _Run(NamedTuple):
    """Consecutive tokens that have one reference."""

    reference: str
    start: int
    end: int


class _Bounds:
    """Looks for a passage that starts at a given run, in the runs that follow."""

    def __init__(self, start: _Run, last: tuple[str, ...]) -> None:
        self.start = start
        self._last = last
        #: The latest run that lies in the last reference, and the latest before any that is past it.
        self.exact_end: _Run | None = None
        self._nearest_end: _Run | None = None
        self._is_past = False
        self.is_complete = False

    @property
    def end(self) -> _Run | None:
        return self.exact_end or self._nearest_end

    def take(self, run: _Run, key: tuple[str, ...]) -> None:
        if self.is_complete:
            return
        if self._last and lies_in(key, self._last):
            self.exact_end = run
        elif self.exact_end:
            self.is_complete = True
        elif self._last and key > self._last:
            self._is_past = True
        elif not self._is_past:
            self._nearest_end = run


def find(passage: Passage, references: Iterable[str], name: str) -> Found:
    """The passage as it is printed, given each token's reference: a transposed verse stays where it stands.

    For a reference that the text lacks, the nearest one inside the passage is taken.
    """
    first = levels(passage.first)
    last = levels(passage.last)
    exact: _Bounds | None = None
    nearest: _Bounds | None = None
    lowest = ""
    highest = ""
    for run in _runs(references):
        key = levels(run.reference)
        lowest = lowest or run.reference
        highest = run.reference
        if not exact and (not first or lies_in(key, first)):
            exact = _Bounds(run if first else run._replace(start=0), last)
        elif not nearest and key > first and passage.first[:1].isdecimal():
            nearest = _Bounds(run, last)
        if bounds := exact or nearest:
            bounds.take(run, key)
        if exact and exact.is_complete:
            break
    bounds = exact or nearest
    if not bounds or not bounds.end:
        known = f"its references run from {lowest} to {highest}" if lowest else "it has no words"
        raise NoSuchPassageError(f"{name} has no passage {passage}: {known}")
    remark = ""
    if not exact or (last and not bounds.exact_end):
        lacking = passage.last if exact else passage.first
        remark = (
            f"has no {lacking}, so the passage is {Passage(bounds.start.reference, bounds.end.reference)}"
        )
    return Found(range(bounds.start.start, bounds.end.end), remark)


def sentences_in(sentences: Iterable[Sentence], tokens: range) -> Iterator[Sentence]:
    """Those that have any of these tokens."""
    start = 0
    for sentence in sentences:
        if start >= tokens.stop:
            return
        start += len(sentence.words)
        if start > tokens.start:
            yield sentence


def _runs(references: Iterable[str]) -> Iterable[_Run]:
    """Those that have a reference. A title between two of them interrupts nothing."""
    start = 0
    for reference, tokens in groupby(references):
        end = start + sum(1 for _ in tokens)
        if reference:
            yield _Run(reference, start, end)
        start = end
