"""Decides which lines of a text are hexameters, which pentameters and which neither, in their context."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise
from typing import NamedTuple

from lemlat.prosody import sounds as s
from lemlat.prosody.licences import LIMIT, Onset, onset
from lemlat.prosody.metre import HEXAMETER, PENTAMETER, Fit, fit
from lemlat.prosody.words import Word

# What a line is part of: a run of hexameters, a couplet (as its first or second line), or prose.
_EPIC, _FIRST, _SECOND, _PROSE = _STATES = range(4)
_METRES = (HEXAMETER, HEXAMETER, PENTAMETER, None)
_FOLLOWS = (_EPIC, _SECOND, _FIRST, _PROSE)
_START = (0.0, 0.0, 1.0, 5.0)
_CHANGE, _PROSE_LINE, _FAULTY_LINE = 6.0, 9.0, LIMIT + 2
#: A line that costs no more than these scans though the lines around it are of the other metre, or prose.
_AMONG_VERSE, _AMONG_PROSE = 10.0, 4.0
#: Most lines cost less, and searching only so far is much faster.
_USUAL = 2.9
_BLOCK, _OVERLAP = 200, 8


class Line(NamedTuple):
    #: Every token, with the punctuation.
    tokens: Sequence[Word]
    #: The words that are said.
    words: Sequence[Word]
    fit: Fit | None
    #: The metre that the lines around it call for; None in prose.
    expected: str | None


class _Tried(NamedTuple):
    tokens: Sequence[Word]
    words: Sequence[Word]
    fits: dict[str | None, Fit]


def recognise(lines: Iterable[Sequence[Word]]) -> Iterator[Line]:
    """Each line with its scansion, if it has one. It looks a bounded way ahead."""
    with_words = ((line, _spoken(line)) for line in chain(lines, [()]))
    tried = (_try(*line, following[1]) for line, following in pairwise(with_words))
    costs: Sequence[float] = _START
    block = list(islice(tried, _BLOCK))
    while block:
        states = _states(block, costs)
        more = list(islice(tried, _BLOCK))
        done = len(block) - _OVERLAP * bool(more)
        for line, state in zip(block[:done], states, strict=False):
            yield Line(line.tokens, line.words, _chosen(line, state), _METRES[state])
        costs = [_CHANGE * (state != _FOLLOWS[states[done - 1]]) for state in _STATES]
        block = block[done:] + more


def _spoken(line: Sequence[Word]) -> list[Word]:
    """A line's words, less a label before them such as <verg. aen. 1.1>."""
    if line and line[0].token.text.startswith("<"):
        texts = [word.token.text for word in line]
        if ">" in texts and line[texts.index(">") - 1].token.kind == "number":
            line = line[texts.index(">") + 1 :]
    return [word for word in line if word.token.is_word]


def fitted(words: Sequence[Word], metre: str, limit: float, vowel_follows: bool = False) -> Fit | None:
    return fit(metre, [[one.option for one in word.candidates] for word in words], limit, vowel_follows)


def _try(tokens: Sequence[Word], words: Sequence[Word], following: Sequence[Word]) -> _Tried:
    first = following[0].candidates[:1] if following else ()
    vowel_follows = any(onset(one.option.sounds) is Onset.VOWEL for one in first)
    fits: dict[str | None, Fit] = {}
    if all(word.candidates and set(word.candidates[0].option.sounds.roles) - {s.CONSONANT} for word in words):
        for metre in (HEXAMETER, PENTAMETER):
            if found := fitted(words, metre, _USUAL, vowel_follows) or fitted(
                words, metre, LIMIT, vowel_follows
            ):
                fits[metre] = found
    return _Tried(tokens, words, fits)


def _states(block: Sequence[_Tried], start: Sequence[float]) -> list[int]:
    """The cheapest sequence of states."""
    costs, steps = list(start), []
    for line in block:
        if not line.words:
            steps.append(list(_STATES))
            continue
        for state, metre in enumerate(_METRES):
            costs[state] += (
                line.fits[metre].cost if metre in line.fits else _FAULTY_LINE if metre else _PROSE_LINE
            )
        best = [
            min((costs[old] + _CHANGE * (_FOLLOWS[old] != new), old) for old in _STATES) for new in _STATES
        ]
        costs = [cost for cost, _ in best]
        steps.append([old for _, old in best])
    state, states = costs.index(min(costs)), []
    for step in reversed(steps):
        state = step[state]
        states.append(state)
    return states[::-1]


def _chosen(line: _Tried, state: int) -> Fit | None:
    if expected := line.fits.get(_METRES[state]):
        return expected
    best = min(line.fits.values(), key=lambda one: one.cost, default=None)
    return best if best and best.cost <= (_AMONG_PROSE if state == _PROSE else _AMONG_VERSE) else None
