"""Finds the network's weights by gradient descent on the likelihood of the corpus's choices."""

from math import ceil

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints, run_of_each_item
from lemlat.tagger.lattice.lattice import sentence_groups
from lemlat.tagger.scoring.weights import (
    EXPECTATION,
    LAYERS,
    STATE_INPUTS,
    VECTORS,
    WORD_INPUTS,
    layer_names,
    layer_weights,
    shapes,
)
from lemlat.tagger.training.corpus import Progress
from lemlat.tagger.training.examples import Examples
from lemlat.tagger.training.gradient import Gradient, loss_and_gradient
from lemlat.tagger.training.lstm_gradient import Gates

_SEED = 1
_BATCH_WORDS = 1000
#: A small corpus gets smaller batches, so that an epoch has this many, down to the smallest size.
_FEWEST_BATCHES = 40
_SMALLEST_BATCH_WORDS = 20

#: The standard deviation of the first values of these arrays.
_INITIAL_SPREADS = {VECTORS: 0.03, STATE_INPUTS: 0.15, EXPECTATION: 0.01}
#: That of the other matrices, over the root of their number of inputs. Biases and tables start at 0.
_MATRIX_SPREAD = 0.6
#: The LSTM starts by remembering more than it forgets.
_INITIAL_FORGET_BIAS = 0.5

_LEARNING_RATE = 0.005
_VECTOR_LEARNING_RATE = 0.006
_WEIGHT_DECAY = 0.05
#: A vector fades while it is not used, so that a rare word does not learn its few sentences by heart.
_VECTOR_DECAY = 0.15
#: The rates rise from 0 over this share of the training, and then fall to 0 at its end.
_WARM_UP = 0.02
#: How much a step keeps of the running mean of the gradient, and of its square: Adam's two betas.
_MEAN_KEPT = 0.9
_SQUARE_KEPT = 0.99
#: Added to the squares, so that a step is never divided by nearly 0.
_SQUARE_FLOOR = 1e-4
_VECTOR_SQUARE_FLOOR = 1e-3
#: Added to a gradient, so that the mean of an unused weight does not dwindle to a slow, denormal number.
_GRADIENT_FLOOR = 1e-12


def fit(examples: Examples, name_count: int, epochs: int, progress: Progress) -> dict[str, Floats]:
    """The weights of a network that knows so many names. The same examples give the same weights."""
    random = np.random.default_rng(_SEED)
    weights = _initial_weights(name_count, random)
    optimiser = _Adam(weights)
    for epoch in range(epochs):
        batches = _shuffled_batches(examples, random)
        for index, sentences in enumerate(batches):
            lattice = examples.text.lattice(sentences)
            answers = examples.answers[lattice.index_in_text]
            _, gradient = loss_and_gradient(weights, lattice, answers, random)
            done = (epoch + (index + 0.5) / len(batches)) / epochs
            optimiser.step(gradient, rate_factor=min(done / _WARM_UP, 1 - done))
            progress("Training", done)
    return weights


def _initial_weights(name_count: int, random: np.random.Generator) -> dict[str, Floats]:
    matrices = {WORD_INPUTS}
    for layer in range(LAYERS):
        inward, recurrent, _ = layer_names(layer)
        matrices.update((inward, recurrent))

    weights: dict[str, Floats] = {}
    for name, shape in shapes(name_count).items():
        if name in matrices:
            *_, input_count, _ = shape
            spread = _MATRIX_SPREAD / np.sqrt(input_count)
        else:
            spread = _INITIAL_SPREADS.get(name, 0.0)
        weights[name] = (random.standard_normal(shape) * spread).astype(np.float32)
    for layer in range(LAYERS):
        Gates.of(layer_weights(weights, layer).bias).forget[:] = _INITIAL_FORGET_BIAS
    return weights


def _shuffled_batches(examples: Examples, random: np.random.Generator) -> list[Ints]:
    """The sentences of an epoch, in groups of like length, in random order."""
    chances = examples.chances
    times = np.floor(chances + random.random(len(chances))).astype(int)
    # An epoch of a tiny corpus may have drawn no sentence.
    times[0] |= not times.any()
    chosen = run_of_each_item(times)
    lengths = examples.text.sentence_lengths[chosen]
    batch_words = ceil(lengths.sum() / _FEWEST_BATCHES)
    batch_words = min(max(batch_words, _SMALLEST_BATCH_WORDS), _BATCH_WORDS)
    # Less than a word of noise shuffles only the sentences of equal length.
    noisy_lengths = lengths - random.random(len(lengths)) * 0.99
    batches = sentence_groups(noisy_lengths, costs=lengths, budget=batch_words)
    return [chosen[batches[index]] for index in random.permutation(len(batches))]


class _Adam:
    """Adam with weight decay. It changes the weights in place.

    A row of VECTORS moves only when it is used, without momentum, and has one mean square for all its cells.
    """

    def __init__(self, weights: dict[str, Floats]) -> None:
        self._weights = weights
        self._steps = 0
        self._means = {name: np.zeros_like(array) for name, array in weights.items() if name != VECTORS}
        self._squares = {name: np.zeros_like(array) for name, array in self._means.items()}
        self._vector_squares = np.zeros(len(weights[VECTORS]), np.float32)

    def step(self, gradient: Gradient, rate_factor: float) -> None:
        self._steps += 1
        for name in self._means:
            self._move_array(name, gradient.arrays[name], rate_factor)
        self._move_vectors(gradient.vector_rows, gradient.arrays[VECTORS], rate_factor)

    def _move_array(self, name: str, gradient: Floats, rate_factor: float) -> None:
        gradient += _GRADIENT_FLOOR
        mean = self._means[name]
        mean *= _MEAN_KEPT
        mean += (1 - _MEAN_KEPT) * gradient
        square = self._squares[name]
        square *= _SQUARE_KEPT
        square += (1 - _SQUARE_KEPT) * (gradient * gradient + _SQUARE_FLOOR)

        rate = _LEARNING_RATE * rate_factor
        # The running means start at 0, and are too small in the first steps.
        corrected_rate = rate * (1 - _SQUARE_KEPT**self._steps) ** 0.5 / (1 - _MEAN_KEPT**self._steps)
        array = self._weights[name]
        array *= 1 - rate * _WEIGHT_DECAY
        array -= corrected_rate * mean / np.sqrt(square)

    def _move_vectors(self, rows: Ints, gradient: Floats, rate_factor: float) -> None:
        new_squares = np.mean(gradient * gradient, axis=1)
        squares = _SQUARE_KEPT * self._vector_squares[rows] + (1 - _SQUARE_KEPT) * new_squares
        self._vector_squares[rows] = squares
        sizes = np.sqrt(squares + _VECTOR_SQUARE_FLOOR)[:, np.newaxis]
        rate = _VECTOR_LEARNING_RATE * rate_factor
        self._weights[VECTORS] *= 1 - rate * _VECTOR_DECAY
        self._weights[VECTORS][rows] -= rate * gradient / sizes
