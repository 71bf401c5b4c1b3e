"""The engine's rules, on tables small enough to read, and how it uses the database."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import text

from lemlat import Analyser, InputError
from lemlat.db.database import Database
from lemlat.db.session import Session
from lemlat.morphology import tags
from lemlat.morphology.codes import Mood, Number, Tense
from lemlat.morphology.engine import Engine
from lemlat.morphology.grammar import Grammar
from lemlat.morphology.rows import (
    Affix,
    CitationForm,
    CitationPattern,
    Ending,
    ExceptionalTag,
    GrammarRows,
    Infix,
    InflectionClass,
    LemmaEnding,
    Respelling,
    Stem,
)

GRAMMAR = GrammarRows(
    classes=[
        InflectionClass("n2", "N2", "NcB"),
        InflectionClass("v1r", "V1", "VmF"),
        InflectionClass("v7s", "VP", "VmN"),
        InflectionClass("n6", "N6", "Af-"),
    ],
    endings=[
        Ending(segment, codles, pattern, None, "")
        for segment, codles, pattern in [
            ("us", "n2", "--nms--"),
            ("us", "n2", "--nfs--"),
            ("i", "n2", "--gms--"),
            ("i", "n2", "--nmp--"),
            ("at", "v1ra", "a1--s3-"),
            ("it", "v7sa", "a4--s3-"),
            ("us", "n6", "--nms-1"),
        ]
    ],
    infixes=[
        Infix("at", "v1r", "n6", "+", "k4===--", None, ""),
        Infix("issim", "n6", "n6", "-", "======3", None, ""),
    ],
    initials=[Affix("h", "h")],
    prefixes=[Affix("adl", "d04"), Affix("all", "d04")],
    finals=[Affix("que", "e3"), Affix("ne", "e"), Affix("dam", "p2"), Affix("met", "4")],
    respellings=[Respelling("h4", "th", "t")],
    citation_patterns=[CitationPattern("1", "--nms--")],
    lemma_endings=[
        LemmaEnding("n2", "", "us"),
        LemmaEnding("v1r", "", "o"),
        LemmaEnding("v7s", "", "i"),
        LemmaEnding("n6", "", "us"),
    ],
)


class Lexicon:
    def __init__(self, *stems, forms=(), exceptions=()):
        self.rows, self.forms, self.exceptions = stems, forms, exceptions

    def stems(self, les_keys):
        return [row for row in self.rows if row.les_key in les_keys]

    def stems_by_key(self, pr_keys):
        return [row for row in self.rows if row.pr_key in pr_keys]

    def heads(self, n_ids):
        return [row for row in self.rows if row.n_id in n_ids and row.clem == "v"]

    def citation_forms(self, lemma_keys):
        return [form for form in self.forms if form.lemma_key in lemma_keys]

    def exceptional_tags(self, les_ids):
        return [tag for tag in self.exceptions if tag.les_id in les_ids]


def stem(les, codles, **columns):
    empty = dict.fromkeys(Stem._fields, "") | {"n_id": "x1", "pr_key": 1}
    return Stem(**empty | {"les": les, "les_key": les, "codles": codles} | columns)


def analyse(word, *stems, **more):
    [found] = Engine(Grammar(GRAMMAR), Lexicon(*stems, **more)).analyse([word])
    return [
        ([lemma.lemma for lemma in analysis.lemmas], [pattern.code for pattern in analysis.patterns])
        for analysis in found
    ]


@pytest.mark.parametrize(
    ("word", "row", "expected"),
    [
        ("lupus", stem("lup", "n2"), (["lupus"], ["--nms--", "--nfs--"])),
        ("lupus", stem("lup", "n2", gen="f"), (["lupus"], ["--nfs--"])),
        ("lupus", stem("lup", "n2", gen="n"), None),
        ("lupi", stem("lup", "n2", pt="x", lem="-i"), (["lupi"], ["--nmp--"])),
        ("lupat", stem("lup", "n2"), None),
        ("hircus", stem("irc", "n2", gen="m", si="h"), (["hircus"], ["--nms--"])),
        ("hircus", stem("irc", "n2", gen="m"), None),
        ("thyrsus", stem("tyrs", "n2", gen="m", a_gra="h4"), (["tyrsus"], ["--nms--"])),
        ("thyrsus", stem("tyrs", "n2", gen="m"), None),
        ("adligat", stem("allig", "v1r", a_gra="d04"), (["alligo"], ["a1--s3-"])),
        ("adligat", stem("allig", "v1r"), None),
        ("amatque", stem("am", "v1r", spf="3"), None),
        ("amatne", stem("am", "v1r", spf="3"), (["amo"], ["a1--s3-"])),
        ("amat", stem("am", "v1r", spf="p2"), None),
        ("amatdamque", stem("am", "v1r", spf="p2"), (["amo"], ["a1--s3-"])),
        ("amatmet", stem("am", "v1r"), None),
        ("amatus", stem("am", "v1r"), None),
        ("amatus", stem("am", "v1r", smv="+"), (["amatus", "amo"], ["k4nms--"])),
        ("amatissimus", stem("am", "v1r", smv="+"), (["amatissimus", "amatus", "amo"], ["--nms-3"])),
        ("altissimus", stem("alt", "n6", smv="-"), None),
    ],
)
def test_what_a_row_allows(word, row, expected):
    assert analyse(word, row) == ([expected] if expected else [])


def test_a_second_stem_leads_to_the_head_of_its_entry():
    rows = stem("son", "v1r", clem="v"), stem("sonu", "v7s", pr_key=2)
    assert analyse("sonuit", *rows) == [(["sonui", "sono"], ["a4--s3-"])]


def test_a_citation_form_takes_the_place_of_the_regular_one():
    row = stem("agr", "n2", gen="m", codle="1")
    forms = [CitationForm("ager", "ager", "1", None, "", row)]
    assert analyse("agerque", row, forms=forms) == [(["ager"], ["--nms--"])]
    assert analyse("agrus", row, forms=forms) == []


def test_an_exceptional_form_has_its_own_tags_and_may_add_a_lemma():
    rows = stem("mecum", "fe", lem="ego"), stem("cum", "i", pr_key=2, n_id="x2")
    exceptions = [ExceptionalTag(1, "Pq-", "--b-s1-", "", 2)]
    assert analyse("mecum", *rows, exceptions=exceptions) == [(["ego", "cum"], ["--b-s1-"])]


@pytest.mark.parametrize(
    ("tag", "feats"),
    [
        ("NcA--gfs--", "Case=Gen|Gender=Fem|Number=Sing"),
        ("VmFc5--p3-", "Aspect=Perf|Mood=Sub|Number=Plur|Person=3|Tense=Pqp|VerbForm=Fin|Voice=Act"),
        ("VmFh1-----", "Aspect=Imp|VerbForm=Inf|Voice=Pass"),
        ("VmFj3nms--", "Aspect=Prosp|Case=Nom|Gender=Masc|Number=Sing|VerbForm=Part|Voice=Act"),
        ("VmFm-gns--", "Aspect=Prosp|VerbForm=Gdv|Voice=Pass"),
        ("Af---anp-3", "Case=Acc|Degree=Abs|Gender=Neut|Number=Plur"),
        ("Af---r---2", "Degree=Cmp"),
    ],
)
def test_ud_features(tag, feats):
    assert "|".join(map("=".join, tags.features(tag).items())) == feats


def test_a_tag_names_its_places():
    tag = tags.Tag.of("VmFk4nfp--")
    assert (tag.mood, tag.tense, tag.number) == (Mood.PASSIVE_PARTICIPLE, Tense.PERFECT, Number.PLURAL)
    assert (str(tag), tag.codmorf, tag.pattern) == ("VmFk4nfp--", "VmF", "k4nfp--")
    assert tag.is_participle and not tag.is_finite
    assert str(tags.Tag.of("NcA")) == "NcA-------"
    assert tags.Tag.of_pattern("--n2s--").genders == "mf"


@pytest.fixture
def queries(monkeypatch):
    """How many rows each query of the engine returned."""
    sizes, rows = [], Session.rows

    def counted(self, *arguments):
        found = rows(self, *arguments)
        sizes.append(len(found))
        return found

    monkeypatch.setattr(Session, "rows", counted)
    return sizes


def test_a_look_up_does_not_load_the_lexicon(builtin_on_each, queries):
    with Analyser(builtin_on_each) as analyser:
        assert analyser.analyse("amat")[0].lemma == "amo"
    assert sum(queries) < 7500


def test_a_batch_does_not_make_a_query_a_word(builtin_on_each, queries):
    words = [
        f"{start}{vowel}{end}us" for start in "bcdflmnprst" for vowel in "aeiou" for end in "bcdglmnprst"
    ]
    with Analyser(builtin_on_each, strict=True) as analyser:
        queries.clear()
        assert sum(map(bool, analyser.analyse_many(words))) > 100
    assert len(queries) < 10


def test_postgresql_gives_the_readings_that_sqlite_does(builtin, builtin_postgresql):
    words = ["Arma", "virumque", "cano", "Troiae", "mecum", "adtulit", "est", "suis", "quidam", "ager", "XIV"]
    words += ["Cn.", "audin", "leticia", "filosofie", "snarfibus", "Quuxonem", "frobnicare", "o'; DROP TABLE"]
    with Analyser(builtin) as on_sqlite, Analyser(builtin_postgresql) as on_postgresql:
        expected = list(on_sqlite.analyse_many(words))
        assert list(on_postgresql.analyse_many(words)) == expected
    ways = {reading.via for readings in expected for reading in readings}
    assert ways == {"lexicon", "numeral", "abbreviation", "variant", "guess"}


@pytest.mark.parametrize(
    ("word", "lemma", "eagles", "segments", "enclitic"),
    [
        ("virumque", "vir", "NcB--ams--", "uir-um", "que"),
        ("adtulit", "affero", "VmNa4--s3-", "adtul-it", None),
        ("ager", "ager", "NcB--nms--", "ager", None),
        ("Troiae", "Troia", "NpA--gfs--", "troi-ae", None),
    ],
)
def test_each_database_gives_the_right_reading(builtin_on_each, word, lemma, eagles, segments, enclitic):
    with Analyser(builtin_on_each, strict=True) as analyser:
        found = {
            (reading.lemma, reading.eagles, "-".join(filter(None, reading.segments)), reading.enclitic)
            for reading in analyser.analyse(word)
        }
    assert (lemma, eagles, segments, enclitic) in found


def test_many_keys_give_what_few_do(builtin_on_each, monkeypatch):
    words = ["amat", "ager", "regibus", "mecum", "nullumverbum"]
    with Analyser(builtin_on_each, strict=True) as analyser:
        by_index = list(analyser.analyse_many(words))
    monkeypatch.setattr("lemlat.db.store._MANY_KEYS", 0)
    with Analyser(builtin_on_each, strict=True) as analyser:
        assert list(analyser.analyse_many(words)) == by_index
    assert [bool(readings) for readings in by_index] == [True, True, True, True, False]


def test_a_row_changed_in_sql_counts_from_the_next_run(scratch_database):
    with Database(scratch_database).writing() as connection:
        connection.execute(text("UPDATE lessario SET gen = 'm' WHERE les = 'acrimoni'"))
    with Analyser(scratch_database) as analyser:
        assert {reading.feats["Gender"] for reading in analyser.analyse("acrimoniae")} == {"Masc"}


def test_sources_limit_the_lexicon(builtin):
    with Analyser(builtin, strict=True, sources="O") as names:
        assert [bool(found) for found in names.analyse_many(["Ciceronis", "acrimoniae"])] == [True, False]
    with pytest.raises(InputError, match="unknown source"):
        Analyser(builtin, sources="B'--")


def test_an_analyser_can_be_pickled_and_shared_by_threads(analyser):
    words = ["amat", "rosae", "regibus", "tulerunt"] * 20
    with pickle.loads(pickle.dumps(analyser)) as copy, ThreadPoolExecutor(8) as pool:
        assert list(pool.map(copy.analyse, words)) == list(analyser.analyse_many(words))
    assert pickle.loads(pickle.dumps(analyser.analyse("amat"))) == analyser.analyse("amat")
