import zipfile
from io import BytesIO
from random import Random

import numpy as np
import pytest

from lemlat import InputError
from lemlat.tagger import Model, Tagger, evaluate, train
from lemlat.tagger.annotated import read_annotated
from lemlat.tagger.model import DEFAULT_PATH
from lemlat.tagger.positions import Position
from lemlat.tagger.training.corpus import TrainingSource, read_corpus
from lemlat.tagger.training.punctuation import Punctuator
from lemlat.text import Document

NOM, ACC, ABL = (f"Case={case}|Number=Sing" for case in ("Nom", "Acc", "Abl"))
VERB = "Aspect=Imp|Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin|Voice=Act"
SENTENCES = (
    f"puella/puella/NOUN/{NOM} rosam/rosa/NOUN/{ACC} amat/amare/VERB/{VERB}",
    f"in/in/ADP silua/silua/NOUN/{ABL} nauta/nauta/NOUN/{NOM} cantat/cantare/VERB/{VERB}",
    f"non/non/ADV in/in/ADP aqua/aqua/NOUN/{ABL} habitat/habitare/VERB/{VERB} ././PUNCT",
)


def tagged(tagger, text):
    return [(word.lemma, word.upos, word.feats.get("Case")) for word in next(tagger.tag(text))]


@pytest.mark.parametrize("epochs", [0, 2])
def test_a_model_learns_its_corpus_and_keeps_unseen_readings(analyser, corpus, tmp_path, epochs):
    path = corpus(*SENTENCES * 6)
    model = train(path, analyser, epochs=epochs, note="mine")
    assert model.as_bytes() == train([path], analyser, epochs=epochs, note="mine").as_bytes()
    model.save(tmp_path / "model.zip")
    tagger = Tagger(analyser, tmp_path / "model.zip")
    assert tagger.model.about == {"words": 66, "sentences": 18, "note": "mine"}
    assert list(tagger.tag("in terra non amat")) == list(Tagger(analyser, model).tag("in terra non amat"))
    assert tagged(tagger, "in terra non amat") == [
        *(("in", "ADP", None), ("terra", "NOUN", "Abl"), ("non", "ADV", None), ("amare", "VERB", None))
    ]
    assert tagged(tagger, "amabamus regum") == [("amare", "VERB", None), ("rex", "NOUN", "Gen")]
    assert evaluate(tagger, path).all == 100


def test_one_word_is_enough_to_train_on(analyser, corpus):
    assert tagged(Tagger(analyser, train(corpus("et/et/X"), analyser)), "et") == [("et", "X", None)]


def test_a_model_without_a_network_says_so(analyser, corpus):
    with pytest.raises(InputError, match="no network"):
        Tagger(analyser, train(corpus(*SENTENCES), analyser, epochs=0), method="network")


def test_evaluation_counts_each_layer_and_the_confusions(tagger, corpus):
    path = corpus(f"Puella/puella/NOUN/{NOM} rosam/rosa/ADJ/{ABL} amat/AMO/VERB/{VERB} et/ac/CCONJ ././PUNCT")
    result = evaluate(tagger, path)
    assert (result.words, result.lemma, result.morph) == (4, 75, 75)
    assert {("Case", "Abl", "Acc", 1, "rosam"), ("upos", "ADJ", "NOUN", 1, "rosam")} <= set(result.confusions)


@pytest.mark.parametrize(
    ("words", "lemma", "upos", "features"),
    [
        ("nec/nec/CCONJ", "neque", "CCONJ", "_"),
        ("Iam/iampri/ADV pridem/dem/ADV", "iam", "ADV", "_"),
        ("dictu/dico/NOUN", "dico", "VERB", "Aspect=Prosp|VerbForm=Sup|Voice=Pass"),
        ("dum/dum/SCONJ", "dum", "SCONJ", "_"),
        (f"eum/is/DET/{ACC}|PronType=Dem", "is", "PRON", ACC),
        ("M/m/NUM/Number=Plural Cato/cato/PROPN", "marcus", "PROPN", "Abbr=Yes"),
        ("M/m/NUM/Number=Plural passus/passus/NOUN", "m", "NUM", "_"),
        (
            "fuit/sum/AUX/Tense=Pres|VerbForm=Fin/TraditionalTense=Perfectum",
            "sum",
            "AUX",
            "Tense=Past|VerbForm=Fin",
        ),
        (f"dicendo/dico/VERB/{ABL}|Degree=Pos|VerbForm=Ger", "dico", "VERB", "VerbForm=Gdv|Voice=Pass"),
    ],
)
def test_harmonising(corpus, words, lemma, upos, features):
    label = next(read_annotated(Document(corpus(words)), harmonise=True)).labels[0]
    assert (label.lemma, label.tag.upos, label.tag.features) == (lemma, upos, features)


@pytest.mark.parametrize(
    ("word", "message"),
    [("rosa/rosa/Noun", "line 2: 'Noun' is no universal"), ("rosa/rosa/NOUN/Nom", "line 2: FEATS must")],
)
def test_a_broken_corpus_names_its_line(analyser, corpus, word, message):
    with pytest.raises(InputError, match=f"corpus.conllu, {message}"):
        train(corpus(f"et/et/CCONJ {word}"), analyser)


@pytest.mark.parametrize("sentences", [(), ("rosa/_/_",), ("././PUNCT",)])
def test_a_corpus_with_nothing_to_learn(analyser, corpus, sentences):
    with pytest.raises(InputError, match=r"no (annotated )?word"):
        train(corpus(*sentences), analyser)


def pickled_array(_):
    np.save(buffer := BytesIO(), np.array([{}]), allow_pickle=True)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("member", "change", "message"),
    [
        ("model.json", lambda data: data.replace(b'"version": 2', b'"version": 9'), "format 9.*upgrade"),
        ("model.json", lambda data: data.replace(b"2,", b","), "model.json, line 3"),
        ("forms.tsv", lambda data: data.replace(b"aqua\taqua", b"aqua"), "forms.tsv, line 2"),
        ("forms.tsv", lambda data: b"z" + data, "forms.tsv, line 2: the lines are out of order"),
        ("lemmas.tsv", lambda data: data + b"\xff", r"lemmas.tsv, line \d+: not UTF-8"),
        ("tagset.tsv", lambda data: b"", "forms.tsv, line 1"),
        ("names.txt", lambda data: data + b"more\n", "vectors.npy: the array has the wrong size"),
        ("vectors.npy", pickled_array, "vectors.npy: not an array of numbers"),
        ("trigrams.npy", lambda data: data[:-9], "trigrams.npy: not an array"),
        ("sources.tsv", lambda data: b"many" + data, "sources.tsv, line 1"),
        ("habits.tsv", lambda data: b"mine\n", "habits.tsv, line 1"),
        ("model.json", lambda data: data.replace(b'"hidden": 96', b'"hidden": "x"'), "model.json"),
        ("labels.txt", lambda data: None, "labels.txt: it is missing"),
    ],
)
def test_a_broken_model_names_its_place(small_model, tmp_path, member, change, message):
    with zipfile.ZipFile(BytesIO(small_model)) as old, zipfile.ZipFile(tmp_path / "bad.zip", "w") as new:
        for name in old.namelist():
            if (data := change(old.read(name)) if name == member else old.read(name)) is not None:
                new.writestr(name, data)
    with pytest.raises(InputError, match=f"bad.zip.*{message}"):
        Model.load(tmp_path / "bad.zip")


@pytest.fixture(scope="module")
def small_model(analyser):
    rows = (f"{n}\t{word}\t{word}\tNOUN\t_\t{NOM}\t_\t_\t_\t_\n" for n, word in enumerate(("ala", "aqua"), 1))
    return train(Document.from_text("".join(rows)), analyser, epochs=1).as_bytes()


def test_a_damaged_or_missing_file(small_model, tmp_path):
    for data in (b"", b"rosa", small_model[:5000], small_model[:60] + bytes(40) + small_model[100:]):
        (tmp_path / "bad.zip").write_bytes(data)
        with pytest.raises(InputError, match="not a tagger model, or is damaged"):
            Model.load(tmp_path / "bad.zip")
    with pytest.raises(InputError, match="cannot read the model"):
        Model.load(tmp_path / "absent.zip")


def test_the_default_model_is_small_and_names_its_licence():
    assert DEFAULT_PATH.stat().st_size < 15_000_000
    assert "CC BY-NC-SA" in Model.load(DEFAULT_PATH).about["note"]


def test_a_corpus_without_features_teaches_its_lemmas(analyser, corpus):
    model = train(corpus(*["rosam/rosa/NOUN amat/amare/VERB"] * 6), analyser, epochs=1)
    assert tagged(Tagger(analyser, model), "rosam amat") == [("rosa", "NOUN", "Acc"), ("amare", "VERB", None)]


def test_a_doubtful_source_brings_no_lemma_of_its_own(analyser, corpus):
    noisy = corpus(*[f"constat/constat/VERB/{VERB} Zubo/zubo/PROPN/{NOM}"] * 9, name="noisy.conllu")
    model = train(corpus(*SENTENCES), analyser, secondary=[TrainingSource(noisy, own_lemmas=False)], epochs=0)
    assert [row.text for form in ("constat", "zubo") for row in model.counts.of_form(form)] == [
        "consto",
        "zubo",
    ]


def test_a_drill_is_not_counted(analyser, corpus):
    drill = TrainingSource(corpus(f"regem/rex/NOUN/{ACC}", name="drill.conllu"), is_drill=True)
    model = train(corpus(*SENTENCES), analyser, secondary=[drill], epochs=1)
    assert model.about["words"] == 11 and not model.counts.of_form("regem")


def test_bare_sentences_are_punctuated_as_the_others_are(analyser, corpus):
    called = "puella/puella/NOUN/Case=Voc|Number=Sing"
    path = corpus(*[f"{called} ,/,/PUNCT cantat/canto/VERB/{VERB}"] * 200, f"amat/amo/VERB/{VERB} {called}")
    sentences = read_corpus([TrainingSource(path)], False, analyser, lambda *_: None)
    first, last = Punctuator(sentences).punctuated(sentences[-1], Random(1)).positions
    assert first == Position.PUNCTUATED | Position.BEFORE_PAUSE
    assert last == Position.PUNCTUATED | Position.AFTER_PAUSE | Position.BEFORE_STOP
