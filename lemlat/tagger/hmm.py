"""The second-order hidden Markov model: counts alone."""

import numpy as np

from lemlat.tagger.chain import Chain, Floats, Ints
from lemlat.tagger.lattice import AFTER_STOP, LABEL, Lattice

#: The label of a tag that training never saw, and that of the space around a sentence.
UNKNOWN, BOUNDARY = 0, 1
# Witten-Bell smoothing gives a context's unseen continuations this many counts for each kind seen.
_NOVELTY = 6.0
# An HMM counts the same evidence twice; flattening every score alike keeps the paths' order.
_TEMPERATURE = 1.1


class Hmm:
    """`trigrams` has a row for each three labels seen in a row, with their count, in rising order."""

    order = 2

    def __init__(self, trigrams: Ints, labels: int) -> None:
        self._labels = labels
        first, second, third, count = trigrams.astype(np.int64).T
        unigrams = np.bincount(third, count, labels) + 1
        self._unigrams = unigrams / unigrams.sum()
        bigrams = np.bincount(second * labels + third, count, labels * labels).reshape(labels, labels)
        spare = _NOVELTY * np.count_nonzero(bigrams, axis=1)[:, None] + 1
        self._bigrams = ((bigrams + spare * self._unigrams) / (bigrams.sum(1)[:, None] + spare)).ravel()
        context = first * labels + second
        self._spare = _NOVELTY * np.bincount(context, minlength=labels * labels) + 1
        self._totals = np.bincount(context, count, labels * labels) + self._spare
        self._keys = np.append(context * labels + third, labels**3)
        self._counts = np.append(count, 0)

    def transitions(self, first: Ints, second: Ints, third: Ints) -> Floats:
        """The log probability of the third label after the other two."""
        context = first * self._labels + second
        keys = context * self._labels + third
        at = np.searchsorted(self._keys, keys)
        smoothed = self._spare[context] * self._bigrams[second * self._labels + third]
        result: Floats = np.log(
            (self._counts[at] * (self._keys[at] == keys) + smoothed) / self._totals[context]
        )
        return result

    def scores(self, lattice: Lattice, chain: Chain) -> Floats:
        labels = np.append(lattice.states[:, LABEL], BOUNDARY).astype(np.int64)
        third, second, first = (labels[states] for states in chain.states)
        # By Bayes' rule, and up to a factor that all states of a word share, this is P(form, lemma | tag).
        scores: Floats = (lattice.log_priors() - np.log(self._unigrams[labels[:-1]]))[chain.states[0]]
        # A colon or semicolon ends the chain of tags as a full stop does.
        stop = np.append(lattice.flags & AFTER_STOP > 0, False)
        first[stop[lattice.packing.previous][chain.word]] = BOUNDARY
        anew = np.flatnonzero(stop[chain.word])
        scores[anew] += self.transitions(first[anew], second[anew], np.full(len(anew), BOUNDARY))
        first[anew] = second[anew] = BOUNDARY
        scores += self.transitions(first, second, third)
        last = np.flatnonzero(lattice.packing.mirror[chain.word] < len(lattice.packing.last))
        scores[last] += self.transitions(second[last], third[last], np.full(len(last), BOUNDARY))
        return scores / _TEMPERATURE


def count_trigrams(labels: Ints, starts: Ints, stops: Ints) -> Ints:
    """The table for a text with these labels, whose sentences and clauses begin at `starts` and `stops`."""
    breaks = np.union1d(starts, stops)
    padded = np.insert(labels.astype(np.int64), np.repeat(breaks, 2), BOUNDARY)
    rows = np.stack((padded[:-2], padded[1:-1], padded[2:]), axis=1)
    rows = rows[(rows[:, 1] != BOUNDARY) | (rows[:, 2] != BOUNDARY)]
    shape = (int(padded.max()) + 1,) * 3
    keys, counts = np.unique(np.ravel_multi_index(tuple(rows.T), shape), return_counts=True)
    table = np.stack((*np.unravel_index(keys, shape), counts), axis=1)
    narrow: Ints = table.astype(np.min_scalar_type(table.max()))
    return narrow
