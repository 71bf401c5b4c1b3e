import pytest

from lemlat.tagger.positions import Position, place_words
from lemlat.tagger.written import Shape
from lemlat.text import tokenise


def placed(text):
    return place_words(list(tokenise(text)))


def test_punctuation_becomes_the_positions_of_its_neighbours():
    words, positions = placed("veni, vidi: vici")
    assert [word.text for word in words] == ["veni", "vidi", "vici"]
    assert positions == [
        Position.PUNCTUATED | Position.BEFORE_PAUSE,
        Position.PUNCTUATED | Position.AFTER_PAUSE | Position.BEFORE_STOP,
        Position.PUNCTUATED | Position.AFTER_STOP,
    ]
    assert placed("veni vidi").positions == [0, 0]


@pytest.mark.parametrize(
    ("text", "shapes"),
    [
        ("Venit Caesar", [Shape.INITIAL, Shape.CAPITAL]),
        ("dixit: Veni", [Shape.LOWER, Shape.INITIAL]),
        ("12 Venit ROMAM", [Shape.LOWER, Shape.INITIAL, Shape.ALL_CAPITALS]),
        ("ARMA CANO", [Shape.INITIAL, Shape.INITIAL]),
        ("Arma\nItaliam\nLitora", [Shape.INITIAL, Shape.INITIAL, Shape.INITIAL]),
        ("Arma\nItaliam\nlitora", [Shape.INITIAL, Shape.CAPITAL, Shape.LOWER]),
    ],
)
def test_a_capital_may_be_due_to_a_words_place(text, shapes):
    assert [word.shape for word in placed(text).words] == shapes


def test_a_question_mark_reaches_back_to_the_last_stop():
    positions = placed("dixit: quis, amice, venit? nemo").positions
    assert [bool(position & Position.QUESTION) for position in positions] == [False, True, True, True, False]
