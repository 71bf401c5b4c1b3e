"""Makes a model from annotated corpora."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from random import Random
from typing import NamedTuple

import numpy as np

from lemlat.analysis.analyser import Analyser
from lemlat.errors import InputError
from lemlat.morphology.reading import Reading
from lemlat.tagger import annotated, fitting
from lemlat.tagger.annotated import Label, Source, as_documents
from lemlat.tagger.candidates import FAMILIARITIES, SHAPES, State, candidates, familiarity, folded
from lemlat.tagger.chain import Ints, starts_of
from lemlat.tagger.counts import Attested, Counts, count
from lemlat.tagger.hmm import UNKNOWN, count_trigrams
from lemlat.tagger.labels import Tag, reading_tag
from lemlat.tagger.lattice import (
    AFTER_PAUSE,
    AFTER_STOP,
    BEFORE_PAUSE,
    BEFORE_STOP,
    ENCLITIC,
    OPENING,
    PUNCTUATED,
    SECONDARY,
    Encoded,
    Encoder,
    Text,
    label_name,
    lemma_name,
    placed,
    tag_name,
    word_names,
)
from lemlat.tagger.model import Model, restored, stored
from lemlat.tagger.spellings import spelled
from lemlat.tagger.threads import one_thread
from lemlat.tagger.words import fixed_state, form_and_shape, lookup_word, whole_readings
from lemlat.text import Document

Progress = Callable[[str, float], None]

_EPOCHS = 5
_FOLDS, _BLOCK_WORDS, _LONGEST = 6, 6000, 100
# How often a thing must occur to get a vector, and a function word to get a tag of its own in the HMM.
_FEWEST = {"form": 8, "end": 10, "lemma": 5, "tag": 2}
_OWN_TAGS, _OWN_TAG_COUNT = 120, 200
#: Put after the words of a text in medieval spelling, which have more readings. Look-ups ignore it.
_MEDIEVAL = " "
_CLOSED = ("ADP", "SCONJ", "CCONJ", "PART", "AUX", "PRON", "ADV")


class _Sentence(NamedTuple):
    keys: list[str]
    flags: list[int]
    labels: list[Label | None]


class _Corpus:
    """The sentences, and their counts in each of some folds made of long stretches of text."""

    def __init__(self, sentences: list[_Sentence], splits: Counter[str]) -> None:
        self.sentences, self.splits = sentences, splits
        self.size = sum(len(sentence.keys) for sentence in sentences)
        block = max(min(_BLOCK_WORDS, self.size // _FOLDS), 1)
        self.folds: list[list[_Sentence]] = [[] for _ in range(_FOLDS)]
        position = 0
        for sentence in sentences:
            self.folds[position // block % _FOLDS].append(sentence)
            position += len(sentence.keys)
        self.attested = [_attested(fold) for fold in self.folds]
        self.words: Counter[Attested] = sum(self.attested, Counter())


def train(
    corpora: Source | Iterable[Source],
    analyser: Analyser | None = None,
    *,
    secondary: Iterable[Source] = (),
    harmonise: bool = False,
    epochs: int | None = None,
    note: str = "",
    progress: Progress | None = None,
) -> Model:
    """A model for CoNLL-U files or folders. The same input gives the same model.

    The model follows `corpora` where the `secondary` ones annotate differently. `harmonise` rewrites the
    habits of LASLA and Universal Dependencies to EvaLatin's. With `epochs=0`, only the HMM is made.
    """
    report = progress or (lambda label, fraction: None)
    analyser, epochs = analyser or Analyser(), _EPOCHS if epochs is None else epochs
    corpus = _read(as_documents(corpora), as_documents(secondary), harmonise, analyser, report)
    random = Random(1)
    sentences = [[_dressed(sentence, random) for sentence in fold] for fold in corpus.folds]
    keys = {key for one in chain(*sentences, corpus.sentences) for key in one.keys}
    readings = _analysed(keys, analyser, report)
    offered: dict[str, dict[tuple[str, Tag], None]] = {}
    for word, found in readings.items():
        known = (
            (folded(one.lemma), reading_tag(one.upos, one.eagles)) for one in found if one.via != "guess"
        )
        offered.setdefault(spelled(word), {}).update(dict.fromkeys(known))

    labels = _labels(corpus.words)
    about = {"words": corpus.size, "sentences": len(corpus.sentences), "note": note}
    counts, trigrams = count(corpus.words, corpus.splits, offered), _trigrams(corpus.sentences, labels)
    if epochs < 1:
        return Model(counts, list(labels), trigrams, about=about)

    names = _names(corpus.words)
    # Each fold is seen through the counts of the others, as new text will be seen through those of all.
    others = (count(corpus.words - own, {}, offered) for own in corpus.attested)
    text, allowed, coverage = _lattices(zip(sentences, others, strict=True), readings, names, report)
    with one_thread():
        weights = fitting.fit(text, allowed, len(names), epochs, lambda way: report("Training", way))
    return Model(counts, list(labels), trigrams, list(names), restored(stored(weights)), about, coverage)


def _read(
    main: list[Document], secondary: list[Document], harmonise: bool, analyser: Analyser, report: Progress
) -> _Corpus:
    sentences: list[_Sentence] = []
    splits: Counter[str] = Counter()
    shared: dict[str, str] = {}
    for n, document in enumerate(main + secondary):
        report("Reading", n / len(main + secondary))
        mark, own = SECONDARY if n >= len(main) else 0, []
        for source, tokens, given in annotated.read(document, harmonise):
            splits.update(spelled(row.form) for row in source.rows if "-" in row.id)
            labels = [one for one, token in zip(given, tokens, strict=True) if token.kind != "punctuation"]
            keys, flags = placed(tokens)
            own += [_Sentence(keys, [flag | mark for flag in flags], labels)] if any(labels) else []
        medieval = (
            analyser.for_words(lookup_word(key) for one in own for key in one.keys).spelling == "medieval"
        )
        for one in own:
            keys = [key.rstrip() + _MEDIEVAL * medieval for key in one.keys]
            sentences.append(one._replace(keys=[shared.setdefault(key, key) for key in keys]))
    if not sentences:
        raise InputError("there is no annotated word to train on: give CoNLL-U files with lemmas and UPOS")
    return _Corpus(sentences, splits)


def _analysed(keys: Iterable[str], analyser: Analyser, report: Progress) -> dict[str, Sequence[Reading]]:
    """The readings of each key, under the key less its OPENING."""
    words = sorted({key.removeprefix(OPENING) for key in keys})
    readings: dict[str, Sequence[Reading]] = {}
    for medieval in (False, True):
        listed = [word for word in words if word.endswith(_MEDIEVAL) == medieval]
        found = (analyser.as_medieval() if medieval else analyser).analyse_many(map(lookup_word, listed))
        for word, of_word in zip(listed, found, strict=True):
            readings[word] = whole_readings(of_word)
            report("Analysing", len(readings) / len(words))
    return readings


def _attested(sentences: list[_Sentence]) -> Counter[Attested]:
    found: Counter[Attested] = Counter()
    pairs = Counter(pair for one in sentences for pair in zip(one.keys, one.labels, strict=True))
    for (key, label), n in pairs.items():
        if label and not fixed_state(key):
            form, shape = form_and_shape(key)
            found[Attested(form, SHAPES[shape], *label)] += n
    return found


def _dressed(sentence: _Sentence, random: Random) -> _Sentence:
    """Some sentences as an editor would print them, or would not: with and without capitals and stops."""
    keys, flags, draw = list(sentence.keys), sentence.flags, random.random()
    if flags[0] & PUNCTUATED:
        if draw < 0.15:
            flags = [flag & (ENCLITIC | SECONDARY) for flag in flags]
    elif draw < 0.4:
        if draw < 0.3 and keys[0][:1].islower():
            keys[0] = OPENING + keys[0][0].upper() + keys[0][1:]
        if draw > 0.03:
            flags = [flag | PUNCTUATED for flag in flags]
            flags[-1] |= BEFORE_STOP
    elif draw > 0.97:
        flags = [flag & ~ENCLITIC for flag in flags]
    return _Sentence(keys, flags, sentence.labels)


def _joined(sentences: list[_Sentence], random: Random) -> Iterator[_Sentence]:
    """Joins some sentences with a comma or a colon, to teach what these mean; and cuts the longest."""
    result: list[_Sentence] = []
    for keys, flags, labels in sentences:
        last = result[-1] if result else None
        bare = keys[0][:1] != OPENING and not flags[0] & PUNCTUATED
        if bare and last and last.flags[-1] & BEFORE_STOP and len(last.keys) < 30:
            before, after = random.choice(((BEFORE_PAUSE, AFTER_PAUSE), (BEFORE_STOP, AFTER_STOP)))
            flags = [flag | PUNCTUATED for flag in flags]
            flags[0] |= after
            flags[-1] |= BEFORE_STOP * (random.random() < 0.9)
            flags = [*last.flags[:-1], last.flags[-1] & ~BEFORE_STOP | before, *flags]
            result[-1] = _Sentence(last.keys + keys, flags, last.labels + labels)
        else:
            result.append(_Sentence(keys, flags, labels))
    for sentence in result:
        for at in range(0, len(sentence.keys), _LONGEST):
            yield _Sentence._make(part[at : at + _LONGEST] for part in sentence)


def _labels(words: Mapping[Attested, int]) -> dict[str, int]:
    own: Counter[str] = Counter()
    for word, n in words.items():
        if word.tag.upos in _CLOSED:
            own[label_name(word.lemma, word.tag)] += n
    frequent = [name for name, n in own.most_common(_OWN_TAGS) if n >= _OWN_TAG_COUNT]
    listed = ["unknown", "boundary", *sorted({tag_name(word.tag) for word in words}), *sorted(frequent)]
    return {name: n for n, name in enumerate(listed)}


def _trigrams(sentences: list[_Sentence], labels: Mapping[str, int]) -> Ints:
    number = {
        one: labels.get(label_name(*one), labels.get(tag_name(one.tag), UNKNOWN)) if one else UNKNOWN
        for one in {one for sentence in sentences for one in sentence.labels}
    }
    return count_trigrams(
        np.array([number[one] for sentence in sentences for one in sentence.labels]),
        starts_of(np.array([len(sentence.keys) for sentence in sentences])),
        np.flatnonzero([flag & AFTER_STOP for sentence in sentences for flag in sentence.flags]),
    )


def _names(words: Mapping[Attested, int]) -> dict[str, int]:
    found: Counter[str] = Counter()
    for word, n in words.items():
        for name in filter(
            None, (*word_names(word.form), lemma_name(word.lemma, word.tag), tag_name(word.tag))
        ):
            # An ending is judged by how many forms have it.
            found[name] += 1 if name.startswith("end ") else n
    common = sorted(name for name, n in found.items() if n >= _FEWEST[name.partition(" ")[0]])
    return {name: n for n, name in enumerate(["unknown", *common])}


def _lattices(
    folds: Iterable[tuple[list[_Sentence], Counts]],
    readings: Mapping[str, Sequence[Reading]],
    names: Mapping[str, int],
    report: Progress,
) -> tuple[Text, Ints, list[float]]:
    """The corpus as the network sees it, the states of each word that count as right, and the coverage."""
    encoder = Encoder(names, {})
    types: list[Encoded] = []
    allowed: list[int] = []
    words, flags, lengths = [], [], []
    met, covered = [1] * FAMILIARITIES, [1] * FAMILIARITIES
    for n, (fold, counts) in enumerate(folds):
        report("Making lattices", n / _FOLDS)
        sentences = list(_joined(fold, Random(n)))
        pairs = [pair for one in sentences for pair in zip(one.keys, one.labels, strict=True)]
        labelled: dict[str, dict[Label | None, int]] = {}
        for (key, label), times in Counter(pairs).items():
            labelled.setdefault(key, {})[label] = times
        number = {key: len(types) + n for n, key in enumerate(labelled)}
        masks = {}
        for key, labels in labelled.items():
            form, shape = form_and_shape(key)
            states = fixed_state(key) or candidates(counts, form, shape, readings[key.removeprefix(OPENING)])
            types.append(encoder.encoded(form, shape, states))
            known = familiarity(states)
            for label, times in labels.items():
                masks[key, label], exact = _allowed(states, label)
                if label and states[0].fit:
                    met[known] += times
                    covered[known] += times * exact
        words += [number[key] for key, _ in pairs]
        allowed += map(masks.__getitem__, pairs)
        flags += [flag for one in sentences for flag in one.flags]
        lengths += [len(one.keys) for one in sentences]
    coverage = [round(part / whole, 4) for part, whole in zip(covered, met, strict=True)]
    return Text(types, words, flags, lengths), np.array(allowed), coverage


def _allowed(states: Sequence[State], label: Label | None) -> tuple[int, bool]:
    """A bit for the corpus's state, and True; or, if the lattice lacks it, for those most like it."""
    if label:
        same = [(n, state) for n, state in enumerate(states) if state.tag.morph == label.tag.morph]
        near = [(n, state) for n, state in same if state.tag.upos == label.tag.upos]
        exact = [(n, state) for n, state in near if state.lemma == label.lemma]
        if same:
            return sum(1 << n for n, _ in exact or near or same), bool(exact)
    return -1, False
