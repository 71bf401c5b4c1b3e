"""The LSTM layer of `scoring.lstm` as training runs it: it keeps every step's values, for the gradient.

`d_x` is the gradient of the loss with respect to `x`. Arrays have the direction as their first axis, and
then the words, which for the backward direction are mirrored.
"""

from typing import NamedTuple

import numpy as np

from lemlat.tagger.lattice.arrays import Floats
from lemlat.tagger.lattice.packing import Packing
from lemlat.tagger.scoring.lstm import DIRECTIONS, GATES, SIGMOID_GATES, LayerWeights, tanh_to_sigmoid


class Gates(NamedTuple):
    """Views of the parts of an array whose last axis holds the GATES one after another."""

    input: Floats
    forget: Floats
    output: Floats
    candidate: Floats

    @classmethod
    def of(cls, array: Floats) -> "Gates":
        size = array.shape[-1] // GATES
        return cls(*(array[..., gate * size : (gate + 1) * size] for gate in range(GATES)))


class LayerPass:
    """Gives the same `output` as `run_layer`, and then, once, the gradient."""

    def __init__(self, packing: Packing, words: Floats, weights: LayerWeights) -> None:
        self._packing = packing
        self._weights = weights
        self._words = np.stack((words, words[packing.mirrored]))
        self._gates = self._words @ weights.inward
        self._gates += weights.bias
        shape = (DIRECTIONS, len(words), weights.hidden_size)
        self._cells = np.empty(shape, words.dtype)
        self._tanh_cells = np.empty(shape, words.dtype)
        self._hidden = np.empty(shape, words.dtype)
        for step in range(len(packing.steps)):
            self._forward_step(step)
        forwards, backwards = self._hidden
        self.output: Floats = np.concatenate((forwards, backwards[packing.mirrored]), axis=1)

    def _forward_step(self, step: int) -> None:
        words = self._packing.steps[step]
        all_gates = self._gates[:, words]
        if step > 0:
            all_gates += self._hidden[:, self._packing.previous_words(step)] @ self._weights.recurrent
        np.tanh(all_gates, out=all_gates)
        tanh_to_sigmoid(all_gates[..., : SIGMOID_GATES * self._weights.hidden_size])
        gates = Gates.of(all_gates)

        cells = np.multiply(gates.input, gates.candidate, out=self._cells[:, words])
        if step > 0:
            cells += gates.forget * self._cells[:, self._packing.previous_words(step)]
        tanh_cells = np.tanh(cells, out=self._tanh_cells[:, words])
        np.multiply(gates.output, tanh_cells, out=self._hidden[:, words])

    def backward(self, d_output: Floats) -> tuple[Floats, LayerWeights]:
        """From the gradient of the output, those of the words and of the weights."""
        packing = self._packing
        d_forwards, d_backwards = np.split(d_output, DIRECTIONS, axis=1)
        d_hidden = np.stack((d_forwards, d_backwards[packing.mirrored]))
        d_cells = np.zeros_like(d_hidden)
        recurrent_transposed = np.ascontiguousarray(_transposed(self._weights.recurrent))
        for step in reversed(range(len(packing.steps))):
            self._backward_step(step, d_hidden, d_cells, recurrent_transposed)

        d_gates = self._gates
        d_words_forwards, d_words_backwards = d_gates @ _transposed(self._weights.inward)
        # Only the words after the first step have a word before them.
        later = slice(packing.sentence_count, None)
        previous_hidden = self._hidden.take(packing.previous[later], axis=1)
        d_weights = LayerWeights(
            inward=_transposed(self._words) @ d_gates,
            recurrent=_transposed(previous_hidden) @ d_gates[:, later],
            bias=d_gates.sum(axis=1, keepdims=True),
        )
        return d_words_forwards + d_words_backwards[packing.mirrored], d_weights

    def _backward_step(
        self, step: int, d_hidden: Floats, d_cells: Floats, recurrent_transposed: Floats
    ) -> None:
        """Overwrites a step's gates with their gradient, and passes `d_hidden` and `d_cells` a step back.

        The slope of tanh at the value t is 1 - t * t, and that of our sigmoid at s is s * (2 - 2 * s).
        """
        words = self._packing.steps[step]
        d_gates = Gates.of(self._gates[:, words])
        gates = Gates(*(gate.copy() for gate in d_gates))
        tanh_cells = self._tanh_cells[:, words]

        d_tanh_cells = d_hidden[:, words] * gates.output
        d_step_cells = d_cells[:, words] + d_tanh_cells * (1 - tanh_cells * tanh_cells)
        d_candidate = d_step_cells * gates.input
        d_gates.input[:] = d_candidate * gates.candidate * (2 - 2 * gates.input)
        d_gates.output[:] = d_tanh_cells * tanh_cells * (2 - 2 * gates.output)
        d_gates.candidate[:] = d_candidate * (1 - gates.candidate * gates.candidate)
        if step == 0:
            d_gates.forget[:] = 0
            return

        previous = self._packing.previous_words(step)
        d_previous_cells = d_step_cells * gates.forget
        d_gates.forget[:] = d_previous_cells * self._cells[:, previous] * (2 - 2 * gates.forget)
        d_cells[:, previous] = d_previous_cells
        d_hidden[:, previous] += self._gates[:, words] @ recurrent_transposed


def _transposed(matrices: Floats) -> Floats:
    """The matrix of each direction, transposed."""
    return matrices.transpose(0, 2, 1)
