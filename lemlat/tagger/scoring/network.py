"""The network: a conditional random field on the lattice, fed by a small LSTM.

Each state is a vector, made of its tag, its lemma and the evidence for it. A word is the mean of its
states together with its form, ending, shape and punctuation. The LSTM reads the words in both directions
and gives each a vector of what the context expects, which scores the word's states. Two tables score
neighbouring states: by their kinds, and by their agreement in case, number and gender. The same context
scores each word's genders, which `lattice.agreement` settles.
"""

from collections.abc import Mapping

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints, sum_rows
from lemlat.tagger.lattice.decoding import Scores
from lemlat.tagger.lattice.lattice import Lattice
from lemlat.tagger.lattice.trellis import Trellis
from lemlat.tagger.scoring import inputs, lstm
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
    layer_weights,
)

#: The counts' own estimate is the starting point of a state's score, which the weights correct.
_PRIOR_WEIGHT = 0.7
#: The network is too sure of text that it has not seen. Flattening all scores keeps the paths' order.
_TEMPERATURE = 1.25
#: Verbs in a series share their person, mood and tense, which the tables of neighbours do not see.
_SERIES_BONUS = 2.5


class Network:
    order = 1

    def __init__(self, weights: Mapping[str, Floats]) -> None:
        self.weights = weights

    def scores(self, lattice: Lattice, trellis: Trellis) -> Scores:
        network = ForwardPass(self.weights, lattice, trellis)
        network.scores[inputs.verbs_in_a_series(lattice, trellis)] += _SERIES_BONUS
        return Scores(network.scores / _TEMPERATURE, network.gender_scores)


class ForwardPass:
    """Computes the `scores` of a trellis's edges, and keeps the values on the way for a gradient.

    `training.gradient` overrides the last four methods.
    """

    def __init__(self, weights: Mapping[str, Floats], lattice: Lattice, trellis: Trellis) -> None:
        self._weights = weights
        self._lattice = lattice
        self._trellis = trellis

        self._tag_names: Ints = lattice.states["tag_name"]
        self._form_names, self._lemma_names = self._form_and_lemma_names()
        self._state_inputs = inputs.state_inputs(lattice)
        self._word_inputs = self._make_word_inputs()
        self._neighbours = inputs.neighbour_cells(lattice, trellis)

        self._state_vectors = self._make_state_vectors()
        self._state_shares = self._shares_in_mean()
        words = self._dropout(self._make_word_vectors())
        #: For each word, the LSTM's output and then the word's own vector.
        self._contexts = np.concatenate((self._read(words), words), axis=1)
        expected = self._contexts @ weights[EXPECTATION] + weights[EXPECTATION_BIAS]
        #: For each state, what the context expects of its word.
        self._expected = expected.take(lattice.word_of_state, axis=0)
        self.scores = self._edge_scores()
        self.gender_scores: Floats = self._contexts @ weights[GENDERS]

    def _make_state_vectors(self) -> Floats:
        vectors = self._state_inputs @ self._weights[STATE_INPUTS]
        vectors += self._weights[VECTORS].take(self._tag_names, axis=0)
        vectors += self._weights[VECTORS].take(self._lemma_names, axis=0)
        return vectors

    def _shares_in_mean(self) -> Floats:
        """A column with each state's share in its word's vector. The root gives unlikely states a say."""
        lattice = self._lattice
        roots = np.sqrt(lattice.states["prior"])
        totals = np.add.reduceat(roots, lattice.first_states)
        shares: Floats = roots / totals[lattice.word_of_state]
        return shares[:, np.newaxis]

    def _make_word_vectors(self) -> Floats:
        """For each word, the mean of its states and then the vector of its spelling and position."""
        lattice = self._lattice
        means = sum_rows(self._state_vectors * self._state_shares, lattice.first_states, lattice.state_counts)
        spellings = self._word_inputs @ self._weights[WORD_INPUTS]
        for names in self._form_names.T:
            spellings += self._weights[VECTORS].take(names, axis=0)
        return np.concatenate((means, spellings), axis=1)

    def _read(self, words: Floats) -> Floats:
        """Runs the LSTM. Each layer after the first adds its output to its input."""
        values = words
        for layer in range(LAYERS):
            output = self._run_layer(values, layer_weights(self._weights, layer))
            if layer > 0:
                output = output + values
            values = self._dropout(output)
        return values

    def _edge_scores(self) -> Floats:
        dot_products = np.einsum("ij,ij->i", self._state_vectors, self._expected)
        state_scores = dot_products + _PRIOR_WEIGHT * self._lattice.log_priors()
        scores: Floats = state_scores[self._trellis.edge_state]
        neighbours = self._neighbours
        scores[neighbours.edges] += self._weights[KINDS][neighbours.kinds]
        scores[neighbours.edges] += self._weights[AGREEMENT][neighbours.agreement]
        return scores

    def _make_word_inputs(self) -> Floats:
        return inputs.word_inputs(self._lattice)

    def _form_and_lemma_names(self) -> tuple[Ints, Ints]:
        """The rows of VECTORS for each word's form and endings, and for each state's lemma."""
        return self._lattice.types["form_names"], self._lattice.states["lemma_name"]

    def _run_layer(self, values: Floats, weights: lstm.LayerWeights) -> Floats:
        return lstm.run_layer(self._lattice.packing, values, weights)

    def _dropout(self, values: Floats) -> Floats:
        return values
