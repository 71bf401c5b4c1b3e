from concurrent.futures import ThreadPoolExecutor

import pytest

from lemlat import Analyser, InputError, Lexicon, provision

WORDS = {
    "bloggātor, -ōris, m.": ("bloggator", ["bloggator --nms--", "bloggator --vms--"]),
    "adtuito, -are, -ui, -itum": ("attuitueram", ["adtuito a5--s1-"]),
    "guglo, -are": ("guglauissem", ["guglo c5--s1-"]),
    "surfor, -ari, -atus sum": ("surfatur", ["surfor b1--s3-"]),
    "spamiger, -era, -erum": ("spamigerrimarum", ["spamiger --gfp-3"]),
    "Bappo, -onis, m.": ("Bapponem", ["Bappo --ams--"]),
    "onlinus, adv.": ("onlinusque", ["onlinus -------"]),
}


READINGS = dict(WORDS.values()) | {"bloggatoris": ["bloggator --gms--"]}


def test_entries_work_and_outlive_an_upgrade_and_a_dump(small, base_rows, dump, read, read_all):
    target = small()
    lexicon = Lexicon(target)
    assert all(lexicon.add(citation).added for citation in WORDS)
    lexicon.extend("stella", variants=["stela"], forms=["stellabus: dat pl"])
    lexicon.extend("rex", variants=["rhex"])
    assert read_all(target, READINGS) == READINGS
    provision.upgrade(target, rows=base_rows)
    assert read_all(target, READINGS) == READINGS
    for _ in range(2):
        assert not [n for n in provision.import_dump(dump, target, replace=True).notes if "no class" in n]
        assert read_all(target, READINGS) == READINGS
    assert read(target, "rhex") == ["rex --nms--", "rex --vms--"]
    with Analyser(target, strict=True) as analyser:
        assert {reading.n_id for word in ("stelarum", "stellabus") for reading in analyser.analyse(word)} == {
            "x0001"
        }


def test_entries_work_on_a_dump_and_leave_no_trace(small, read, read_all):
    target = small("dump")
    before, stellam = provision.describe(target).rows, read(target, "stellam")
    lexicon = Lexicon(target)
    for citation in WORDS:
        lexicon.add(citation, module="mine")
    assert read_all(target, READINGS) == READINGS
    assert read(target, "stellam") == stellam
    lexicon.remove_module("mine")
    assert provision.describe(target).rows == before


def test_lemlats_own_words_are_not_added_again(imported, tmp_path, read):
    copy = tmp_path / "copy.sqlite"
    copy.write_bytes(imported.read_bytes())
    lexicon = Lexicon(copy)
    assert not any(
        lexicon.add(citation).added
        for citation in ("rosa, -ae, f.", "sono, -are, sonui, sonitum", "heri, adv.")
    )
    lexicon.extend("amo", variants=["hammo"])
    assert read(copy, "hammaueram") == ["amo a5--s1-"]


def test_a_dry_run_shows_the_forms_and_writes_nothing(small):
    target = small()
    before = provision.describe(target).rows
    shown = Lexicon(target).add("blŏgus, -i, m.", gloss="blog", module="new", dry_run=True)
    assert (shown.added, shown.entry.gloss, shown.stems[0][:2]) == (True, "blog", ("blog", "n2"))
    assert {"bloge", "blogorum"} <= set(shown.as_dict()["forms"])
    assert provision.describe(target).rows == before


def test_nothing_is_added_twice(db, read):
    lexicon = Lexicon(db)
    assert lexicon.add("blogus, -i, m.").added
    assert not lexicon.add("blŏgus, blogi, m.", module="other", force=True).added
    known = lexicon.add("stella, -ae, f.")
    assert (known.added, known.module, known.entry.n_id) == (False, "base", "stella")
    assert lexicon.add("stella, -ae, m.").added
    assert lexicon.add("Stella, -ae, f.").added
    assert lexicon.add("dea, -ae, f.", force=True).added
    assert read(db, "blogum") == ["blogus --ams--", "blogus --gmp--"]
    assert lexicon.add("blogus, -i, m.: a blog").entry.gloss == "a blog"


def test_two_writers_lose_nothing_and_double_nothing(small, sql):
    target = small()
    citations = [f"blog{letter}a, -ae, f." for letter in "bcd"] * 2
    with ThreadPoolExecutor(6) as pool:
        done = list(pool.map(lambda citation: Lexicon(target).add(citation, module="both"), citations))
    assert sum(addition.added for addition in done) == 3
    assert sql(target, "SELECT count(*) FROM lessario WHERE module = 'both'") == [(3,)]


def test_variants(db, read):
    lexicon = Lexicon(db)
    lexicon.extend("capio", variants=["reccipio"])
    lexicon.extend("stella", variants=["stellum, -i, n."])
    assert read(db, "recceperam") == ["recipio a5--s1-"]
    assert read(db, "stellorum") == ["stella --gnp--"]
    assert not lexicon.extend("recipio", variants=["reccipio"]).added
    [entry] = lexicon.remove("recipio")
    assert (entry.variants, read(db, "recceperam")) == (("reccipio",), [])
    assert read(db, "receperam") == ["recipio a5--s1-"]


@pytest.mark.parametrize(
    ("word", "form", "patterns"),
    [
        ("dea", "deabus: dative ablative plural", ["--bfp--", "--dfp--"]),
        ("dea", "deabus Case=Dat|Number=Plur", ["--dfp--"]),
        ("malum2", "maliter: adverbial", ["--r----"]),
        ("malum2", "malissumai=gen sg f sup", ["--gfs-3"]),
        ("recipio", "recepso: future perfect 1 sg", ["a6--s1-"]),
        ("recipio", "recipuit: 3 sg passive subjunctive", ["d1--s3-"]),
        ("recipio", "recipsie: perf inf", ["g4-----"]),
        ("recipio", "recipsus: passive participle nom sg m", ["k4nms--"]),
    ],
)
def test_exceptional_forms(db, read, word, form, patterns):
    lemma = Lexicon(db).extend(word, forms=[form]).entry.lemma
    text = form.replace("=", " ").replace(":", " ").split()[0]
    assert read(db, text) == [f"{lemma} {pattern}" for pattern in patterns]


@pytest.mark.parametrize(
    ("features", "pattern"),
    [("3 sg", "b1--s3-"), ("3 sg passive", "b1--s3-"), ("3 sg active", "a1--s3-"), ("3 sg subj", "d1--s3-")],
)
def test_a_deponents_form_is_indicative_unless_it_says_otherwise(db, read, features, pattern):
    Lexicon(db).add("surfor, -ari, -atus sum", forms=[f"surfassit: {features}"])
    assert read(db, "surfassit") == [f"surfor {pattern}"]


def test_a_prefix_has_its_spellings_in_a_database_that_lacks_its_code(db, sql, read):
    sql(db, "DELETE FROM tabsai WHERE segment IN ('att', 'adt')")
    Lexicon(db).add("adtuito, -are")
    assert read(db, "attuitabam") == ["adtuito a2--s1-"]


def test_what_cannot_be_added_changes_nothing(db):
    lexicon, before = Lexicon(db), provision.describe(db).rows
    for word, options, reason in [
        ("nemo", {"variants": ["nemmo"]}, "no entry"),
        ("malus", {"variants": ["mallus"]}, "several entries.*malum1"),
        ("stella", {"variants": ["stellum"]}, "whole citation"),
        ("stella", {"variants": ["stello, -are"]}, "part of speech"),
        ("stella", {"variants": ["stela"], "forms": ["stellabus: dative"]}, "give its number"),
        ("stella", {"forms": ["stellabus: dat pl future"]}, "no form"),
        ("stella", {"forms": ["stellabus: wrong"]}, "unknown feature"),
        ("stella", {"forms": ["stellabus"]}, "give its features"),
        ("stella", {"variants": ["stela"], "module": "base"}, "lemlat's own"),
        ("stella", {"variants": ["stela"], "module": "a\0b"}, "cannot name a module"),
    ]:
        with pytest.raises(InputError, match=reason):
            lexicon.extend(word, **options)
    with pytest.raises(InputError, match="none of your entries"):
        lexicon.remove("stella")
    assert provision.describe(db).rows == before


def test_a_module_is_switched_off_and_on_and_removed(small, read):
    target = small()
    lexicon = Lexicon(target)
    lexicon.add("bloggator, -oris, m.", module="one")
    lexicon.add("spammator, -oris, m.", module="two")
    lexicon.switch("one", on=False)
    assert (read(target, "bloggator"), len(read(target, "spammator"))) == ([], 2)
    assert [(module.name, module.enabled, module.entries) for module in lexicon.modules()] == [
        ("base", True, 6),
        ("one", False, 1),
        ("two", True, 1),
        ("user", True, 0),
    ]
    with pytest.raises(InputError, match="switched off"):
        lexicon.add("bloggator, -oris, m.")
    lexicon.switch("one", on=True)
    lexicon.remove_module("two")
    assert (len(read(target, "bloggator")), read(target, "spammator")) == (2, [])
    assert [entry.lemma for entry in lexicon.entries()] == ["bloggator"]
