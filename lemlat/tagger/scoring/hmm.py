"""The second-order hidden Markov model, which needs only counts of three labels in a row."""

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints
from lemlat.tagger.lattice.decoding import Scores
from lemlat.tagger.lattice.lattice import Lattice
from lemlat.tagger.lattice.trellis import Trellis
from lemlat.tagger.positions import Position

#: The label of the space before and after a sentence or clause.
BOUNDARY = 1
#: Witten-Bell smoothing sets this many counts aside for each different label seen after a context.
_RESERVE_PER_LABEL = 6.0
#: An HMM counts the same evidence twice, and is too sure. Flattening all scores keeps the paths' order.
_TEMPERATURE = 1.1


class Hmm:
    """`trigrams` has a row for each three labels seen in a row, with their count, in rising order.

    Tables of two or three labels are flat arrays, in which `_key` gives the place.
    """

    order = 2

    def __init__(self, trigrams: Ints, label_count: int) -> None:
        self._label_count = label_count
        pair_count = label_count * label_count
        first, second, third, times = trigrams.astype(np.int64).T

        unigram_counts = np.bincount(third, weights=times, minlength=label_count) + 1
        self._unigram_probabilities = unigram_counts / unigram_counts.sum()

        bigram_counts = np.bincount(self._key(second, third), weights=times, minlength=pair_count)
        by_context = bigram_counts.reshape(label_count, label_count)
        reserves = _RESERVE_PER_LABEL * np.count_nonzero(by_context, axis=1, keepdims=True) + 1
        smoothed = by_context + reserves * self._unigram_probabilities
        self._bigram_probabilities = (smoothed / (by_context.sum(axis=1, keepdims=True) + reserves)).ravel()

        # Most trigrams never occur, so they are smoothed only when asked for.
        contexts = self._key(first, second)
        self._reserves = _RESERVE_PER_LABEL * np.bincount(contexts, minlength=pair_count) + 1
        self._context_totals = np.bincount(contexts, weights=times, minlength=pair_count) + self._reserves
        # A last key above all others keeps every search within the array.
        self._trigram_keys = np.append(self._key(contexts, third), label_count**3)
        self._trigram_counts = np.append(times, 0)

    def _key(self, context: Ints, label: Ints) -> Ints:
        """The key of a label after a context, which is a label or the key of two."""
        keys: Ints = context * self._label_count + label
        return keys

    def transitions(self, first: Ints, second: Ints, third: Ints) -> Floats:
        """The log probability of each third label after the other two."""
        contexts = self._key(first, second)
        keys = self._key(contexts, third)
        nearest = np.searchsorted(self._trigram_keys, keys)
        seen = np.where(self._trigram_keys[nearest] == keys, self._trigram_counts[nearest], 0)
        backed_off = self._reserves[contexts] * self._bigram_probabilities[self._key(second, third)]
        log_probabilities: Floats = np.log((seen + backed_off) / self._context_totals[contexts])
        return log_probabilities

    def _endings(self, first: Ints, second: Ints) -> Floats:
        """The log probability that a sentence or clause ends after each two labels."""
        return self.transitions(first, second, np.full(len(first), BOUNDARY))

    def scores(self, lattice: Lattice, trellis: Trellis) -> Scores:
        state_labels = lattice.states["hmm_label"].astype(np.int64)
        # By Bayes' rule, and up to a factor that all states of a word share, this is P(form, lemma | label).
        emissions = lattice.log_priors() - np.log(self._unigram_probabilities[state_labels])
        scores: Floats = emissions[trellis.edge_state]

        # The appended items are those of NO_STATE and NO_WORD.
        labels = np.append(state_labels, BOUNDARY)
        after_stop = np.append((lattice.positions & Position.AFTER_STOP) != 0, False)
        third, second, first = (labels[states] for states in trellis.edge_states)

        # A colon or semicolon ends the chain of labels as a full stop does, and a new chain begins.
        is_second_of_clause = after_stop[lattice.packing.previous]
        first[is_second_of_clause[trellis.edge_word]] = BOUNDARY
        opening = np.flatnonzero(after_stop[trellis.edge_word])
        scores[opening] += self._endings(first[opening], second[opening])
        first[opening] = BOUNDARY
        second[opening] = BOUNDARY

        scores += self.transitions(first, second, third)
        closing = np.flatnonzero(lattice.packing.is_last[trellis.edge_word])
        scores[closing] += self._endings(second[closing], third[closing])
        return Scores(scores / _TEMPERATURE)


def count_trigrams(labels: Ints, boundaries: Ints) -> Ints:
    """The `trigrams` of a text whose words have these labels.

    `boundaries` has, in rising order, the first word of each sentence or clause and then the text's end.
    """
    padded = np.insert(labels.astype(np.int64), np.repeat(boundaries, Hmm.order), BOUNDARY)
    first = padded[:-2]
    second = padded[1:-1]
    third = padded[2:]
    # A clause's end is counted once, by its last two labels and one boundary.
    counted = (second != BOUNDARY) | (third != BOUNDARY)

    label_count = int(padded.max()) + 1
    shape = (label_count, label_count, label_count)
    keys = np.ravel_multi_index((first[counted], second[counted], third[counted]), shape)
    distinct_keys, times = np.unique(keys, return_counts=True)
    table = np.stack((*np.unravel_index(distinct_keys, shape), times), axis=1)
    compact: Ints = table.astype(np.min_scalar_type(table.max()))
    return compact
