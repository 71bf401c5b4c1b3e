import json
from contextlib import closing

import pytest

from lemlat import InputError
from lemlat.corpus import query, search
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
    for bad in ("", "Case=Xen", "Kase=Gen", "upos=NOMEN", "a=b=c", "form=", "a " * 20):
        with pytest.raises(InputError):
            given.search(bad)

    found = sql(
        "SELECT form, grammatical_case, gender, inflection FROM corpus_tokens WHERE position = 8", target
    )
    assert list(found.rows) == [("aulai", "genitive", "feminine", "1st declension")]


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


def test_a_search_by_lemma_or_form_reads_no_whole_table(given, target, backend):
    with closing(Database(target).connect()) as connection:
        db = Session(Database(target), connection)
        if not db.is_sqlite:
            db.rows("SET enable_seqscan = off")
        for text in ("venio", "sum|aula", "form=venit", "ADP aula AUX"):
            for texts, all_readings in ((None, False), ([1], False), (None, True)):
                statement, values = search.span_query(query.parse(text, db), texts, all_readings)
                plan = str(db.rows(f"EXPLAIN {'QUERY PLAN ' * db.is_sqlite}{statement}", *values))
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
