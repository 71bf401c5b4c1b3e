"""Makes the examples that the network learns from: each word's states, and which of them are right."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lemlat.tagger.candidates.gathering import candidate_states, fixed_state
from lemlat.tagger.candidates.state import Familiarity, State, familiarity
from lemlat.tagger.counts import Counts
from lemlat.tagger.lattice.arrays import Ints
from lemlat.tagger.lattice.encoding import EncodedType, Encoder
from lemlat.tagger.lattice.lattice import EncodedText
from lemlat.tagger.tagset import Label
from lemlat.tagger.training.corpus import CorpusSentence, CorpusWord
from lemlat.tagger.training.readings import CorpusReadings
from lemlat.tagger.written import WrittenWord

#: A set of a word's states is a number in which bit n stands for the state of rank n. This has all bits.
ALL_STATES = -1


class Examples(NamedTuple):
    text: EncodedText
    #: For each word, the set of its states that count as right.
    right_states: Ints


class ExampleMaker:
    """Is given the folds of a corpus in turn."""

    def __init__(self, names: Mapping[str, int], readings: CorpusReadings) -> None:
        self._encoder = Encoder(names, labels={})
        self._readings = readings
        self._types: list[EncodedType] = []
        self._word_types: list[int] = []
        self._right_states: list[int] = []
        self._positions: list[int] = []
        self._sentence_lengths: list[int] = []
        # The labelled words of each familiarity, and those of them whose states include their label.
        self._labelled: Counter[Familiarity] = Counter()
        self._covered: Counter[Familiarity] = Counter()

    def add_fold(self, sentences: Sequence[CorpusSentence], counts: Counts) -> None:
        """Adds sentences, with the states that these counts give their words."""
        word_counts = Counter(word for sentence in sentences for word in sentence.words)
        words_by_type: dict[tuple[WrittenWord, bool], list[CorpusWord]] = defaultdict(list)
        for word in word_counts:
            words_by_type[word.written, word.medieval].append(word)

        type_of: dict[CorpusWord, int] = {}
        right_states_of: dict[CorpusWord, int] = {}
        for (written, medieval), words in words_by_type.items():
            form = written.form
            shape = written.shape
            fixed = fixed_state(written.text)
            readings = self._readings.of(written.text, medieval)
            states = [fixed] if fixed else candidate_states(counts, form, shape, readings)
            for word in words:
                type_of[word] = len(self._types)
                right_states_of[word] = _right_states(states, word.label)
                if word.label and not fixed:
                    self._note_coverage(states, word.label, word_counts[word])
            self._types.append(self._encoder.encode(form, shape, states))

        for sentence in sentences:
            self._word_types += [type_of[word] for word in sentence.words]
            self._right_states += [right_states_of[word] for word in sentence.words]
            self._positions += sentence.positions
            self._sentence_lengths.append(len(sentence.words))

    def _note_coverage(self, states: Sequence[State], label: Label, times: int) -> None:
        level = familiarity(states)
        self._labelled[level] += times
        if any(_is_exactly(state, label) for state in states):
            self._covered[level] += times

    def examples(self) -> Examples:
        text = EncodedText(self._types, self._word_types, self._positions, self._sentence_lengths)
        return Examples(text, np.array(self._right_states))

    def coverage(self) -> list[float]:
        """For each familiarity, the share of words whose states include their label; 1 if there are none."""
        return [round((self._covered[level] + 1) / (self._labelled[level] + 1), 4) for level in Familiarity]


def _is_exactly(state: State, label: Label) -> bool:
    return (
        state.lemma == label.lemma and state.tag.upos == label.tag.upos and state.tag.morph == label.tag.morph
    )


def _right_states(states: Sequence[State], label: Label | None) -> int:
    """The set of just the corpus's state, or, if the word lacks it, of those most like it."""
    if label is None:
        return ALL_STATES
    same_features = [rank for rank, state in enumerate(states) if state.tag.morph == label.tag.morph]
    if not same_features:
        return ALL_STATES
    same_tag = [rank for rank in same_features if states[rank].tag.upos == label.tag.upos]
    same_lemma = [rank for rank in same_tag if states[rank].lemma == label.lemma]
    return _state_set(same_lemma or same_tag or same_features)


def _state_set(ranks: Iterable[int]) -> int:
    return sum(1 << rank for rank in ranks)


def in_state_sets(state_sets: Ints, ranks: Ints) -> Ints:
    """For each set and rank: 1 if the set has the state of that rank, and otherwise 0."""
    bits: Ints = (state_sets >> ranks) & 1
    return bits
