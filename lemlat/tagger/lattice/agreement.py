"""Settles gender by agreement, once the states are chosen: omnibus is feminine beside urbibus."""

import numpy as np

from lemlat.tagger.lattice.arrays import Floats, Ints, run_of_each_item
from lemlat.tagger.lattice.lattice import EncodedText
from lemlat.tagger.lattice.tag_codes import GENDER_BIT_ROW, PRONOUN_GROUP, gender_columns
from lemlat.tagger.tagset import GENDER_BITS, NO_GENDERS

#: What a word adds to the score of the genders that it has in common with a word that may agree with it,
#: by the distance between them.
_BONUS = {1: 3.0, 2: 2.0, 3: 1.5, 4: 1.0}
#: A pronoun beside a noun in the same case seldom agrees with it: eius urbis.
_PRONOUN_FACTOR = 0.5
#: A gender is kept if it has this much of the probability of the likeliest.
_LEAST_ODDS = 0.25
#: The sets of genders that leave nothing to settle.
_SETTLED = (NO_GENDERS, *GENDER_BITS.values())


def agreed_genders(text: EncodedText, ranks: Ints, gender_scores: Floats, single: bool) -> Ints:
    """Each word's likely genders, of those that its state allows; with `single`, only the likeliest.

    `ranks` has the rank of each word's chosen state, and `gender_scores` a row of the scorer's for each word.
    """
    states = text.chosen_states(ranks)
    case = states["case"]
    number = states["number"]
    genders: Ints = states["genders"].copy()
    sentence = run_of_each_item(text.sentence_lengths)

    words = np.flatnonzero(~np.isin(genders, _SETTLED))
    scores = gender_scores[words].astype(np.float64)
    factors = np.where(states["group"][words] == PRONOUN_GROUP, _PRONOUN_FACTOR, 1.0)
    for distance, bonus in _BONUS.items():
        for neighbours in (words - distance, words + distance):
            neighbours = np.clip(neighbours, 0, len(genders) - 1)
            may_agree = (
                (sentence[neighbours] == sentence[words])
                & (case[words] > 0)
                & (case[neighbours] == case[words])
                & (number[neighbours] == number[words])
            )
            scores += gender_columns(genders[neighbours]) * (may_agree * factors * bonus)[:, np.newaxis]

    scores[~gender_columns(genders[words])] = -np.inf
    if single:
        genders[words] = GENDER_BIT_ROW[scores.argmax(axis=1)]
    else:
        is_likely = scores >= scores.max(axis=1, keepdims=True) + np.log(_LEAST_ODDS)
        genders[words] = is_likely @ GENDER_BIT_ROW
    return genders
