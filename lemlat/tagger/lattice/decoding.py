"""Decodes a text: finds the best paths through each sentence, and the probability of every state."""

import heapq
from collections.abc import Iterator
from math import exp
from typing import NamedTuple, Protocol

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints, ranges
from lemlat.tagger.lattice.forward_backward import posteriors
from lemlat.tagger.lattice.lattice import EncodedText, Lattice, sentence_groups
from lemlat.tagger.lattice.trellis import Trellis
from lemlat.tagger.lattice.viterbi import best_path, n_best_paths
from lemlat.tagger.tagset import GENDER_BITS

#: Sentences are decoded in groups that take about as much memory as this many words.
_GROUP_WORDS = 2000
#: A word takes as much memory as this many edges.
_EDGES_PER_WORD = 50


class Scores(NamedTuple):
    #: A score for each edge of the trellis.
    edges: Floats
    #: For each word, a score for each gender; None if the scorer has no opinion.
    genders: Floats | None = None


class Scorer(Protocol):
    """The network or the HMM."""

    #: How many states before a state its score depends on.
    order: int

    def scores(self, lattice: Lattice, trellis: Trellis) -> Scores: ...


class Path(NamedTuple):
    """A state for each word of a sentence."""

    log_probability: float
    #: For each word, the rank of its state among its states.
    ranks: list[int]

    @property
    def probability(self) -> float:
        return min(exp(self.log_probability), 1.0)


class Decoding(NamedTuple):
    #: For each sentence, its best paths in order.
    paths: list[list[Path]]
    #: For each state of each word, in the order of the text.
    state_probabilities: Floats
    #: For each word, a score for each gender.
    gender_scores: Floats


def decode(text: EncodedText, scorer: Scorer, limit: int) -> Decoding:
    """Finds up to `limit` paths for each sentence."""
    paths: list[list[Path]] = [[] for _ in text.sentence_lengths]
    state_probabilities = np.empty(text.state_counts.sum())
    gender_scores = np.zeros((len(text.state_counts), len(GENDER_BITS)))
    for sentences in _groups(text, scorer.order):
        lattice = text.lattice(sentences)
        trellis = Trellis(lattice.packing, lattice.state_counts, scorer.order)
        scores, of_genders = scorer.scores(lattice, trellis)
        if of_genders is not None:
            gender_scores[lattice.index_in_text] = of_genders
        found = posteriors(trellis, scores)
        states_in_text = ranges(text.first_states[lattice.index_in_text], lattice.state_counts)
        state_probabilities[states_in_text] = found.states

        if limit == 1:
            group_paths = _single_paths(lattice, trellis, scores, found.log_totals)
        else:
            group_paths = _several_paths(lattice, trellis, scores, found.log_totals, limit)
        for sentence, sentence_paths in zip(sentences.tolist(), group_paths, strict=True):
            paths[sentence] = sentence_paths
    return Decoding(paths, state_probabilities, gender_scores)


def _groups(text: EncodedText, order: int) -> list[Ints]:
    # A word has an edge for each run of its own state and those of the `order` words before it.
    edge_counts = np.ones(len(text.state_counts))
    for distance in range(order + 1):
        edge_counts *= np.roll(text.state_counts, distance)
    word_costs = 1 + edge_counts / _EDGES_PER_WORD
    sentence_costs = np.add.reduceat(word_costs, text.sentence_starts)
    return sentence_groups(text.sentence_lengths, sentence_costs, _GROUP_WORDS)


def _single_paths(
    lattice: Lattice, trellis: Trellis, scores: Floats, log_totals: Floats
) -> Iterator[list[Path]]:
    best = best_path(trellis, scores)
    ranks_by_sentence = lattice.packing.unpack(best.states - lattice.first_states)
    log_probabilities = (best.scores - log_totals).tolist()
    for log_probability, ranks in zip(log_probabilities, ranks_by_sentence, strict=True):
        yield [Path(log_probability, ranks)]


def _several_paths(
    lattice: Lattice, trellis: Trellis, scores: Floats, log_totals: Floats, limit: int
) -> Iterator[list[Path]]:
    ranks = lattice.state_ranks()
    for log_total, paths in zip(log_totals, n_best_paths(trellis, scores, limit), strict=True):
        yield [Path(path.score - log_total, ranks[path.states].tolist()) for path in paths]


def join_paths(pieces: list[list[Path]], limit: int) -> list[Path]:
    """The best paths through a sentence, from those through its consecutive pieces."""
    if not pieces:
        return [Path(0.0, [])]
    if len(pieces) == 1:
        return pieces[0]
    middle = len(pieces) // 2
    left_paths = join_paths(pieces[:middle], limit)
    right_paths = join_paths(pieces[middle:], limit)

    def log_probability(pair: tuple[Path, Path]) -> float:
        left, right = pair
        return left.log_probability + right.log_probability

    # The mth left path with the nth right path is the worst of m * n pairs, so m * n need not pass `limit`.
    pairs = ((left, right) for m, left in enumerate(left_paths, 1) for right in right_paths[: limit // m])
    best_pairs = heapq.nlargest(limit, pairs, key=log_probability)
    return [Path(log_probability((left, right)), left.ranks + right.ranks) for left, right in best_pairs]
