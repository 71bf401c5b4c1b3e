"""A text as arrays, and the lattice of some of its sentences: every state of every word, ready to score."""

from collections.abc import Sequence

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints, Records, ranges, run_of_each_item, run_starts
from lemlat.tagger.lattice.encoding import STATE_RECORD, TYPE_RECORD, EncodedType
from lemlat.tagger.lattice.packing import Packing

#: Keeps the logarithm of a prior finite.
_LEAST_PRIOR = np.float32(1e-9)


class Lattice:
    """Some sentences whose words are in packed order. The states of all the words stand in one array."""

    def __init__(
        self, packing: Packing, index_in_text: Ints, types: Records, positions: Ints, states: Records
    ) -> None:
        self.packing = packing
        #: For each word, where it is in the text that it was taken from.
        self.index_in_text = index_in_text
        #: For each word, its TYPE_RECORD.
        self.types = types
        #: For each word, its `Position` flags.
        self.positions = positions
        #: For each word, how many states it has, and where they start in `states`.
        self.state_counts: Ints = types["state_count"]
        self.first_states = run_starts(self.state_counts)
        #: For each state, its STATE_RECORD.
        self.states = states
        #: For each state, its word.
        self.word_of_state = run_of_each_item(self.state_counts)

    def state_ranks(self) -> Ints:
        """For each state, its index among the states of its word."""
        ranks: Ints = np.arange(len(self.states)) - self.first_states[self.word_of_state]
        return ranks

    def log_priors(self) -> Floats:
        logarithms: Floats = np.log(self.states["prior"] + _LEAST_PRIOR)
        return logarithms


class EncodedText:
    """Sentences whose words are in the order of reading. `word_types` has each word's index in `types`."""

    def __init__(
        self,
        types: Sequence[EncodedType],
        word_types: Sequence[int],
        positions: Sequence[int],
        sentence_lengths: Sequence[int],
    ) -> None:
        self._types = np.frombuffer(b"".join([encoded.record for encoded in types]), TYPE_RECORD)
        self._type_states = np.frombuffer(
            b"".join([encoded.state_records for encoded in types]), STATE_RECORD
        )
        self._first_state_of_type = run_starts(self._types["state_count"])
        self._word_types = np.array(word_types, np.int32)
        self._positions = np.array(positions, np.uint16)
        #: For each sentence, how many words it has, and where they start.
        self.sentence_lengths = np.array(sentence_lengths)
        self.sentence_starts = run_starts(self.sentence_lengths)
        #: For each word, how many states it has, and where they start among the states of all the words.
        self.state_counts: Ints = self._types["state_count"][self._word_types]
        self.first_states = run_starts(self.state_counts)

    def lattice(self, sentences: Ints) -> Lattice:
        """The lattice of some of the sentences, which must be given longest first."""
        packing = Packing(self.sentence_lengths[sentences])
        words = self.sentence_starts[sentences][packing.sentence] + packing.index_in_sentence
        word_types = self._word_types[words]
        states = ranges(self._first_state_of_type[word_types], self.state_counts[words])
        return Lattice(
            packing,
            index_in_text=words,
            types=self._types.take(word_types),
            positions=self._positions[words],
            states=self._type_states.take(states),
        )

    def familiarities(self) -> Ints:
        """For each word, its `Familiarity`."""
        levels: Ints = self._types["familiarity"][self._word_types]
        return levels

    def origins(self) -> Ints:
        """For each state of each word, its `Origin` flags."""
        states = ranges(self._first_state_of_type[self._word_types], self.state_counts)
        flags: Ints = self._type_states["origins"][states]
        return flags

    def chosen_states(self, ranks: Ints) -> Records:
        """The STATE_RECORD of one state of each word, given by its rank among the word's states."""
        states: Records = self._type_states.take(self._first_state_of_type[self._word_types] + ranks)
        return states


def sentence_groups(lengths: Floats | Ints, costs: Floats | Ints, budget: int) -> list[Ints]:
    """Parts sentences into groups of like length, longest first. A group's costs add up to about `budget`."""
    longest_first = np.argsort(-lengths, kind="stable")
    group_numbers = np.cumsum(costs[longest_first]) // budget
    group_starts = np.flatnonzero(np.diff(group_numbers)) + 1
    return np.split(longest_first, group_starts)
