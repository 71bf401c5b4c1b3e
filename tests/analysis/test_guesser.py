import pytest

from lemlat import Analyser


@pytest.mark.parametrize(
    ("word", "lemma", "upos", "feats"),
    [
        ("blorgaverunt", "blorgo", "VERB", {"Aspect": "Perf", "Number": "Plur"}),
        ("digitalizationibus", "digitalizatio", "NOUN", {"Gender": "Fem", "Number": "Plur"}),
        ("zumbalitas", "zumbalitas", "NOUN", {"Case": "Nom"}),
        ("gluntabilissimus", "gluntabilis", "ADJ", {"Degree": "Abs"}),
        ("hyperconscripserat", "hyperconscribo", "VERB", {"Tense": "Pqp"}),
        ("Wolfbrangum", "Wolfbrangus", "PROPN", {"Case": "Acc"}),
        ("Zwickaviensibus", "Zwickaviensis", None, {"Number": "Plur"}),
    ],
)
def test_the_first_guess(analyser, word, lemma, upos, feats):
    readings = analyser.analyse(word)
    first = readings[0]
    assert (first.lemma, first.upos) == (lemma, upos or first.upos)
    assert feats.items() <= first.feats.items()
    assert {(r.via, r.n_id, r.gloss, r.marked) for r in readings} == {("guess", "", None, None)}


def test_an_enclitic_is_cut_off(analyser):
    first = analyser.analyse("blorgabatque")[0]
    assert (first.lemma, first.enclitic, "".join(first.segments)) == ("blorgo", "que", "blorgabat")


def test_a_word_gets_the_same_guesses_alone_or_among_others(analyser):
    words = ["snarfibus", "Quuxonem", "frobnicare", "leticia"]
    together = analyser.resolve(words)
    assert all(together)
    assert together == [analyser.resolve([word])[0] for word in words]


def test_guessing_can_be_left_out(builtin):
    analyser = Analyser(builtin, guess=False)
    assert analyser.analyse("leticia") and not analyser.analyse("blorgaverunt")
