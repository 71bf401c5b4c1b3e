"""Weighs whether a form is one word (itaque) or a host and an enclitic (virumque), out of context."""

from collections.abc import Sequence
from typing import NamedTuple

from lemlat.morphology.reading import Reading, weight
from lemlat.tagger.counts import Counts
from lemlat.tagger.enclitics import is_elided
from lemlat.tagger.written import Shape, WrittenWord

#: Shorter enclitics (ne, ve) are too often just the end of an unknown word.
_SURE_ENCLITIC_LETTERS = 3
#: The weight of a variant spelling or a guess, beside a reading that is in the lexicon as it stands.
_INEXACT_READING_WEIGHT = 0.1
#: A way to divide a form that is less likely than this is ruled out.
_LEAST_PROBABILITY = 0.001


class Division(NamedTuple):
    """The readings of a form that remain. If both kinds do, context decides."""

    #: Without an enclitic.
    whole: Sequence[Reading] = ()
    #: All with the same enclitic.
    split: Sequence[Reading] = ()
    #: Where there are both.
    split_probability: float = 0.0


def divide(counts: Counts, word: WrittenWord, readings: Sequence[Reading]) -> Division:
    """Weighs how often the corpus splits the form and leaves it whole, backed off to the lexicon."""
    # Only the enclitic of the likeliest reading that has one is considered.
    for reading in readings:
        if reading.enclitic:
            enclitic = reading.enclitic
            break
    else:
        return Division(readings)
    split = [reading for reading in readings if reading.enclitic == enclitic]
    whole = [reading for reading in readings if not reading.enclitic]
    form = word.form
    times_split = counts.times_split(form)
    times_whole = counts.times_whole(form)

    if not whole:
        is_sure = len(enclitic) >= _SURE_ENCLITIC_LETTERS or is_elided(enclitic)
        if is_sure or times_split >= times_whole:
            return Division(split=split)
        # The corpus knows it as one word, and the lexicon does not.
        return Division()

    capitalised = word.shape is not Shape.LOWER
    split_weight = _total_weight(split, capitalised)
    whole_weight = _total_weight(whole, capitalised)
    # The lexicon's opinion counts as one more occurrence.
    lexicon_share = split_weight / (split_weight + whole_weight or 1)
    split_probability = (times_split + lexicon_share) / (times_split + times_whole + 1)
    if split_probability < _LEAST_PROBABILITY:
        return Division(whole=whole)
    if split_probability > 1 - _LEAST_PROBABILITY:
        return Division(split=split)
    return Division(whole, split, split_probability)


def _total_weight(readings: Sequence[Reading], capitalised: bool) -> float:
    return sum(
        weight(reading, capitalised) * (1 if reading.via == "lexicon" else _INEXACT_READING_WEIGHT)
        for reading in readings
    )


def undivided_readings(readings: Sequence[Reading]) -> Sequence[Reading]:
    """The readings of a word that must stay in one piece, as a word of CoNLL-U must.

    They are those without an enclitic, or failing that those whose enclitic is beyond doubt.
    """
    whole = [reading for reading in readings if not reading.enclitic]
    if len(whole) == len(readings):
        # The analyser's own tuple, which is in memory already.
        return readings
    if whole:
        return whole
    return [reading for reading in readings if len(reading.enclitic or "") >= _SURE_ENCLITIC_LETTERS]
