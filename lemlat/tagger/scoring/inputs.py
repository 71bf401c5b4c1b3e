"""What the network is told of each state, each word and each pair of neighbouring states.

The order of the columns, and of the cells of the tables, is part of the model format.
"""

from math import prod
from typing import NamedTuple

import numpy as np

from lemlat.tagger.candidates.state import ORIGIN_FLAG_COUNT
from lemlat.tagger.counts import LEVEL_ZERO, LEVELS_PER_LOG, MAX_SOURCES
from lemlat.tagger.lattice.arrays import Bools, Floats, Ints, sum_rows
from lemlat.tagger.lattice.lattice import Lattice
from lemlat.tagger.lattice.tag_codes import FEATURE_BIT_COUNT, FINITE_VERB_GROUP, GROUP_COUNT, KIND_COUNT
from lemlat.tagger.lattice.trellis import NO_STATE, Trellis
from lemlat.tagger.positions import POSITION_FLAG_COUNT, SOURCE_SHIFT, Position
from lemlat.tagger.scoring.partners import PARTNER_INPUT_COUNT, partner_inputs
from lemlat.tagger.tagset import NO_GENDERS
from lemlat.tagger.written import Shape

#: How many columns `_measures` gives.
_MEASURE_COUNT = 14
#: How many `_by_source` gives: two for each source, and four for the word's own.
_SOURCE_INPUT_COUNT = 2 * MAX_SOURCES + 4
STATE_INPUT_COUNT = (
    FEATURE_BIT_COUNT + ORIGIN_FLAG_COUNT + _MEASURE_COUNT + _SOURCE_INPUT_COUNT + PARTNER_INPUT_COUNT
)
#: The last columns of a word say which source it follows, unless that is the first.
SOURCE_COLUMNS = slice(POSITION_FLAG_COUNT + len(Shape), None)
WORD_INPUT_COUNT = SOURCE_COLUMNS.start + MAX_SOURCES - 1

#: Logarithms are divided by this, to bring them to about the range from -1 to 1.
_LOG_SCALE = 5
_LEAST_PROBABILITY = 1e-4
#: The logarithm of the count that each byte of a spread stands for, and that count.
_LOG_OF_BYTE = (np.clip(np.arange(256) - LEVEL_ZERO, 0, 100) / LEVELS_PER_LOG).astype(np.float32)
_COUNT_OF_BYTE = np.expm1(_LOG_OF_BYTE)

# How the numbers (singular, plural) of two neighbours compare.
_NUMBER_LACKING = 0
_NUMBERS_DIFFER = 1
_NUMBERS_AGREE = 2

#: By the left kind, the right kind, and whether punctuation parts the two.
_KINDS_SHAPE = (KIND_COUNT, KIND_COUNT, 2)
#: By the left group, the right group, whether the cases agree, how the numbers compare, whether the
#: genders clash, and whether punctuation parts the two.
_AGREEMENT_SHAPE = (GROUP_COUNT, GROUP_COUNT, 2, 3, 2, 2)
KINDS_CELL_COUNT = prod(_KINDS_SHAPE)
AGREEMENT_CELL_COUNT = prod(_AGREEMENT_SHAPE)


def state_inputs(lattice: Lattice) -> Floats:
    """A row for each state: its features, its origins, the evidence for it, and its partners."""
    columns = (
        _bit_columns(lattice.states["feature_bits"], FEATURE_BIT_COUNT),
        _bit_columns(lattice.states["origins"], ORIGIN_FLAG_COUNT),
        _measures(lattice),
        *_by_source(lattice),
        partner_inputs(lattice),
    )
    return np.concatenate(columns, axis=1, dtype=np.float32)


def word_inputs(lattice: Lattice) -> Floats:
    """A row for each word: its position, its shape and its source."""
    columns = (
        _bit_columns(lattice.positions, POSITION_FLAG_COUNT),
        lattice.types["shape"][:, np.newaxis] == np.arange(len(Shape)),
        (lattice.positions >> SOURCE_SHIFT)[:, np.newaxis] == np.arange(1, MAX_SOURCES),
    )
    return np.concatenate(columns, axis=1, dtype=np.float32)


def _bit_columns(numbers: Ints, count: int) -> Ints:
    """A row for each number, with its lowest `count` bits."""
    number_bytes = np.ascontiguousarray(numbers).view(np.uint8).reshape(len(numbers), -1)
    return np.unpackbits(number_bytes, axis=1, count=count, bitorder="little")


def _measures(lattice: Lattice) -> Floats:
    states = lattice.states
    probabilities = np.stack([states[name] for name in ("prior", "backoff", "analyser_share", "trust")])
    counts = np.stack(
        [states[name] for name in ("form_count", "times_seen", "lemma_count", "lexicon_frequency")]
    )
    prior, backoff, _, _ = probabilities
    form_count, times_seen, lemma_count, _ = counts
    scaled_probabilities = np.log(probabilities + _LEAST_PROBABILITY) / _LOG_SCALE + 1
    scaled_counts = np.log1p(counts) / _LOG_SCALE
    measures = (
        *scaled_probabilities,
        prior,
        backoff,
        *scaled_counts,
        form_count / (times_seen + 1),
        times_seen == 0,
        lemma_count == 0,
        form_count == times_seen,
    )
    return np.stack(measures).T


def _by_source(lattice: Lattice) -> tuple[Floats, Floats, Floats]:
    """Each state's share of its form in each source, its lemma's count in each, and the same in its own."""
    form_counts = _COUNT_OF_BYTE[lattice.states["form_spread"]]
    totals = sum_rows(form_counts, lattice.first_states, lattice.state_counts)[lattice.word_of_state]
    shares = form_counts / (totals + 1)
    scaled_lemma_counts = _LOG_OF_BYTE[lattice.states["lemma_spread"]] / _LOG_SCALE

    own_source = (lattice.positions >> SOURCE_SHIFT)[lattice.word_of_state]
    own = (np.arange(len(shares)), own_source)
    in_own_source = (
        shares[own],
        np.log1p(form_counts[own]) / _LOG_SCALE,
        np.log1p(totals[own]) / _LOG_SCALE,
        scaled_lemma_counts[own],
    )
    return shares, scaled_lemma_counts, np.stack(in_own_source, axis=1)


class NeighbourCells(NamedTuple):
    """Where the edges between two words find their scores in the two tables of neighbours."""

    #: Those edges. The rest belong to first words, which have no neighbour on the left.
    edges: slice
    kinds: Ints
    agreement: Ints


class _Side(NamedTuple):
    """The codes of the left or of the right state of each edge."""

    group: Ints
    kind: Ints
    case: Ints
    number: Ints
    genders: Ints


def neighbour_cells(lattice: Lattice, trellis: Trellis) -> NeighbourCells:
    """For a trellis of order 1."""
    edges = slice(trellis.steps[0].edges.stop, None)
    codes = np.stack([lattice.states[name] for name in _Side._fields])
    right, left = (_Side(*codes.take(states[edges], axis=1)) for states in trellis.edge_states)

    is_after_mark = (lattice.positions & Position.AFTER_MARK) != 0
    parted = is_after_mark[trellis.edge_word[edges]]
    cases_agree = (left.case == right.case) & (right.case > 0)
    both_have_number = (left.number > 0) & (right.number > 0)
    numbers = np.where(left.number == right.number, _NUMBERS_AGREE, _NUMBERS_DIFFER)
    numbers[~both_have_number] = _NUMBER_LACKING
    both_have_gender = (left.genders != NO_GENDERS) & (right.genders != NO_GENDERS)
    genders_clash = both_have_gender & ((left.genders & right.genders) == NO_GENDERS)
    return NeighbourCells(
        edges,
        kinds=_cells(_KINDS_SHAPE, left.kind, right.kind, parted),
        agreement=_cells(
            _AGREEMENT_SHAPE, left.group, right.group, cases_agree, numbers, genders_clash, parted
        ),
    )


def verbs_in_a_series(lattice: Lattice, trellis: Trellis) -> Ints:
    """The edges between finite verbs with the same features that only a pause parts: veni, vidi."""
    after_pause = np.flatnonzero(lattice.positions[trellis.edge_word] & Position.AFTER_PAUSE)
    right, left = (states[after_pause] for states in trellis.edge_states)
    features = lattice.states["feature_bits"]
    is_finite = lattice.states["group"][right] == FINITE_VERB_GROUP
    edges: Ints = after_pause[is_finite & (left != NO_STATE) & (features[left] == features[right])]
    return edges


def _cells(shape: tuple[int, ...], *coordinates: Ints | Bools) -> Ints:
    """The index of each cell in a table of this shape that is stored flat."""
    return np.asarray(np.ravel_multi_index(coordinates, shape))
