import json
import random

import pytest

from lemlat import Analyser, InputError
from lemlat.analysis.headwords import Headword
from lemlat.morphology.features import parse_features
from lemlat.paradigms.forms import forms_of
from lemlat.paradigms.paradigm import paradigms


def spelled(forms):
    return list(dict.fromkeys(form.macronized for form in forms))


def table(analyser, lemma, title, column):
    found = next(
        t for t in paradigms(analyser, lemma)[0].tables() if t.title == title and column in t.columns
    )
    return [row[found.columns.index(column) + 1] for row in found.rows]


def test_every_generated_form_analyses_back(builtin):
    analyser = Analyser(builtin, strict=True)
    store = analyser.tables.store
    n_ids = [n_id for (n_id,) in store.rows("SELECT n_id FROM lemmario ORDER BY frequency DESC, n_id")]
    # The commonest words are the irregular ones.
    chosen = n_ids[:80] + random.Random(8).sample(n_ids, 250)
    for entry in map(Headword.of_entry, store.entries(chosen)):
        forms = forms_of(analyser.tables, entry)
        assert forms, entry
        for form, readings in zip(forms, analyser.analyse_many(f.form for f in forms), strict=True):
            found = {(reading.n_id, reading.lemma, reading.eagles) for reading in readings}
            assert (entry.n_id, entry.lemma, form.reading.eagles) in found, form


def test_a_noun_is_laid_out_by_case_and_number(builtin_on_each):
    with Analyser(builtin_on_each) as analyser:
        assert table(analyser, "rosa", "", "singular") == ["rosa", "rosa", "rosam", "rosae", "rosae", "rosā"]


@pytest.mark.parametrize(
    ("lemma", "title", "column", "expected"),
    [
        ("amo", "Active indicative", "present", "amō,amās,amat,amāmus,amātis,amant"),
        ("rego", "Active indicative", "perfect", "rēxī,rēxistī,rēxit,rēximus,rēxistis,rēxērunt"),
        (
            "do",
            "Passive subjunctive",
            "perfect",
            "datus sim,datus sīs,datus sit,datī sīmus,datī sītis,datī sint",
        ),
        (
            "audeo",
            "Deponent indicative",
            "perfect",
            "ausus sum,ausus es,ausus est,ausī sumus,ausī estis,ausī sunt",
        ),
        ("bonus", "Comparative, singular", "neuter", "melius,melius,melius,meliōris,meliōrī,meliōre"),
        ("qui", "Singular", "feminine", "quae,quam,cuius,cui,quā"),
    ],
)
def test_tables(analyser, lemma, title, column, expected):
    assert table(analyser, lemma, title, column) == expected.split(",")


def test_nothing_is_invented(analyser):
    assert spelled(analyser.inflect("omnis", Case="Acc", Number="Sing", Gender="Masc", rare=True)) == [
        "omnem"
    ]
    assert not analyser.inflect("omnis", Degree="Cmp", rare=True)
    assert not [
        form
        for form in analyser.inflect("sum", rare=True)
        if "passive" in form.reading.description.split(",")[0]
    ]
    assert not analyser.inflect("castra", Number="Sing")


def test_rare_forms_come_on_request(analyser):
    assert spelled(analyser.inflect("rosa", Case="Gen", Number="Sing")) == ["rosae"]
    assert spelled(analyser.inflect("rosa", Case="Gen", Number="Sing", rare=True)) == ["rosae", "rosāī"]


def test_a_reading_keeps_the_features_that_are_not_changed(analyser):
    assert analyser.inflect(analyser.analyse("rosam")[0], Number="Plur")[0].form == "rosas"
    assert analyser.inflect(analyser.analyse("amabat")[0], voice="passive")[0].macronized == "amābātur"


def test_a_compound_tense_is_given_where_no_single_word_has_the_features(analyser):
    forms = analyser.inflect("amo", tense="future perfect", voice="passive", person=3, number="sg")
    assert spelled(forms) == ["amātus erit"]


def test_a_macron_chooses_among_homonyms(analyser):
    assert {paradigm.entry.upos for paradigm in paradigms(analyser, "mālus")} == {"NOUN"}


def test_features_may_be_cut_short_or_be_universal():
    assert parse_features("gen. pl.") == parse_features("Genitive,plural") == {"genitive", "plural"}
    assert parse_features("Case=Gen|Number=Plur") == {"Case=Gen", "Number=Plur"}
    for wrong, message in (("p", "may be"), ("Colour=Red", "unknown feature"), ("Case=", "no value of Case")):
        with pytest.raises(InputError, match=message):
            parse_features(wrong)


@pytest.mark.parametrize(
    "feature",
    [
        "Case=Plur",
        "Case=plural",
        "Number=Gen",
        "Gender=Nom",
        "Tense=Ind",
        "Mood=Pres",
        "Mood=imperfect",
        "Tense=imperative",
        "Voice=Sub",
        "Person=sg",
        "Degree=Abl",
    ],
)
def test_a_value_of_another_feature_is_refused(analyser, lemlat_cli, feature):
    name, value = feature.split("=")
    with pytest.raises(InputError, match=f"no value of {name}: choose from"):
        analyser.inflect("amo", **{name: value})
    result = lemlat_cli("inflect", "rosa", feature)
    assert result.returncode and not result.stdout
    assert len(result.stderr.splitlines()) == 1


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        ({"Tense": "Imp", "Mood": "Ind"}, ["amābās"]),
        ({"Tense": "Imp"}, ["amābās", "amārēs"]),
        ({"Mood": "Imp", "Tense": "Pres"}, ["amā"]),
        ({"Aspect": "Imp", "Mood": "Ind"}, ["amās", "amābās", "amābis"]),
    ],
)
def test_a_short_value_is_read_as_a_value_of_its_own_feature(analyser, features, expected):
    assert spelled(analyser.inflect("amo", Person=2, Number="Sing", Voice="Act", **features)) == expected


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("eo", "itum est"),
        ("licet", "licitum est"),
    ],
)
def test_an_impersonal_passive_has_only_a_neuter_participle(analyser, lemma, expected):
    assert spelled(analyser.inflect(lemma, tense="perfect", voice="passive", mood="ind")) == [expected]


def test_the_command(lemlat_cli):
    [line] = lemlat_cli("inflect", "rosa", "gen", "pl", "--format", "jsonl").stdout.splitlines()
    assert json.loads(line).items() >= {"form": "rosarum", "macronized": "rosārum", "lemma": "rosa"}.items()
    for arguments, message in ((["qwrtz"], "not in the lexicon"), (["rosa", "perfect"], "no usual form")):
        result = lemlat_cli("inflect", *arguments)
        assert (result.returncode, result.stdout) == (1, "") and message in result.stderr


def test_an_imported_database_gives_forms_without_macrons(imported):
    assert spelled(Analyser(imported).inflect("rosa", Case="Gen", Number="Plur")) == ["rosarum"]


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [("amo", ["amātum īrī"]), ("verto", ["versum īrī"]), ("hortor", []), ("audeo", []), ("timeo", [])],
)
def test_the_future_passive_infinitive(analyser, lemma, expected):
    forms = analyser.inflect(lemma, tense="future", voice="passive", mood="infinitive")
    assert [form.macronized for form in forms] == expected


def test_a_compound_of_dico_has_the_short_imperative(analyser):
    forms = {form.macronized for form in analyser.inflect("interdico")}
    assert forms & {"interdīc", "interdīce"} == {"interdīc"}
