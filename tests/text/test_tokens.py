import random
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemlat.text import split_sentences, tokenise, words
from lemlat.text.sentences import MAX_SENTENCE
from lemlat.text.tokens import blocks, tokenise_blocks

PARTS = [*"aeimnstuMC.,;'’[]<>()- \n\r\t\xa0\xad\u0304\u0308æλό²1\0\ufeff", "Cn.", "-\n", "\r\n", "st", "ibu"]
TEXTS = st.lists(st.sampled_from(PARTS), max_size=30).map("".join) | st.text(max_size=30)
seeded = settings(derandomize=True, max_examples=400, deadline=None, database=None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Arma virumque cano.", "Arma virumque cano"),
        ("ae<te>r[na] [ae]terna ae⟨te⟩rna", "aeterna aeterna aeterna"),
        ("Imp(erator) co(n)s(ul) (ab)ire", "Imperator consul abire"),
        ("[deest] (sic) †locus† <et> dixit(non negavit)", "deest sic locus et dixit non negavit"),
        (
            "impe-\nrator impe- \r\n  rator IMPE-\nRATOR impe\xadrator",
            "imperator imperator IMPERATOR imperator",
        ),
        ("Gallo-\nGraeci ille --\nnon res-publica", "Gallo Graeci ille non res publica"),
        ("“ave”—inquit–«vale»\xa0tu\u200bquoque", "ave inquit vale tu quoque"),
        ("5arma [12] Gallia² est", "arma Gallia est"),
        ("egon’ viden' verum'st 'nomen' 'Romam' omnibu'", "egon' viden' verum'st nomen Romam omnibu'"),
        ("Cn. M'. KAL. a.d. cos. amat.", "Cn. M'. KAL. a. d. cos. amat"),
        ("poe\u0308ta cælum ſed", "poëta cælum ſed"),
    ],
)
def test_words(text, expected):
    assert words(text) == expected.split()
    assert [token.word for token in tokenise(text) if token.is_word] == expected.split()


def test_a_bracket_belongs_to_a_word_only_if_its_partner_is_inside():
    assert [t.text for t in tokenise("[ae]tern[a]. [pax]")] == ["[ae]tern[a]", ".", "[", "pax", "]"]


def test_kinds():
    kinds = [token.kind for token in tokenise("ait λόγος, 1.2 ... Sўrus")]
    assert kinds == ["word", "foreign", "punctuation", "number", "punctuation", "word"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_lines_and_spaces(end):
    found = [(t.word, t.line, t.space_after) for t in tokenise(f"ab, im-{end}mo{end}{end}ex")]
    assert found == [("ab", 1, False), (",", 1, True), ("immo", 1, True), ("ex", 4, False)]


@seeded
@given(TEXTS)
def test_every_token_is_its_slice_of_the_text_and_no_letter_is_lost(text):
    position = 0
    for token in tokenise(text):
        assert token.text and token.text == text[token.start : token.end]
        assert token.start >= position
        assert not any(char.isalnum() for char in text[position : token.start])
        position = token.end
        if token.is_word:
            assert letters(token.word) == letters(token.text)
    assert not any(char.isalnum() for char in text[position:])


def letters(text):
    return [char for char in unicodedata.normalize("NFD", text) if char.isalpha() and char != "ʼ"]


@seeded
@given(TEXTS)
def test_the_fast_path_finds_the_same_words(text):
    assert words(text) == [token.word for token in tokenise(text) if token.is_word]


def test_tokens_do_not_depend_on_where_the_input_is_cut():
    chance = random.Random(1)
    for _ in range(300):
        text, size = "".join(chance.choices(PARTS, k=60)), chance.randint(1, 9)
        pieces = [text[at : at + size] for at in range(0, len(text), size)]
        assert list(tokenise_blocks(blocks(pieces))) == list(tokenise_blocks([text]))


@pytest.mark.parametrize("unit", ["a", "a,", " ", "a[", "a-\n", "\u0301\u0323", "1.", "a\u0301\u0323"])
def test_blocks_are_bounded_whatever_the_text(unit):
    found = list(blocks([unit * 20_000] * 20))
    assert "".join(found) == unit * 400_000
    assert max(map(len, found)) < 140_000


def sentences(text, **options):
    return [text[s[0].start : s[-1].end] for s in split_sentences(tokenise(text), **options)]


@pytest.mark.parametrize(
    "expected",
    [
        ["Cn. Pompeius a. d. V Kal. Ian. venit.", "Quid tum?", "nihil!"],
        ['"Veni."', '"Quo?"', "(Nescio.)", "« Abi ! »"],
        ["I. 1. In eo ... loco manet.", "2. Inde abiit."],
        ["Venit Cn."],
        ["LIBER PRIMUS\n", "Arma cano,\n\nTroiae qui\n\nprimus venit"],
    ],
)
def test_sentences(expected):
    assert sentences("\n".join(expected)) == [sentence.strip() for sentence in expected]


def test_other_stops_can_be_chosen():
    assert sentences("veni; vidi", stops=".;") == ["veni;", "vidi"]


def test_a_text_with_no_stop_is_cut_into_bounded_sentences():
    found = list(split_sentences(tokenise("arma virumque cano, " * 1000)))
    assert sum(map(len, found)) == 4000
    assert all(len(sentence) <= MAX_SENTENCE and sentence[-1].text == "," for sentence in found)
