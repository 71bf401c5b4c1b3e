"""Finds the network's weights by gradient descent on the likelihood of the corpus's choices."""

from collections.abc import Callable
from math import ceil

import numpy as np

from lemlat.tagger import network
from lemlat.tagger.chain import Chain, Floats, Ints
from lemlat.tagger.lattice import Lattice, Text
from lemlat.tagger.network import VECTORS

_SEED = 1
_BATCH_WORDS, _FEWEST_BATCHES = 1000, 40
_RATE, _VECTOR_RATE, _DECAY, _WARM_UP = 0.006, 0.01, 0.02, 0.02
_MOMENTUM, _MEMORY = 0.9, 0.99
_FORBIDDEN = 100.0


def fit(
    text: Text, allowed: Ints, names: int, epochs: int, report: Callable[[float], None]
) -> dict[str, Floats]:
    """The weights for a text. `allowed` has a bit for each state of each word that counts as right."""
    random = np.random.default_rng(_SEED)
    weights = network.initial_weights(names, random)
    optimiser = _Adam(weights)
    size = min(_BATCH_WORDS, max(ceil(len(allowed) / _FEWEST_BATCHES), 20))
    for epoch in range(epochs):
        groups = list(text.groups(size, ties=random.random(len(text.lengths)) * 0.99))
        for done, group in enumerate(random.permutation(len(groups))):
            lattice = text.lattice(groups[group])
            _, gradients, rows = loss(weights, lattice, allowed[lattice.places], random)
            way = (epoch + (done + 0.5) / len(groups)) / epochs
            optimiser.step(gradients, rows, min(way / _WARM_UP, 1 - way))
            report(way)
    return weights


def loss(
    weights: dict[str, Floats], lattice: Lattice, allowed: Ints, random: np.random.Generator
) -> tuple[float, dict[str, Floats], Ints]:
    """Minus the log probability of the allowed paths, and its gradient as `Pass.gradients` gives it."""
    chain = Chain(lattice.packing, lattice.sizes, 1)
    run = network.Pass(weights, lattice, chain, random)
    rank = np.arange(len(lattice.owner)) - lattice.bounds[lattice.owner]
    wrong = 1 - (allowed[lattice.owner] >> rank & 1)
    _, expected, of_all = chain.posteriors(run.scores)
    _, wanted, of_allowed = chain.posteriors(run.scores - _FORBIDDEN * wrong[chain.states[0]])
    # Rounding keeps the tiniest differences from becoming denormal numbers, which are very slow.
    return float((of_all - of_allowed).sum()), *run.gradients((expected - wanted).round(12))


class _Adam:
    """Adam with weight decay. A row of VECTORS moves only when it is used, and without momentum."""

    def __init__(self, weights: dict[str, Floats]) -> None:
        self._weights, self._steps = weights, 0
        self._means = {name: np.zeros_like(array) for name, array in weights.items() if name != VECTORS}
        self._squares = {name: np.zeros_like(array) for name, array in self._means.items()}
        self._row_squares = np.zeros(len(weights[VECTORS]), np.float32)

    def step(self, gradients: dict[str, Floats], rows: Ints, pace: float) -> None:
        self._steps += 1
        rate = _RATE * pace * (1 - _MEMORY**self._steps) ** 0.5 / (1 - _MOMENTUM**self._steps)
        for name, mean in self._means.items():
            gradient, square, array = gradients[name], self._squares[name], self._weights[name]
            gradient += 1e-12
            mean *= _MOMENTUM
            mean += (1 - _MOMENTUM) * gradient
            square *= _MEMORY
            square += (1 - _MEMORY) * (gradient * gradient + 1e-4)
            array *= 1 - _RATE * pace * _DECAY
            array -= rate * mean / np.sqrt(square)
        gradient = gradients[VECTORS]
        squares = _MEMORY * self._row_squares[rows] + (1 - _MEMORY) * np.mean(gradient * gradient, axis=1)
        self._row_squares[rows] = squares
        self._weights[VECTORS][rows] -= _VECTOR_RATE * pace * gradient / np.sqrt(squares + 1e-3)[:, None]
