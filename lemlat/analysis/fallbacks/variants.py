"""Archaic and medieval spellings: reads a word as its cheapest rewritings that the lexicon knows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from lemlat.analysis.fallbacks.rewriting import Rewriting, Rule, compile_rule, rewritings
from lemlat.analysis.fallbacks.stems import Stems
from lemlat.analysis.fallbacks.word import Candidate, WrittenWord, novelty
from lemlat.analysis.orthography import orthography
from lemlat.analysis.strict import Tables
from lemlat.db import fallback_queries
from lemlat.morphology.codes import Case
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold, headword, respell

#: The most that the rewritings of a word may cost, by its length: a short word is near too many others.
_BUDGET_BY_LENGTH = (0, 0, 1, 2, 3, 4, 5, 5, 6, 7, 9)
#: How much less for a word with a capital, which is likely to be a name that the lexicon lacks.
_CAPITAL_DISCOUNT = 1
#: The cost of the commonest habits of spelling.
_CHEAPEST = 1
#: Up to this cost every rewriting is tried.
_CHEAP = 2
#: How much less likely a reading is for each unit of cost beyond the first.
_ODDS = 0.2
#: A costly reading is dropped if a new word is this many times likelier.
_HOPELESS = 700
#: The vocative of a lemma whose frequency is below this is far-fetched.
_RARE_LEMMA = 5

#: A known word of up to this many letters is rewritten only by the cheapest medieval rules.
_SHORT_WORD = 4
#: A variant of a word of up to this many letters never gets a far-fetched reading.
_MIDDLING_WORD = 6
#: A capitalised word of up to this many letters is taken for a common word only up to this cost.
_SHORT_NAME = 8
_COST_FOR_A_SHORT_NAME = 3


class _Variant(NamedTuple):
    """A reading of a rewriting, with the cost of that."""

    cost: int
    candidate: Candidate


class Variants:
    def __init__(self, tables: Tables, stems: Stems) -> None:
        self._tables = tables
        self._stems = stems

    @cached_property
    def _rows(self) -> list[fallback_queries.SpellingRule]:
        return fallback_queries.spelling_rules(self._tables.store.session)

    @cached_property
    def _cheap_rules(self) -> list[Rule]:
        return [compile_rule(row) for row in self._rows if row.cost <= _CHEAP]

    @cached_property
    def _all_rules(self) -> list[Rule]:
        return self._cheap_rules + [compile_rule(row) for row in self._rows if row.cost > _CHEAP]

    def cheap(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        """The readings of the rewritings that the commonest habits of spelling explain."""
        tries = [_cheap_rewritings(word, self._cheap_rules) for word in words]
        return [_best(variants) for variants in self._read(words, tries)]

    def archaic(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        """The same for the habits of early Latin alone."""
        rules = [rule for rule in self._cheap_rules if rule.period == "archaic"]
        tries = [_cheap_rewritings(word, rules) for word in words]
        return [_best(variants) for variants in self._read(words, tries)]

    def costly(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        """The same for all the rules. There are too many to try, so the lexicon's stems guide the search."""
        tries = [list(self._costly_rewritings(word)) for word in words]
        found = []
        for word, variants in zip(words, self._read(words, tries), strict=True):
            hopeful = [
                variant for variant in variants if variant.candidate.weight * _HOPELESS > novelty(word)
            ]
            found.append(_best(hopeful))
        return found

    def medieval(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        """What else each known word may be in a medieval text: vite as vitae."""
        rules = [rule for rule in self._cheap_rules if rule.period == "medieval"]
        cheapest = [rule for rule in rules if rule.cost == _CHEAPEST]
        tries = [
            _cheap_rewritings(word, rules if len(word.key) > _SHORT_WORD else cheapest) for word in words
        ]
        return [
            [variant.candidate for variant in variants if not variant.candidate.reading.rare]
            for variants in self._read(words, tries)
        ]

    def _costly_rewritings(self, word: WrittenWord) -> Iterator[Rewriting]:
        # The stems guide the search only as far as the ending, so an enclitic is set aside.
        for final in ("", *self._tables.grammar.long_finals(word.key)):
            key = word.key.removesuffix(final)
            budget = _budget(key)
            if word.capitalised:
                budget -= _CAPITAL_DISCOUNT
            if budget <= _CHEAP:
                continue
            may_begin = self._stems.may_begin
            for cost, text in rewritings(
                key, self._all_rules, least=_CHEAP + 1, budget=budget, may_begin=may_begin
            ):
                if self._stems.may_be(text):
                    yield Rewriting(cost, text + final)

    def _read(self, words: Sequence[WrittenWord], tries: Sequence[list[Rewriting]]) -> list[list[_Variant]]:
        """The variants of each word, given the rewritings to try for each."""
        known = self._tables.readings_by_word(rewriting.text for of_word in tries for rewriting in of_word)
        return [_variants(word, of_word, known) for word, of_word in zip(words, tries, strict=True)]


def _budget(key: str) -> int:
    return _BUDGET_BY_LENGTH[min(len(key), len(_BUDGET_BY_LENGTH) - 1)]


def _cheap_rewritings(word: WrittenWord, rules: Sequence[Rule]) -> list[Rewriting]:
    return list(rewritings(word.key, rules, least=_CHEAPEST, budget=min(_budget(word.key), _CHEAP)))


def _variants(
    word: WrittenWord, tries: Sequence[Rewriting], known: Mapping[str, Sequence[Reading]]
) -> list[_Variant]:
    """The credible readings of a word's rewritings. One that is reached in two ways has the lower cost."""
    successful = [rewriting for rewriting in tries if known[rewriting.text] and rewriting.text != word.key]
    costs = {text: cost for cost, text in sorted(successful, reverse=True)}
    variants = []
    for text, cost in reversed(costs.items()):
        odds = _ODDS ** (cost - _CHEAPEST)
        for reading in known[text]:
            if _is_credible(reading, word, cost):
                candidate = Candidate(
                    weight(reading, word.capitalised) * odds, _as_variant(reading, text, word)
                )
                variants.append(_Variant(cost, candidate))
    return variants


def _best(variants: Sequence[_Variant]) -> list[Candidate]:
    """The cheapest readings, and any dearer one that is still likelier than they are."""
    if not variants:
        return []
    cheapest = min(variant.cost for variant in variants)
    likeliest = max(candidate.weight for cost, candidate in variants if cost == cheapest)
    return [candidate for cost, candidate in variants if cost == cheapest or candidate.weight > likeliest]


def lacks_a_plain_reading(word: WrittenWord, known: Sequence[Reading]) -> bool:
    """Whether the word is unknown, or all its readings are far-fetched."""
    return all(_is_far_fetched(reading, word) for reading in known)


def _is_far_fetched(reading: Reading, word: WrittenWord) -> bool:
    """Whether a reading needs a rare enclitic, a name with no capital, or a call to an unheard-of thing."""
    if reading.frequency < _RARE_LEMMA and reading.tag.case == Case.VOCATIVE:
        return True
    if reading.enclitic and reading.enclitic in orthography().rare_enclitics:
        return not reading.segments.spf  # After a particle it is hardly there by chance: hos-ci-ne.
    return reading.upos == "PROPN" and not word.capitalised


def _is_credible(reading: Reading, word: WrittenWord, cost: int) -> bool:
    """One unlikely thing at a time: a costly rewriting does not also get a far-fetched reading."""
    if reading.enclitic and not word.key.endswith(fold(reading.enclitic)):
        return False
    is_short_name = word.capitalised and len(word.key) <= _SHORT_NAME
    if is_short_name and cost > _COST_FOR_A_SHORT_NAME and reading.lemma[:1].islower():
        return False  # A short name is near some common word by chance.
    if _is_far_fetched(reading, word):
        return cost <= _CHEAP and len(word.key) > _MIDDLING_WORD
    return True


def _as_variant(reading: Reading, rewritten: str, word: WrittenWord) -> Reading:
    classical = headword(reading.marked or respell(word.plain.rstrip(".'"), rewritten)).lower()
    if word.capitalised or reading.lemma[:1].isupper():
        classical = classical.capitalize()
    return replace(reading, via="variant", classical=classical)
