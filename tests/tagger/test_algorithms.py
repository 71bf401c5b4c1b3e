"""The decoders against brute force, and the network's gradient against differences."""

from itertools import product

import numpy as np
import pytest

from lemlat.tagger import fitting, lstm, network
from lemlat.tagger.chain import Chain, Packing, starts_of
from lemlat.tagger.counts import Table
from lemlat.tagger.decoding import Path, joined
from lemlat.tagger.hmm import BOUNDARY, Hmm, count_trigrams
from lemlat.tagger.lattice import Text
from lemlat.tagger.words import Word


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("seed", range(12))
def test_decoders_agree_with_brute_force(order, seed):
    random = np.random.default_rng(seed)
    packing = Packing(np.sort(random.integers(1, 7, 4))[::-1])
    sizes = random.integers(1, 4, len(packing.place))
    bounds = starts_of(sizes)
    table = random.normal(0, 3, (bounds[-1] + 1,) * (order + 1))
    chain = Chain(packing, sizes, order)
    scores = table[tuple(chain.states)]
    posteriors, _, log_sums = chain.posteriors(scores)
    states, totals = chain.viterbi(scores)

    for sentence, best_paths in enumerate(chain.best_paths(scores, 7)):
        words = np.flatnonzero(packing.sentence == sentence)
        every = []
        for path in product(*(range(bounds[word], bounds[word + 1]) for word in words)):
            padded = (-1,) * order + path
            every.append((sum(table[padded[n : n + order + 1][::-1]] for n in range(len(path))), list(path)))
        every.sort(reverse=True)
        whole = sum(np.exp(score) for score, _ in every)
        assert log_sums[sentence] == pytest.approx(np.log(whole))
        assert (totals[sentence], states[words].tolist()) == (pytest.approx(every[0][0]), every[0][1])
        assert best_paths == [(pytest.approx(score), path) for score, path in every[:7]]
        for state in {state for _, path in every for state in path}:
            expected = sum(np.exp(score) for score, path in every if state in path) / whole
            assert posteriors[state] == pytest.approx(expected)


def test_paths_that_tie_are_each_given_once():
    chain = Chain(Packing(np.array([40])), np.full(40, 2), 2)
    [paths] = chain.best_paths(np.zeros(len(chain.word)), 5)
    assert len({tuple(path) for _, path in paths}) == 5


def test_the_best_paths_of_pieces_make_the_best_of_the_whole():
    random = np.random.default_rng(0)
    pieces = [[Path(-s, [n]) for n, s in enumerate(np.sort(random.random(5)))] for _ in range(3)]
    every = sorted(product(*pieces), key=lambda paths: -sum(path.log_probability for path in paths))
    assert [path.ranks for path in joined(pieces, 5)] == [[p.ranks[0] for p in paths] for paths in every[:5]]


def test_smoothed_trigrams_are_a_distribution_with_no_zero():
    trigrams = count_trigrams(np.array([2, 3, 4, 2, 3, 3]), np.array([0, 3, 6]), np.array([], int))
    assert [BOUNDARY, 2, 3, 2] in trigrams.tolist()
    hmm = Hmm(trigrams, 6)
    for first, second in product(range(6), repeat=2):
        chances = np.exp(hmm.transitions(np.full(6, first), np.full(6, second), np.arange(6)))
        assert chances.sum() == pytest.approx(1) and chances.min() > 0


@pytest.mark.parametrize("size", [0, 1, 24, 25, 400])
def test_a_table_finds_what_a_scan_finds(size):
    random = np.random.default_rng(size)
    keys = ["", "a", "ab", "b", "é", "λ", "zz"]
    lines = sorted(f"{random.choice(keys[:-1])}\t{n}" for n in range(size))
    table = Table(lines)
    assert list(table) == lines
    for key in keys:
        assert list(table.starting(key + "\t")) == [line for line in lines if line.startswith(key + "\t")]


def test_the_lstm_runs_alike_for_tagging_and_for_training():
    random, packing = np.random.default_rng(0), Packing(np.array([5, 3, 3, 1]))
    arrays = [random.normal(0, 1, shape) for shape in ((12, 4), (2, 4, 12), (2, 3, 12), (2, 1, 12))]
    assert lstm.run(packing, *arrays) == pytest.approx(lstm.Pass(packing, *arrays).output)


def test_the_gradient_agrees_with_differences(tagger):
    keys = ["rosae", "quae", "cum", "amare", "Gallia", "omnia", "legit"]
    types = [Word(tagger.model, key, tagger.analyser.analyse(key), False).encoded for key in keys]
    lattice = Text(types, range(7), [0, 1, 4, 0, 32, 0, 2], [4, 3]).lattice(np.array([0, 1]))
    random = np.random.default_rng(0)
    shapes = network.shapes(len(tagger.model.names), width=4, hidden=3)
    weights = {name: random.normal(0, 0.4, shape) for name, shape in shapes.items()}

    def loss(changed):
        return fitting.loss(
            weights | changed, lattice, np.array([1, 2, 1, 3, 1, -1, 2]), np.random.default_rng(1)
        )

    _, gradients, rows = loss({})
    for name, array in weights.items():
        step = random.normal(0, 1e-6, array.shape)
        difference = (loss({name: array + step})[0] - loss({name: array - step})[0]) / 2
        predicted = (gradients[name] * (step[rows] if name == network.VECTORS else step)).sum()
        assert difference == pytest.approx(predicted, rel=1e-3, abs=1e-12), name
