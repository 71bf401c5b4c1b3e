"""Makes the examples that the network learns from: each word's states, and which of them are right."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lemlat.tagger.candidates.division import divide
from lemlat.tagger.candidates.later_spellings import Period
from lemlat.tagger.candidates.state import Familiarity, Origin, State, familiarity
from lemlat.tagger.candidates.word_states import word_states
from lemlat.tagger.counts import Counts
from lemlat.tagger.lattice.arrays import Floats, Ints, Records
from lemlat.tagger.lattice.encoding import EncodedType, Encoder
from lemlat.tagger.lattice.lattice import EncodedText
from lemlat.tagger.positions import SOURCE_SHIFT, Position
from lemlat.tagger.tagset import NO_GENDERS, Label
from lemlat.tagger.training.corpus import OPEN, CorpusSentence, CorpusWord, TrainingSource, source_slot
from lemlat.tagger.training.readings import CorpusReadings
from lemlat.tagger.training.variation import Printing
from lemlat.tagger.written import WrittenWord

#: A set of a word's states is a number in which bit n stands for the state of rank n. This has all bits.
ALL_STATES = -1
#: One medieval sentence in so many is given as the first source's, which may have none in that spelling.
_LENT_ONE_IN = 5

#: What is right for a word: a set of its states, the genders that these allow, and those that are right.
ANSWER_RECORD = np.dtype([("states", "i"), ("allowed_genders", "B"), ("genders", "B")])
_Answer = tuple[int, int, int]


class Examples(NamedTuple):
    text: EncodedText
    #: For each word, its ANSWER_RECORD.
    answers: Records
    #: For each sentence, how often an epoch is to have it, on average.
    chances: Floats


class _Type(NamedTuple):
    """What the states of a word of the corpus depend on."""

    written: WrittenWord
    period: Period
    #: Whether it may be one word or two, and has the states of both.
    is_doubtful: bool


class ExampleMaker:
    """Is given the folds of a corpus in turn."""

    def __init__(
        self, names: Mapping[str, int], readings: CorpusReadings, sources: Sequence[TrainingSource]
    ) -> None:
        self._encoder = Encoder(names, labels={})
        self._readings = readings
        self._sources = sources
        self._types: list[EncodedType] = []
        self._word_types: list[int] = []
        self._answers: list[_Answer] = []
        self._positions: list[int] = []
        self._sentence_lengths: list[int] = []
        self._chances: list[float] = []
        # The first source's words of each familiarity, and those of them whose states include their label.
        self._labelled: Counter[Familiarity] = Counter()
        self._covered: Counter[Familiarity] = Counter()

    def add_fold(self, printings: Sequence[Printing], counts: Counts) -> None:
        """Adds sentences, with the states that these counts give their words."""
        words = dict.fromkeys(word for sentence, _ in printings for word in sentence.words)
        of_first_source = Counter(
            word for sentence, _ in printings if sentence.source == 0 for word in sentence.words
        )
        words_by_type: dict[_Type, list[CorpusWord]] = {}
        for word in words:
            words_by_type.setdefault(self._type_of(word, counts), []).append(word)

        examples: dict[CorpusWord, tuple[int, _Answer]] = {}
        holding_enclitic = set()
        for word_type, its_words in words_by_type.items():
            written, period, is_doubtful = word_type
            readings = self._readings.as_in_tagging(written, period, counts)
            states, form, _, _ = word_states(counts, written, readings, split_enclitics=is_doubtful)
            for word in its_words:
                is_host = is_doubtful and bool(word.enclitic)
                examples[word] = (len(self._types), _answer(states, word.label, is_host))
                if is_host:
                    holding_enclitic.add(word)
                if word.label and states[0].origins != Origin.SYMBOL:
                    self._note_coverage(states, word.label, of_first_source[word])
            self._types.append(self._encoder.encode(form, written.shape, states, familiarity(states)))

        for number, (sentence, share) in enumerate(printings):
            words_before = len(self._word_types)
            source = self._sources[sentence.source]
            is_lent = sentence.words[0].period is Period.MEDIEVAL and number % _LENT_ONE_IN == 0
            slot = 0 if source.is_drill or is_lent else source_slot(sentence.source)
            for word, position in _lattice_words(sentence, holding_enclitic):
                type_number, answer = examples[word]
                self._word_types.append(type_number)
                self._answers.append(answer)
                self._positions.append(position | slot << SOURCE_SHIFT)
            self._sentence_lengths.append(len(self._word_types) - words_before)
            self._chances.append(share * source.passes)

    def _type_of(self, word: CorpusWord, counts: Counts) -> _Type:
        token = word.token
        division = divide(counts, token, self._readings.as_in_tagging(token, word.period, counts))
        if division.whole and division.split:
            return _Type(token, word.period, is_doubtful=True)
        return _Type(word.written, word.period, is_doubtful=False)

    def _note_coverage(self, states: Sequence[State], label: Label, times: int) -> None:
        level = familiarity(states)
        self._labelled[level] += times
        if any(_has_tag(state, label) and state.lemma == label.lemma for state in states):
            self._covered[level] += times

    def examples(self) -> Examples:
        text = EncodedText(self._types, self._word_types, self._positions, self._sentence_lengths)
        return Examples(text, np.array(self._answers, ANSWER_RECORD), np.array(self._chances))

    def coverage(self) -> list[float]:
        """For each familiarity, the share of words whose states include their label; 1 if there are none."""
        return [round((self._covered[level] + 1) / (self._labelled[level] + 1), 4) for level in Familiarity]


def _lattice_words(
    sentence: CorpusSentence, holding_enclitic: set[CorpusWord]
) -> Iterator[tuple[CorpusWord, int]]:
    """The words with their positions. A doubtful enclitic has no place of its own."""
    flags = 0 if sentence.words[0].period is Period.CLASSICAL else Position.MEDIEVAL
    remaining = zip(sentence.words, sentence.positions, strict=True)
    for word, position in remaining:
        if word.enclitic and word in holding_enclitic:
            _, of_enclitic = next(remaining, (word, 0))
            position |= of_enclitic & Position.BEFORE_MARK
        yield word, position | flags


def _has_tag(state: State, label: Label) -> bool:
    return state.tag.upos == label.tag.upos and label.tag.morph in (OPEN, state.tag.morph)


def _answer(states: Sequence[State], label: Label | None, is_host: bool) -> _Answer:
    ranks = [rank for rank, state in enumerate(states) if bool(state.origins & Origin.HOST) == is_host]
    if label is None or not ranks:
        return ALL_STATES, NO_GENDERS, NO_GENDERS
    ranks = _most_alike(states, ranks, label)
    best = states[ranks[0]]
    allowed = best.tag.genders if best.tag.morph == label.tag.morph else NO_GENDERS
    return _state_set(ranks), allowed, allowed & label.tag.genders


def _most_alike(states: Sequence[State], ranks: list[int], label: Label) -> list[int]:
    """Of some ranks, that of just the corpus's state, or, if the word lacks it, of those most like it."""
    same_lemma = [rank for rank, state in enumerate(states) if state.lemma == label.lemma]
    same_upos = [rank for rank, state in enumerate(states) if state.tag.upos == label.tag.upos]
    same_features = [rank for rank, state in enumerate(states) if state.tag.morph == label.tag.morph]
    same_entry = [
        rank for rank in same_lemma if any(reading.n_id == label.homonym for reading in states[rank].readings)
    ]
    for alike in (same_features, same_upos, same_lemma, same_entry if label.homonym else []):
        ranks = [rank for rank in ranks if rank in alike] or ranks
    return ranks


def _state_set(ranks: Iterable[int]) -> int:
    return sum(1 << rank for rank in ranks)


def in_state_sets(state_sets: Ints, ranks: Ints) -> Ints:
    """For each set and rank: 1 if the set has the state of that rank, and otherwise 0."""
    bits: Ints = (state_sets >> ranks) & 1
    return bits
