"""Archaic and medieval spellings: rewrites a word by the table spelling_rules, cheapest rewritings first."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from lemlat.errors import DatabaseError
from lemlat.fallbacks.word import Candidate, Word
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold, headword
from lemlat.tables import Tables

_CLASSES = {"V": "[aeiouy]", "C": "[^aeiouy]"}
#: The most that the rewritings of a word may cost, by its length: a short word is near too many others.
_BUDGET = (0, 0, 1, 2, 3, 4, 4, 5, 5, 6)
#: What an unknown name may cost less, and the most for a word that is known as it stands.
_CAPITAL_DISCOUNT, _KNOWN_BUDGET = 1, 2
_MAX_EDITS, _MAX_TRIES = 3, 120
#: How much less likely a reading is for each unit of cost beyond the first.
_ODDS = 0.1


class Rule(NamedTuple):
    #: Its group `written` is the place to rewrite.
    pattern: re.Pattern[str]
    #: A string that every word holds to which the rule applies.
    sign: str
    classical: str
    cost: int
    period: str


class Edit(NamedTuple):
    start: int
    end: int
    text: str
    cost: int


def compile_rule(before: str, written: str, after: str, classical: str, cost: int, period: str) -> Rule:
    before, target, after = (re.sub("[VC]", lambda m: _CLASSES[m[0]], p) for p in (before, written, after))
    after = "(?P=written)" if after == "*" else after
    pattern = re.compile(f"(?=(?:{before})(?P<written>{target})(?:{after}))")
    return Rule(pattern, written if written.isalpha() and written.islower() else "", classical, cost, period)


def edits(key: str, rules: Sequence[Rule], budget: int) -> list[Edit]:
    """The single changes that the rules allow in a word, from left to right."""
    cheapest: dict[tuple[int, int, str], int] = {}
    for pattern, sign, classical, cost, _ in rules:
        if cost <= budget and sign in key:
            for match in pattern.finditer(key):
                edit = (*match.span("written"), classical.replace("*", match["written"]))
                cheapest[edit] = min(cost, cheapest.get(edit, cost))
    return sorted(Edit(*edit, cost) for edit, cost in cheapest.items())


def rewritings(spelling: str, possible: Sequence[Edit], cost: int) -> Iterator[str]:
    """What edits that do not overlap and that cost just so much together make of a word."""

    def extend(done: str, at: int, first: int, left: int, room: int) -> Iterator[str]:
        for index in range(first, len(possible)):
            start, end, text, price = possible[index]
            if start >= at and price <= left:
                longer = done + spelling[at:start] + text
                if price == left:
                    yield longer + spelling[end:]
                elif room > 1:
                    yield from extend(longer, end, index + 1, left - price, room - 1)

    return extend("", 0, 0, cost, _MAX_EDITS)


class Variants:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    @cached_property
    def _rows(self) -> list[tuple[int, str, str, str, str, int, str]]:
        return self._tables.store.rows(
            "SELECT pr_key, preceded_by, written, followed_by, classical, cost, period FROM spelling_rules "
            "WHERE module IN (SELECT name FROM modules WHERE enabled) ORDER BY pr_key"
        )

    @cached_property
    def _rules(self) -> list[Rule]:
        rules = []
        for row in self._rows:
            try:
                rules.append(compile_rule(*row[1:]))
            except re.error as error:
                raise DatabaseError(
                    f"the row of spelling_rules with pr_key {row[0]} is no regular expression ({error.msg}): "
                    "correct or delete it with `lemlat sql --write`"
                ) from None
        return rules

    def of_unknown(self, words: Sequence[Word]) -> list[list[Candidate]]:
        """The readings of each word's cheapest known rewritings."""
        budgets = [
            _budget(word) - _CAPITAL_DISCOUNT * (word.capitalised and len(word.key) > 4) for word in words
        ]
        return self._search(words, self._rules, budgets, exhaustive=False)

    def of_doubtful(self, words: Sequence[Word]) -> list[list[Candidate]]:
        """The same for words that have only far-fetched readings, with cheap rewritings alone."""
        budgets = [min(_budget(word), _KNOWN_BUDGET) for word in words]
        return self._search(words, self._rules, budgets, exhaustive=False)

    def of_known(self, words: Sequence[Word]) -> list[list[Candidate]]:
        """What else each word may be in a medieval text: vite as vitae."""
        rules = [rule for rule in self._rules if rule.period == "medieval"]
        budgets = [min(_budget(word), _KNOWN_BUDGET) for word in words]
        found = self._search(words, rules, budgets, exhaustive=True)
        return [[one for one in candidates if not one.reading.rare] for candidates in found]

    def _search(
        self, words: Sequence[Word], rules: Sequence[Rule], budgets: Sequence[int], exhaustive: bool
    ) -> list[list[Candidate]]:
        found: list[list[Candidate]] = [[] for _ in words]
        possible = [edits(word.key, rules, budget) for word, budget in zip(words, budgets, strict=True)]
        spellings = [re.sub("[^a-z]", "", word.plain.lower()) for word in words]
        tried = [{word.key} for word in words]
        for cost in range(1, max(budgets, default=0) + 1):
            tries: list[tuple[int, str, str]] = []
            for index, budget in enumerate(budgets):
                if cost <= budget and (exhaustive or not found[index]):
                    for spelling in islice(rewritings(spellings[index], possible[index], cost), _MAX_TRIES):
                        if (key := fold(spelling)) not in tried[index]:
                            tried[index].add(key)
                            tries.append((index, spelling, key))
            results = self._tables.readings([key for *_, key in tries])
            for (index, spelling, _), readings in zip(tries, results, strict=True):
                word = words[index]
                found[index] += [
                    Candidate(
                        weight(one, word.capitalised) * _ODDS ** (cost - 1), _variant(one, spelling, word)
                    )
                    for one in readings
                    if _credible(one, word, cost)
                ]
        return found


def _budget(word: Word) -> int:
    return _BUDGET[min(len(word.key.removesuffix("que") or word.key), len(_BUDGET) - 1)]


def far_fetched(reading: Reading, word: Word) -> bool:
    """Whether a reading needs a rare enclitic, or a name where the word has no capital."""
    return reading.enclitic in ("ne", "ve") or (reading.upos == "PROPN" and not word.capitalised)


def _credible(reading: Reading, word: Word, cost: int) -> bool:
    """One unlikely thing at a time: a costly rewriting does not also get a far-fetched reading."""
    if reading.enclitic and not word.key.endswith(fold(reading.enclitic)):
        return False
    return not far_fetched(reading, word) or (cost <= 2 and len(word.key) > 6)


def _variant(reading: Reading, spelling: str, word: Word) -> Reading:
    classical = headword(reading.marked or spelling).lower()
    if word.capitalised or reading.lemma[0].isupper():
        classical = classical.capitalize()
    return replace(reading, via="variant", classical=classical)
