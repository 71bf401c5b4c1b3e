"""Enclitics that lost their vowel (viden, egon', verumst), from seed_data/spelling_elisions.tsv."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from lemlat.analysis.fallbacks.word import Candidate, Word
from lemlat.analysis.strict import Tables
from lemlat.base import seed
from lemlat.morphology import tags
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import respell

# An apostrophe may also be a closing quotation mark, so a word that is known as it stands comes first.
_ODDS = 0.05


@cache
def _rules() -> list[seed.Row]:
    return seed.table("spelling_elisions.tsv")


class Elisions:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    def find(self, words: Sequence[Word]) -> list[list[Candidate]]:
        tries = [
            (index, rule, word.key.removesuffix(rule["written"]) + rule["restored"].strip("-"))
            for index, word in enumerate(words)
            for rule in _rules()
            if word.key.endswith(rule["written"])
            and len(word.key) > len(rule["written"]) + 1
            and (rule["hosts"] != "-" or "'" in word.plain)
        ]
        found: list[list[Candidate]] = [[] for _ in words]
        hosts = self._tables.readings([host for *_, host in tries])
        for (index, rule, _), readings in zip(tries, hosts, strict=True):
            word = words[index]
            for host in readings:
                if not host.enclitic and ("'" in word.plain or _may_host(host, rule, word)):
                    reading = replace(
                        host,
                        enclitic=rule["enclitic"].strip("-") or None,
                        marked=host.marked and respell(host.marked, word.key),
                    )
                    found[index].append(Candidate(_ODDS * weight(host, word.capitalised), reading))
        return found


def _may_host(host: Reading, rule: seed.Row, word: Word) -> bool:
    if rule["hosts"] == "*":
        return True
    if host.upos not in rule["hosts"].split(",") or host.lemma[0].isupper():
        return False
    # A capitalised word in -n is far more often a foreign name than a question about a quality.
    return not (word.capitalised and host.eagles[tags.CASE] != "-" and host.upos in ("ADJ", "VERB"))
