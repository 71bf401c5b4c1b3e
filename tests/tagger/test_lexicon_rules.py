"""A corpus may rename a word of the lexicon, and nothing more."""

import pytest

from lemlat.tagger import Tagger, train
from lemlat.tagger.features import permitted_features

NOM, ACC = (f"Case={case}|Number=Sing" for case in ("Nom", "Acc"))
VERB = "Aspect=Perf|Mood=Ind|Number=Sing|Person=3|Tense=Past|VerbForm=Fin|Voice=Act"


@pytest.mark.parametrize(
    ("text", "form", "feature", "value"),
    [
        ("In principio creavit Deus caelum et terram.", "Deus", "Case", "Nom"),
        ("Hoc erat in principio apud Deum.", "Deum", "Case", "Acc"),
        ("Vidit Iesum.", "Iesum", "Case", "Acc"),
        ("Agricola bonus laborat.", "Agricola", "Gender", "Masc"),
        ("Regina poetam laudat.", "poetam", "Gender", "Masc"),
        ("Ubi est soror tua?", "soror", "Gender", "Fem"),
        ("Cicero dixit.", "Cicero", "Gender", "Masc"),
        ("Iuno dixit.", "Iuno", "Gender", "Fem"),
        ("Mirabile dictu.", "dictu", "VerbForm", "Sup"),
    ],
)
def test_a_word_has_the_features_of_its_entry(each_tagger, find, text, form, feature, value):
    assert find(each_tagger, text, form).feats[feature] == value


@pytest.fixture
def trained_on(analyser, corpus):
    def tagger(word):
        return Tagger(analyser, train(corpus(*[f"{word} uidit/uideo/VERB/{VERB}"] * 30), analyser, epochs=0))

    return tagger


@pytest.mark.parametrize(
    "word",
    [
        f"poetam/poeta/NOUN/{NOM}",
        "poetam/poeta/NOUN/Number=Sing",
        "poetam/poeta/PROPN/Case=Acc|Number=Plur",
        f"poetam/poeta/NOUN/{ACC}|Gender=Fem",
        f"poetam/poeta/NOUN/{ACC}|Degree=Cmp",
    ],
)
def test_no_count_overrules_an_entry(trained_on, find, word):
    found = find(trained_on(word), "poetam uidit", "poetam")
    for choice in (found.choice, *(choice for choice, _ in found.alternatives)):
        assert choice.features == "Case=Acc|Gender=Masc|Number=Sing"


@pytest.mark.parametrize(
    ("form", "lemma", "upos", "entry"),
    [("poetam", "poetes", "NOUN", "poeta"), ("laudatum", "laudatus", "ADJ", "laudo")],
)
def test_a_renamed_word_keeps_its_reading(trained_on, find, form, lemma, upos, entry):
    found = find(trained_on(f"{form}/{lemma}/{upos}/{ACC}"), f"{form} uidit", form)
    assert (found.lemma, found.upos, found.choice.via) == (lemma, upos, "lexicon")
    assert entry in (found.reading.lemma, *found.reading.chain) or found.reading.lemma == lemma


def test_a_renamed_word_has_the_meaning_of_its_own_part_of_speech(tagger, find):
    assert find(tagger, "Nemo hercule venit.", "hercule").reading.upos == "INTJ"


def test_what_only_the_corpus_has_is_a_guess(trained_on, find):
    found = find(trained_on("c/conscribo/VERB/Abbr=Yes"), "c uidit", "c")
    assert (found.lemma, found.reading, found.choice.via) == ("conscribo", None, "guess")


def test_an_unknown_abbreviation_gets_no_invented_lemma(tagger):
    [[_, word]] = tagger.tag_sentences([["dicit", "zuc."]])
    assert (word.lemma.rstrip("."), word.choice.via) == ("zuc", "guess")
    assert word.confidence < 0.9


def test_no_choice_has_a_feature_that_its_part_of_speech_may_not(each_tagger):
    text = "Quam multum primum verum solum quod tantum secundum modo eo qua maiores plus ceterum."
    for word in next(each_tagger.tag(text)):
        for choice in (word.choice, *(choice for choice, _ in word.alternatives)):
            assert permitted_features(choice.upos, choice.feats) == choice.feats
            assert choice.upos not in ("ADV", "SCONJ", "ADP") or "Gender" not in choice.feats
