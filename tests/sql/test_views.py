from importlib.resources import files

import pytest

from lemlat import Analyser, provision
from lemlat.corpus import Corpus
from lemlat.morphology import tags
from lemlat.sql import query
from lemlat.text import Document

QUERIES = {file.name[:-4]: file.read_text() for file in (files("lemlat.schema") / "queries").iterdir()}
SENTENCE = """\
in in ADP _
aulai aula NOUN Case=Gen|Number=Sing
aulae aula NOUN Case=Gen|Number=Sing
amet amo VERB Aspect=Imp|Mood=Sub|Tense=Pres
est sum AUX Aspect=Imp|Mood=Ind|Tense=Pres"""
# The start of a row that each query must give, and the first cell of one that it must not.
EXPECTED = {
    "ambiguous_endings": (("is",), "nt"),
    "ambiguous_forms": (("est", 2, 1), "in"),
    "cases_after_prepositions": (("in", "genitive", 1), "aula"),
    "descendants": ((2, "amabilis", "amabilitas"), 0),
    "genitives_in_ai": (("Ennius", "text", "1", "aulai", "aula"), "Nemo"),
    "hapax_legomena": (("amo",), "aula"),
    "homonyms": (("liber",), "puella"),
    "masculines_of_the_first": (("nauta",), "rosa"),
    "productive_affixes": (("suffix", "bil", "V-To-A"), "conversion"),
    "reduplicated_perfects": (("cado", "cecid"), "facio"),
    "several_stems": ((), ""),
    "subjunctives_by_author": (("Ennius", 2, 50), "Nemo"),
    "tor_without_trix": (("praetor",), "amator"),
}


def rows(text, target):
    return list(query(text, target).rows)


def test_the_example_queries_and_a_word_made_by_insert(scratch_database):
    lines = (
        "{}\t{}\t{}\t{}\t_\t{}\t_\t_\t_\t_\n".format(number, *line.split())
        for number, line in enumerate(SENTENCE.splitlines(), 1)
    )
    Corpus(scratch_database).add(Document.from_text("".join(lines)), author="Ennius")
    assert QUERIES.keys() == EXPECTED.keys()
    found = {name: rows(text, scratch_database) for name, text in QUERIES.items()}
    for name, (start, absent) in EXPECTED.items():
        assert any(row[: len(start)] == start for row in found[name]), name
        assert absent not in [row[0] for row in found[name]], name
    assert len(found["genitives_in_ai"]) == 1
    assert {"fero", "rosa"} & {lemma for _, lemma, _ in found["several_stems"]} == {"fero"}

    insert = "INSERT INTO lessario (n_id, gen, les, codles) VALUES ('my1', 'f', 'blogul', 'n1')"
    assert query(insert, scratch_database, write=True).changed == 1
    with Analyser(scratch_database, strict=True) as analyser:
        assert analyser.analyse("blogularum")[0].lemma == "blogula"
    mine = "SELECT lemma, part_of_speech, inflection, gender FROM lemmas WHERE module = 'user'"
    assert rows(mine, scratch_database) == [("blogula", "noun", "1st declension", "feminine")]
    query("UPDATE modules SET enabled = false WHERE name = 'user'", scratch_database, write=True)
    assert rows(mine, scratch_database) == []


@pytest.mark.parametrize("database", ["builtin", "imported"])
def test_the_views_read_alike_on_either_lexicon(database, request):
    target = request.getfixturevalue(database)
    assert rows("SELECT part_of_speech, inflection, gender FROM lemmas WHERE lemma = 'ager'", target) == [
        ("noun", "2nd declension", "masculine")
    ]
    assert ("fero",) in rows("SELECT lemma FROM stems WHERE stem = 'tul'", target)
    ending = "SELECT DISTINCT grammatical_case, number FROM endings WHERE ending = 'arum' AND class = 'n1'"
    assert rows(ending, target) == [("genitive", "plural")]
    assert ("ego", "dative") in rows(
        "SELECT lemma, grammatical_case FROM irregular_forms WHERE form = 'mihi'", target
    )


def test_a_later_dump_shows_its_own_derivations(shared, new_database):
    target = provision.import_dump(
        shared / "lemlat3/later-layout/dump.sql.gz", new_database()
    ).database.target
    found = rows(
        "SELECT lemma, base, kind, inferred FROM derivations WHERE lemma = 'agricola' ORDER BY place", target
    )
    assert found == [("agricola", "ager", "compounding", False), ("agricola", "colo", "compounding", False)]
    for text in QUERIES.values():
        assert query(text, target).columns


def test_the_labels_are_the_analysers(builtin):
    ours = {
        (place + 1, code, value.label)
        for place, values in enumerate(tags.VALUES)
        for code, value in values.items()
        if place != tags.TYPE
    }
    assert set(rows("SELECT * FROM tag_labels", builtin)) == ours
