"""Applies the rules of the table spelling_rules to a folded word. Each rule has a cost."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from lemlat.analysis.orthography import orthography
from lemlat.db.fallback_queries import SpellingRule
from lemlat.errors import DatabaseError
from lemlat.morphology.spelling import fold

#: In a rule's `classical` and `followed_by`, it stands for what was written.
_REPEAT = "*"
_MAX_EDITS = 4
_MAX_REWRITINGS = 400


class Rule(NamedTuple):
    #: Its group `written` is the place to rewrite.
    pattern: re.Pattern[str]
    #: A string that every word holds to which the rule applies.
    sign: str
    classical: str
    cost: int
    period: str


class Edit(NamedTuple):
    """One change to a word: `text` in place of its letters from `start` to `end`."""

    start: int
    end: int
    text: str
    cost: int


class Rewriting(NamedTuple):
    """What some edits make of a word."""

    cost: int
    text: str


def compile_rule(row: SpellingRule) -> Rule:
    before = _with_letter_classes(row.preceded_by)
    written = _with_letter_classes(row.written)
    after = "(?P=written)" if row.followed_by == _REPEAT else _with_letter_classes(row.followed_by)
    try:
        # Within a lookahead, matches may overlap.
        pattern = re.compile(f"(?=(?:{before})(?P<written>{written})(?:{after}))")
    except re.error as error:
        raise DatabaseError(
            f"the row of spelling_rules with pr_key {row.pr_key} is no regular expression ({error.msg}): "
            "correct or delete it with `lemlat sql --write`"
        ) from None
    is_literal = row.written.isalpha() and row.written.islower()
    sign = row.written if is_literal else ""
    return Rule(pattern, sign, row.classical, row.cost, row.period)


def _with_letter_classes(pattern: str) -> str:
    """In a rule, V is any vowel and C any consonant."""
    vowels = "".join(orthography().vowels)
    return pattern.replace("V", f"[{vowels}]").replace("C", f"[^{vowels}]")


def edits(key: str, rules: Sequence[Rule], budget: int) -> list[Edit]:
    """The single changes that the rules allow in a word, from left to right."""
    cheapest: dict[tuple[int, int, str], int] = {}
    for pattern, sign, classical, cost, _ in rules:
        if cost <= budget and sign in key:
            for match in pattern.finditer(key):
                start, end = match.span("written")
                change = (start, end, fold(classical.replace(_REPEAT, match["written"])))
                cheapest[change] = min(cost, cheapest.get(change, cost))
    return sorted(Edit(*change, cost) for change, cost in cheapest.items())


def rewritings(
    key: str,
    rules: Sequence[Rule],
    *,
    least: int,
    budget: int,
    may_begin: Callable[[str], bool] = lambda _: True,
) -> Iterator[Rewriting]:
    """What edits that do not overlap make of a word, at a cost from `least` to `budget`.

    The search goes from left to right, and gives up a beginning that `may_begin` refuses.
    """
    possible = edits(key, rules, budget)

    def extend(done: str, position: int, first_edit: int, spent: int, edits_left: int) -> Iterator[Rewriting]:
        """The word's letters before `position` have become `done`."""
        checked = position
        for index in range(first_edit, len(possible)):
            start, end, text, cost = possible[index]
            total = spent + cost
            if start < position or total > budget:
                continue
            before = done + key[position:start]
            if start > checked and not may_begin(before):
                return  # Every later edit would keep these letters too.
            checked = start
            edited = before + text
            if not may_begin(edited):
                continue
            if total >= least:
                yield Rewriting(total, edited + key[end:])
            if edits_left > 1:
                yield from extend(edited, end, index + 1, total, edits_left - 1)

    return islice(extend("", position=0, first_edit=0, spent=0, edits_left=_MAX_EDITS), _MAX_REWRITINGS)
