"""What context decides: cases in short sentences, enclitics, homonyms and later spellings."""

import pytest

from lemlat import Analyser
from lemlat.tagger import Tagger

KNOWN_ERROR = pytest.mark.xfail(strict=True, raises=AssertionError, reason="the tagger is wrong here")


@pytest.mark.parametrize(
    ("text", "form", "expected"),
    [
        ("Arma virumque cano.", "virumque", "Acc"),
        ("ARMA VIRUMQUE CANO", "CANO", "VERB"),
        ("Veni, vidi, vici.", "Veni", "Ind"),
        ("Milites cum duce redeunt.", "cum", "ADP"),
        ("Milites cum duce in castra redeunt.", "cum", "ADP"),
        ("Agricola puellae rosam dat.", "puellae", "Dat"),
        ("Cur lacrimas, puella?", "lacrimas", "VERB"),
        ("Cur lacrimas, puella?", "puella", "Voc"),
        ("O tempora, o mores!", "mores", "Acc"),
        ("Marce, veni.", "Marce", "Marcus"),
        ("Maria dixit.", "Maria", "Maria"),
        ("Maria peperit filium.", "Maria", "Maria"),
        ("Maria alta sunt.", "Maria", "mare"),
        ("Urbs pene tota capta est.", "pene", "paene"),
        ("In ocium se contulit.", "ocium", "otium"),
        pytest.param(
            "Magna pars vitae elabitur male agentibus, tota vita aliud agentibus.",
            "vita",
            "Nom",
            marks=KNOWN_ERROR,
        ),
    ],
)
def test_plain_sentences(tagger, find, text, form, expected):
    word = find(tagger, text, form)
    assert expected in (word.lemma, word.upos, *word.feats.values())


@pytest.mark.parametrize(
    ("text", "form", "meaning"),
    [
        ("Aquila in caelo volat.", "volat", "fly"),
        ("Domum ire volo.", "volo", "want"),
        ("Populus Romanus bellum gerit.", "Populus", "people"),
        pytest.param("Alta populus in ripa crescit.", "populus", "poplar", marks=KNOWN_ERROR),
        ("Miles hostem gladio occidit.", "occidit", "kill"),
        ("Sol occidit.", "occidit", "fall"),
        ("Mālum edit.", "Mālum", "apple"),
    ],
)
def test_homonyms(tagger, find, text, form, meaning):
    assert meaning in find(tagger, text, form).reading.gloss


def test_the_other_homonym_is_an_alternative(tagger, find):
    word = find(tagger, "Hic occidit.", "occidit")
    entries = {choice.reading.n_id for choice, _ in word.alternatives if choice.lemma == "occido"}
    assert entries - {word.reading.n_id}


@pytest.mark.parametrize(
    ("text", "form", "parts"),
    [
        ("Tu quoque venisti.", "quoque", None),
        pytest.param("Rogavit unde veniret quoque iret.", "quoque", ("quo", "que"), marks=KNOWN_ERROR),
        ("Tune id fecisti?", "Tune", ("Tu", "ne")),
    ],
)
def test_an_enclitic_competes_with_the_whole_word(tagger, find, text, form, parts):
    word = find(tagger, text, form)
    assert (word.enclitic and (word.form, word.enclitic.form)) == parts


def test_each_way_to_divide_a_word_is_among_the_best_sequences(each_tagger):
    sequences = each_tagger.tag("Quoque vadis?", best=40)
    divisions = {sentence[0].enclitic and sentence[0].enclitic.lemma for sentence in sequences}
    assert divisions == {None, "que"}


def test_classical_spelling_leaves_out_the_later_ones(builtin, find):
    with Analyser(builtin, spelling="classical") as analyser:
        word = find(Tagger(analyser), "Urbs pene tota capta est.", "pene")
    assert "variant" not in {word.choice.via, *(choice.via for choice, _ in word.alternatives)}
