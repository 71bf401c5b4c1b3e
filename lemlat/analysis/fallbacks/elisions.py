"""Enclitics that lost their vowel (viden, egon', verumst), from seed_data/spelling_elisions.tsv."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from lemlat.analysis.fallbacks.variants import Variants
from lemlat.analysis.fallbacks.word import Candidate, WrittenWord, normalise
from lemlat.analysis.strict import Tables
from lemlat.base import seed
from lemlat.morphology.codes import UNSET
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import respell

# An apostrophe may also be a closing quotation mark, so a word that is known as it stands comes first.
_ODDS = 0.05
#: How many letters must stand before those that a rule takes off.
_SHORTEST_HOST = 2
_ANY_HOST = "*"


class _Rule(NamedTuple):
    written: str
    restored: str
    enclitic: str | None
    #: The parts of speech that take it when no apostrophe shows the loss.
    hosts: list[str]

    def fits(self, word: WrittenWord) -> bool:
        if not word.key.endswith(self.written) or len(word.key) < len(self.written) + _SHORTEST_HOST:
            return False
        return bool(self.hosts) or word.has_apostrophe

    def host_key(self, word: WrittenWord) -> str:
        return word.key.removesuffix(self.written) + self.restored

    def may_attach(self, host: Reading, word: WrittenWord) -> bool:
        if host.enclitic:
            return False
        if word.has_apostrophe or _ANY_HOST in self.hosts:
            return True
        if host.upos not in self.hosts or host.lemma[:1].isupper():
            return False
        # A capitalised word in -n is far more often a foreign name than a question about a quality.
        is_quality = host.upos in ("ADJ", "VERB") and host.tag.case != UNSET
        return not (word.capitalised and is_quality)


@cache
def _rules() -> list[_Rule]:
    rules = []
    for row in seed.table("spelling_elisions.tsv"):
        restored, enclitic, hosts = (row[column].strip("-") for column in ("restored", "enclitic", "hosts"))
        rules.append(_Rule(row["written"], restored, enclitic or None, hosts.split(",") if hosts else []))
    return rules


def applies(word: WrittenWord, known: Sequence[Reading]) -> bool:
    """Whether the word has an apostrophe, or is known only with an enclitic, if at all."""
    return word.has_apostrophe or all(reading.enclitic for reading in known)


class Elisions:
    def __init__(self, tables: Tables, variants: Variants) -> None:
        self._tables = tables
        self._variants = variants

    def find(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        fitting = [(word, [rule for rule in _rules() if rule.fits(word)]) for word in words]
        hosts = self._tables.readings_by_word(
            rule.host_key(word) for word, rules in fitting for rule in rules
        )
        if unknown := [key for key, readings in hosts.items() if not readings]:
            hosts |= self._in_old_spelling(unknown)
        return [list(_candidates(word, rules, hosts)) for word, rules in fitting]

    def _in_old_spelling(self, keys: Sequence[str]) -> dict[str, list[Reading]]:
        """The readings of hosts that the tables lack, such as the tuom of tuomst."""
        offers = self._variants.archaic([normalise(key) for key in keys])
        return {key: [offer.reading for offer in offered] for key, offered in zip(keys, offers, strict=True)}


def _candidates(
    word: WrittenWord, rules: Sequence[_Rule], hosts: Mapping[str, Sequence[Reading]]
) -> Iterator[Candidate]:
    for rule in rules:
        for host in hosts[rule.host_key(word)]:
            if rule.may_attach(host, word):
                marked = host.marked and respell(host.marked, word.key)
                reading = replace(host, enclitic=rule.enclitic, marked=marked)
                yield Candidate(_ODDS * weight(host, word.capitalised), reading)
