"""The HMM's smoothing, and the network's gradient against differences."""

from itertools import product

import numpy as np
import pytest

from lemlat.tagger.lattice.lattice import EncodedText
from lemlat.tagger.lattice.packing import Packing
from lemlat.tagger.positions import Position
from lemlat.tagger.scoring.hmm import BOUNDARY, Hmm, count_trigrams
from lemlat.tagger.scoring.lstm import LayerWeights, run_layer
from lemlat.tagger.scoring.partners import partner_inputs
from lemlat.tagger.scoring.weights import VECTORS, shapes
from lemlat.tagger.training.examples import ALL_STATES, ANSWER_RECORD
from lemlat.tagger.training.gradient import loss_and_gradient
from lemlat.tagger.training.lstm_gradient import LayerPass
from lemlat.tagger.word_types import WordType
from lemlat.tagger.written import WrittenWord


def test_smoothed_trigrams_are_a_distribution_with_no_zero():
    trigrams = count_trigrams(labels=np.array([2, 3, 4, 2, 3, 3]), boundaries=np.array([0, 3, 6]))
    assert [BOUNDARY, 2, 3, 2] in trigrams.tolist()
    hmm = Hmm(trigrams, label_count=6)
    for first, second in product(range(6), repeat=2):
        chances = np.exp(hmm.transitions(np.full(6, first), np.full(6, second), np.arange(6)))
        assert chances.sum() == pytest.approx(1)
        assert chances.min() > 0


def test_the_lstm_runs_alike_for_tagging_and_for_training():
    random = np.random.default_rng(0)
    packing = Packing(np.array([5, 3, 3, 1]))
    words = random.normal(size=(12, 4))
    weights = LayerWeights(
        inward=random.normal(size=(2, 4, 12)),
        recurrent=random.normal(size=(2, 3, 12)),
        bias=random.normal(size=(2, 1, 12)),
    )
    assert run_layer(packing, words, weights) == pytest.approx(LayerPass(packing, words, weights).output)


def test_the_gradient_agrees_with_differences(tagger):
    positions = {
        "rosae": 0,
        "quae": Position.AFTER_PAUSE,
        "cum": Position.BEFORE_PAUSE,
        "amare": 0,
        "Gallia": Position.PUNCTUATED,
        "omnia": 0,
        "legit": Position.AFTER_STOP,
    }
    types = [
        WordType(
            tagger.model, WrittenWord(text), tagger.analyser.analyse(text), split_enclitics=False
        ).encoded
        for text in positions
    ]
    text = EncodedText(types, range(len(types)), list(positions.values()), sentence_lengths=[4, 3])
    lattice = text.lattice(np.array([0, 1]))
    right_states = [0b01, 0b10, 0b01, 0b11, 0b01, ALL_STATES, 0b10]
    answers = np.array([(states, 0b111, word % 4) for word, states in enumerate(right_states)], ANSWER_RECORD)
    random = np.random.default_rng(0)
    small_shapes = shapes(len(tagger.model.names), width=4, hidden=3)
    weights = {name: random.normal(0, 0.4, shape) for name, shape in small_shapes.items()}

    def run_with(changed):
        same_dropout = np.random.default_rng(1)
        return loss_and_gradient(weights | changed, lattice, answers, same_dropout)

    _, gradient = run_with({})
    for name, array in weights.items():
        step = random.normal(0, 1e-6, array.shape)
        loss_ahead, _ = run_with({name: array + step})
        loss_behind, _ = run_with({name: array - step})
        used_step = step[gradient.vector_rows] if name == VECTORS else step
        predicted = (gradient.arrays[name] * used_step).sum()
        assert (loss_ahead - loss_behind) / 2 == pytest.approx(predicted, rel=1e-3, abs=1e-12), name


def test_partners_are_the_words_nearby_that_can_agree(tagger):
    sentences = [["magnam", "et", "et", "urbem", "regem"], ["magnam", "et"], ["urbem"]]
    words = [word for sentence in sentences for word in sentence]
    types = [
        WordType(tagger.model, WrittenWord(word), tagger.analyser.analyse(word), False).encoded
        for word in words
    ]
    lattice = EncodedText(types, range(len(words)), [0] * len(words), [5, 2, 1]).lattice(np.arange(3))
    with_noun, alone, _ = partner_inputs(lattice)[lattice.first_states[:3]]
    # The feminine noun is in the second ring. The masculine one, in the third, is no partner.
    assert with_noun.tolist() == pytest.approx([0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0], abs=0.01)
    assert not alone.any()
