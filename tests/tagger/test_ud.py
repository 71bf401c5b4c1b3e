"""The convention ud."""

import json
import pickle
import unicodedata

import pytest

from lemlat import InputError
from lemlat.tagger import Tagger, evaluate, to_conllu, train
from lemlat.tagger.training import TrainingSource
from lemlat.text import Document

ACC = "Case=Acc|Gender=Masc|Number=Sing"


@pytest.fixture(scope="module")
def ud(analyser):
    return Tagger(analyser, convention="ud")


@pytest.mark.parametrize(
    ("text", "form", "lemma", "upos", "features"),
    [
        ("Non venit.", "Non", "non", "PART", "Polarity=Neg"),
        ("Non venit.", "venit", "uenio", "VERB", "InflClass=LatI"),
        ("Caesar autem venit.", "autem", "autem", "PART", ""),
        ("Patrem suum amat.", "suum", "suus", "DET", "Gender=Masc Poss=Yes PronType=Prs Reflex=Yes"),
        ("Se laudat.", "Se", "sui", "PRON", "PronType=Prs Reflex=Yes Person=3"),
        ("Vir qui venit amicus est.", "qui", "qui", "PRON", "PronType=Rel InflClass=LatPron"),
        ("Quis venit?", "Quis", "quis", "PRON", "PronType=Int"),
        ("Si quis venit, gaudeo.", "quis", "quis", "PRON", "PronType=Ind"),
        ("Tres viri venerunt.", "Tres", "tres", "NUM", "NumType=Card Gender=Masc"),
        ("Die tertio venit.", "tertio", "tertius", "ADJ", "NumType=Ord InflClass=IndEurO"),
        ("In omnibus urbibus pugnatur.", "omnibus", "omnis", "DET", "PronType=Tot Gender=Fem"),
        ("Carthago delenda est.", "delenda", "deleo", "VERB", "VerbForm=Part Aspect=Prosp Voice=Pass"),
        ("Ars amandi placet.", "amandi", "amo", "VERB", "VerbForm=Part Case=Gen Gender=Neut"),
        ("Regem videt.", "Regem", "rex", "NOUN", "InflClass=IndEurX"),
        ("Navem videt.", "Navem", "nauis", "NOUN", "InflClass=IndEurI"),
        ("Graeci λόγον vocant.", "λόγον", "λόγον", "X", "Foreign=Yes"),
    ],
)
def test_lemmas_and_features(ud, find, text, form, lemma, upos, features):
    word = find(ud, text, form)
    assert (word.lemma, word.upos) == (lemma, upos)
    assert set(features.split()) <= set(word.choice.features.split("|"))


def test_a_word_has_one_gender(ud, find):
    assert "," not in find(ud, "Id omnibus placet.", "omnibus").feats["Gender"]


def test_conllu_is_composed(ud):
    [block] = to_conllu(ud.tag(unicodedata.normalize("NFD", "Rōma aëre clāra est.")))
    assert "\tRōma\t" in block and unicodedata.is_normalized("NFC", block)


def test_retagging_keeps_the_features_that_are_not_predicted(ud, corpus):
    given = "Case=Nom|NameType=Geo|PronType=Dem|Typo=Yes"
    path = corpus(f"Romam/x/NOUN/{given} uidit/x/VERB/NameType=Geo|Style=Arch")
    [[city, verb]] = ud.tag(Document(path))
    assert (city.feats["Case"], city.feats["NameType"], city.feats["Typo"]) == ("Acc", "Geo", "Yes")
    assert "PronType" not in city.feats
    assert verb.feats["Style"] == "Arch" and "NameType" not in verb.feats


@pytest.mark.parametrize(("treebank", "upos"), [("common", "PRON"), ("ittb", "PRON"), ("confessions", "DET")])
def test_a_treebank_can_be_named(analyser, find, treebank, upos):
    tagger = pickle.loads(pickle.dumps(Tagger(analyser, convention=f"ud:{treebank}")))
    assert find(tagger, "Vidi eum in horto.", "eum").upos == upos


def test_a_charters_ending_is_shown_as_a_variant(analyser, find):
    word = find(Tagger(analyser, convention="ud:llct"), "hanc cartula scribere rogavi.", "cartula")
    assert (word.feats["Case"], word.reading.via, word.reading.classical) == ("Acc", "variant", "cartulam")


def test_a_model_learns_a_treebanks_habits_and_knows_its_texts(analyser, corpus, find):
    main = corpus(*[f"regem/rex/NOUN/{ACC} et/et/CCONJ"] * 20, name="main.conllu")
    treebank = corpus(*[f"autem/autem/ADV/PronType=Con eum/is/PRON/{ACC}"] * 20, name="treebank.conllu")
    model = train(main, analyser, secondary=[TrainingSource(treebank, treebank="mine")], epochs=1)
    tagger = Tagger(analyser, model, convention="ud")
    assert find(tagger, "autem eum.", "autem").upos == "PART"
    word = find(tagger, "autem eum. " * 200, "autem")
    assert (word.upos, word.choice.features) == ("ADV", "PronType=Con")


def test_evaluation_compares_all_universal_features(ud, corpus):
    result = evaluate(ud, corpus("non/non/PART/Polarity=Neg et/et/CCONJ/Polarity=Neg"))
    assert (result.all, result.ufeats) == (100, 50)
    with pytest.raises(InputError, match="leave it out with ud"):
        evaluate(ud, corpus("et/et/CCONJ"), harmonise=True)


def test_an_unknown_convention_lists_the_others(analyser):
    with pytest.raises(InputError, match=r"unknown convention 'proiel'.*ud:ittb"):
        Tagger(analyser, convention="proiel")


def test_the_commands_take_it(lemlat_cli, builtin, tmp_path):
    text = tmp_path / "text.txt"
    text.write_text("Non venit.", encoding="utf-8")
    result = lemlat_cli("tag", text, "--convention", "ud", "--format", "jsonl", "--db", builtin)
    assert json.loads(result.stdout.splitlines()[0])["feats"] == {"Polarity": "Neg"}


def test_accuracy_on_an_unseen_treebank(ud, shared):
    result = evaluate(ud, shared / "corpora/dev/udante.conllu.gz")
    assert min(result.lemma, result.upos) > 95 and result.ufeats > 86
