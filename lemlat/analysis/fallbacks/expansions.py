"""The abbreviations of scribes and early printers (nõ, atq;, dñs), from seed_data/manuscript_*.tsv."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from lemlat.analysis.fallbacks import evidence
from lemlat.analysis.fallbacks.word import MAX_LENGTH, Candidate, WrittenWord
from lemlat.base import seed
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import MACRON, spelled_out

#: A tilde, or a line of any length.
_STROKE = re.compile("[\u0303\u0304\u0305\u0342\u035e\u0360]")
_NASAL = re.compile("[mn]", re.IGNORECASE)
_SIGN = re.compile("[^a-z]")
#: A word with more signs than this cannot be read with any confidence.
_MOST_SIGNS = 4
#: A macron is taken for a stroke only where that is in doubt, and the stroke is then the likelier.
_ODDS = 10
#: A word as short as nō or cū is an abbreviation more often than it is a form of any but a common word.
_SHORT_WORD = 2
_COMMON_WORD = 200


class _Rule(NamedTuple):
    written: re.Pattern[str]
    #: What it may stand for.
    letters: list[str]
    bare: bool


@cache
def _rules(table: str, column: str) -> list[_Rule]:
    rules = []
    for row in seed.table(table):
        with row.blamed():
            rules.append(_Rule(re.compile(row["written"]), row[column].split(), bool(row.get("bare"))))
    return rules


def _signs() -> list[_Rule]:
    return _rules("manuscript_signs.tsv", "letters")


def _contractions() -> list[_Rule]:
    return _rules("manuscript_words.tsv", "word")


@cache
def _bare_contraction() -> re.Pattern[str]:
    return re.compile("|".join(rule.written.pattern for rule in _contractions() if rule.bare))


def applies(word: WrittenWord, known: Sequence[Reading]) -> bool:
    """Whether the word has a sign, a macron that marks no long vowel, or the letters of a contraction."""
    if not word.key:
        return len(word.text) <= MAX_LENGTH
    if MACRON in word.marked:
        return _macron_is_doubtful(word, known)
    return not known and _bare_contraction().fullmatch(word.key) is not None


def has_macron(word: WrittenWord, known: Sequence[Reading]) -> bool:
    """For a text that may write terrā for terram, where `applies` leaves such a word alone."""
    return MACRON in word.marked and not _macron_is_doubtful(word, known)


def _macron_is_doubtful(word: WrittenWord, known: Sequence[Reading]) -> bool:
    if len(word.key) <= _SHORT_WORD and all(reading.frequency < _COMMON_WORD for reading in known):
        return True
    # With several macrons, a known word such as ēī is only marked otherwise than the lexicon has it.
    return not known or (word.marked.count(MACRON) == 1 and not evidence.marks_fit(word, known))


def expansions(text: str) -> list[str]:
    """The words that some signs and letters may stand for, whether or not they are Latin."""
    written = _STROKE.sub("~", spelled_out(text).lower()).replace("v", "u").replace("j", "i").rstrip(".")
    letters = written.replace("~", "")
    found: list[str] = []
    for rule in _contractions():
        if (rule.bare or letters != written) and (match := rule.written.fullmatch(letters)):
            found += map(match.expand, rule.letters)
    if not found and 0 < len(_SIGN.findall(written)) <= _MOST_SIGNS:
        found += _without_signs(written)
    if text[:1].isupper():
        found = [word[0].upper() + word[1:] for word in found]
    return list(dict.fromkeys(found))


def _without_signs(written: str) -> Iterator[str]:
    sign = _SIGN.search(written)
    if not sign:
        yield written
        return
    for rule in _signs():
        if match := rule.written.match(written, sign.start()):
            for letters in rule.letters:
                yield from _without_signs(written[: match.start()] + letters + written[match.end() :])


class Expansions:
    """`resolve` gives the readings of plain words, with their variant spellings and without guesses."""

    def __init__(self, resolve: Callable[[Sequence[str]], Sequence[Sequence[Reading]]]) -> None:
        self._resolve = resolve

    def find(self, words: Sequence[WrittenWord], medieval: bool) -> list[list[Candidate]]:
        """Outside a `medieval` text, a macron is a stroke only if that gives a word just as it is listed."""
        by_word = [expansions(word.marked or word.text) for word in words]
        distinct = list(dict.fromkeys(expansion for found in by_word for expansion in found))
        readings = dict(zip(distinct, self._resolve(distinct), strict=True))
        offers = []
        for word, found in zip(words, by_word, strict=True):
            pairs = [(expansion, reading) for expansion in found for reading in readings[expansion]]
            pairs = [pair for pair in pairs if _keeps_its_letters(*pair)]
            if word.key and not medieval:
                pairs = [(expansion, reading) for expansion, reading in pairs if reading.via != "variant"]
            # Nearly any wrong expansion is a variant spelling of something, or has an enclitic.
            best = min((_doubt(reading) for _, reading in pairs), default=None)
            offers.append([_candidate(word, *pair) for pair in pairs if _doubt(pair[1]) == best])
        return offers


class _Doubt(NamedTuple):
    is_variant: bool
    has_enclitic: bool


def _doubt(reading: Reading) -> _Doubt:
    return _Doubt(reading.via == "variant", bool(reading.enclitic))


def _keeps_its_letters(expansion: str, reading: Reading) -> bool:
    """A variant spelling must not just take out the nasal that was put for a stroke."""
    return len(_NASAL.findall(reading.classical or expansion)) >= len(_NASAL.findall(expansion))


def _candidate(word: WrittenWord, expansion: str, reading: Reading) -> Candidate:
    expanded = replace(reading, via="abbreviation", classical=reading.classical or expansion)
    return Candidate(_ODDS * weight(reading, word.capitalised), expanded)
