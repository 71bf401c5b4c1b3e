import json
from contextlib import closing

import pytest

from lemlat import InputError
from lemlat.corpus import Choice, query
from lemlat.db.corpus import search
from lemlat.db.database import Database
from lemlat.db.session import Session
from lemlat.sql import query as sql
from lemlat.text import Document

MATCHES = {
    "venio": ["uenit", "venit"],
    "form=VĒNIT": ["uenit", "venit"],
    "form=populus": ["populusque"],
    "form=populusque": ["populusque"],
    "form=*ai": ["aulai"],
    "?um": ["est"],
    "sum|aula": ["aulai", "est"],
    "NOUN,case=genitive": ["aulai"],
    "Case=Nom|Gender=Masc": ["populusque", "civisque"],
    "Gender=Fem": ["aulai", "civisque"],
    "Case=Gen|Case=Nom": ["Senatus", "populusque", "Romanus", "aulai", "civisque"],
    "Case=Gen|Gender=Fem|case=nominative": ["aulai", "civisque"],
    "NOUN,Case!=Nom|Case!=Abl": ["aulai"],
    "Gender=Fem,Gender=Masc": ["civisque"],
    "lemma=sum|lemma=aula": ["aulai", "est"],
    "form=est|form=aulai": ["aulai", "est"],
    "ADP|upos=AUX": ["In", "est"],
    "form=populus,form=populusque": ["populusque"],
    "sum,AUX": ["est"],
    "sum,NOUN": [],
    "ADP|X": ["In"],
    "SUM": ["est"],
    "ROSA": [],
    "NOUN,Case!=Nom": ["aulai"],
    "InflClass=IndEurI": ["civisque"],
    "eagles=NcA*": ["aulai"],
    "eagles=nca*": [],
    "senatus populus Romanus": ["Senatus populusque Romanus"],
    "populus que ADJ": ["populusque Romanus"],
    "que Romanus": ["populusque Romanus"],
    "senatus que": [],
    "ADP aula": ["In, aulai"],
    "in * sum": ["In, aulai est"],
    "venio in": [],
    "veneo": [],
    "form=%": [],
    "x');--": [],
}


def test_queries(given, target):
    assert {text: [hit.match for hit in given.search(text)] for text in MATCHES} == MATCHES
    [hit] = given.search("in aula", context=1)
    assert hit[:10] == ("given", "Anon", "Acta", "a2", 6, ".", "In, aulai", "est", "in aula", "ADP NOUN")
    assert len(list(given.search("*", limit=3))) == 3

    for text, matches in (("veneo", 2), ("Romanus veneo", 1), ("edo civis", 1), ("que", 1), ("sum", 1)):
        assert len(list(given.search(text, all_readings=True))) == matches, text

    found = sql(
        "SELECT form, grammatical_case, gender, inflection FROM corpus_tokens WHERE position = 8", target
    )
    assert list(found.rows) == [("aulai", "genitive", "feminine", "1st declension")]


SLIPS = {
    "": "is empty",
    "Case=Xen": "use one of Nom, ",
    "Case=Acc|Case=Xen": "no word has Case=Xen",
    "Case!=Xen": "no word has Case=Xen",
    "Tense=Imp": "use one of Pres, ",
    "Kase=Gen": "search by lemma, ",
    "lema=sum": "search by lemma, ",
    "upos=NOMEN": "unknown part of speech",
    "NOUM": "'NOUM' is neither",
    "in ADVERB": "'ADVERB' is neither",
    "NOUN|VREB": "'VREB' is neither",
    "NOUN,Gen": "'Gen' is neither",
    "Case=Gen,Case=Nom": "join them with",
    "NOUN,upos=VERB": "join them with",
    "sum,lemma=aula": "join them with",
    "eagles=NcA": "ten places",
    "in PUNCT": "passes over punctuation",
    "Case:Gen": "cannot read",
    "a=b=c": "cannot read",
    "form=": "cannot read",
    "a " * (query.MAX_TERMS + 1): "too long",
    "a" * (query.MAX_LENGTH + 1): "too long",
}


def test_a_query_that_a_slip_keeps_from_matching_says_so(given):
    for pattern, message in SLIPS.items():
        with pytest.raises(InputError, match=message):
            given.search(pattern)
    with pytest.raises(InputError, match="join them with"):
        given.frequencies(where="Case=Gen,Case=Nom")


def test_old_letters_are_found_by_ordinary_ones(corpus):
    text, _ = corpus.add(Document.from_text("Cælum et caelum ſunt. Pœna terrę cęlumque ﬁnis opuſt."))
    corpus.add(Document.from_text("1\tprædam\tpræda\tNOUN\t_\tCase=Acc\t_\t_\t_\t_\n"), name="given")
    heavens = ["Cælum", "caelum", "cęlumque"]
    matches = {
        "form=caelum": heavens,
        "form=cælum": heavens,
        "form=cae*": heavens,
        "form=caelumque": ["cęlumque"],
        "form=sunt": ["ſunt"],
        "form=poena form=terrae": ["Pœna terrę"],
        "form=finis": ["ﬁnis"],
        "form=opus": ["opuſt"],
        "praeda": ["prædam"],
    }
    for all_readings in (False, True):
        for pattern, expected in matches.items():
            assert [hit.match for hit in corpus.search(pattern, all_readings=all_readings)] == expected, (
                pattern
            )
    assert corpus.frequencies("form", limit=1)[0].occurrences == 3
    assert corpus.token("given", 1).reading.n_id
    changed = corpus.correct(text, 1, 1, Choice("Cælus", "PROPN"), everywhere=True)
    assert [token.source for token in changed] == ["Cælum", "caelum"]
    assert len(list(corpus.search("caelus"))) == 2


def test_counts_and_choice_of_texts(given):
    given.add(Document.from_text("Puella venit."), author="Alter", name="other")
    assert given.frequencies(limit=1) == [("", "venio", 3, 2500.0)]
    assert [row[:3] for row in given.frequencies(per="author", where="VERB")] == [
        ("Alter", "venio", 1),
        ("Anon", "venio", 2),
    ]
    assert [row[:3] for row in given.frequencies("case", per="work", author="anon")] == [
        ("Anon, Acta", "Nom", 4),
        ("Anon, Acta", "Gen", 1),
    ]
    assert [hit.text for hit in given.search("venio", texts=["other"])] == ["other"]
    assert {hit.text for hit in given.search("venio", work="ACTA")} == {"given"}
    for options in ({"by": "colour"}, {"per": "century"}, {"author": "Nemo"}, {"where": "a b"}, {"limit": 0}):
        with pytest.raises(InputError):
            given.frequencies(**options)


def test_a_search_by_lemma_or_form_reads_no_whole_table(given, target):
    with closing(Database(target).connect()) as connection:
        db = Session(Database(target), connection)
        explain = "EXPLAIN QUERY PLAN" if db.is_sqlite else "EXPLAIN"
        if not db.is_sqlite:
            db.rows("SET enable_seqscan = off")
        for text in ("venio", "sum|aula", "form=venit", "ADP aula AUX"):
            for texts, all_readings in ((None, False), ([1], False), (None, True)):
                statement, values = search.span_query(
                    query.parse(text, db), texts, all_readings, db.is_sqlite
                )
                plan = str(db.rows(f"{explain} {statement}", *values))
                assert not any(
                    sign in plan for sign in ("SCAN", "Seq Scan", "KEY (text_id=?)", "BitmapAnd")
                ), plan
                assert (
                    not db.is_sqlite or f"ix_corpus_words_{'form' if '=' in text else 'lemma'}_key" in plan
                ), plan


@pytest.mark.parametrize("backend", ["sqlite"], indirect=True)
def test_the_commands(lemlat_cli, target, annotated, tmp_path):
    def run(*arguments):
        return lemlat_cli("corpus", *arguments, db=target)

    (tmp_path / "acta.conllu").write_text(annotated)
    (tmp_path / "empty.txt").touch()
    done = run("add", "empty.txt", "acta.conllu", "--author", "=Anon")
    assert (done.returncode, "Added acta (10 words)" in done.stderr) == (1, True)
    assert "'=Anon" in run("list", "-f", "csv").stdout
    assert "[aulai]  est civisque venit" in run("search", "--form", "aulai", "--feats", "Case=Gen").stdout
    assert "form=venit" in run("search", "venit").stderr
    assert json.loads(run("freq", "--by", "upos", "--limit", "1", "-f", "jsonl").stdout)["count"] == 4
    assert run("export").stdout == annotated
    assert run("remove", "acta").returncode == 0
