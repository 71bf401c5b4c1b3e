"""The graph of all paths through the states of packed sentences, for a model of any order.

A model of order 1 scores a state together with the state before it; one of order 2, with the two before.
An *edge* is such a run of `order + 1` states, and a path scores the sum of its edges' scores. A *node* is
a run of `order` states: all that the rest of a path depends on. With order 2, the edge (a, b, c) leads
from the node (a, b) to the node (b, c). Edges and nodes belong to the word of their newest state.

Nodes are numbered word by word, and edges node by node, so that those that belong together are a slice.
"""

from typing import NamedTuple

import numpy as np

from lemlat.tagger.lattice.arrays import Ints, run_bounds, run_of_each_item, run_starts
from lemlat.tagger.lattice.packing import NO_WORD, Packing

#: The only state, and the only node, before the start of a sentence. Like NO_WORD, each of them as an
#: index takes an item appended to an array.
NO_STATE = -1
START_NODE = -1


class Step(NamedTuple):
    """The words of one step of a packing, with their nodes and the edges into those."""

    words: slice
    nodes: slice
    edges: slice


class Trellis:
    """The nodes and edges for packed words that have `state_counts` states each."""

    def __init__(self, packing: Packing, state_counts: Ints, order: int) -> None:
        self.packing = packing
        self.state_count = int(state_counts.sum())
        # `history[n]` has, for each word, the word n places before it.
        history = _history(packing, order)
        counts = np.append(state_counts, 1)
        *node_words, oldest_word = history

        #: For each word, how many nodes it has, and the first of them.
        self.node_counts: Ints = np.prod([counts[words] for words in node_words], axis=0)
        node_bounds = run_bounds(self.node_counts)
        self.first_nodes = node_bounds[:-1]
        self.node_count = int(node_bounds[-1])

        #: For each node, how many edges lead into it, and the first of them.
        self.incoming_counts = np.repeat(counts[oldest_word], self.node_counts)
        incoming_bounds = run_bounds(self.incoming_counts)
        self.first_incoming = incoming_bounds[:-1]

        #: For each word, how many edges it has, and the first of them.
        edge_bounds = incoming_bounds[node_bounds]
        self.edge_counts = np.diff(edge_bounds)
        self.first_edges = edge_bounds[:-1]

        #: For each edge, its word.
        self.edge_word = run_of_each_item(self.edge_counts)
        # An edge's index among those of its word is a number whose digits are the ranks of its states.
        # The oldest state is the lowest digit. The 32 bits make the divisions quicker.
        edge_index = (np.arange(len(self.edge_word)) - self.first_edges[self.edge_word]).astype(np.int32)
        #: For each edge, the node that it leads from, and the node that it leads to.
        self.edge_source = self._source_nodes(edge_index)
        self.edge_target = run_of_each_item(self.incoming_counts)
        #: `edge_states[n]` has, for each edge, its state n words back, or NO_STATE.
        self.edge_states = self._states(edge_index, state_counts, history)

        self.steps = [
            Step(words, _slice_of(node_bounds, words), _slice_of(edge_bounds, words))
            for words in packing.steps
        ]

    @property
    def edge_state(self) -> Ints:
        """For each edge, its newest state: that of its own word."""
        return self.edge_states[0]

    def _source_nodes(self, edge_index: Ints) -> Ints:
        """Without its highest digit, an edge's index is that of a node of the word before."""
        previous = self.packing.previous
        first_nodes = np.append(self.first_nodes, START_NODE)[previous]
        node_counts = np.append(self.node_counts, 1).astype(np.int32)[previous]
        sources: Ints = self._for_each_edge(first_nodes) + edge_index % self._for_each_edge(node_counts)
        return sources

    def _states(self, edge_index: Ints, state_counts: Ints, history: list[Ints]) -> list[Ints]:
        """Takes the digits of each edge's index, lowest first."""
        counts = np.append(state_counts, 1).astype(np.int32)
        first_states = np.append(run_starts(state_counts), NO_STATE)
        oldest_first = []
        higher_digits = edge_index
        for words in reversed(history):
            higher_digits, ranks = np.divmod(higher_digits, self._for_each_edge(counts[words]))
            oldest_first.append(self._for_each_edge(first_states[words]) + ranks)
        return list(reversed(oldest_first))

    def _for_each_edge(self, value_of_word: Ints) -> Ints:
        return np.repeat(value_of_word, self.edge_counts)


def _history(packing: Packing, order: int) -> list[Ints]:
    previous = np.append(packing.previous, NO_WORD)
    history: list[Ints] = [np.arange(len(packing.previous))]
    for _ in range(order):
        history.append(previous[history[-1]])
    return history


def _slice_of(bounds: Ints, words: slice) -> slice:
    return slice(int(bounds[words.start]), int(bounds[words.stop]))
