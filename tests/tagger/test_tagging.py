import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from lemlat import Analyser, InputError
from lemlat.tagger import Tagger, batching, cache, evaluate, to_conllu
from lemlat.tagger.lattice import decoding
from lemlat.tagger.results import DOUBTFUL_BELOW
from lemlat.text import Document, tokenise
from lemlat.text.sentences import MAX_SENTENCE

KNOWN_ERROR = pytest.mark.xfail(strict=True, raises=AssertionError, reason="the tagger is wrong here")


@pytest.mark.parametrize(
    ("text", "form", "lemma", "upos", "case"),
    [
        ("Caesar cum militibus venit.", "cum", "cum", "ADP", None),
        ("Milites cum duce in castra redeunt.", "duce", "dux", "NOUN", "Abl"),
        ("Cum venisset, omnes tacuerunt.", "Cum", "cum", "SCONJ", None),
        ("Puella in silva ambulat.", "silva", "silva", "NOUN", "Abl"),
        ("Magna silva ibi erat.", "silva", "silva", "NOUN", "Nom"),
        ("Milites in castra redeunt.", "castra", "castra", "NOUN", "Acc"),
        ("Auctoritas huius legis magna est.", "legis", "lex", "NOUN", "Gen"),
        ("Tu libros meos legis.", "legis", "lego", "VERB", None),
        ("Tum M. Antonius respondit.", "M.", "Marcus", "PROPN", None),
        ("Legatos ad Brangovicum misit.", "Brangovicum", "Brangovicus", "PROPN", "Acc"),
        ("Nec venit nec scripsit.", "nec", "neque", "CCONJ", None),
        ("Puella in silvā ambulat.", "silvā", "silva", "NOUN", "Abl"),
        ("Graeci λόγον vocant.", "λόγον", "λόγον", "X", None),
        ("Anno 1492 navigavit.", "1492", "1492", "NUM", None),
    ],
)
def test_context_chooses(each_tagger, text, form, lemma, upos, case, find):
    word = find(each_tagger, text, form)
    assert (word.lemma, word.upos, word.feats.get("Case")) == (lemma, upos, case)


@KNOWN_ERROR
def test_the_hmm_reads_cum_before_an_ablative_that_may_be_a_nominative(analyser, find):
    assert find(Tagger(analyser, method="hmm"), "Milites cum praeda in castra redeunt.", "cum").upos == "ADP"


def test_a_case_that_nothing_settles_is_doubtful(tagger, find):
    assert find(tagger, "Non rosae.", "rosae").confidence < DOUBTFUL_BELOW


@pytest.mark.parametrize("sentence", ["Non amat. ", pytest.param("Non. ", marks=KNOWN_ERROR)])
def test_plain_words_are_not_doubtful(tagger, sentence):
    words = [word for tagged in tagger.tag(sentence * 450) for word in tagged]
    assert min(word.confidence for word in words) >= DOUBTFUL_BELOW


def test_agreement_settles_gender(tagger, find):
    assert find(tagger, "In omnibus urbibus pugnatur.", "omnibus").feats["Gender"] == "Fem"
    assert find(tagger, "In omnibus oppidis pugnatur.", "omnibus").reading.feats["Gender"] == "Neut"
    without_network = Tagger(tagger.analyser, method="hmm")
    assert find(without_network, "Id omnibus placet.", "omnibus").feats["Gender"] == "Fem,Masc,Neut"


@pytest.mark.parametrize(
    ("form", "parts"),
    [
        ("virumque", ("virum", "que", "que")),
        ("mecum", ("me", "cum", "cum")),
        ("videsne", ("vides", "ne", "ne")),
        ("amicust", ("amicus", "est", "sum")),
        ("itaque", None),
        ("ratione", None),
    ],
)
def test_enclitics_are_parted(tagger, form, parts, find):
    word = find(tagger, f"Arma {form} cano.", form)
    assert (word.enclitic and (word.form, word.enclitic.form, word.enclitic.lemma)) == parts


def test_every_token_has_a_word_with_its_place_and_probabilities(each_tagger):
    text = "«Quae rosae puellae dantur?» inquit. Nemo respondit!"
    words = [word for sentence in each_tagger.tag(text) for word in sentence]
    assert [word.token for word in words] == list(tokenise(text))
    for word in words:
        others = [probability for _, probability in word.alternatives]
        assert others == sorted(others, reverse=True)
        assert 0.9 < word.confidence + sum(others) <= 1 + 1e-9
    assert words[2].alternatives and words[2].reading in each_tagger.analyser.analyse("rosae")


def test_a_guess_is_never_sure(tagger, find):
    assert find(tagger, "Milites blarfigabant.", "blarfigabant").confidence < 0.99


def test_the_best_sequences_are_distinct_and_in_order(each_tagger):
    text = "Rosae puellae dantur. Et."
    ranked = list(each_tagger.tag(text, best=4))
    first = ranked[:4]
    assert [sequence.rank for sequence in ranked[:5]] == [1, 2, 3, 4, 1]
    assert first[0].words == next(each_tagger.tag(text)).words
    assert len({tuple(word.choice for word in sequence) for sequence in first}) == 4
    chances = [sequence.probability for sequence in first]
    assert chances == sorted(chances, reverse=True) and sum(chances) <= 1


@pytest.mark.parametrize(
    ("text", "tokens"), [("", 0), (" \n", 0), ("?! ...", 3), ("Scripsit hoc Cn.", 3), ("a" * 5000, 1)]
)
def test_odd_texts(each_tagger, text, tokens):
    assert sum(map(len, each_tagger.tag(text))) == tokens


def test_work_grows_in_step_with_a_sentence_that_never_ends(tagger, monkeypatch):
    edges = []

    class Counted(decoding.Trellis):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            edges.append(len(self.edge_word))

    monkeypatch.setattr(decoding, "Trellis", Counted)
    totals = []
    for size in (2 * MAX_SENTENCE, 6 * MAX_SENTENCE):
        edges.clear()
        [sentence] = tagger.tag_sentences([["rosa", "puellam", "in", "horto"] * (size // 4)])
        assert len(sentence) == size and all(0 < word.confidence <= 1 for word in sentence)
        totals.append(sum(edges))
    assert totals[1] == 3 * totals[0]


def test_a_text_is_read_only_as_far_as_needed(tagger, monkeypatch):
    monkeypatch.setattr(batching, "_BATCH_TOKENS", 100)

    def endless():
        while True:
            yield ["Puella", "cantat", "."]

    assert next(tagger.tag_sentences(endless()))[1].lemma == "canto"


def test_a_full_cache_changes_nothing(tagger, monkeypatch):
    texts = ["Gallia est omnis divisa in partes tres.", "Senatus populusque Romanus.", "Gallia divisa est."]
    expected = [list(tagger.tag(text)) for text in texts]
    monkeypatch.setattr(cache, "_MAX_SIZE", 4)
    monkeypatch.setattr(cache, "_SIZE_AFTER_TRIMMING", 2)
    forgetful = Tagger(tagger.analyser)
    assert [list(forgetful.tag(text)) for text in texts] == expected


def test_threads_and_pickles_give_the_same(tagger):
    texts = ["Gallia est omnis divisa in partes tres.", "Arma virumque cano."] * 4
    expected = [list(tagger.tag(text)) for text in texts]
    copy = pickle.loads(pickle.dumps(tagger))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda text: list(copy.tag(text)), texts)) == expected
    assert pickle.loads(pickle.dumps(expected)) == expected


def test_bad_arguments(tagger):
    with pytest.raises(InputError, match="unknown method"):
        Tagger(tagger.analyser, method="crf")
    with pytest.raises(InputError, match="ask for 1 to"):
        tagger.tag("rosa", best=0)
    with pytest.raises(InputError, match="lists of tokens"):
        list(tagger.tag_sentences(["Puella cantat."]))


def test_analysis_does_not_load_the_tagger(builtin):
    code = (
        "import sys, lemlat; lemlat.Analyser(sys.argv[1]).analyse('amat');"
        "print([name for name in sys.modules if name == 'numpy' or 'tagger' in name])"
    )
    assert subprocess.check_output([sys.executable, "-c", code, builtin], text=True).strip() == "[]"


def test_the_model_serves_an_imported_database(imported, shared, find):
    tagger = Tagger(Analyser(imported))
    assert find(tagger, "Auctoritas huius legis magna est.", "legis").reading.n_id == next(
        reading.n_id for reading in tagger.analyser.analyse("lex") if reading.lemma == "lex"
    )
    result = evaluate(tagger, shared / "corpora/dev/evalatin-prose.conllu.gz")
    assert min(result.lemma, result.upos) > 96 and result.morph > 91


def test_accuracy_and_confidence_on_unseen_prose(tagger, shared):
    result = evaluate(tagger, Document(shared / "corpora/dev/evalatin-prose.conllu.gz"))
    assert min(result.lemma, result.upos) > 97 and result.morph > 94.5
    assert result.sure_right >= 99 and result.errors_in_last_fifth >= 70


def test_an_editions_languages_and_speakers_are_respected(tagger):
    tei = (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><sp><speaker>Davus</speaker>'
        '<l>Dixit <foreign xml:lang="en">the view</foreign>.</l></sp></body></text></TEI>'
    )
    [sentence] = tagger.tag(Document.from_text(tei))
    assert [(word.lemma, word.upos) for word in sentence][1:3] == [("the", "X"), ("view", "X")]
    assert "# speaker = Davus\n" in next(to_conllu([sentence]))


def test_a_scribes_abbreviation_is_tagged_as_its_expansion(tagger, find):
    assert find(tagger, "Omnes nõ amãt.", "amãt").feats["Number"] == "Plur"
    assert find(tagger, "Omnes nõ amãt.", "nõ").lemma == "non"
