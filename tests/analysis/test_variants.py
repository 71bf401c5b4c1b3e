import pickle
from contextlib import closing

import pytest

from lemlat import Analyser, DatabaseError, Document
from lemlat.analysis.fallbacks.rewriting import compile_rule, edits
from lemlat.db.database import Database
from lemlat.db.fallback_queries import SpellingRule
from lemlat.morphology.spelling import fold
from lemlat.sources import common


def test_each_rule_yields_its_example():
    failures = []
    for row in dict(common.tables())["spelling_rules"]:
        written, classical = fold(row.pop("example")).split(":")
        found = edits(written, [compile_rule(SpellingRule(pr_key=1, **row))], 5)
        if classical not in {written[: edit.start] + edit.text + written[edit.end :] for edit in found}:
            failures.append(written)
    assert failures == []


@pytest.mark.parametrize(
    ("word", "classical", "lemma"),
    [
        ("puelle", "puellae", "puella"),
        ("Grecie", "Graeciae", "Graecia"),
        ("pudiciciam", "pudicitiam", "pudicitia"),
        ("iusticieque", "iustitiaeque", "iustitia"),
        ("ymaginem", "imaginem", "imago"),
        ("filosofie", "philosophiae", "philosophia"),
        ("horatoribus", "oratoribus", "orator"),
        ("sompnium", "somnium", "somnium"),
        ("wlnera", "vulnera", "vulnus"),
        ("tollerancia", "tolerantia", "tolerantia"),
        ("uelud", "velut", "velut"),
        ("seignum", "signum", "signum"),
        ("fluviom", "fluvium", "fluvius"),
    ],
)
def test_a_variant_shows_the_classical_form(analyser, word, classical, lemma):
    assert (lemma, "variant", classical) in {(r.lemma, r.via, r.classical) for r in analyser.analyse(word)}


def test_variants_of_known_words_come_only_with_medieval_spelling(analyser, builtin):
    assert "vita" not in {r.lemma for r in analyser.analyse("vite")}
    medieval = Analyser(builtin, spelling="medieval")
    assert {("vita", "vitae"), ("vitis", None)} <= {(r.lemma, r.classical) for r in medieval.analyse("vite")}
    assert medieval.analyse("que")[0].lemma in ("qui", "que")
    assert "quae" in {r.classical for r in medieval.analyse("que")}
    assert medieval.analyse("est")[0] == analyser.analyse("est")[0]


def test_a_far_fetched_reading_does_not_hide_a_variant(analyser):
    assert analyser.analyse("fortune")[0].classical == "fortunae"


@pytest.mark.parametrize(
    ("text", "spelling"),
    [
        ("Hec sunt iura ecclesie et vite nostre.", "medieval"),
        ("Haec sunt iura ecclesiae et vitae nostrae.", "auto"),
        ("Hæc sunt iura ecclesie et vitę nostrę.", "auto"),
        ("Uva pendet in vite.", "auto"),
        ("Uva pendet in vite. " * 500, "auto"),
        ("", "auto"),
    ],
    ids=lambda value: value[:12],
)
def test_medieval_spelling_is_chosen_for_a_text_that_hardly_writes_ae(analyser, text, spelling):
    chosen = analyser.for_document(Document.from_text(text))
    assert chosen.spelling == pickle.loads(pickle.dumps(chosen)).spelling == spelling


def test_classical_spelling_can_be_insisted_on(builtin):
    assert Analyser(builtin, spelling="classical").for_words(["ecclesie"]).spelling == "classical"


def test_rules_are_rows_that_a_user_can_edit(scratch_database):
    def after(statement):
        with closing(Database(scratch_database).connect()) as connection:
            connection.execute(statement)
        with Analyser(scratch_database) as analyser:
            return analyser.analyse("dominuz")[0], analyser.analyse("blorgaverunt")[0]

    variant, guess = after(
        "INSERT INTO spelling_rules (written, followed_by, classical) VALUES ('z', '$', 's')"
    )
    assert (variant.classical, guess.lemma) == ("dominus", "blorgo")
    assert after("UPDATE modules SET enabled = false WHERE name = 'user'")[0].classical is None
    with pytest.raises(DatabaseError, match="no regular expression"):
        after("UPDATE spelling_rules SET written = '(' WHERE written = 'y'")


def test_an_imported_database_has_the_rules(imported):
    assert Analyser(imported).analyse("pudiciciam")[0].classical == "pudicitiam"
