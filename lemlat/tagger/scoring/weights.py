"""The network's arrays of weights: their names and shapes, which are part of the model format."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from lemlat.tagger.lattice.arrays import Floats
from lemlat.tagger.scoring import inputs
from lemlat.tagger.scoring.lstm import DIRECTIONS, GATES, LayerWeights
from lemlat.tagger.tagset import GENDER_BITS

#: A row for each form, ending, lemma and tag that the model has a name for.
VECTORS = "vectors"
#: Make a vector of `state_inputs`, and of `word_inputs`.
STATE_INPUTS = "evidence"
WORD_INPUTS = "place"
#: Make the vector of what a word's context expects.
EXPECTATION = "expectation"
EXPECTATION_BIAS = "expectation_bias"
#: Makes the scores of a word's genders.
GENDERS = "genders"
#: The two tables of scores for neighbouring states.
KINDS = "kinds"
AGREEMENT = "agreement"
#: Only in a model's file: what a 1 in VECTORS stands for.
VECTOR_UNIT = "unit"

LAYERS = 2
#: The length of a vector.
_WIDTH = 64
#: The size of the LSTM's output in each direction.
_HIDDEN = 96
_LARGEST_BYTE = 127


def layer_names(layer: int) -> tuple[str, str, str]:
    """The names of an LSTM layer's arrays, in the order of LayerWeights."""
    return f"inward{layer}", f"recurrent{layer}", f"bias{layer}"


def layer_weights(weights: Mapping[str, Floats], layer: int) -> LayerWeights:
    return LayerWeights(*(weights[name] for name in layer_names(layer)))


def shapes(name_count: int, width: int = _WIDTH, hidden: int = _HIDDEN) -> dict[str, tuple[int, ...]]:
    """The shape of each array of a network that knows so many names."""
    # A word is two vectors side by side: the mean of its states, and its spelling.
    word_width = 2 * width
    output_width = DIRECTIONS * hidden
    gates_width = GATES * hidden
    found: dict[str, tuple[int, ...]] = {
        VECTORS: (name_count, width),
        STATE_INPUTS: (inputs.STATE_INPUT_COUNT, width),
        WORD_INPUTS: (inputs.WORD_INPUT_COUNT, width),
        EXPECTATION: (output_width + word_width, width),
        EXPECTATION_BIAS: (width,),
        GENDERS: (output_width + word_width, len(GENDER_BITS)),
        KINDS: (inputs.KINDS_CELL_COUNT,),
        AGREEMENT: (inputs.AGREEMENT_CELL_COUNT,),
    }
    for layer in range(LAYERS):
        inward, recurrent, bias = layer_names(layer)
        input_width = word_width if layer == 0 else output_width
        found[inward] = (DIRECTIONS, input_width, gates_width)
        found[recurrent] = (DIRECTIONS, hidden, gates_width)
        found[bias] = (DIRECTIONS, 1, gates_width)
    return found


def quantise(weights: Mapping[str, Floats]) -> dict[str, Any]:
    """The arrays at the precision of the file: half floats, and for VECTORS bytes with a common unit."""
    vectors = weights[VECTORS]
    # The least power of two with which the largest weight fits into a byte.
    unit = 2.0 ** np.ceil(np.log2(np.abs(vectors).max() / _LARGEST_BYTE))
    arrays: dict[str, Any] = {name: array.astype(np.float16) for name, array in weights.items()}
    arrays[VECTORS] = np.rint(vectors / unit).astype(np.int8)
    arrays[VECTOR_UNIT] = np.array([unit], np.float32)
    return arrays


def dequantise(arrays: Mapping[str, Any]) -> dict[str, Floats]:
    """The weights for arrays that `quantise` gave."""
    weights = {name: array.astype(np.float32) for name, array in arrays.items()}
    weights[VECTORS] *= weights.pop(VECTOR_UNIT)
    return weights
