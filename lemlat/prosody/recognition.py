"""Decides which lines of a text are hexameters, which pentameters and which neither, in their context."""

from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import chain, groupby, islice, pairwise
from typing import NamedTuple

from lemlat.prosody.licences import LIMIT, Onset, onset
from lemlat.prosody.metre import HEXAMETER, PENTAMETER, Fit, fit
from lemlat.prosody.pronunciations import SpokenToken
from lemlat.prosody.sounds import CONSONANT


class _State(IntEnum):
    """What a line is part of."""

    EPIC = 0
    FIRST_OF_COUPLET = 1
    SECOND_OF_COUPLET = 2
    PROSE = 3


#: What it costs to be in each state.
_Costs = dict[_State, float]

_METRE = {
    _State.EPIC: HEXAMETER,
    _State.FIRST_OF_COUPLET: HEXAMETER,
    _State.SECOND_OF_COUPLET: PENTAMETER,
    _State.PROSE: None,
}
_USUALLY_NEXT = {
    _State.EPIC: _State.EPIC,
    _State.FIRST_OF_COUPLET: _State.SECOND_OF_COUPLET,
    _State.SECOND_OF_COUPLET: _State.FIRST_OF_COUPLET,
    _State.PROSE: _State.PROSE,
}
_COSTS_AT_START: _Costs = {
    _State.EPIC: 0.0,
    _State.FIRST_OF_COUPLET: 0.0,
    _State.SECOND_OF_COUPLET: 1.0,
    _State.PROSE: 5.0,
}
_COST_OF_CHANGE = 6.0
_COST_OF_PROSE_LINE = 9.0
_COST_OF_FAULTY_VERSE = LIMIT + 2
#: A line that costs no more than these scans though the lines around it are of the other metre, or prose.
_LIMIT_AMONG_VERSE = 10.0
_LIMIT_AMONG_PROSE = 4.0
#: Most lines cost less, and searching only so far is much faster.
_USUAL_LIMIT = 2.9

# These keep memory bounded. A longer line is cut, and a block ends at so many lines or tokens.
_LONGEST_LINE = 2000
_LINES_A_BLOCK = 200
_TOKENS_A_BLOCK = 4000
#: The last lines of a block are decided with the next block, so that each line has this many after it.
_LOOK_AHEAD = 8


class Line(NamedTuple):
    #: Every token, with the punctuation.
    tokens: Sequence[SpokenToken]
    #: The words that are said.
    words: Sequence[SpokenToken]
    fit: Fit | None
    #: The metre that the lines around it call for; None in prose.
    expected: str | None


class _UndecidedLine(NamedTuple):
    tokens: Sequence[SpokenToken]
    words: Sequence[SpokenToken]
    #: By metre, for those that it fits.
    fits: dict[str, Fit]


def recognise(tokens: Iterable[SpokenToken]) -> Iterator[Line]:
    """Each line that has tokens, with its scansion if it has one. It looks a bounded way ahead."""
    lines = _fitted_lines(_lines(tokens))
    costs = _COSTS_AT_START
    block = _next_block(lines)
    while block:
        states = _cheapest_states(block, costs)
        following = _next_block(lines)
        decided = len(block) - _LOOK_AHEAD if following else len(block)
        for line, state in zip(block[:decided], states, strict=False):
            yield Line(line.tokens, line.words, _chosen_fit(line, state), _METRE[state])
        costs = {state: _cost_of_step(states[decided - 1], state) for state in _State}
        block = block[decided:] + following


def _lines(tokens: Iterable[SpokenToken]) -> Iterator[list[SpokenToken]]:
    """The tokens of each line; in TEI, of each verse or section, and in CoNLL-U of each sentence."""
    for _, line in groupby(tokens, lambda spoken: spoken.token.printed_line):
        while part := list(islice(line, _LONGEST_LINE)):
            yield part


def _next_block(lines: Iterator[_UndecidedLine]) -> list[_UndecidedLine]:
    block = []
    tokens = 0
    for line in islice(lines, _LINES_A_BLOCK):
        block.append(line)
        tokens += len(line.tokens)
        if tokens >= _TOKENS_A_BLOCK and len(block) > _LOOK_AHEAD:
            break
    return block


def _fitted_lines(lines: Iterable[list[SpokenToken]]) -> Iterator[_UndecidedLine]:
    for line, next_line in pairwise(chain(lines, [[]])):
        words = _words_of(line)
        yield _UndecidedLine(line, words, _fits(words, _begins_with_vowel(_words_of(next_line))))


def _words_of(line: Sequence[SpokenToken]) -> list[SpokenToken]:
    return [spoken for spoken in _without_label(line) if spoken.token.is_word]


def _without_label(line: Sequence[SpokenToken]) -> Sequence[SpokenToken]:
    """A line may start with a label such as <verg. aen. 1.1>."""
    if not line or not line[0].token.text.startswith("<"):
        return line
    for index, spoken in enumerate(line):
        if spoken.token.text == ">":
            ends_in_number = line[index - 1].token.kind == "number"
            return line[index + 1 :] if ends_in_number else line
    return line


def _begins_with_vowel(words: Sequence[SpokenToken]) -> bool:
    if not words or not words[0].pronunciations:
        return False
    return onset(words[0].pronunciations[0].sounds) is Onset.VOWEL


def _fits(words: Sequence[SpokenToken], vowel_follows: bool) -> dict[str, Fit]:
    if not all(map(_can_be_said, words)):
        return {}
    fits = {}
    for metre in (HEXAMETER, PENTAMETER):
        found = fit(metre, words, _USUAL_LIMIT, vowel_follows) or fit(metre, words, LIMIT, vowel_follows)
        if found:
            fits[metre] = found
    return fits


def _can_be_said(word: SpokenToken) -> bool:
    return bool(word.pronunciations) and any(
        role != CONSONANT for role in word.pronunciations[0].sounds.roles
    )


def _cheapest_states(block: Sequence[_UndecidedLine], costs: _Costs) -> list[_State]:
    """The state of each line in the cheapest sequence (Viterbi). `costs` are those of the first line."""
    # For each line: from each state of the next line, the best state of this one.
    back_pointers: list[dict[_State, _State]] = []
    for line in block:
        if not line.words:
            back_pointers.append({state: state for state in _State})
            continue
        with_line = {state: costs[state] + _cost_of_line(line, state) for state in _State}
        best_before = {}
        costs = {}
        for new in _State:
            costs[new], best_before[new] = min(
                (with_line[old] + _cost_of_step(old, new), old) for old in _State
            )
        back_pointers.append(best_before)
    state = min(_State, key=lambda last: costs[last])
    states = []
    for best_before in reversed(back_pointers):
        state = best_before[state]
        states.append(state)
    states.reverse()
    return states


def _cost_of_line(line: _UndecidedLine, state: _State) -> float:
    metre = _METRE[state]
    if metre is None:
        return _COST_OF_PROSE_LINE
    return line.fits[metre].cost if metre in line.fits else _COST_OF_FAULTY_VERSE


def _cost_of_step(old: _State, new: _State) -> float:
    return 0.0 if new is _USUALLY_NEXT[old] else _COST_OF_CHANGE


def _chosen_fit(line: _UndecidedLine, state: _State) -> Fit | None:
    metre = _METRE[state]
    if metre is not None and metre in line.fits:
        return line.fits[metre]
    cheapest = min(line.fits.values(), key=lambda found: found.cost, default=None)
    limit = _LIMIT_AMONG_PROSE if state is _State.PROSE else _LIMIT_AMONG_VERSE
    return cheapest if cheapest and cheapest.cost <= limit else None
