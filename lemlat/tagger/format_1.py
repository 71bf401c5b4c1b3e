"""Reads the network of a model of format 1 as one of today's, whose further weights are all 0."""

import numpy as np

from lemlat.tagger.lattice.arrays import Floats
from lemlat.tagger.scoring import weights as current
from lemlat.tagger.scoring.weights import GENDERS, STATE_INPUTS, VECTORS, WORD_INPUTS

LACKING_TABLES = ("later",)

_WIDTH = 64
_HIDDEN = 96
#: For each input that it has, the row that it has today. Its seventh of a word was 1 only in training.
_STATE_ROWS = [*range(64), *range(67, 81)]
_WORD_ROWS = [*range(6), None, *range(8, 12)]


def shapes(name_count: int) -> dict[str, tuple[int, ...]]:
    found = current.shapes(name_count, _WIDTH, _HIDDEN)
    del found[GENDERS]
    return found | {STATE_INPUTS: (len(_STATE_ROWS), _WIDTH), WORD_INPUTS: (len(_WORD_ROWS), _WIDTH)}


def upgraded(weights: dict[str, Floats]) -> dict[str, Floats]:
    new_shapes = current.shapes(len(weights[VECTORS]), _WIDTH, _HIDDEN)
    added: dict[str, Floats] = {
        name: np.zeros(new_shapes[name], np.float32) for name in (GENDERS, STATE_INPUTS, WORD_INPUTS)
    }
    for name, rows in ((STATE_INPUTS, _STATE_ROWS), (WORD_INPUTS, _WORD_ROWS)):
        for old_values, row in zip(weights[name], rows, strict=True):
            if row is not None:
                added[name][row] = old_values
    return weights | added
