"""The search for paths, against brute force."""

from itertools import product

import numpy as np
import pytest

from lemlat.tagger.lattice import arrays
from lemlat.tagger.lattice.decoding import Path, join_paths
from lemlat.tagger.lattice.forward_backward import posteriors
from lemlat.tagger.lattice.packing import NO_WORD, Packing
from lemlat.tagger.lattice.trellis import NO_STATE, Trellis
from lemlat.tagger.lattice.viterbi import ScoredPath, best_path, n_best_paths


def test_runs():
    lengths = np.array([2, 3])
    assert arrays.run_bounds(lengths).tolist() == [0, 2, 5]
    assert arrays.run_starts(lengths).tolist() == [0, 2]
    assert arrays.run_of_each_item(lengths).tolist() == [0, 0, 1, 1, 1]
    assert arrays.ranges(np.array([7, 3]), lengths).tolist() == [7, 8, 3, 4, 5]
    assert arrays.first_maxima(np.array([1.0, 0.0, 2.0, 5.0, 5.0]), np.array([0, 2])).tolist() == [0, 3]


def test_words_are_packed_step_by_step():
    packing = Packing(np.array([3, 2, 1]))
    words = np.array(["a1", "b1", "c1", "a2", "b2", "a3"])
    assert [words[step].tolist() for step in packing.steps] == [["a1", "b1", "c1"], ["a2", "b2"], ["a3"]]
    assert packing.unpack(words) == [["a1", "a2", "a3"], ["b1", "b2"], ["c1"]]
    assert packing.previous.tolist() == [NO_WORD, NO_WORD, NO_WORD, 0, 1, 3]
    assert words[packing.mirrored].tolist() == ["a3", "b2", "c1", "a2", "b1", "a1"]
    assert words[packing.last_words].tolist() == ["a3", "b2", "c1"]


def every_path(states_of_words, score_table):
    """All paths through a sentence, best first. The table is indexed by an edge's states, newest first."""
    order = score_table.ndim - 1
    paths = []
    for states in product(*states_of_words):
        edge = [NO_STATE for _ in range(order + 1)]
        score = 0
        for state in states:
            edge = [state, *edge[:-1]]
            score += score_table[tuple(edge)]
        paths.append(ScoredPath(score, list(states)))
    return sorted(paths, reverse=True)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("seed", range(12))
def test_decoders_agree_with_brute_force(order, seed):
    random = np.random.default_rng(seed)
    packing = Packing(np.array(sorted(random.integers(1, 7, size=4), reverse=True)))
    state_counts = random.integers(1, 4, size=len(packing.sentence))
    bounds = arrays.run_bounds(state_counts)
    score_table = random.normal(0, 3, size=np.full(order + 1, state_counts.sum() + 1))
    trellis = Trellis(packing, state_counts, order)
    scores = score_table[tuple(trellis.edge_states)]
    probabilities = posteriors(trellis, scores)
    best = best_path(trellis, scores)

    for sentence, seven_best in enumerate(n_best_paths(trellis, scores, 7)):
        words = np.flatnonzero(packing.sentence == sentence)
        paths = every_path([range(bounds[word], bounds[word + 1]) for word in words], score_table)
        total = sum(np.exp(path.score) for path in paths)
        assert probabilities.log_totals[sentence] == pytest.approx(np.log(total))
        assert best.scores[sentence] == pytest.approx(paths[0].score)
        assert best.states[words].tolist() == paths[0].states
        assert seven_best == [(pytest.approx(path.score), path.states) for path in paths[:7]]
        for state in {state for path in paths for state in path.states}:
            through_state = sum(np.exp(path.score) for path in paths if state in path.states)
            assert probabilities.states[state] == pytest.approx(through_state / total)


def test_paths_that_tie_are_each_given_once():
    trellis = Trellis(Packing(np.array([40])), state_counts=np.full(40, 2), order=2)
    [paths] = n_best_paths(trellis, np.zeros(len(trellis.edge_word)), 5)
    assert len({tuple(path.states) for path in paths}) == 5


def test_the_best_paths_of_pieces_make_the_best_of_the_whole():
    random = np.random.default_rng(0)
    pieces = [[Path(-cost, [rank]) for rank, cost in enumerate(np.sort(random.random(5)))] for _ in range(3)]
    combinations = sorted(product(*pieces), key=lambda paths: -sum(path.log_probability for path in paths))
    expected = [[rank for path in paths for rank in path.ranks] for paths in combinations[:5]]
    assert [path.ranks for path in join_paths(pieces, 5)] == expected
