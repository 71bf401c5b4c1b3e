"""Archaic and medieval spellings: rewrites a word by the table spelling_rules, cheapest rewritings first."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from lemlat.analysis.fallbacks.stems import Stems
from lemlat.analysis.fallbacks.word import Candidate, Word, novelty
from lemlat.analysis.strict import Tables
from lemlat.errors import DatabaseError
from lemlat.morphology import tags
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold, headword, respell

_CLASSES = {"V": "[aeiouy]", "C": "[^aeiouy]"}
#: The most that the rewritings of a word may cost, by its length: a short word is near too many others.
_BUDGET = (0, 0, 1, 2, 3, 4, 5, 5, 6, 7, 9)
#: How much less for a word with a capital, which is likely to be a name that the lexicon lacks.
_CAPITAL_DISCOUNT = 1
#: Up to this cost every rewriting is tried.
_CHEAP = 2
_MAX_EDITS, _MAX_TRIES = 4, 400
#: How much less likely a reading is for each unit of cost beyond the first.
_ODDS = 0.2
#: A costly reading is dropped if a new word is this many times likelier.
_HOPELESS = 700
_RARE_LEMMA = 5
_SHORT, _LONG = 4, 9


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
                edit = (*match.span("written"), fold(classical.replace("*", match["written"])))
                cheapest[edit] = min(cost, cheapest.get(edit, cost))
    return sorted(Edit(*edit, cost) for edit, cost in cheapest.items())


def rewritings(
    key: str, possible: Sequence[Edit], least: int, most: int, may_begin: Callable[[str], bool]
) -> Iterator[tuple[int, str]]:
    """What edits that do not overlap make of a word, with the cost, where that is within the bounds."""

    def extend(done: str, at: int, first: int, spent: int, room: int) -> Iterator[tuple[int, str]]:
        checked = at
        for index in range(first, len(possible)):
            start, end, text, price = possible[index]
            if start < at or spent + price > most:
                continue
            kept = done + key[at:start]
            if start > checked and not may_begin(kept):
                return
            checked = start
            if may_begin(kept + text):
                if spent + price >= least:
                    yield spent + price, kept + text + key[end:]
                if room > 1:
                    yield from extend(kept + text, end, index + 1, spent + price, room - 1)

    return islice(extend("", 0, 0, 0, _MAX_EDITS), _MAX_TRIES)


class Variants:
    def __init__(self, tables: Tables, stems: Stems) -> None:
        self._tables, self._stems = tables, stems

    @cached_property
    def _rows(self) -> list[tuple[int, str, str, str, str, int, str]]:
        return self._tables.store.rows(
            "SELECT pr_key, preceded_by, written, followed_by, classical, cost, period FROM spelling_rules "
            "WHERE module IN (SELECT name FROM modules WHERE enabled) ORDER BY pr_key"
        )

    def _compiled(self, least: int, most: int) -> list[Rule]:
        rules = []
        for row in self._rows:
            try:
                rules += [compile_rule(*row[1:])] if least <= row[5] <= most else []
            except re.error as error:
                raise DatabaseError(
                    f"the row of spelling_rules with pr_key {row[0]} is no regular expression ({error.msg}): "
                    "correct or delete it with `lemlat sql --write`"
                ) from None
        return rules

    @cached_property
    def _cheap_rules(self) -> list[Rule]:
        return self._compiled(1, _CHEAP)

    @cached_property
    def _all_rules(self) -> list[Rule]:
        return self._cheap_rules + self._compiled(_CHEAP + 1, max(_BUDGET))

    def cheap(self, words: Sequence[Word]) -> list[list[Candidate]]:
        """The readings of the rewritings that the commonest habits of spelling explain."""
        tries = [_cheap_tries(word, self._cheap_rules) for word in words]
        return [_best(found) for found in self._read(words, tries)]

    def costly(self, words: Sequence[Word]) -> list[list[Candidate]]:
        """The same for all the rules. There are too many to try, so the lexicon's stems guide the search."""
        found = self._read(words, list(map(self._costly_tries, words)))
        return [
            _best([(cost, one) for cost, one in some if one.weight * _HOPELESS > novelty(word)])
            for word, some in zip(words, found, strict=True)
        ]

    def medieval(self, words: Sequence[Word]) -> list[list[Candidate]]:
        """What else each known word may be in a medieval text: vite as vitae."""
        rules = [rule for rule in self._cheap_rules if rule.period == "medieval"]
        commonest = [rule for rule in rules if rule.cost == 1]
        tries = [_cheap_tries(word, rules if len(word.key) > _SHORT else commonest) for word in words]
        found = self._read(words, tries)
        return [[one for _, one in candidates if not one.reading.rare] for candidates in found]

    def _costly_tries(self, word: Word) -> list[tuple[int, str]]:
        tries = []
        finals = self._tables.grammar.finals
        for final in ("", *(text for text in finals if len(text) > 2 and word.key.endswith(text))):
            key = word.key.removesuffix(final)
            budget = _BUDGET[min(len(key), len(_BUDGET) - 1)] - _CAPITAL_DISCOUNT * word.capitalised
            if budget > _CHEAP:
                possible = edits(key, self._all_rules, budget)
                found = rewritings(key, possible, _CHEAP + 1, budget, self._stems.may_begin)
                tries += [(cost, text + final) for cost, text in found if self._stems.may_be(text)]
        return tries

    def _read(
        self, words: Sequence[Word], tries: Sequence[list[tuple[int, str]]]
    ) -> Iterator[list[tuple[int, Candidate]]]:
        keys = list({key for some in tries for _, key in some})
        known = dict(zip(keys, self._tables.readings(keys), strict=True))
        for word, some in zip(words, tries, strict=True):
            costs = {key: cost for cost, key in sorted(some, reverse=True) if key != word.key}
            yield [
                (cost, Candidate(weight(one, word.capitalised) * _odds(cost), _variant(one, key, word)))
                for key, cost in reversed(costs.items())
                for one in known[key]
                if _credible(one, word, cost)
            ]


def _cheap_tries(word: Word, rules: Sequence[Rule]) -> list[tuple[int, str]]:
    budget = min(_BUDGET[min(len(word.key), len(_BUDGET) - 1)], _CHEAP)
    return list(rewritings(word.key, edits(word.key, rules, budget), 1, budget, lambda _: True))


def _odds(cost: int) -> float:
    return _ODDS ** (cost - 1)


def _best(found: list[tuple[int, Candidate]]) -> list[Candidate]:
    """The cheapest readings, and any dearer one that is still likelier than they are."""
    if not found:
        return []
    cheapest = min(cost for cost, _ in found)
    best = max(one.weight for cost, one in found if cost == cheapest)
    return [one for cost, one in found if cost == cheapest or one.weight > best]


def far_fetched(reading: Reading, word: Word) -> bool:
    """Whether a reading needs a rare enclitic, a name with no capital, or a call to an unheard-of thing."""
    if reading.eagles[tags.CASE] == "v" and reading.frequency < _RARE_LEMMA:
        return True
    return reading.enclitic in ("ne", "ve") or (reading.upos == "PROPN" and not word.capitalised)


def _credible(reading: Reading, word: Word, cost: int) -> bool:
    """One unlikely thing at a time: a costly rewriting does not also get a far-fetched reading."""
    if reading.enclitic and not word.key.endswith(fold(reading.enclitic)):
        return False
    if word.capitalised and cost > _CHEAP + 1 and len(word.key) < _LONG and reading.lemma[0].islower():
        return False  # A short name is near some common word by chance.
    return not far_fetched(reading, word) or (cost <= _CHEAP and len(word.key) > 6)


def _variant(reading: Reading, key: str, word: Word) -> Reading:
    classical = headword(reading.marked or respell(word.plain.rstrip(".'"), key)).lower()
    if word.capitalised or reading.lemma[0].isupper():
        classical = classical.capitalize()
    return replace(reading, via="variant", classical=classical)
