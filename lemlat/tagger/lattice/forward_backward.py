"""The forward-backward algorithm: the probability of each state, given its whole sentence."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from lemlat.tagger.lattice.arrays import Floats
from lemlat.tagger.lattice.trellis import Trellis

#: No edge scores further than this below the best of its word, so that no weight becomes 0.
_LOWEST_RELATIVE_SCORE = -200.0


class Posteriors(NamedTuple):
    #: The probability of each state.
    states: Floats
    #: The probability of each edge.
    edges: Floats
    #: For each sentence, the log of the sum of exp(score) over all its paths.
    log_totals: Floats


def posteriors(trellis: Trellis, scores: Floats) -> Posteriors:
    """`scores` has one for each edge. A path's probability is in proportion to exp(its score)."""
    # Scores are taken relative to the best of their word, so that exp cannot overflow.
    best_scores = np.maximum.reduceat(scores, trellis.first_edges).astype(np.float64)
    relative_scores = scores - np.repeat(best_scores, trellis.edge_counts)
    weights = np.exp(np.maximum(relative_scores, _LOWEST_RELATIVE_SCORE))
    del relative_scores

    forward, scales = _forward(trellis, weights)
    weights /= np.repeat(scales, trellis.edge_counts)
    backward = _backward(trellis, weights)

    of_edges = forward[trellis.edge_source] * weights * backward[trellis.edge_target]
    of_states: Any = np.bincount(trellis.edge_state, weights=of_edges, minlength=trellis.state_count)
    log_totals: Any = np.bincount(trellis.packing.sentence, weights=np.log(scales) + best_scores)
    return Posteriors(of_states, of_edges, log_totals)


def _forward(trellis: Trellis, weights: Floats) -> tuple[Floats, Floats]:
    """The weight of all paths up to each node, scaled to add up to 1 for a word; and each word's scale."""
    # The extra item at the end is START_NODE's.
    forward = np.ones(trellis.node_count + 1)
    scales = np.empty(len(trellis.node_counts))
    for words, nodes, edges in trellis.steps:
        along_edges = forward[trellis.edge_source[edges]] * weights[edges]
        into_nodes = np.add.reduceat(along_edges, trellis.first_incoming[nodes] - edges.start)
        scales[words] = np.add.reduceat(into_nodes, trellis.first_nodes[words] - nodes.start)
        forward[nodes] = into_nodes / scales[words].repeat(trellis.node_counts[words])
    return forward, scales


def _backward(trellis: Trellis, weights: Floats) -> Floats:
    """The weight of all paths from each node to the end of its sentence."""
    backward = np.ones(trellis.node_count)
    for earlier, later in reversed(list(pairwise(trellis.steps))):
        along_edges = weights[later.edges] * backward[trellis.edge_target[later.edges]]
        first_node = earlier.nodes.start
        out_of_nodes = np.bincount(trellis.edge_source[later.edges] - first_node, weights=along_edges)
        # The sentences that end at the earlier step come last in it, and their nodes keep the weight 1.
        backward[first_node : first_node + len(out_of_nodes)] = out_of_nodes
    return backward
