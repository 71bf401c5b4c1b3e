"""Checks a corpus's labels against the lexicon, and ties its numbered homonyms to their entries."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from lemlat.base import seed
from lemlat.morphology.reading import Reading
from lemlat.tagger.candidates.division import undivided_readings
from lemlat.tagger.candidates.support import find_support
from lemlat.tagger.tagset import Label, Tag, reading_tag
from lemlat.tagger.training.corpus import OPEN, CorpusSentence, CorpusWord, TrainingSource
from lemlat.tagger.training.readings import CorpusReadings, has_lemma
from lemlat.tagger.written import fold_lemma

#: A lemma, its part of speech, and the corpus's number for the homonym.
_Homonym = tuple[str, str, str]


def reconciled(
    sentences: list[CorpusSentence], sources: Sequence[TrainingSource], readings: CorpusReadings
) -> list[CorpusSentence]:
    """The sentences, with each label as far as it can be trusted."""
    words = Counter((word, sentence.source) for sentence in sentences for word in sentence.words)
    trusted = [word for word, source in words if sources[source].own_lemmas]
    judge = _Judge(trusted, readings)
    entries = homonym_entries(((word, times) for (word, _), times in words.items()), readings)

    new_words = {}
    for word, source in words:
        label = word.label
        if label and source > 0 and _keeps_its_enclitic(word, label, readings):
            label = None
        if label and not sources[source].own_lemmas:
            label = judge.trusted_part(word, label)
        if label and label.homonym:
            label = label._replace(homonym=entries.get((label.lemma, label.tag.upos, label.homonym), ""))
        new_words[word, source] = word if label == word.label else word._replace(label=label)
    return [
        sentence._replace(words=[new_words[word, sentence.source] for word in sentence.words])
        for sentence in sentences
    ]


def _keeps_its_enclitic(word: CorpusWord, label: Label, readings: CorpusReadings) -> bool:
    """Some corpora leave virumque in one piece. That is no evidence of its being one word."""
    own = [reading for reading in readings.widest(word) if fold_lemma(reading.lemma) == label.lemma]
    return bool(own) and all(reading.enclitic for reading in own)


class _Judge:
    """Judges the labels of a doubtful source by the lexicon and by the words of the trusted ones."""

    def __init__(self, trusted: Sequence[CorpusWord], readings: CorpusReadings) -> None:
        self._readings = readings
        labels = [(word.written.form, word.label) for word in trusted if word.label]
        self._forms = {(form, label.lemma, label.tag.upos) for form, label in labels}
        self._lemmas = {(label.lemma, label.tag.upos) for _, label in labels}
        self._tags = {(label.tag.upos, label.tag.morph) for _, label in labels}

    def trusted_part(self, word: CorpusWord, label: Label) -> Label | None:
        """The label, or it with open features, or it under the lexicon's lemma, or None."""
        lemma = label.lemma
        tag = label.tag
        readings = undivided_readings(self._readings.widest(word))
        readings = [reading for reading in readings if reading.via != "guess"]
        if not self._is_known_word(word, label, readings):
            return _under_the_lexicons_lemma(tag, readings)
        is_false = tag.morph != OPEN and find_support(lemma, tag, readings, self._tags).contradicts
        if is_false or (tag.upos, tag.morph) not in self._tags:
            return Label(lemma, Tag(tag.upos, OPEN))
        return label

    def _is_known_word(self, word: CorpusWord, label: Label, readings: Sequence[Reading]) -> bool:
        upos = label.tag.upos
        if (word.written.form, label.lemma, upos) in self._forms:
            return True
        if has_lemma((reading for reading in readings if reading.upos == upos), label.lemma):
            return True
        if (label.lemma, upos) in self._lemmas:
            return not readings or has_lemma(readings, label.lemma)
        return upos == "PROPN" and not any(reading.via == "lexicon" for reading in readings)


def _under_the_lexicons_lemma(tag: Tag, readings: Sequence[Reading]) -> Label | None:
    """The tag with the one lemma that the lexicon has for it: consto, where a corpus wrote constat."""
    lemmas = {
        fold_lemma(reading.lemma)
        for reading in readings
        if reading.upos == tag.upos and tag.morph in (OPEN, reading_tag(reading).morph)
    }
    return Label(lemmas.pop(), tag) if len(lemmas) == 1 else None


def homonym_entries(words: Iterable[tuple[CorpusWord, int]], readings: CorpusReadings) -> dict[_Homonym, str]:
    """The n_id of each numbered homonym: as listed, or else of the entry that explains most of its words."""
    explained: dict[_Homonym, Counter[tuple[int, str]]] = defaultdict(Counter)
    for word, times in words:
        label = word.label
        if label and label.homonym:
            entries = {
                (reading.frequency, reading.n_id)
                for reading in readings.widest(word)
                if fold_lemma(reading.lemma) == label.lemma and _explains(reading_tag(reading), label.tag)
            }
            for entry in entries:
                explained[label.lemma, label.tag.upos, label.homonym][entry] += times
    found = {}
    for homonym, counts in explained.items():
        _, n_id = max(counts, key=lambda entry: (counts[entry], entry))
        found[homonym] = n_id
    return found | listed_homonyms()


def _explains(of_reading: Tag, tag: Tag) -> bool:
    genders_clash = tag.is_noun and tag.genders and not tag.genders & of_reading.genders
    return (of_reading.upos, of_reading.morph) == (tag.upos, tag.morph) and not genders_clash


@cache
def listed_homonyms() -> dict[_Homonym, str]:
    rows = seed.table("tagger/homonyms.tsv")
    return {(row["lemma"], row["upos"], row["variant"].strip("-")): row["n_id"] for row in rows}
