"""Tells a text that is mostly not Latin, from a sample of its words and without a lexicon."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache

from lemlat.text.tokens import is_foreign, latin_pattern

_SAMPLED_OF_A_BLOCK = 200
#: The listed words are a third of an English text and a fifth of a German or Italian one. In Latin they are
#: under one in a hundred.
_SHARE_OF_MODERN_WORDS = 0.13
_FEWEST_MODERN_WORDS = 2
#: About half of the words of a Latin text have these endings. A list of headwords may have few.
_SHARE_OF_LATIN_ENDINGS = 0.2
_ENOUGH_FOR_ENDINGS = 100
_MOST_DISTINCT_SHARE = 0.9


@cache
def _modern_words() -> frozenset[str]:
    return frozenset(latin_pattern("other languages").split("|"))


@cache
def _latin_ending() -> re.Pattern[str]:
    return re.compile(f"\n(?<=(?:{latin_pattern('latin ending')})\n)")


class LanguageTally:
    def __init__(self) -> None:
        self.words = 0
        #: Estimates for the whole text.
        self._counts: Counter[str] = Counter()

    def add(self, words: Sequence[str], weight: int = 1) -> None:
        """Each of the words stands for `weight` words of the text."""
        stride = len(words) // _SAMPLED_OF_A_BLOCK + 1
        sample = [word.lower() for word in words[::stride]]
        step = stride * weight
        self.words += len(words) * weight
        self._counts["foreign"] += step * sum(map(is_foreign, sample))
        self._counts["modern"] += step * sum(map(_modern_words().__contains__, sample))
        distinct = len(set(sample))
        is_running_text = len(sample) / 4 < distinct < _MOST_DISTINCT_SHARE * len(sample)
        if is_running_text and len(sample) >= _ENOUGH_FOR_ENDINGS:
            self._counts["running"] += step * len(sample)
            self._counts["with ending"] += step * len(_latin_ending().findall("\n".join(sample) + "\n"))

    def add_foreign(self, count: int) -> None:
        """Words that the markup gives to another language."""
        self.words += count
        self._counts["foreign"] += count

    @property
    def is_mostly_not_latin(self) -> bool:
        counts = self._counts
        if counts["foreign"] > self.words / 2:
            return True
        if counts["modern"] >= max(_FEWEST_MODERN_WORDS, _SHARE_OF_MODERN_WORDS * self.words):
            return True
        is_running_text = counts["running"] > self.words / 2
        return is_running_text and counts["with ending"] < _SHARE_OF_LATIN_ENDINGS * counts["running"]
