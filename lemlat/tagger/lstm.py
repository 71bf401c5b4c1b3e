"""One bidirectional LSTM layer over packed sentences, with its gradient.

The weights have a leading axis for the two directions. Their last axis holds the input, forget and
output gates and then the candidate. A gate is (1 + tanh) / 2, so one tanh serves all four.
"""

import numpy as np

from lemlat.tagger.chain import Floats, Packing


def run(packing: Packing, words: Floats, inward: Floats, recurrent: Floats, bias: Floats) -> Floats:
    """The output, a row a word. It keeps nothing for a gradient, and so stays in the processor's cache."""
    size, width, sentences = recurrent.shape[1], words.shape[1], len(packing.last)
    output = np.empty((len(words), 2, size), words.dtype)
    scratch = np.empty((4, sentences, size), words.dtype)
    for way, order in enumerate((np.arange(len(words)), packing.mirror)):
        weights = np.concatenate((inward[way], recurrent[way], bias[way]))
        by_gate = np.ascontiguousarray(weights.reshape(-1, 4, size).transpose(1, 0, 2))
        # For each sentence: its word, its last output, and a 1 for the bias.
        inputs, cells = np.zeros((sentences, len(weights)), words.dtype), np.zeros_like(scratch[0])
        inputs[:, -1] = 1
        for start, stop in packing.steps:
            active, cell = inputs[: stop - start], cells[: stop - start]
            active[:, :width] = words.take(order[start:stop], axis=0)
            gates = np.matmul(active, by_gate, out=scratch[:, : stop - start])
            take, keep, give, new = np.tanh(gates, out=gates)
            proper = gates[:3]
            proper += 1
            proper *= 0.5
            cell *= keep
            cell += np.multiply(take, new, out=new)
            give *= np.tanh(cell, out=new)
            output[order[start:stop], way] = active[:, width:-1] = give
    return output.reshape(len(words), -1)


class Pass:
    """Gives the same `output` as `run`, and then the gradient."""

    def __init__(
        self, packing: Packing, words: Floats, inward: Floats, recurrent: Floats, bias: Floats
    ) -> None:
        self._packing, self._inward, self._recurrent = packing, inward, recurrent
        size = recurrent.shape[1]
        self._words = np.stack((words, words[packing.mirror]))
        self._gates = self._words @ inward
        self._gates += bias
        self._cells, self._squashed, self._hidden = np.empty((3, 2, len(words), size), words.dtype)
        earlier = None
        for start, stop in packing.steps:
            gates, cell = self._gates[:, start:stop], self._cells[:, start:stop]
            if earlier is not None:
                gates += self._hidden[:, earlier : earlier + stop - start] @ recurrent
            np.tanh(gates, out=gates)
            proper = gates[..., : 3 * size]
            proper += 1
            proper *= 0.5
            np.multiply(gates[..., :size], gates[..., 3 * size :], out=cell)
            if earlier is not None:
                cell += gates[..., size : 2 * size] * self._cells[:, earlier : earlier + stop - start]
            squashed = np.tanh(cell, out=self._squashed[:, start:stop])
            np.multiply(gates[..., 2 * size : 3 * size], squashed, out=self._hidden[:, start:stop])
            earlier = start
        self.output: Floats = np.concatenate((self._hidden[0], self._hidden[1][packing.mirror]), axis=1)

    def backward(self, of_output: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """From the gradient of the output, those of the words and of the three arrays of weights."""
        packing, size = self._packing, self._recurrent.shape[1]
        of_hidden = np.stack((of_output[:, :size], of_output[packing.mirror, size:]))
        of_cells = np.zeros_like(of_hidden)
        turned = np.ascontiguousarray(self._recurrent.transpose(0, 2, 1))
        # Each step's gates are overwritten with their gradient.
        for step in reversed(range(len(packing.steps))):
            start, stop = packing.steps[step]
            gates, squashed = self._gates[:, start:stop], self._squashed[:, start:stop]
            take, keep, give, new = (gates[..., n * size : (n + 1) * size].copy() for n in range(4))
            given = of_hidden[:, start:stop] * give
            of_cell = of_cells[:, start:stop] + given * (1 - squashed * squashed)
            taken = of_cell * take
            gates[..., :size] = taken * new * (2 - 2 * take)
            gates[..., 2 * size : 3 * size] = given * squashed * (2 - 2 * give)
            gates[..., 3 * size :] = taken * (1 - new * new)
            if step:
                earlier = slice(packing.steps[step - 1][0], packing.steps[step - 1][0] + stop - start)
                of_cells[:, earlier] = kept = of_cell * keep
                gates[..., size : 2 * size] = kept * self._cells[:, earlier] * (2 - 2 * keep)
                of_hidden[:, earlier] += gates @ turned
            else:
                gates[..., size : 2 * size] = 0
        of_gates, first = self._gates, packing.steps[0][1]
        of_words = of_gates @ self._inward.transpose(0, 2, 1)
        return (
            of_words[0] + of_words[1][packing.mirror],
            self._words.transpose(0, 2, 1) @ of_gates,
            self._hidden.take(packing.previous[first:], axis=1).transpose(0, 2, 1) @ of_gates[:, first:],
            of_gates.sum(axis=1, keepdims=True),
        )
