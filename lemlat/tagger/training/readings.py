"""The analyser's readings of all the words of the training corpus."""

from collections.abc import Iterable, Sequence

from lemlat.analysis.analyser import Analyser
from lemlat.morphology.reading import Reading
from lemlat.tagger.candidates.division import undivided_readings
from lemlat.tagger.spellings import spelled
from lemlat.tagger.tagset import Label, reading_tag
from lemlat.tagger.training.corpus import CorpusSentence, Progress
from lemlat.tagger.written import WrittenWord, fold_lemma


class CorpusReadings:
    def __init__(self, sentences: Iterable[CorpusSentence], analyser: Analyser, progress: Progress) -> None:
        wanted = {(word.written.text, word.medieval) for sentence in sentences for word in sentence.words}
        self._readings: dict[tuple[str, bool], Sequence[Reading]] = {}
        for medieval, its_analyser in ((False, analyser), (True, analyser.as_medieval())):
            texts = sorted(text for text, is_medieval in wanted if is_medieval == medieval)
            analyses = its_analyser.analyse_many(WrittenWord(text).lookup_text for text in texts)
            for text, readings in zip(texts, analyses, strict=True):
                self._readings[text, medieval] = undivided_readings(readings)
                progress("Analysing", len(self._readings) / len(wanted))

    def of(self, text: str, medieval: bool) -> Sequence[Reading]:
        return self._readings[text, medieval]

    def lexicon_labels(self) -> dict[str, list[Label]]:
        """For each folded form, the distinct lemmas and tags that the lexicon offers, without guesses."""
        labels_of: dict[str, list[Label]] = {}
        for (text, _), readings in self._readings.items():
            labels = labels_of.setdefault(spelled(text), [])
            for reading in readings:
                label = Label(fold_lemma(reading.lemma), reading_tag(reading))
                if reading.via != "guess" and label not in labels:
                    labels.append(label)
        return labels_of
