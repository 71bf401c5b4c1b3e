"""Scores a tagger against annotated corpora."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import tee
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.tagger import annotated
from lemlat.tagger.annotated import Label, Source, as_documents
from lemlat.tagger.labels import CORE, make_tag
from lemlat.tagger.results import TaggedWord
from lemlat.tagger.spellings import spelled
from lemlat.tagger.tagging import Given, Tagger, batches
from lemlat.text import Document
from lemlat.text.conllu import parse_features

#: The confidence from which a word counts as sure.
SURE = 0.99


class Confusion(NamedTuple):
    #: lemma, upos, or the name of a feature.
    what: str
    expected: str
    found: str
    times: int
    #: The form that it befalls most often.
    example: str


@dataclass(frozen=True, slots=True)
class Evaluation:
    """Percentages of the words that are not punctuation.

    Lemmas are compared in lower case with v as u and j as i. `morph` needs case, number, person, mood,
    tense, aspect, verb form and voice right. A word is wholly right when lemma, `upos` and `morph` are.
    """

    words: int
    lemma: float
    upos: float
    morph: float
    all: float
    #: The words with a confidence of 0.99 or more, and those of them that are wholly right.
    sure: float
    sure_right: float | None
    #: The share of the errors that fall in the least confident fifth of the words.
    errors_in_last_fifth: float | None
    #: Commonest first.
    confusions: tuple[Confusion, ...]


def evaluate(tagger: Tagger, corpora: Source | Iterable[Source], *, harmonise: bool = False) -> Evaluation:
    """Tags the words of CoNLL-U files afresh and compares. `harmonise` is as in `train`."""
    marks: Counter[tuple[float, bool, bool, bool]] = Counter()
    confused: dict[tuple[str, str, str], Counter[str]] = {}
    for document in as_documents(corpora):
        for word, label in _pairs(tagger, document, harmonise):
            differences = list(_differences(word, label))
            wrong = {what for what, _, _ in differences}
            marks[
                round(word.confidence, 6), "lemma" not in wrong, "upos" not in wrong, wrong.isdisjoint(CORE)
            ] += 1
            for difference in differences:
                confused.setdefault(difference, Counter())[word.form] += 1
    if not marks:
        raise InputError("there is no annotated word to score: give CoNLL-U files with lemmas and UPOS")

    words = marks.total()
    right = [sum(n for mark, n in marks.items() if mark[column]) for column in (1, 2, 3)]
    by_confidence = sorted((mark[0], all(mark[1:]), n) for mark, n in marks.items())
    errors = sum(n for _, correct, n in by_confidence if not correct)
    sure = [(correct, n) for confidence, correct, n in by_confidence if confidence >= SURE]
    sure_words = sum(n for _, n in sure)
    room, caught = words // 5, 0
    for _, correct, n in by_confidence:
        caught += 0 if correct else min(n, room)
        room -= min(n, room)
    confusions = (
        Confusion(*key, forms.total(), forms.most_common(1)[0][0]) for key, forms in confused.items()
    )
    return Evaluation(
        words=words,
        lemma=_percent(right[0], words),
        upos=_percent(right[1], words),
        morph=_percent(right[2], words),
        all=_percent(words - errors, words),
        sure=_percent(sure_words, words),
        sure_right=_percent(sum(n for correct, n in sure if correct), sure_words) if sure else None,
        errors_in_last_fifth=_percent(caught, errors) if errors else None,
        confusions=tuple(sorted(confusions, key=lambda one: (-one.times, one))),
    )


def _percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2)


def _pairs(tagger: Tagger, document: Document, harmonise: bool) -> Iterator[tuple[TaggedWord, Label]]:
    gold, blind = tee(annotated.read(document, harmonise))
    for batch, analyser in batches((Given(one.tokens, one.source) for one in blind), 1, tagger.analyser):
        for sentence in tagger.tag_batch(batch, analyser, 1, alternatives=False):
            for word, label in zip(sentence, next(gold).labels, strict=True):
                if label and label.tag.upos != "PUNCT":
                    yield word, label


def _differences(word: TaggedWord, label: Label) -> Iterator[tuple[str, str, str]]:
    if (lemma := spelled(word.lemma)) != label.lemma:
        yield "lemma", label.lemma, lemma
    if word.upos != label.tag.upos:
        yield "upos", label.tag.upos, word.upos
    if make_tag(word.upos, word.feats).morph != label.tag.morph:
        expected = parse_features(label.tag.morph)
        for name in CORE:
            if expected.get(name) != word.feats.get(name):
                yield name, expected.get(name, "_"), word.feats.get(name, "_")
