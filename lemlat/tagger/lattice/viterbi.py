"""Viterbi's algorithm for the best path through each sentence, and a search for the N best."""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints, first_maxima
from lemlat.tagger.lattice.trellis import START_NODE, Trellis


class BestPath(NamedTuple):
    #: For each word, its state on the best path of its sentence.
    states: Ints
    #: For each sentence, the score of that path.
    scores: Floats


class ScoredPath(NamedTuple):
    """A path through one sentence."""

    score: float
    states: list[int]


def best_path(trellis: Trellis, scores: Floats) -> BestPath:
    """`scores` has one for each edge."""
    packing = trellis.packing
    best_into = _best_scores_into_nodes(trellis, scores)
    best_edge_into = first_maxima(best_into[trellis.edge_source] + scores, trellis.first_incoming)

    # The best node of a sentence's last word is on the best path. The others are found by walking back.
    node_of_word = first_maxima(best_into[: trellis.node_count], trellis.first_nodes)
    path_scores = best_into[node_of_word[packing.last_words]]
    for words in reversed(packing.steps[1:]):
        edges = best_edge_into[node_of_word[words]]
        node_of_word[packing.previous[words]] = trellis.edge_source[edges]
    return BestPath(trellis.edge_state[best_edge_into[node_of_word]], path_scores)


def n_best_paths(trellis: Trellis, scores: Floats, limit: int) -> Iterator[list[ScoredPath]]:
    """For each sentence, its `limit` best paths in order."""
    search = _BackwardSearch(trellis, scores)
    for word in trellis.packing.last_words:
        first_node = trellis.first_nodes[word]
        yield search.best_paths(range(first_node, first_node + trellis.node_counts[word]), limit)


def _best_scores_into_nodes(trellis: Trellis, scores: Floats) -> Floats:
    """The score of the best path up to each node. The extra item at the end is START_NODE's."""
    best_into = np.zeros(trellis.node_count + 1)
    for _, nodes, edges in trellis.steps:
        along_edges = best_into[trellis.edge_source[edges]] + scores[edges]
        best_into[nodes] = np.maximum.reduceat(along_edges, trellis.first_incoming[nodes] - edges.start)
    return best_into


#: A path's states from some word to its end: the first, and the rest. Paths share their ends in this way.
_Tail = tuple[int, "_Tail"] | None
#: A path that is known from a node to its end: minus the best score that it can reach, a serial number
#: that settles ties, the node, and the states after the node. The heap gives the least first.
_Unfinished = tuple[float, int, int, _Tail]


class _BackwardSearch:
    """Finds paths from the end of a sentence backwards, best first.

    The most promising unfinished path is finished along the best edge into each node. Every other edge
    that it passes makes a new unfinished path, which is worse by that edge's loss.
    """

    def __init__(self, trellis: Trellis, scores: Floats) -> None:
        self._best_into = _best_scores_into_nodes(trellis, scores)
        along_edges = self._best_into[trellis.edge_source] + scores
        # The search goes item by item, for which lists are quicker than arrays.
        #: What a path loses by entering a node along each edge, and not along the best one.
        self._loss: list[float] = (self._best_into[trellis.edge_target] - along_edges).tolist()
        self._source: list[int] = trellis.edge_source.tolist()
        self._state: list[int] = trellis.edge_state.tolist()
        self._first_incoming: list[int] = trellis.first_incoming.tolist()
        self._incoming_counts: list[int] = trellis.incoming_counts.tolist()
        self._serial = count()

    def best_paths(self, last_nodes: range, limit: int) -> list[ScoredPath]:
        """The best paths that end in any of these nodes."""
        heap: list[_Unfinished] = [
            (-float(self._best_into[node]), next(self._serial), node, None) for node in last_nodes
        ]
        heapq.heapify(heap)
        paths: list[ScoredPath] = []
        while heap and len(paths) < limit:
            paths.append(self._finish_best(heap))
            # No more are kept than can still be among the best. A sorted list is a heap.
            heap = heapq.nsmallest(limit - len(paths), heap)
        return paths

    def _finish_best(self, heap: list[_Unfinished]) -> ScoredPath:
        cost, _, node, tail = heapq.heappop(heap)
        while node != START_NODE:
            first_edge = self._first_incoming[node]
            edges = range(first_edge, first_edge + self._incoming_counts[node])
            best_edge, *other_edges = sorted(edges, key=self._loss.__getitem__)
            tail = (self._state[best_edge], tail)
            for edge in other_edges:
                heapq.heappush(heap, (cost + self._loss[edge], next(self._serial), self._source[edge], tail))
            node = self._source[best_edge]

        states = []
        while tail:
            state, tail = tail
            states.append(state)
        return ScoredPath(-cost, states)
