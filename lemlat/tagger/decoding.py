"""From a text's lattices to each word's state, gender and probabilities."""

import heapq
from math import exp
from typing import NamedTuple

import numpy as np

from lemlat.tagger.chain import Chain, Floats, Ints, spans, starts_of
from lemlat.tagger.hmm import Hmm
from lemlat.tagger.lattice import CASE, GENDERS, NUMBER, Text
from lemlat.tagger.network import Network

_GROUP_WORDS = 2000
#: Where to look for a word that agrees, nearest first.
_NEIGHBOURS = (1, -1, 2, -2, 3, -3, 4, -4)
_GENDER_COUNT = np.array([0, 1, 1, 2, 1, 2, 2, 3])


class Path(NamedTuple):
    log_probability: float
    #: For each word, the rank of its state among its states.
    ranks: list[int]

    @property
    def probability(self) -> float:
        return min(exp(self.log_probability), 1.0)


class Decoded:
    """The best `limit` paths of each sentence of a text, and the probability of every state."""

    def __init__(self, text: Text, scorer: Hmm | Network, limit: int = 1) -> None:
        self._text = text
        #: Where each word's states begin in `posteriors`.
        self.bounds = starts_of(text.sizes)
        self.posteriors: Floats = np.empty(self.bounds[-1])
        self.paths: list[list[Path]] = [[] for _ in text.lengths]
        ranks, log_probabilities = np.empty(len(text.sizes), int), np.empty(len(text.lengths))
        for group in text.groups(_GROUP_WORDS, scorer.order):
            lattice = text.lattice(group)
            chain = Chain(lattice.packing, lattice.sizes, scorer.order)
            scores = scorer.scores(lattice, chain)
            posteriors, _, log_sums = chain.posteriors(scores)
            self.posteriors[spans(self.bounds[lattice.places], lattice.sizes)] = posteriors
            states, totals = chain.viterbi(scores)
            ranks[lattice.places] = states - lattice.bounds[:-1]
            log_probabilities[group] = totals - log_sums
            if limit > 1:
                rank = np.arange(len(lattice.owner)) - lattice.bounds[lattice.owner]
                for n, log_sum, paths in zip(group, log_sums, chain.best_paths(scores, limit), strict=True):
                    self.paths[n] = [Path(score - log_sum, rank[path].tolist()) for score, path in paths]
        if limit == 1:
            listed, starts = ranks.tolist(), text.starts.tolist()
            for n, value in enumerate(log_probabilities.tolist()):
                self.paths[n].append(Path(value, listed[starts[n] : starts[n + 1]]))

    def genders(self, ranks: Ints) -> Ints:
        """Each word's genders, narrowed by the nearest word that agrees with it and allows fewer."""
        text = self._text
        genders, case = text.column(GENDERS, ranks), text.column(CASE, ranks)
        sentence = np.repeat(np.arange(len(text.lengths)), text.lengths)
        phrase = (sentence * 8 + case) * 3 + text.column(NUMBER, ranks)
        open_ = np.flatnonzero((_GENDER_COUNT[genders] > 1) & (case > 0))
        for step in _NEIGHBOURS:
            other = np.clip(open_ + step, 0, len(genders) - 1)
            shared = genders[open_] & genders[other]
            agrees = (phrase[other] == phrase[open_]) & (shared > 0)
            genders[open_[agrees]] = shared[agrees]
        return genders


def joined(pieces: list[list[Path]], limit: int) -> list[Path]:
    """The best paths through a sentence, from those through its consecutive pieces."""
    if len(pieces) == 1:
        return pieces[0]
    left, right = joined(pieces[: len(pieces) // 2], limit), joined(pieces[len(pieces) // 2 :], limit)
    # The pair (i, j) cannot come before any of the (i + 1) * (j + 1) - 1 pairs that are as good or better.
    pairs = ((a, b) for i, a in enumerate(left) for b in right[: limit // (i + 1)])
    best = heapq.nlargest(limit, pairs, key=lambda pair: pair[0].log_probability + pair[1].log_probability)
    return [Path(a.log_probability + b.log_probability, a.ranks + b.ranks) for a, b in best]
