"""People read a dictionary's headings, programs get the corpora's lemmas, and either may be typed."""

import json

import pytest

from lemlat import Corpus, Derivations, Document, Lexicon
from lemlat.corpus import Choice
from lemlat.db import headword_queries
from lemlat.morphology.headings import heading_of
from lemlat.morphology.spelling import fold

#: The retired n_id of aedus, which is now a spelling of haedus.
AEDUS = "alx5anm6"


@pytest.mark.parametrize(
    ("form", "heading", "lemma"),
    [
        ("adest", "adsum", "assum"),
        ("intellegit", "intellego", "intelligo"),
        ("epistulam", "epistula", "epistola"),
        ("quattuor", "quattuor", "quatuor"),
        ("Sullam", "Sulla", "Sylla"),
        ("inquit", "inquam", "inquio"),
    ],
)
def test_the_heading_is_shown_and_either_is_taken(lemlat_cli, form, heading, lemma):
    assert lemlat_cli("lookup", form).stdout.split()[:2] == [form, heading]
    first = json.loads(lemlat_cli("lookup", form, "-f", "jsonl").stdout)["readings"][0]
    assert (first["lemma"], first["heading"]) == (lemma, heading)
    for spelling in (heading, lemma):
        assert lemlat_cli("inflect", spelling).stdout.startswith(first["citation"])


def test_every_heading_leads_to_its_entry(analyser):
    session = analyser.tables.store.session
    rows = session.rows("SELECT n_id, lemma, citation FROM lemmario")
    headings = {(n_id, lemma): fold(heading_of(lemma, citation)) for n_id, lemma, citation in rows}
    respelled = {n_id: heading for (n_id, lemma), heading in headings.items() if heading != lemma}
    assert len(respelled) > 50
    for n_id, heading in respelled.items():
        assert n_id in {entry.n_id for entry in headword_queries.headed(session, heading)}, heading


def test_a_preposition_has_its_case(analyser):
    query = "SELECT citation FROM lemmario WHERE upostag = 'ADP' AND citation NOT LIKE '% + %'"
    assert analyser.tables.store.rows(query) == []


@pytest.mark.parametrize("command", ["lookup", "inflect", "define"])
@pytest.mark.parametrize("word", ["lingua", "languesco", "persuasibilis"])
def test_there_is_no_dot_under_u(lemlat_cli, command, word):
    shown = lemlat_cli(command, word).stdout
    assert word[:4] in shown and "ụ" not in shown


def test_a_family_has_headings(lemlat_cli, builtin):
    assert "── adsum *" in lemlat_cli("family", "adsum").stdout
    assert "── adsum *" in lemlat_cli("family", "assum").stdout
    assert "adsum" in lemlat_cli("family", "sum", "--kind", "prefix").stdout.split()
    assert "\nassum," in lemlat_cli("family", "sum", "--kind", "prefix", "-f", "csv").stdout
    asked = [node for root in Derivations(builtin).family("adsum") for node in root.walk() if node.asked]
    assert [(node.lemma, node.heading) for node in asked] == [("assum", "adsum")]


def test_a_deponent_is_called_so(lemlat_cli, analyser):
    shown = lemlat_cli("lookup", "sequitur", "ausus").stdout
    assert "sequor  deponent verb" in shown and "audeo  semi-deponent verb" in shown
    assert "present deponent indicative" in shown and "perfect deponent participle" in shown
    for arguments in (["sequor"], ["sequor", "--rare"], ["hortor", "3", "sg"], ["gaudeo"]):
        assert "passive" not in lemlat_cli("inflect", *arguments).stdout
    assert analyser.analyse("sequitur")[0].feats["Voice"] == "Pass"
    assert "passive" in analyser.analyse("amatur")[0].description


def test_the_text_of_tag(lemlat_cli):
    shown = " ".join(lemlat_cli("tag", "-", "-f", "text", input="Miles adest et sequitur.").stdout.split())
    assert "adest adsum VERB" in shown
    assert "sequitur sequor VERB pres ind dep 3 sg" in shown


def test_unlikely_readings_are_counted_until_asked_for(lemlat_cli):
    brief = lemlat_cli("lookup", "nisi").stdout
    assert "Nisus" not in brief and brief.endswith(" unlikely readings: --all)\n")
    for whole in (
        lemlat_cli("lookup", "nisi", "--all"),
        lemlat_cli("analyse", "-", "--all", input="nisi"),
        lemlat_cli("lookup", "nisi", "-f", "csv"),
        lemlat_cli(input="\\u\nnisi\n"),
    ):
        assert "Nisus" in whole.stdout and "unlikely" not in whole.stdout


def test_a_subentry_has_one_line(lemlat_cli):
    shown = lemlat_cli("lookup", "omnium").stdout
    assert shown.count("genitive plural") == 1
    assert "\n    also noun: omnia, -ium, n.  “all things" in shown


def test_stored_texts_take_either_spelling(scratch_database):
    corpus = Corpus(scratch_database)
    text, _ = corpus.add(Document.from_text("Miles adest. Haedus salit."))
    for query in ("adsum", "assum", "lemma=adsum", "adsum,VERB"):
        assert [hit.position for hit in corpus.search(query)] == [2]
    assert [line.value for line in corpus.frequencies(where="adsum")] == ["assum"]
    assert [hit.position for hit in corpus.search(f"n_id={AEDUS}")] == [4]
    [token] = corpus.correct(text, 1, 1, Choice("intellego", "VERB"))
    assert token.reading.lemma == "intelligo"


def test_an_entry_is_extended_by_its_heading_or_a_retired_id(scratch_database):
    lexicon = Lexicon(scratch_database)
    assert lexicon.extend("epistula", variants=["aepistula"]).entry.lemma == "epistola"
    assert lexicon.extend(AEDUS, variants=["haeddus"]).entry.lemma == "haedus"
    assert [entry.lemma for entry in lexicon.remove("epistula", AEDUS)] == ["epistola", "haedus"]


def test_a_module_that_extends_a_retired_entry_joins_its_successor(scratch_database, tmp_path):
    lexicon = Lexicon(scratch_database)
    haedus = lexicon.extend("haedus", variants=["haeddus"]).entry.n_id
    lines = "".join(lexicon.export()).replace(haedus, AEDUS).replace('"lem": "haedus"', '"lem": "aedus"')
    (tmp_path / "old.jsonl").write_text(lines, encoding="utf-8")
    lexicon.remove("haedus")
    lexicon.import_file(tmp_path / "old.jsonl")
    assert [entry.n_id for entry in lexicon.entries()] == [haedus]


def test_a_retired_id_has_its_successor_s_family(builtin):
    roots = Derivations(builtin).family(AEDUS)
    assert [node.lemma for root in roots for node in root.walk() if node.asked] == ["haedus"]
