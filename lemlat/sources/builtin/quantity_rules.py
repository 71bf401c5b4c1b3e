"""The rules of seed_data/prosody/quantities.txt, which supply hidden quantities and put slips right."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology.spelling import fold, letters

#: Stands after the last letter, in a word and in a rule that must reach its end.
_END = "$"
#: Rules for the start of a word are looked up by this many letters.
_INDEX_LETTERS = 3
_MOST_PREFIXES = 2
_BRACKETED_OR_LOOSE = re.compile(r"\(([^)]*)\)|([^(]+)")


class _Rule(NamedTuple):
    #: The letters that it looks for, folded.
    text: str
    #: The new spelling of some of those letters, by index.
    changes: dict[int, str]
    #: The beginnings of the names of Collatinus' models that it is for; any, if empty.
    models: tuple[str, ...]
    also_after_prefix: bool

    @classmethod
    def parse(cls, item: str) -> "_Rule":
        spelling, _, models = item.partition("/")
        text = ""
        changes = {}
        for bracketed, loose in _BRACKETED_OR_LOOSE.findall(spelling.strip("-+")):
            for letter in letters(bracketed or loose):
                has_mark = len(letter) > 1
                if bracketed or has_mark:
                    changes[len(text)] = letter.lower()
                text += fold(letter)
        if not spelling.endswith("-"):
            text += _END
        return cls(text, changes, tuple(filter(None, models.split(","))), spelling.startswith("+"))

    def is_for(self, model: str) -> bool:
        return not self.models or model.startswith(self.models)


class _Match(NamedTuple):
    rule: _Rule
    #: The index of the word's letter at which the rule's text starts.
    start: int


class QuantityRules:
    def __init__(self) -> None:
        prefixes, *lines = [line for _, line in seed.lines("prosody/quantities.txt")]
        self._prefix = re.compile(_any_of(prefixes.split()))
        #: The rules for the start of a word or of its root, by `_index_key`.
        self._initial: dict[str, list[_Rule]] = {}
        #: The rules for any later place, by their text.
        self._inner: dict[str, _Rule] = {}
        for item in " ".join(lines).split():
            rule = _Rule.parse(item)
            if item.startswith("-"):
                self._inner[rule.text] = rule
            else:
                is_name = item.lstrip("(")[0].isupper()
                self._initial.setdefault(_index_key(rule.text, is_name), []).append(rule)
        # A look-ahead, so that matches may overlap.
        self._any_inner = re.compile(f"(?=({_any_of(self._inner)}))")

    def apply(self, spelling: str, model: str) -> str:
        """A spelling in NFD, changed by the rules that it meets. The more particular prevail."""
        word = fold(spelling) + _END
        matches = [*self._inner_matches(word), *self._initial_matches(word, spelling[:1].isupper())]
        if not matches:
            return spelling
        result = letters(spelling)
        for rule, start in matches:
            if not rule.is_for(model):
                continue
            for offset, letter in rule.changes.items():
                is_capital = result[start + offset][0].isupper()
                result[start + offset] = letter.capitalize() if is_capital else letter
        return "".join(result)

    def _inner_matches(self, word: str) -> list[_Match]:
        return [_Match(self._inner[found[1]], found.start()) for found in self._any_inner.finditer(word, 1)]

    def _initial_matches(self, word: str, is_name: bool) -> Iterator[_Match]:
        """Those after a prefix, then those at the very start. A name is taken to have no prefix."""
        starts = [0] if is_name else self._root_starts(word)
        for start in reversed(starts):
            rest = word[start:]
            for rule in self._initial.get(_index_key(rest, is_name), ()):
                if rest.startswith(rule.text) and (start == 0 or rule.also_after_prefix):
                    yield _Match(rule, start)

    def _root_starts(self, word: str) -> list[int]:
        """The places where the root may begin, in order: at the start, or after a prefix or two."""
        starts = [0]
        for _ in range(_MOST_PREFIXES):
            prefix = self._prefix.match(word, starts[-1])
            if not prefix:
                break
            # The longest prefix may have taken a letter of the root: di-scindo, not dis-cindo.
            if self._prefix.fullmatch(prefix[0][:-1]):
                starts.append(prefix.end() - 1)
            starts.append(prefix.end())
        return starts


@cache
def quantity_rules() -> QuantityRules:
    return QuantityRules()


def _index_key(text: str, is_name: bool) -> str:
    start = text[:_INDEX_LETTERS]
    return start.capitalize() if is_name else start


def _any_of(texts: Iterable[str]) -> str:
    """A regular expression for the longest of some texts that is there."""
    return "|".join(map(re.escape, sorted(texts, key=len, reverse=True)))
