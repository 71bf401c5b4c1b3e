from concurrent.futures import ThreadPoolExecutor

import pytest

from lemlat import InputError
from lemlat.corpus import Choice, ConflictError
from lemlat.corpus.correction import checked
from lemlat.tagger import Tagger, train
from lemlat.tagger.enclitics import cut, split_enclitic
from lemlat.text import Document


def rows(corpus, text):
    return [line.split("\t") for line in "".join(corpus.export(text)).splitlines() if line[:1].isdigit()]


def test_a_choice_is_kept_counted_and_can_be_undone(corpus):
    text, _ = corpus.add(Document.from_text("Canis est. Canis currit. Canis latrat. Zxqwy venit."))
    before = corpus.token(text, 1)
    verb = next(other for other in before.others if other.upos == "VERB")
    corpus.correct(text, 4, 1, Choice("Canis", "PROPN", {"Case": "Nom"}))
    changed = corpus.correct(text, 1, 1, verb, everywhere=True)
    assert [(token.position, token.reading, token.chosen_by, token.version) for token in changed] == [
        (1, verb, "user", 2),
        (7, verb, "user", 2),
    ]
    assert corpus.token(text, 4).reading.upos == "PROPN"
    assert [hit.position for hit in corpus.search("cano")] == [1, 7]
    assert before.reading in changed[0].others and not changed[0].doubtful
    corpus.correct(text, 1, 2, before.reading)
    assert corpus.text(text).corrected == 3

    to_check = [token.position for token in corpus.page(text).tokens if token.doubtful or token.unknown]
    assert 10 in to_check and not {1, 4, 7} & set(to_check)
    assert corpus.next_to_check(text) == to_check[0]
    assert corpus.next_to_check(text, 11, backwards=True) == 10
    assert corpus.next_to_check(text, to_check[-1]) is None


def test_of_several_corrections_at_once_one_wins(given):
    def correct(number):
        try:
            return given.correct("given", 1, 1, Choice(f"lemma{number}", "NOUN"))[0].reading.lemma
        except ConflictError:
            return None

    with ThreadPoolExecutor(6) as pool:
        [winner] = filter(None, pool.map(correct, range(6)))
    token = given.token("given", 1)
    assert (token.reading.lemma, token.version, given.text("given").corrected) == (winner, 2, 1)


def test_splitting_and_joining_renumber_the_syntax(given):
    words = given.text("given").words
    [split] = given.set_enclitic("given", 10, 1, "que")
    assert [word[:3] for word in split.words] == [("civis", "civis", "NOUN"), ("que", "que", "CCONJ")]
    assert given.text("given").words == words + 1
    given.set_enclitic("given", 2, 1, None)
    assert [(row[0], row[1], row[6], row[8]) for row in rows(given, "given")] == [
        ("1", "Senatus", "4", "_"),
        ("2", "populusque", "1", "_"),
        ("3", "Romanus", "2", "_"),
        ("4", "uenit", "0", "0:root"),
        ("5", ".", "4", "4:punct"),
        ("1", "In", "3", "_"),
        ("2", ",", "1", "_"),
        ("3", "aulai", "4", "_"),
        ("4", "est", "0", "_"),
        ("4.1", "est", "_", "4:conj"),
        ("5-6", "civisque", "_", "_"),
        ("5", "civis", "4", "_"),
        ("6", "que", "5", "_"),
        ("7", "venit", "4", "4.1:conj"),
    ]
    with pytest.raises(InputError, match="does not end in"):
        given.set_enclitic("given", 1, 1, "que")
    with pytest.raises(InputError, match="no token 99"):
        given.token("given", 99)


def test_pages_cover_a_text_and_its_export_trains_a_model(corpus, analyser, tmp_path):
    text, _ = corpus.add(Document.from_text("Arma virumque cano.\nPuella rosam amat, puer\ncurrit. Venit."))
    pages = [corpus.page(text, size=2)]
    while pages[-1].next:
        pages.append(corpus.page(text, pages[-1].next, 2))
    assert [(page.previous, len(page.tokens)) for page in pages] == [(None, 4), (1, 7), (5, 2)]
    assert corpus.page(text, 8, 2) == pages[1]

    corpus.correct(text, 3, 1, Choice("cantito", "VERB"))
    exported = rows(corpus, text)
    assert [row[0] for row in exported[:5]] == ["1", "2-3", "2", "3", "4"]
    assert (exported[4][2], exported[4][9]) == ("cantito", "ChosenBy=user|SpaceAfter=No")
    (tmp_path / "mine.conllu").write_text("".join(corpus.export(text)))
    model = train([tmp_path / "mine.conllu"], analyser, epochs=0)
    assert next(Tagger(analyser, model).tag("cano"))[0].lemma == "cantito"


@pytest.mark.parametrize(
    ("token", "enclitic", "parts"),
    [
        ("Virumque", "que", ("Virum", "que")),
        ("plūsvĕ", "ve", ("plūs", "vĕ")),
        ("egon'", "ne", ("ego", "n'")),
        ("factum'st", "st", ("factum", "st")),
    ],
)
def test_cut(token, enclitic, parts):
    assert cut(token, enclitic) == parts


@pytest.mark.parametrize(
    ("token", "enclitic", "whole_host", "parts"),
    [
        ("Virumque", "que", None, ("Virum", "que")),
        ("Vīrumque", "que", "uirum", ("Vīrum", "que")),
        ("egon'", "ne", None, ("ego", "ne")),
        ("Viden", "ne", "uides", ("Vides", "ne")),
        ("factumſt", "st", None, ("factum", "est")),
        ("opust", "st", "opus", ("opus", "est")),
        ("homo's", "s", "homo", ("homo", "es")),
    ],
)
def test_a_split_restores_what_elision_took(token, enclitic, whole_host, parts):
    assert split_enclitic(token, enclitic, whole_host) == parts


@pytest.mark.parametrize(
    "choice",
    [
        Choice(" ", "NOUN"),
        Choice("a\tb", "NOUN"),
        Choice("rosa", "noun"),
        Choice("rosa", "NOUN", {"Case": "Gen|Number=Sing"}),
        Choice("rosa", "NOUN", n_id="a|b"),
    ],
)
def test_what_conllu_cannot_hold_is_refused(choice):
    with pytest.raises(InputError):
        checked(choice)


def test_an_elided_enclitic_is_restored(corpus):
    text, _ = corpus.add(Document.from_text("1\tfactumst\tfacio\tVERB\t_\t_\t_\t_\t_\t_\n"))
    [token] = corpus.set_enclitic(text, 1, 1, "st")
    assert [(word.form, word.upos) for word in token.words[1:]] == [("est", "AUX")]
    assert (token.words[0].form, corpus.source(text)) == ("factum", "factumst\n")
