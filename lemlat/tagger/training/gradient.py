"""The network's loss on a lattice, and its gradient by backpropagation.

`d_x` is the gradient of the loss with respect to `x`.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints, Records, sum_rows
from lemlat.tagger.lattice.encoding import UNKNOWN
from lemlat.tagger.lattice.forward_backward import posteriors
from lemlat.tagger.lattice.lattice import Lattice
from lemlat.tagger.lattice.tag_codes import gender_columns
from lemlat.tagger.lattice.trellis import Trellis
from lemlat.tagger.scoring.inputs import SOURCE_COLUMNS
from lemlat.tagger.scoring.lstm import LayerWeights
from lemlat.tagger.scoring.network import ForwardPass, Network
from lemlat.tagger.scoring.weights import (
    AGREEMENT,
    EXPECTATION,
    EXPECTATION_BIAS,
    GENDERS,
    KINDS,
    LAYERS,
    STATE_INPUTS,
    VECTORS,
    WORD_INPUTS,
    layer_names,
)
from lemlat.tagger.training.examples import in_state_sets
from lemlat.tagger.training.lstm_gradient import LayerPass

#: The share of the values between the layers that are set to 0.
_DROPOUT = 0.2
#: The shares of the words whose form, and whose lemmas, are taken as unknown.
_FORM_DROPOUT = 0.3
_LEMMA_DROPOUT = 0.2
#: The share of the sentences whose source is not told, so that what they teach holds for the first too.
_SOURCE_DROPOUT = 0.5
#: Taken off the score of a wrong state, which leaves the paths through it no probability to speak of.
_WRONG_STATE_PENALTY = 100.0
#: Rounding keeps the tiniest gradients from becoming denormal numbers, which are very slow.
_GRADIENT_DECIMALS = 12


class Gradient(NamedTuple):
    #: By the name of the array of weights. That of VECTORS has only the `vector_rows`.
    arrays: dict[str, Floats]
    #: The rows of VECTORS that the lattice uses.
    vector_rows: Ints


def loss_and_gradient(
    weights: Mapping[str, Floats], lattice: Lattice, answers: Records, random: np.random.Generator
) -> tuple[float, Gradient]:
    """The loss is minus the log probability of the paths that keep to the right states, and of the genders.

    `answers` has an ANSWER_RECORD for each word.
    """
    trellis = Trellis(lattice.packing, lattice.state_counts, Network.order)
    network = _TrainingPass(weights, lattice, trellis, random)
    is_right = in_state_sets(answers["states"][lattice.word_of_state], lattice.state_ranks())
    penalties = np.where(is_right, 0.0, _WRONG_STATE_PENALTY)

    all_paths = posteriors(trellis, network.scores)
    right_paths = posteriors(trellis, network.scores - penalties[trellis.edge_state])
    loss = float((all_paths.log_totals - right_paths.log_totals).sum())
    d_scores = (all_paths.edges - right_paths.edges).round(_GRADIENT_DECIMALS)
    gender_loss, d_gender_scores = _gender_loss(network.gender_scores, answers)
    return loss + gender_loss, network.backward(d_scores, d_gender_scores)


def _gender_loss(scores: Floats, answers: Records) -> tuple[float, Floats]:
    """For the words that have a right gender: minus its log probability among the allowed ones."""
    words = np.flatnonzero(answers["genders"])
    odds = np.exp(scores[words].astype(np.float64))
    allowed = odds * gender_columns(answers["allowed_genders"][words])
    right = odds * gender_columns(answers["genders"][words])
    allowed_total = allowed.sum(axis=1, keepdims=True)
    right_total = right.sum(axis=1, keepdims=True)
    d_scores = np.zeros_like(scores)
    d_scores[words] = (allowed / allowed_total - right / right_total).round(_GRADIENT_DECIMALS)
    return float(np.log(allowed_total / right_total).sum()), d_scores


class _TrainingPass(ForwardPass):
    """A forward pass that drops some of its inputs at random, and can then be run backwards."""

    def __init__(
        self, weights: Mapping[str, Floats], lattice: Lattice, trellis: Trellis, random: np.random.Generator
    ) -> None:
        self._random = random
        self._layers: list[LayerPass] = []
        #: The factors by which dropout multiplied the word vectors, and then each layer's output.
        self._dropout_masks: list[Floats] = []
        super().__init__(weights, lattice, trellis)

    def _make_word_inputs(self) -> Floats:
        inputs = super()._make_word_inputs()
        packing = self._lattice.packing
        hides_source = self._random.random(packing.sentence_count) < _SOURCE_DROPOUT
        inputs[hides_source[packing.sentence], SOURCE_COLUMNS] = 0
        return inputs

    def _form_and_lemma_names(self) -> tuple[Ints, Ints]:
        form_names, lemma_names = super()._form_and_lemma_names()
        hides_form = self._random.random(len(form_names)) < _FORM_DROPOUT
        hides_lemmas = self._random.random(len(form_names)) <= _LEMMA_DROPOUT
        # The first name is that of the whole form. Its endings are never hidden.
        form_names = form_names.copy()
        form_names[hides_form, 0] = UNKNOWN
        return form_names, np.where(hides_lemmas[self._lattice.word_of_state], UNKNOWN, lemma_names)

    def _run_layer(self, values: Floats, weights: LayerWeights) -> Floats:
        layer = LayerPass(self._lattice.packing, values, weights)
        self._layers.append(layer)
        return layer.output

    def _dropout(self, values: Floats) -> Floats:
        random_bytes = np.frombuffer(self._random.bytes(values.size), np.uint8).reshape(values.shape)
        is_kept = random_bytes >= 256 * _DROPOUT
        # What is kept grows to make up for the rest.
        mask = is_kept.astype(np.float32) * np.float32(1 / (1 - _DROPOUT))
        self._dropout_masks.append(mask)
        return values * mask

    def backward(self, d_scores: Floats, d_gender_scores: Floats) -> Gradient:
        """Goes through the steps of the forward pass in reverse."""
        lattice = self._lattice
        dtype = self._weights[VECTORS].dtype
        d_weights: dict[str, Floats] = {}

        # The scores of the edges.
        neighbours = self._neighbours
        for name, cells in ((KINDS, neighbours.kinds), (AGREEMENT, neighbours.agreement)):
            sums = np.bincount(cells, weights=d_scores[neighbours.edges], minlength=len(self._weights[name]))
            d_weights[name] = sums.astype(dtype)
        d_state_scores = np.bincount(self._trellis.edge_state, weights=d_scores).astype(dtype)[:, np.newaxis]

        # What the context expects.
        d_expected = sum_rows(
            d_state_scores * self._state_vectors, lattice.first_states, lattice.state_counts
        )
        d_weights[EXPECTATION] = self._contexts.T @ d_expected
        d_weights[EXPECTATION_BIAS] = d_expected.sum(axis=0)
        d_weights[GENDERS] = self._contexts.T @ d_gender_scores
        d_contexts = d_expected @ self._weights[EXPECTATION].T + d_gender_scores @ self._weights[GENDERS].T

        # The LSTM. The word vectors are its input, and also stand beside its output.
        output_width = self._layers[-1].output.shape[1]
        d_output, d_words_beside = np.split(d_contexts, [output_width], axis=1)
        word_mask, *layer_masks = self._dropout_masks
        d_words_read = self._backward_through_layers(d_output, layer_masks, d_weights)
        d_words = (d_words_read + d_words_beside) * word_mask

        # The vectors of the words and of the states.
        d_means, d_spellings = np.split(d_words, 2, axis=1)
        d_states = d_state_scores * self._expected + self._state_shares * d_means[lattice.word_of_state]
        d_weights[STATE_INPUTS] = self._state_inputs.T @ d_states
        d_weights[WORD_INPUTS] = self._word_inputs.T @ d_spellings
        vector_rows, d_vectors = self._vector_gradient(d_states, d_spellings)
        d_weights[VECTORS] = d_vectors.astype(dtype)
        return Gradient(d_weights, vector_rows)

    def _backward_through_layers(
        self, d_values: Floats, masks: list[Floats], d_weights: dict[str, Floats]
    ) -> Floats:
        """Puts the layers' gradients into `d_weights`, and returns that of the first layer's input."""
        for layer in reversed(range(LAYERS)):
            d_output = d_values * masks[layer]
            d_values, d_layer_weights = self._layers[layer].backward(d_output)
            d_weights.update(zip(layer_names(layer), d_layer_weights, strict=True))
            if layer > 0:
                d_values += d_output
        return d_values

    def _vector_gradient(self, d_states: Floats, d_spellings: Floats) -> tuple[Ints, Floats]:
        """The rows of VECTORS that were used, and for each the sum of the gradients of its uses."""
        uses = [(self._tag_names, d_states), (self._lemma_names, d_states)]
        uses += [(names, d_spellings) for names in self._form_names.T]
        rows, row_of_use = np.unique(np.concatenate([names for names, _ in uses]), return_inverse=True)
        d_uses = np.concatenate([d_vectors for _, d_vectors in uses])
        # Summing cell by cell with bincount is much quicker than `np.add.at`.
        width = d_uses.shape[1]
        cells = row_of_use[:, np.newaxis] * width + np.arange(width)
        sums = np.bincount(cells.ravel(), weights=d_uses.ravel())
        return rows, np.asarray(sums, np.float64).reshape(len(rows), width)
