"""Forward-backward, Viterbi and N best paths, for many sentences at once and for chains of any order.

Words are *packed*: the first word of every sentence, then every second word, and so on, with the
sentences in order of falling length. One step of an algorithm is then one slice of an array.
"""

import heapq
from collections.abc import Iterator
from itertools import count, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]


def starts_of(sizes: Ints) -> Ints:
    """Where each of some consecutive runs starts, and then where the last ends."""
    return np.concatenate(([0], np.cumsum(sizes)))


def spans(starts: Ints, sizes: Ints) -> Ints:
    """The ranges that begin at `starts` and have these sizes, end to end."""
    ends = np.cumsum(sizes)
    result: Ints = np.repeat(starts - ends + sizes, sizes) + np.arange(ends[-1])
    return result


class Packing:
    """The packed order for sentences of these lengths, which must not rise and must not be 0."""

    def __init__(self, lengths: Ints) -> None:
        self.lengths = lengths
        widths = np.searchsorted(-lengths, -np.arange(lengths[0]))
        bounds = starts_of(widths)
        #: The range of the words of each step.
        self.steps: list[tuple[int, int]] = list(pairwise(bounds.tolist()))
        #: For each word: its place in its sentence, and its sentence.
        self.place = np.repeat(np.arange(len(widths)), widths)
        self.sentence = np.arange(bounds[-1]) - bounds[self.place]
        #: The word before it, or -1; and the word as far from the end as it is from the start.
        self.previous = np.where(self.place > 0, bounds[self.place - 1] + self.sentence, -1)
        self.mirror = bounds[lengths[self.sentence] - 1 - self.place] + self.sentence
        #: The last word of each sentence.
        self.last = self.mirror[: len(lengths)]


class Chain:
    """The paths through sentences whose packed words have `sizes` states each.

    An edge is a state together with `order` states before it. `states[n]` gives, for each edge, the state
    n words back, or -1 before the sentence's start. A path scores the sum of its edges' scores.
    """

    def __init__(self, packing: Packing, sizes: Ints, order: int) -> None:
        self.packing = packing
        # Index -1 stands for a word before the sentence, with the one state -1.
        size, first = np.append(sizes, 1), np.append(starts_of(sizes)[:-1], -1)
        previous = np.append(packing.previous, -1)
        history = [np.arange(len(sizes))]
        for _ in range(order):
            history.append(previous[history[-1]])
        # A node is an edge without its oldest state. The edges into one node are consecutive.
        self._nodes: Ints = np.prod([size[words] for words in history[:-1]], axis=0)
        self._first_node = starts_of(self._nodes)
        self._fan = np.repeat(size[history[-1]], self._nodes)
        self._first_in = starts_of(self._fan)
        self._first_edge = self._first_in[self._first_node]
        self._edges = edges = np.diff(self._first_edge)
        #: The word of each edge.
        self.word = np.repeat(history[0], edges)
        rest = (np.arange(len(self.word)) - self._first_edge[self.word]).astype(np.int32)
        before = np.append(self._nodes, 1).astype(np.int32)[packing.previous]
        origin = np.append(self._first_node[:-1], -1)[packing.previous]
        self._source = np.repeat(origin, edges) + rest % np.repeat(before, edges)
        self._target = np.repeat(np.arange(len(self._fan)), self._fan)
        self.states: list[Ints] = []
        for words in reversed(history):
            rest, state = np.divmod(rest, np.repeat(size[words].astype(np.int32), edges))
            self.states.insert(0, np.repeat(first[words], edges) + state)
        self._count = int(sizes.sum())

    def _steps(self) -> list[tuple[slice, slice, slice]]:
        nodes, edges = self._first_node, self._first_edge
        return [
            (slice(a, b), slice(int(nodes[a]), int(nodes[b])), slice(int(edges[a]), int(edges[b])))
            for a, b in self.packing.steps
        ]

    def posteriors(self, scores: Floats) -> tuple[Floats, Floats, Floats]:
        """The probability of each state and of each edge, and each sentence's log of the sum over paths."""
        top = np.maximum.reduceat(scores, self._first_edge[:-1]).astype(np.float64)
        weights = np.exp(np.maximum(scores - np.repeat(top, self._edges), -200.0))
        forward, scale = np.ones(len(self._fan) + 1), np.empty(len(top))
        steps = self._steps()
        for words, nodes, edges in steps:
            flow = forward[self._source[edges]] * weights[edges]
            sums = np.add.reduceat(flow, self._first_in[nodes] - edges.start)
            scale[words] = np.add.reduceat(sums, self._first_node[words] - nodes.start)
            forward[nodes] = sums / scale[words].repeat(self._nodes[words])
        weights /= np.repeat(scale, self._edges)
        backward = np.ones(len(self._fan))
        for (_, earlier, _), (_, _, edges) in reversed(list(pairwise(steps))):
            flow = weights[edges] * backward[self._target[edges]]
            # The sentences that end at the earlier step come last in it, and keep their ones.
            totals = np.bincount(self._source[edges] - earlier.start, flow)
            backward[earlier.start : earlier.start + len(totals)] = totals
        of_edges = forward[self._source] * weights * backward[self._target]
        of_states: Any = np.bincount(self.states[0], of_edges, self._count)
        log_sums: Any = np.bincount(self.packing.sentence, np.log(scale) + top)
        return of_states, of_edges, log_sums

    def _best_into(self, scores: Floats) -> Floats:
        best = np.zeros(len(self._fan) + 1)
        for _, nodes, edges in self._steps():
            flow = best[self._source[edges]] + scores[edges]
            best[nodes] = np.maximum.reduceat(flow, self._first_in[nodes] - edges.start)
        return best

    def viterbi(self, scores: Floats) -> tuple[Ints, Floats]:
        """Each word's state on its sentence's best path, and the score of each such path."""
        best = self._best_into(scores)
        edge_into = _first_maxima(best[self._source] + scores, self._first_in)
        node = _first_maxima(best[:-1], self._first_node)
        totals = best[node[self.packing.last]]
        for start, stop in reversed(self.packing.steps[1:]):
            node[self.packing.previous[start:stop]] = self._source[edge_into[node[start:stop]]]
        return self.states[0][edge_into[node]], totals

    def best_paths(self, scores: Floats, limit: int) -> Iterator[list[tuple[float, list[int]]]]:
        """For each sentence, its `limit` best paths in order: the score and the states of each."""
        best = self._best_into(scores)
        # What a path loses by entering a node along this edge and not along the best one.
        loss = (best[self._target] - (best[self._source] + scores)).tolist()
        source, state, first_in = self._source.tolist(), self.states[0].tolist(), self._first_in.tolist()
        for word in self.packing.last:
            serial = count()
            # A candidate is a node and the states after it, as a linked list.
            heap: list[tuple[float, int, int, Any]] = [
                (-float(best[node]), next(serial), node, None)
                for node in range(self._first_node[word], self._first_node[word + 1])
            ]
            heapq.heapify(heap)
            paths: list[tuple[float, list[int]]] = []
            while heap and len(paths) < limit:
                cost, _, node, after = heapq.heappop(heap)
                while node >= 0:
                    edge, *others = sorted(range(first_in[node], first_in[node + 1]), key=loss.__getitem__)
                    after = (state[edge], after)
                    for other in others:
                        heapq.heappush(heap, (cost + loss[other], next(serial), source[other], after))
                    node = source[edge]
                path = []
                while after:
                    path.append(after[0])
                    after = after[1]
                paths.append((-cost, path))
                heap = heapq.nsmallest(limit - len(paths), heap)
            yield paths


def _first_maxima(values: Floats, bounds: Ints) -> Ints:
    """The index of the first greatest value in each run between `bounds`."""
    tops = np.repeat(np.maximum.reduceat(values, bounds[:-1]), np.diff(bounds))
    found = np.flatnonzero(values == tops)
    return found[np.searchsorted(found, bounds[:-1])]
