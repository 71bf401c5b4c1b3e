"""For each state, how likely it is that words nearby can agree with it.

An LSTM of our size is slow to learn that an adjective matches a noun five words away, so it is told.
"""

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, run_starts
from lemlat.tagger.lattice.lattice import Lattice
from lemlat.tagger.lattice.tag_codes import AGREEMENT_KEY_COUNT, ROLE_COUNT, gender_columns
from lemlat.tagger.tagset import GENDER_BITS

#: Words are counted in rings: up to the first distance, from there up to the second, and so on.
_REACHES = (1, 3, 8)
_GENDER_COUNT = len(GENDER_BITS)
PARTNER_INPUT_COUNT = len(_REACHES) * ROLE_COUNT + _GENDER_COUNT
_NOUN_ROLE = 0


def partner_inputs(lattice: Lattice) -> Floats:
    """A row for each state: the summed priors of its possible partners, by ring and by their role.

    The last columns have those of the nouns in the first two rings, by gender.
    """
    inputs = np.zeros((len(lattice.states), PARTNER_INPUT_COUNT), np.float32)
    agreeing = np.flatnonzero(lattice.states["agreement_key"] >= 0)
    states = lattice.states[agreeing]
    keys = states["agreement_key"]
    genders = gender_columns(states["genders"], unknown_is_any=True)

    # The words in the order of reading, with a gap that no ring crosses before and after each sentence.
    gap = _REACHES[-1] + 1
    packing = lattice.packing
    spans = np.bincount(packing.sentence) + gap
    places = (run_starts(spans)[packing.sentence] + gap + packing.index_in_sentence)[
        lattice.word_of_state[agreeing]
    ]
    # Each key has a line of its own through the text, and the lines lie end to end.
    line_length = int(spans.sum()) + gap
    cells = keys * line_length + places
    order = np.argsort(cells)
    priors = np.zeros((len(states) + 1, ROLE_COUNT, _GENDER_COUNT))
    priors[np.arange(1, len(priors)), states["role"][order]] = (genders * states["prior"][:, np.newaxis])[
        order
    ]
    running_sums = np.cumsum(priors, axis=0)
    states_up_to = np.cumsum(np.bincount(cells, minlength=AGREEMENT_KEY_COUNT * line_length))

    def within(reach: int) -> Floats:
        sums: Floats = running_sums.take(states_up_to[cells + reach], axis=0)
        sums -= running_sums.take(states_up_to[cells - reach - 1], axis=0)
        return sums.astype(np.float32)

    discs = np.stack([within(reach) for reach in (0, *_REACHES)], axis=1)
    rings = np.diff(discs, axis=1) * genders[:, np.newaxis, np.newaxis, :]
    feminine, masculine, neuter = np.moveaxis(rings, -1, 0)
    best_gender = np.maximum(np.maximum(feminine, masculine), neuter).reshape(-1, len(_REACHES) * ROLE_COUNT)
    nouns = rings[:, 0, _NOUN_ROLE] + rings[:, 1, _NOUN_ROLE]
    inputs[agreeing] = np.minimum(np.concatenate((best_gender, nouns), axis=1), 1)
    return inputs
