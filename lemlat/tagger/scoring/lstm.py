"""One bidirectional LSTM layer over packed sentences, as tagging runs it.

`training.lstm_gradient` has the same layer as training runs it. The arithmetic is done in place, since
this loop is where the network spends most of its time.
"""

from typing import NamedTuple

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints
from lemlat.tagger.lattice.packing import Packing

#: Forwards and backwards.
DIRECTIONS = 2
#: The input gate, the forget gate, the output gate, and then the candidate for the cell.
GATES = 4
#: The first three of them lie between 0 and 1.
SIGMOID_GATES = 3


class LayerWeights(NamedTuple):
    """The first axis of each array is the direction, and the last holds the GATES one after another."""

    #: From the word.
    inward: Floats
    #: From the output for the word before.
    recurrent: Floats
    bias: Floats

    @property
    def hidden_size(self) -> int:
        _, size, _ = self.recurrent.shape
        return int(size)


def tanh_to_sigmoid(values: Floats) -> None:
    """Makes each tanh into (1 + tanh) / 2, a sigmoid. So one call of tanh serves all the GATES."""
    values += 1
    values *= 0.5


def run_layer(packing: Packing, words: Floats, weights: LayerWeights) -> Floats:
    """For each row of `words`, the forward output and then the backward one."""
    output = np.empty((len(words), DIRECTIONS, weights.hidden_size), words.dtype)
    for direction, reading_order in enumerate((np.arange(len(words)), packing.mirrored)):
        matrix = np.concatenate([array[direction] for array in weights])
        _run_direction(packing, words, reading_order, matrix, output[:, direction])
    return output.reshape(len(words), -1)


def _run_direction(
    packing: Packing, words: Floats, reading_order: Ints, matrix: Floats, output: Floats
) -> None:
    """Fills `output`. It keeps only a row for each sentence, and so stays in the processor's cache.

    `matrix` has the inward weights, the recurrent weights and the bias, one below the other.
    """
    word_width = words.shape[1]
    hidden_size = output.shape[1]
    matrix_by_gate = np.ascontiguousarray(matrix.reshape(-1, GATES, hidden_size).transpose(1, 0, 2))

    # The input of each sentence is its word, its last output, and a 1 for the bias.
    word_columns = slice(0, word_width)
    hidden_columns = slice(word_width, word_width + hidden_size)
    all_inputs = np.zeros((packing.sentence_count, len(matrix)), words.dtype)
    all_inputs[:, -1] = 1
    all_cells = np.zeros((packing.sentence_count, hidden_size), words.dtype)
    all_gates = np.empty((GATES, packing.sentence_count, hidden_size), words.dtype)

    for step in packing.steps:
        step_words = reading_order[step]
        unfinished = slice(0, len(step_words))
        inputs = all_inputs[unfinished]
        cells = all_cells[unfinished]
        inputs[:, word_columns] = words.take(step_words, axis=0)

        gates = np.matmul(inputs, matrix_by_gate, out=all_gates[:, unfinished])
        np.tanh(gates, out=gates)
        tanh_to_sigmoid(gates[:SIGMOID_GATES])
        input_gate, forget_gate, output_gate, candidate = gates

        # cells = forget_gate * cells + input_gate * candidate
        cells *= forget_gate
        cells += np.multiply(input_gate, candidate, out=candidate)
        # hidden = output_gate * tanh(cells)
        hidden = np.multiply(output_gate, np.tanh(cells, out=candidate), out=output_gate)
        inputs[:, hidden_columns] = hidden
        output[step_words] = hidden
