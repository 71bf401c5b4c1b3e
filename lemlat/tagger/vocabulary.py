"""Remembers the words that are likeliest to come again, so that each is worked out seldom."""

from collections.abc import Iterable
from operator import attrgetter
from threading import Lock

from lemlat.analysis.analyser import Analyser
from lemlat.tagger.model import Model
from lemlat.tagger.words import Word, lookup_word

#: A word with its readings takes about 3.5 KB.
_MOST, _KEPT = 9_500, 8_500
_AGEING = 0.9


class Vocabulary:
    def __init__(self, model: Model) -> None:
        self._model, self._lock = model, Lock()
        self._setting: object = None
        self._words: dict[str, Word] = {}

    def words(self, keys: Iterable[str], analyser: Analyser, split: bool) -> dict[str, Word]:
        """The words for some distinct keys, and for their enclitics."""
        with self._lock:
            if self._setting != (analyser.spelling, split):
                self._setting, self._words = (analyser.spelling, split), {}
            found: dict[str, Word] = {}
            while keys:
                self._find(keys, analyser, split, found)
                keys = {word.enclitic for word in found.values()} - {""} - found.keys()
            if len(self._words) > _MOST:
                kept = sorted(self._words.values(), key=attrgetter("uses"))[-_KEPT:]
                self._words = {word.key: word for word in kept}
                for word in kept:
                    word.uses *= _AGEING
            return found

    def _find(self, keys: Iterable[str], analyser: Analyser, split: bool, found: dict[str, Word]) -> None:
        new = []
        for key in keys:
            if word := self._words.get(key):
                word.uses += 1
                found[key] = word
            else:
                new.append(key)
        if new:
            # In alphabetical order the forms of a stem come together, and it is fetched once.
            new.sort(key=str.lower)
            for key, readings in zip(new, analyser.resolve(list(map(lookup_word, new))), strict=True):
                found[key] = self._words[key] = Word(self._model, key, readings, split)
