"""Settles gender by agreement, once the states are chosen: omnibus is feminine beside urbibus."""

import numpy as np

from lemlat.tagger.lattice.arrays import Ints, run_of_each_item
from lemlat.tagger.lattice.lattice import EncodedText
from lemlat.tagger.tagset import GENDER_BITS, NO_GENDERS

#: Where to look for a word that agrees, nearest first.
_NEIGHBOURS = (1, -1, 2, -2, 3, -3, 4, -4)
#: The sets of genders that leave nothing to settle.
_SETTLED = (NO_GENDERS, *GENDER_BITS.values())


def agreed_genders(text: EncodedText, ranks: Ints) -> Ints:
    """Each word's genders, narrowed by its neighbours in the same case and number, nearest first.

    `ranks` has the rank of each word's chosen state.
    """
    states = text.chosen_states(ranks)
    case = states["case"]
    number = states["number"]
    genders: Ints = states["genders"].copy()
    sentence = run_of_each_item(text.sentence_lengths)

    has_case = case > 0
    words = np.flatnonzero(has_case & ~np.isin(genders, _SETTLED))
    for distance in _NEIGHBOURS:
        neighbours = np.clip(words + distance, 0, len(genders) - 1)
        shared = genders[words] & genders[neighbours]
        agrees = (
            (sentence[neighbours] == sentence[words])
            & (case[neighbours] == case[words])
            & (number[neighbours] == number[words])
            & (shared != NO_GENDERS)
        )
        genders[words[agrees]] = shared[agrees]
    return genders
