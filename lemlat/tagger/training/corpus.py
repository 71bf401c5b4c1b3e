"""The training corpus in memory: its sentences without their punctuation."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice
from typing import NamedTuple

from lemlat.analysis.analyser import Analyser
from lemlat.errors import InputError
from lemlat.tagger.annotated import AnnotatedSentence, Source, as_documents, read_annotated
from lemlat.tagger.candidates.gathering import fixed_state
from lemlat.tagger.candidates.later_spellings import Period
from lemlat.tagger.counts import MAX_SOURCES
from lemlat.tagger.enclitics import listed_enclitic
from lemlat.tagger.positions import Position, capitalises_sentences, place_words
from lemlat.tagger.tagset import NOMINALS, VERBS, Label, Tag
from lemlat.tagger.written import WrittenWord

#: Is told the name of a stage of the work, and how much of it is done, from 0 to 1.
Progress = Callable[[str, float], None]

#: In place of the `morph` of a word whose lemma and part of speech are known, and its features not.
OPEN = "?"

FOLDS = 6
#: A fold is made of stretches of text this long, so that the others lack its names and rare words.
_STRETCH_WORDS = 6000
_SAMPLE_SENTENCES = 500


class TrainingSource(NamedTuple):
    """Corpora that are annotated alike, and how far they are to be trusted."""

    corpora: Source | Iterable[Source]
    #: What each of its words adds to the counts.
    weight: float = 1.0
    #: How often the network sees each of its sentences in an epoch, on average. 0 is for habits alone.
    passes: float = 1.0
    #: Whether it may bring in lemmas that the lexicon and the other sources lack. Names are always taken.
    own_lemmas: bool = True
    #: If it is a treebank whose habits `--convention ud` is to learn: its name there.
    treebank: str = ""
    #: Whether it is one of the treebanks from which the common habits are learned.
    is_common_ud: bool = False
    #: Whether it is made up. The network then takes it for more of the first source, and it is not counted.
    is_drill: bool = False
    #: Whether its texts confuse their endings. See `Period`.
    vulgar: bool = False


class CorpusWord(NamedTuple):
    written: WrittenWord
    #: That of its text. A later one gives a word more readings.
    period: Period
    #: None if the corpus leaves the word open.
    label: Label | None
    #: The next word, if the text writes the two as one.
    enclitic: str = ""

    @property
    def token(self) -> WrittenWord:
        """The word with its enclitic."""
        return self.written._replace(text=self.written.text + self.enclitic)


class CorpusSentence(NamedTuple):
    words: list[CorpusWord]
    #: The `Position` of each word.
    positions: list[int]
    #: The index of its TrainingSource.
    source: int


class Attestation(NamedTuple):
    """A Latin form as one source has it."""

    form: str
    #: See `Shape.pattern`.
    shape_pattern: str
    lemma: str
    tag: Tag
    source: int


class Tally(NamedTuple):
    """What some sentences have, and how often."""

    attestations: Counter[Attestation]
    #: The forms that are parted from an enclitic.
    splits: Counter[str]

    def without(self, part: "Tally") -> "Tally":
        return Tally(self.attestations - part.attestations, self.splits - part.splits)


def tally(sentences: Iterable[CorpusSentence]) -> Tally:
    words = Counter((word, sentence.source) for sentence in sentences for word in sentence.words)
    found = Tally(Counter(), Counter())
    for (word, source), times in words.items():
        written = word.written
        label = word.label
        if label and not fixed_state(written):
            attestation = Attestation(written.form, written.shape.pattern, label.lemma, label.tag, source)
            found.attestations[attestation] += times
        if word.enclitic:
            found.splits[word.token.form] += times
    return found


def word_count(sentences: Iterable[CorpusSentence]) -> int:
    return sum(len(sentence.words) for sentence in sentences)


def deal_folds(sentences: list[CorpusSentence]) -> list[list[CorpusSentence]]:
    stretch_words = max(min(_STRETCH_WORDS, word_count(sentences) // FOLDS), 1)
    folds: list[list[CorpusSentence]] = [[] for _ in range(FOLDS)]
    words_before = 0
    for sentence in sentences:
        stretch = words_before // stretch_words
        folds[stretch % FOLDS].append(sentence)
        words_before += len(sentence.words)
    return folds


def source_slot(source: int) -> int:
    """The number by which a model knows a source. Those beyond its limit share the last."""
    return min(source, MAX_SOURCES - 1)


def read_corpus(
    sources: Sequence[TrainingSource], harmonise: bool, analyser: Analyser, progress: Progress
) -> list[CorpusSentence]:
    documents = [
        (index, document)
        for index, source in enumerate(sources)
        if source.passes
        for document in as_documents(source.corpora)
    ]
    sentences = []
    # Equal words are made one object, to save memory.
    distinct: dict[CorpusWord, CorpusWord] = {}
    for done, (source, document) in enumerate(documents):
        progress("Reading", done / len(documents))
        remaining = read_annotated(document, harmonise)
        sample = list(islice(remaining, _SAMPLE_SENTENCES))
        initial_capitals = capitalises_sentences(annotated.tokens for annotated in sample)
        read = (
            _corpus_sentence(annotated, source, initial_capitals) for annotated in chain(sample, remaining)
        )
        of_document = [sentence for sentence in read if any(word.label for word in sentence.words)]
        period = Period.VULGAR if sources[source].vulgar else _period_of(of_document, analyser)
        has_features = _has_features(of_document)
        for sentence in of_document:
            words = sentence.words
            if period is not Period.CLASSICAL:
                words = [word._replace(period=period) for word in words]
            if not has_features:
                words = [_with_open_features(word) for word in words]
            sentences.append(sentence._replace(words=[distinct.setdefault(word, word) for word in words]))
    if not sentences:
        raise InputError("there is no annotated word to train on: give CoNLL-U files with lemmas and UPOS")
    return sentences


def _corpus_sentence(annotated: AnnotatedSentence, source: int, initial_capitals: bool) -> CorpusSentence:
    """The sentence, with its words taken to be in classical spelling."""
    written_words, positions = place_words(annotated.tokens, initial_capitals)
    enclitics: list[str] = []
    for surface, rows in annotated.source.written_tokens():
        is_pair = len(rows) == 2 and rows[0].form + rows[1].form == surface.form
        enclitics += (rows[1].form, "") if is_pair else [""] * len(rows)
    labels = [
        (label, enclitic)
        for token, label, enclitic in zip(annotated.tokens, annotated.labels, enclitics, strict=True)
        if token.kind != "punctuation"
    ]
    words = []
    for written, (label, enclitic) in zip(written_words, labels, strict=True):
        if written.text[-1:].isspace():
            written = written._replace(text=written.text.rstrip())
        words.append(CorpusWord(written, Period.CLASSICAL, label, enclitic if enclitic.isalpha() else ""))
    for index in range(1, len(words)):
        if _is_detached_enclitic(words[index]) and not positions[index] & Position.AFTER_MARK:
            words[index - 1] = words[index - 1]._replace(enclitic=words[index].written.text)
            positions[index] |= Position.ENCLITIC
    return CorpusSentence(words, positions, source)


def _is_detached_enclitic(word: CorpusWord) -> bool:
    """Some corpora do not say that que was written with its host. No text writes such a conjunction apart."""
    if word.label is None or word.label.tag.upos != "CCONJ":
        return False
    listed = listed_enclitic(word.written.text)
    return listed is not None and listed.upos == "CCONJ"


def _period_of(sentences: list[CorpusSentence], analyser: Analyser) -> Period:
    words = (word.written.lookup_text for sentence in sentences for word in sentence.words)
    return Period.MEDIEVAL if analyser.for_words(words).spelling == "medieval" else Period.CLASSICAL


def _has_features(sentences: list[CorpusSentence]) -> bool:
    labels = (word.label for sentence in sentences for word in sentence.words)
    return any(label and label.tag.upos in VERBS and label.tag.is_inflected for label in labels)


def _with_open_features(word: CorpusWord) -> CorpusWord:
    label = word.label
    if label is None or label.tag.upos not in (*NOMINALS, *VERBS) or label.tag.is_inflected:
        return word
    return word._replace(label=Label(label.lemma, Tag(label.tag.upos, OPEN)))
