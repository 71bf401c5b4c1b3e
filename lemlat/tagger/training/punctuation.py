"""Punctuates sentences that have no punctuation, as the corpus's other sentences suggest."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from random import Random

from lemlat.tagger.positions import Position
from lemlat.tagger.tagset import Label
from lemlat.tagger.training.corpus import OPEN, CorpusSentence
from lemlat.text.conllu import parse_features

#: An estimate for a wider kind of place counts as this many examples of a narrower one.
_BACKOFF_EXAMPLES = 8
#: A question is told by one of its first so many words.
_OPENING_WORDS = 2
_CLOSED_CLASSES = ("ADP", "SCONJ", "CCONJ", "PART", "PRON", "ADV", "INTJ")

_Key = tuple[str, ...]


def is_punctuated(sentence: CorpusSentence) -> bool:
    return bool(sentence.positions[0] & Position.PUNCTUATED)


class _Rates:
    """How often something happens in a place, which is given by keys from the widest to the narrowest."""

    def __init__(self) -> None:
        self._counts: dict[_Key, Counter[bool]] = defaultdict(Counter)

    def add(self, keys: Iterable[_Key], happens: bool) -> None:
        for key in keys:
            self._counts[key][happens] += 1

    def rate(self, keys: Iterable[_Key]) -> float:
        rate = 0.0
        for key in keys:
            if counts := self._counts.get(key):
                rate = (counts[True] + _BACKOFF_EXAMPLES * rate) / (counts.total() + _BACKOFF_EXAMPLES)
        return rate


class Punctuator:
    def __init__(self, sentences: Iterable[CorpusSentence]) -> None:
        self._pauses = _Rates()
        self._questions = _Rates()
        self._classes: dict[Label | None, str] = {}
        for sentence in filter(is_punctuated, sentences):
            for index, keys in self._gaps(sentence):
                self._pauses.add(keys, bool(sentence.positions[index] & Position.AFTER_PAUSE))
            for keys in _openings(sentence):
                self._questions.add(keys, bool(sentence.positions[0] & Position.QUESTION))

    def punctuated(self, sentence: CorpusSentence, random: Random) -> CorpusSentence:
        """The sentence with commas, and with a full stop or a question mark."""
        flags = Position.PUNCTUATED
        if random.random() < max(map(self._questions.rate, _openings(sentence))):
            flags |= Position.QUESTION
        positions = [position | flags for position in sentence.positions]
        for index, keys in self._gaps(sentence):
            if random.random() < self._pauses.rate(keys):
                positions[index - 1] |= Position.BEFORE_PAUSE
                positions[index] |= Position.AFTER_PAUSE
        positions[-1] |= Position.BEFORE_STOP
        return sentence._replace(positions=positions)

    def _gaps(self, sentence: CorpusSentence) -> Iterator[tuple[int, list[_Key]]]:
        """Each place that may have a comma: the index of the word after it, and its keys."""
        labels = [word.label for word in sentence.words]
        for index, (left, right) in enumerate(pairwise(labels), 1):
            if not left or not right or sentence.positions[index] & (Position.ENCLITIC | Position.AFTER_STOP):
                continue
            if OPEN in (left.tag.morph, right.tag.morph):
                continue
            classes = (self._class_of(left), self._class_of(right))
            if classes.count("Voc") == 1:
                yield index, [("call",)]
                continue
            agreement = "alike" if left.tag.morph == right.tag.morph else "unlike"
            keys: list[_Key] = [(), (classes[1],), (*classes, agreement)]
            if right.tag.upos in _CLOSED_CLASSES:
                keys += [("before", right.lemma, right.tag.upos, classes[0])]
            yield index, keys

    def _class_of(self, label: Label) -> str:
        if label not in self._classes:
            feats = parse_features(label.tag.morph)
            is_called = feats.get("Case") == "Voc"
            self._classes[label] = "Voc" if is_called else feats.get("VerbForm", label.tag.upos)
        return self._classes[label]


def _openings(sentence: CorpusSentence) -> Iterator[list[_Key]]:
    for word in sentence.words[:_OPENING_WORDS]:
        yield [(), (word.label.lemma, word.label.tag.upos)] if word.label else [()]
