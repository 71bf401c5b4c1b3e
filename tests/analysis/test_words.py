"""Normalising, the evidence of v and of marks, elisions, numerals and abbreviations."""

import pickle
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemlat import Analyser, InputError
from lemlat.analysis.fallbacks.word import MAX_LENGTH


def lemmas(analyser, word):
    return {reading.lemma for reading in analyser.analyse(word)}


def cases(analyser, word, lemma):
    return {r.feats["Case"] + r.feats["Number"] for r in analyser.analyse(word) if r.lemma == lemma}


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        *[("POPVLVSQVE", "populus"), ("Vrbem", "urbs"), ("vt", "ut"), ("ejus", "is"), ("filij", "filius")],
        *[("ÆTAS", "aetas"), ("pœna", "poena"), ("ęcclesię", "ecclesia"), ("sǽculi", "saeculum")],
        *[("ſeneſcit", "senesco"), ("ﬁdes", "fides"), ("eﬀugit", "effugio"), ("eße", "sum")],
        *[("coërcet", "coerceo"), ("quòd", "quod"), ("rĕgīnă", "regina"), ("lўra", "lyra")],
        *[("[im]pe<ra>tor", "imperator"), ("“amat,”", "amo"), ("ama\xadbat", "amo"), (" amat. ", "amo")],
    ],
)
def test_any_way_of_writing_a_word(analyser, word, lemma):
    for form in ("NFC", "NFD"):
        readings = analyser.analyse(unicodedata.normalize(form, word))
        assert (lemma, "lexicon") in {(r.lemma, r.via) for r in readings}


@pytest.mark.parametrize(
    ("word", "has", "lacks"),
    [
        ("voluerit", "volo", "volvo"),
        ("volveris", "volvo", "volo"),
        ("servit", "servio", "sero"),
        ("parvi", "parvus", "pareo"),
        ("mālum", "malum", "mando"),
        ("cănis", "canis", "canus"),
        ("aëris", "aer", "aes"),
        ("æris", "aes", "aer"),
    ],
)
def test_spelling_is_evidence(analyser, word, has, lacks):
    assert has in lemmas(analyser, word) and lacks not in lemmas(analyser, word)


@pytest.mark.parametrize("word", ["Voluit", "VOLVIT", "uoluit"])
def test_a_capital_v_or_no_v_shows_nothing(analyser, word):
    assert lemmas(analyser, word) >= {"volo", "volvo"}


def test_macrons_narrow_and_their_absence_only_reorders(analyser):
    assert cases(analyser, "puellā", "puella") == cases(analyser, "puellâ", "puella") == {"AblSing"}
    assert "NomSing" not in cases(analyser, "senātūs", "senatus")
    assert analyser.analyse("fāma")[0].feats["Case"] == "Nom"
    assert "AblSing" in cases(analyser, "fāma", "fama")


def test_wrong_marks_leave_a_known_word_known(analyser):
    assert analyser.analyse("dōmīnūs") and lemmas(analyser, "dōmīnūs") == lemmas(analyser, "dominus")


@pytest.mark.parametrize(
    ("word", "lemma", "enclitic"),
    [
        *[
            ("audin", "audio", "ne"),
            ("tun'", "tu", "ne"),
            ("vidistin", "video", "ne"),
            ("Pyrrhin’", "Pyrrhus", "ne"),
        ],
        *[
            ("tempust", "tempus", "st"),
            ("opust", "opus", "st"),
            ("homost", "homo", "st"),
            ("factum'st", "facio", "st"),
        ],
        *[("similest", "similis", "st"), ("homo's", "homo", "s"), ("omnibu'", "omnis", None)],
    ],
)
def test_elisions(analyser, word, lemma, enclitic):
    assert (lemma, enclitic) in {(r.lemma, r.enclitic) for r in analyser.analyse(word)}


@pytest.mark.parametrize("word", ["carmen", "tamen", "Aenean", "Sion", "Clodoman", "post", "potest", "ast"])
def test_what_only_looks_elided(analyser, word):
    assert not any(reading.enclitic for reading in analyser.analyse(word))


@pytest.mark.parametrize(
    ("word", "lemma", "value"),
    [
        *[("XIV", "XIV", 14), ("VIIII", "VIIII", 9), ("MDCCXXVI", "MDCCXXVI", 1726), ("XIIX", "XIIX", 18)],
        *[("xlviij", "XLVIII", 48), ("XU", "XV", 15), ("Ⅻ", "XII", 12), ("VI", "VI", 6)],
    ],
)
def test_numerals(analyser, word, lemma, value):
    first = analyser.analyse(word)[0]
    assert (first.lemma, first.upos, first.via, first.gloss) == (lemma, "NUM", "numeral", str(value))


@pytest.mark.parametrize("word", ["vi", "di", "dii", "DIXI", "VIDI", "CIVILI", "Vix"])
def test_words_made_of_figures_are_words(analyser, word):
    assert {reading.via for reading in analyser.analyse(word)} == {"lexicon"}


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        *[("M.", "Marcus"), ("M'.", "Manius"), ("CN.", "Gnaeus"), ("Cn", "Gnaeus"), ("L", "Lucius")],
        *[("Sex.", "Sextus"), ("coss.", "consul"), ("Kal.", "Kalendae"), ("Matth", "Matthaeus")],
    ],
)
def test_abbreviations(analyser, word, lemma):
    first = analyser.analyse(word)[0]
    assert (first.lemma, first.via) == (lemma, "abbreviation")


def test_an_abbreviation_does_not_displace_a_word(analyser):
    assert [analyser.analyse(word)[0].lemma for word in ("A", "Sex", "Non")] == ["ab", "sex", "non"]
    assert "numeral" in {reading.via for reading in analyser.analyse("C.")}
    assert analyser.analyse("cos.")[0].n_id == analyser.analyse("consulibus")[0].n_id


def test_strict_keeps_to_the_tables_and_survives_pickling(builtin):
    strict = pickle.loads(pickle.dumps(Analyser(builtin, strict=True)))
    assert not any(strict.analyse_many(["XIV", "Cn.", "verumst", "leticia", "blorgaverunt"]))
    assert strict.analyse("poëta")


def test_an_unknown_spelling_is_refused(builtin):
    with pytest.raises(InputError, match="auto, classical or medieval"):
        Analyser(builtin, spelling="gothic")


@pytest.mark.parametrize(
    "word", ["", " ", "λόγος", "12", "arma virum", "a\0b", "\ud800", "a" * (MAX_LENGTH + 1)], ids=ascii
)
def test_what_cannot_be_a_latin_word_has_no_readings(analyser, word):
    assert analyser.analyse(word) == ()


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.text(max_size=12) | st.text("aeiuvcqnstMā'.æ\u0304", max_size=MAX_LENGTH))
def test_no_string_raises_and_readings_are_distinct(analyser, word):
    readings = analyser.analyse(word)
    assert len(set(readings)) == len(readings)
