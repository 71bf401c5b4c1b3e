"""Remembers the word types that are likeliest to come again, so that each is seldom worked out."""

from collections.abc import Collection
from dataclasses import dataclass
from threading import Lock

from lemlat.analysis.analyser import Analyser
from lemlat.tagger.candidates.later_spellings import Period, readings_of
from lemlat.tagger.candidates.state import Familiarity
from lemlat.tagger.model import Model
from lemlat.tagger.word_types import WordType
from lemlat.tagger.written import WrittenWord

# A word type with its readings takes about 3.5 KB.
_MAX_SIZE = 9_500
_SIZE_AFTER_TRIMMING = 8_500
#: Each trimming multiplies the scores by this, so that old uses count for less than recent ones.
_AGEING = 0.9
#: A form that the model's corpus has often is likely to come again, and starts with a higher score.
_HEAD_START = {Familiarity.OCCASIONAL_FORM: 1.0, Familiarity.COMMON_FORM: 2.0}


@dataclass(slots=True)
class _Entry:
    word_type: WordType
    #: About how many batches have used it lately.
    score: float


class WordTypeCache:
    """A cache of bounded size. It can be shared by threads."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._lock = Lock()
        self._entries: dict[WrittenWord, _Entry] = {}
        #: The analyser's spelling, the period and the `split_enclitics` that the entries were made with.
        self._made_with: tuple[str, Period, bool] | None = None

    def word_types(
        self, words: Collection[WrittenWord], analyser: Analyser, period: Period, split_enclitics: bool
    ) -> dict[WrittenWord, WordType]:
        """The types of some distinct words, and of their enclitics."""
        with self._lock:
            if self._made_with != (analyser.spelling, period, split_enclitics):
                self._made_with = (analyser.spelling, period, split_enclitics)
                self._entries = {}
            types: dict[WrittenWord, WordType] = {}
            while words:
                found = self._find(words, analyser, period, split_enclitics)
                types.update(found)
                enclitics = {word_type.enclitic for word_type in found.values() if word_type.enclitic}
                words = enclitics - types.keys()
            if len(self._entries) > _MAX_SIZE:
                self._trim()
            return types

    def _find(
        self, words: Collection[WrittenWord], analyser: Analyser, period: Period, split_enclitics: bool
    ) -> dict[WrittenWord, WordType]:
        found = {}
        missing = []
        for word in words:
            if entry := self._entries.get(word):
                entry.score += 1
                found[word] = entry.word_type
            else:
                missing.append(word)
        if not missing:
            return found

        # In alphabetical order the forms of a stem come together, and the stem is fetched once.
        missing.sort(key=lambda word: word.text.lower())
        analyses = readings_of(missing, analyser, self._model.counts, period)
        for word, readings in zip(missing, analyses, strict=True):
            word_type = WordType(self._model, word, readings, split_enclitics)
            score = 1.0 + _HEAD_START.get(word_type.familiarity, 0.0)
            self._entries[word] = _Entry(word_type, score)
            found[word] = word_type
        return found

    def _trim(self) -> None:
        by_score = sorted(self._entries, key=lambda word: self._entries[word].score)
        self._entries = {word: self._entries[word] for word in by_score[-_SIZE_AFTER_TRIMMING:]}
        for entry in self._entries.values():
            entry.score *= _AGEING
