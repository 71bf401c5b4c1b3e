"""The analyser's readings of all the words of the training corpus."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lemlat.analysis.analyser import Analyser
from lemlat.morphology.reading import Reading
from lemlat.tagger.candidates.division import undivided_readings
from lemlat.tagger.candidates.later_spellings import (
    Period,
    is_hardly_used,
    may_be_later_spelling,
    vulgar_readings,
)
from lemlat.tagger.counts import Counts
from lemlat.tagger.tagset import Label, reading_tag
from lemlat.tagger.training.corpus import CorpusSentence, CorpusWord
from lemlat.tagger.written import WrittenWord, fold_lemma


class Lexicon(NamedTuple):
    """What the lexicon offers for the forms of a corpus."""

    #: For each folded form, the distinct lemmas and tags, without guesses, likeliest first.
    labels: dict[str, list[Label]]
    #: The forms and lemmas that it has only by a later spelling of a form that it also knows as it stands.
    later: set[tuple[str, str]]


class CorpusReadings:
    """Asks the analyser for each word once, and keeps the answer."""

    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        self._readings: dict[Period, dict[str, Sequence[Reading]]] = {period: {} for period in Period}

    def _fetch(self, words: Iterable[WrittenWord], period: Period) -> None:
        known = self._readings[period]
        texts = sorted({word.lookup_text for word in words if word.lookup_text not in known}, key=str.lower)
        analyser = self._analyser if period is Period.CLASSICAL else self._analyser.as_medieval()
        found = vulgar_readings(texts, analyser) if period is Period.VULGAR else analyser.analyse_many(texts)
        known.update(zip(texts, found, strict=True))

    def fetch_for(self, sentences: Iterable[CorpusSentence]) -> None:
        """Many words at once are much quicker than one at a time."""
        words = {word for sentence in sentences for word in sentence.words}
        self._fetch((word.written for word in words), Period.CLASSICAL)
        self._fetch((word.token for word in words if word.enclitic), Period.CLASSICAL)
        for period in (Period.MEDIEVAL, Period.VULGAR):
            self._fetch((word.written for word in words if self._latest_period(word) is period), period)

    def _latest_period(self, word: CorpusWord) -> Period:
        """The word's own, unless it or its label suggests a later spelling."""
        if word.period is not Period.CLASSICAL:
            return word.period
        readings = self.of(word.written)
        lacks_lemma = word.label is not None and not has_lemma(readings, word.label.lemma)
        return Period.MEDIEVAL if lacks_lemma or is_hardly_used(readings) else Period.CLASSICAL

    def of(self, word: WrittenWord, period: Period = Period.CLASSICAL) -> Sequence[Reading]:
        if word.lookup_text not in self._readings[period]:
            self._fetch([word], period)
        return self._readings[period][word.lookup_text]

    def widest(self, word: CorpusWord) -> Sequence[Reading]:
        """With the later spellings, if the word's label may need them."""
        return self.of(word.written, self._latest_period(word))

    def as_in_tagging(self, word: WrittenWord, period: Period, counts: Counts) -> Sequence[Reading]:
        if period is Period.CLASSICAL and may_be_later_spelling(word, self.of(word), counts):
            period = Period.MEDIEVAL
        return self.of(word, period)

    def lexicon(self, sentences: Iterable[CorpusSentence]) -> Lexicon:
        lexicon = Lexicon({}, set())
        for word in dict.fromkeys(word for sentence in sentences for word in sentence.words):
            form = word.written.form
            readings = list(undivided_readings(self.of(word.written)))
            if word.label and not has_lemma(readings, word.label.lemma):
                lemma = word.label.lemma
                later = [reading for reading in self.widest(word) if fold_lemma(reading.lemma) == lemma]
                if later := [reading for reading in later if not reading.enclitic]:
                    lexicon.later.add((form, lemma))
                    readings += later
            labels = lexicon.labels.setdefault(form, [])
            for reading in readings:
                label = Label(fold_lemma(reading.lemma), reading_tag(reading))
                if reading.via != "guess" and label not in labels:
                    labels.append(label)
        return lexicon


def has_lemma(readings: Iterable[Reading], lemma: str) -> bool:
    return any(fold_lemma(reading.lemma) == lemma for reading in readings)
