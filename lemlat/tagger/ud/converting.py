"""Rewrites a tagged sentence in the convention of Universal Dependencies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from lemlat.tagger.features import permitted_features
from lemlat.tagger.positions import STOPS
from lemlat.tagger.results import Choice, TaggedSentence, TaggedWord
from lemlat.tagger.tagset import CORE
from lemlat.tagger.ud.common import Facts, Place, common_word, tidied
from lemlat.tagger.ud.treebanks import Treebanks
from lemlat.text.conllu import format_features, parse_features

#: A retagged word loses its old values of these, and keeps those of all other features.
PREDICTED = frozenset(
    (
        *CORE,
        *("Gender", "Degree", "Abbr", "PronType", "NumType", "Poss", "Reflex", "Polarity"),
        *("InflClass", "InflClass[nominal]", "Number[psor]", "Person[psor]"),
    )
)
_CACHED_WORDS = 30_000


class Converter:
    def __init__(self, treebanks: Treebanks) -> None:
        self._treebanks = treebanks
        self._converted = lru_cache(maxsize=_CACHED_WORDS)(self._convert)

    def sentence(self, sentence: TaggedSentence, treebank: str) -> TaggedSentence:
        words = [
            self._word(word, place, treebank)
            for word, place in zip(sentence.words, places(sentence.words), strict=True)
        ]
        if sentence.source:
            rows = sentence.source.words
            words = [_with_given_features(word, row.feats) for word, row in zip(words, rows, strict=True)]
        return replace(sentence, words=tuple(words), convention="ud")

    def _word(self, word: TaggedWord, place: Place, treebank: str) -> TaggedWord:
        if word.token.kind == "punctuation":
            return word
        # Choices that the treebanks do not tell apart become one.
        merged: dict[tuple[str, str, str, str], tuple[Choice, float]] = {}
        for choice, probability in ((word.choice, word.confidence), *word.alternatives):
            lemma, upos, features, reliability = self._converted(Facts.of(choice, place), treebank)
            key = (lemma, upos, features, choice.reading.n_id if choice.reading else "")
            first, so_far = merged.get(key, (Choice(lemma, upos, features, choice.reading), 0.0))
            merged[key] = (first, so_far + probability * reliability)
        (choice, confidence), *alternatives = merged.values()
        alternatives.sort(key=lambda alternative: alternative[1], reverse=True)
        enclitic = word.enclitic
        if enclitic:
            enclitic = self._word(enclitic, place._replace(form=enclitic.form), treebank)
        return TaggedWord(word.token, word.form, choice, confidence, tuple(alternatives), enclitic)

    def _convert(self, facts: Facts, treebank: str) -> tuple[str, str, str, float]:
        """The lemma, the part of speech, the features, and how often the treebank agrees."""
        word = common_word(facts)
        habit = self._treebanks.habit(treebank, facts.form, word)
        word = tidied(word | habit.changes)
        lemma = word.pop("lemma", facts.lemma)
        upos = word.pop("upos")
        return lemma, upos, format_features(word), habit.reliability


def places(words: Sequence[TaggedWord]) -> Iterator[Place]:
    in_question = []
    next_stop = ""
    for word in reversed(words):
        if word.form in STOPS:
            next_stop = word.form
        in_question.append(next_stop == "?")
    previous = ""
    for word, is_asked in zip(words, reversed(in_question), strict=True):
        yield Place(word.form, previous, is_asked, is_foreign=word.token.kind == "foreign")
        previous = word.lemma


def _with_given_features(word: TaggedWord, given: str) -> TaggedWord:
    kept = {name: value for name, value in parse_features(given).items() if name not in PREDICTED}
    if not kept:
        return word
    features = format_features(permitted_features(word.upos, kept) | dict(word.feats))
    return word._replace(choice=word.choice._replace(features=features))
