"""The training corpus in memory: its sentences without their punctuation, dealt into folds."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

from lemlat.analysis.analyser import Analyser
from lemlat.errors import InputError
from lemlat.tagger.annotated import AnnotatedSentence, read_annotated
from lemlat.tagger.candidates.gathering import fixed_state
from lemlat.tagger.positions import Position, place_words
from lemlat.tagger.spellings import spelled
from lemlat.tagger.tagset import Label, Tag
from lemlat.tagger.written import WrittenWord
from lemlat.text import Document

#: Is told the name of a stage of the work, and how much of it is done, from 0 to 1.
Progress = Callable[[str, float], None]

FOLDS = 6
#: A fold is made of stretches of text this long, so that the others lack its names and rare words.
_STRETCH_WORDS = 6000


class CorpusWord(NamedTuple):
    written: WrittenWord
    #: Whether its text is in medieval spelling, which gives a word more readings.
    medieval: bool
    #: None if the corpus leaves the word open.
    label: Label | None


class CorpusSentence(NamedTuple):
    words: list[CorpusWord]
    #: The `Position` of each word.
    positions: list[int]


class Attestation(NamedTuple):
    """A Latin form as the corpus has it."""

    form: str
    #: See `Shape.pattern`.
    shape_pattern: str
    lemma: str
    tag: Tag


class TrainingCorpus:
    def __init__(self, sentences: list[CorpusSentence], splits: Counter[str]) -> None:
        self.sentences = sentences
        #: How often each form is parted from an enclitic.
        self.splits = splits
        self.word_count = sum(len(sentence.words) for sentence in sentences)
        self.folds = self._deal_folds()
        #: How often each form occurs with each lemma and tag: in each fold, and in all.
        self.fold_attestations = [_attestations(fold) for fold in self.folds]
        self.attestations: Counter[Attestation] = sum(self.fold_attestations, Counter())

    def _deal_folds(self) -> list[list[CorpusSentence]]:
        stretch_words = max(min(_STRETCH_WORDS, self.word_count // FOLDS), 1)
        folds: list[list[CorpusSentence]] = [[] for _ in range(FOLDS)]
        words_before = 0
        for sentence in self.sentences:
            stretch = words_before // stretch_words
            folds[stretch % FOLDS].append(sentence)
            words_before += len(sentence.words)
        return folds


def _attestations(sentences: Iterable[CorpusSentence]) -> Counter[Attestation]:
    words = Counter(word for sentence in sentences for word in sentence.words)
    attestations: Counter[Attestation] = Counter()
    for (written, _, label), times in words.items():
        if label and not fixed_state(written.text):
            attestations[Attestation(written.form, written.shape.pattern, label.lemma, label.tag)] += times
    return attestations


def read_corpus(
    main: list[Document], secondary: list[Document], harmonise: bool, analyser: Analyser, progress: Progress
) -> TrainingCorpus:
    documents = main + secondary
    sentences = []
    splits: Counter[str] = Counter()
    # Equal words are made one object, to save memory.
    distinct: dict[CorpusWord, CorpusWord] = {}
    for index, document in enumerate(documents):
        progress("Reading", index / len(documents))
        of_document = []
        for annotated in read_annotated(document, harmonise):
            splits.update(spelled(row.form) for row in annotated.source.rows if "-" in row.id)
            sentence = _corpus_sentence(annotated, secondary=index >= len(main))
            if any(word.label for word in sentence.words):
                of_document.append(sentence)

        medieval = _is_medieval(of_document, analyser)
        for sentence in of_document:
            words = [word._replace(medieval=True) for word in sentence.words] if medieval else sentence.words
            shared_words = [distinct.setdefault(word, word) for word in words]
            sentences.append(CorpusSentence(shared_words, sentence.positions))
    if not sentences:
        raise InputError("there is no annotated word to train on: give CoNLL-U files with lemmas and UPOS")
    return TrainingCorpus(sentences, splits)


def _corpus_sentence(annotated: AnnotatedSentence, secondary: bool) -> CorpusSentence:
    """The sentence, with its words taken to be in classical spelling."""
    written_words, positions = place_words(annotated.tokens)
    if secondary:
        positions = [position | Position.SECONDARY for position in positions]
    labels = [
        label
        for token, label in zip(annotated.tokens, annotated.labels, strict=True)
        if token.kind != "punctuation"
    ]
    words = []
    for written, label in zip(written_words, labels, strict=True):
        if written.text[-1:].isspace():
            written = written._replace(text=written.text.rstrip())
        words.append(CorpusWord(written, medieval=False, label=label))
    return CorpusSentence(words, positions)


def _is_medieval(sentences: list[CorpusSentence], analyser: Analyser) -> bool:
    words = (word.written.lookup_text for sentence in sentences for word in sentence.words)
    return analyser.for_words(words).spelling == "medieval"
