import pytest

from lemlat.formats.for_people import TextWriter


@pytest.mark.parametrize(
    ("word", "lemma", "enclitic"),
    [
        ("tuomst", "tuus", "st"),
        ("aequomst", "aequus", "st"),
        ("novomst", "novus", "st"),
        ("servost", "servus", "st"),
        ("hoscine", "hic", "ne"),
        ("hiscine", "hic", "ne"),
        ("istucine", "istic", "ne"),
        ("nuncine", "nunc", "ne"),
        ("tuncine", "tunc", "ne"),
        ("sicin", "sic", "ne"),
        ("illisce", "ille", None),
        ("perduint", "perdo", None),
        ("creduas", "credo", None),
        ("tetulit", "fero", None),
        ("eiius", "is", None),
        ("numnam", "numnam", None),
        ("illiusmodi", "illiusmodi", None),
        ("quoiusmodi", "cuiusmodi", None),
    ],
)
def test_early_forms(analyser, word, lemma, enclitic):
    known = [reading for reading in analyser.analyse(word) if reading.via != "guess"]
    assert (lemma, enclitic) in {(reading.lemma, reading.enclitic) for reading in known}


@pytest.mark.parametrize(
    ("word", "lemma", "case"),
    [("Albim", "Albis", "Acc"), ("Danaen", "Danae", "Acc"), ("Ganymedis", "Ganymedes", "Gen")],
)
def test_forms_of_ancient_names(analyser, word, lemma, case):
    first = analyser.analyse(word)[0]
    assert (first.lemma, first.feats["Case"], first.via) == (lemma, case, "lexicon")


def test_nuncine_is_first_of_all_nunc(analyser):
    assert analyser.analyse("nuncine")[0].lemma == "nunc"


@pytest.mark.parametrize(
    ("word", "lemma", "upos", "meaning"),
    [
        ("proculdubio", "proculdubio", "ADV", "without doubt"),
        ("aliquale", "aliqualis", "ADJ", "some"),
        ("heribannum", "heribannus", "NOUN", "army"),
        ("genuflexionibus", "genuflexio", "NOUN", "genuflection"),
        ("manniatur", "mannio", "VERB", "summon"),
        ("Georgium", "Georgius", "PROPN", "George"),
        ("Triburiensi", "Triburiensis", "ADJ", "Tribur"),
        ("Parisius", "Parisius", "PROPN", "Paris"),
    ],
)
def test_later_words(analyser, word, lemma, upos, meaning):
    first = analyser.analyse(word)[0]
    assert (first.lemma, first.upos, first.via) == (lemma, upos, "lexicon")
    assert meaning in first.gloss


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("honus", "onus"), ("negocium", "negotium"), ("sylvarum", "silva"), ("opidum", "oppidum")],
)
def test_a_variant_spelling_is_no_entry_of_its_own(analyser, word, lemma):
    assert {reading.lemma for reading in analyser.analyse(word)} == {lemma}


@pytest.mark.parametrize("word", ["hiscare", "hiscabat", "lassescavit", "decumbabant"])
def test_an_invented_first_conjugation_is_gone(analyser, word):
    assert not [reading for reading in analyser.analyse(word) if reading.via == "lexicon"]


def test_an_infinitive_is_no_variant_of_another_conjugations(analyser):
    known = [reading for reading in analyser.analyse("hiscare") if reading.via != "guess"]
    assert "hisco" not in {reading.lemma for reading in known}


@pytest.mark.parametrize(
    ("word", "lemma", "base"),
    [
        ("reaperuerunt", "reaperio", "aperio"),
        ("superintellexit", "superintelligo", "intelligo"),
        ("archipoetam", "archipoeta", "poeta"),
        ("canonizatores", "canonizator", "canonizo"),
        ("syllogizationem", "syllogizatio", "syllogizo"),
        ("aliqualitatibus", "aliqualitas", "aliqualis"),
        ("fenestrabilis", "fenestrabilis", "fenestro"),
        ("Goslariensis", "Goslariensis", "Goslaria"),
    ],
)
def test_a_regular_derivative_is_guessed_with_its_base(analyser, word, lemma, base):
    first = analyser.analyse(word)[0]
    assert (first.via, first.n_id, first.gloss, first.chain) == ("guess", "", None, (lemma, base))


def test_a_guess_without_a_known_base_names_none(analyser):
    assert analyser.analyse("blorgatio")[0].chain == ("blorgatio",)


def test_lookup_prints_the_base(analyser):
    text = TextWriter().word("reaperuerunt", analyser.analyse("reaperuerunt"), {})
    assert "[guess, from aperio]" in text
