"""An INSERT into lessario of n_id, gen, les and codles alone makes a working word."""

import pytest

from lemlat import Analyser, Lexicon, provision
from lemlat.morphology.spelling import fold

# gen, les, codles; the lemma; another form.
ROWS = """
f blogul n1 blogula blogularum
f Javolen n1p Javolena Iauolenae
f epitom n1e epitome epitomen
m comet n1es cometes cometae
m BLOG n2 Blogus blogorum
m serv n2 servus seruorum
m blogar n2i blogarius blogarii
n blogul n2n blogulum blogulorum
n blogar n2ni blogarium blogariis
m bloggator n31 bloggator bloggatoris
f transfection n31 transfectio transfectionis
f blogitudin n31 blogitudo blogitudinis
f bloggatric n31 bloggatrix bloggatricis
m Vjator n31 Vjator uiatoris
f virtualitat n3 virtualitas uirtualitatis
m spamont n32 spamons spamontis
m nav n32 navis nauium
f turr n32i turris turrim
m Jason n3e Jason Iasonis
n blogamin n3n1 blogamen blogaminis
n blogemat n3ma blogema blogematis
n blogal n3n2 blogal blogalis
n blogil n3n2 blogile blogilia
m tuit n4 tuitus tuituum
n gen n4n genu genua
f blogi n5 blogies blogiei
n blog nx blog blog
- blogos n6 blogosus blogosissimus
- blogar n6i blogarius blogaria
- blogacr n6r blogacer blogacrum
- blogal n7 blogalis blogalia
- blogac n7x blogax blogacis
- blogent n7t blogens blogentis
- blogestr n72 blogester blogestria
- blogip n71 blogipis blogipum
- gugl v1r guglo guglauerunt
- jav v1d javor iauatur
- gugl v2r gugleo guglebat
- gugl v3r guglo guglunt
- gugl v3d guglor guglitur
- gugl v4r guglio gugliunt
- gugl v5r guglio guglere
- onlin i onlin onlinque
"""
CASES = [line.replace("- ", " ").split(" ") for line in ROWS.strip().splitlines()]
ON_LEMLATS = (
    "n1",
    "n2",
    "n2i",
    "n2n",
    "n2ni",
    "n31",
    "n3",
    "n32",
    "n3n1",
    "n3n2",
    "n4",
    "n5",
    "n6",
    "n7",
    "v1d",
)


def check(target, sql, cases):
    values = (
        f"('x{number}', '{gen}', '{les}', '{codles}')" for number, (gen, les, codles, *_) in enumerate(cases)
    )
    sql(target, f"INSERT INTO lessario (n_id, gen, les, codles) VALUES {', '.join(values)}")
    with Analyser(target, strict=True) as analyser:
        for number, (_, les, codles, lemma, form) in enumerate(cases):
            cited, other = ([r for r in analyser.analyse(w) if r.n_id == f"x{number}"] for w in (lemma, form))
            assert {reading.lemma for reading in cited} == {reading.lemma for reading in other} == {lemma}, (
                les,
                codles,
            )
            if codles[0] == "n" and codles != "nx":
                assert {"Nom"} <= {reading.feats.get("Case") for reading in cited}, lemma
                if form.endswith("is") and codles != "n2ni":
                    singulars = [reading for reading in other if reading.feats["Number"] == "Sing"]
                    assert {reading.feats["Case"] for reading in singulars} == {"Gen"}
                nominatives = analyser.inflect(cited[0], Case="Nom", Number="Sing")
                assert fold(lemma) in [fold(nominative.form) for nominative in nominatives]


def test_every_class(small, sql):
    check(small(), sql, CASES)


def test_lemlats_classes(imported, tmp_path, sql):
    copy = tmp_path / "copy.sqlite"
    copy.write_bytes(imported.read_bytes())
    check(copy, sql, [case for case in CASES if case[2] in ON_LEMLATS])


def test_lem_gives_a_nominative_that_no_rule_would(db, sql, read):
    sql(db, "INSERT INTO lessario (n_id, gen, les, codles, lem) VALUES ('x', 'm', 'blogr', 'n2', 'bloger')")
    assert (read(db, "bloger"), read(db, "blogrus")) == (["bloger --nms--", "bloger --vms--"], [])


@pytest.mark.parametrize("renewed", [False, True])
def test_such_a_row_is_an_entry_like_any_other(db, base_rows, sql, read, renewed):
    sql(db, "INSERT INTO lessario (n_id, gen, les, codles) VALUES ('x', 'm', 'bloggator', 'n31')")
    if renewed:
        provision.upgrade(db, rows=base_rows)
    lexicon = Lexicon(db)
    assert not lexicon.add("bloggator, -oris, m.").added
    lexicon.extend("bloggator", variants=["blogator"])
    assert read(db, "blogator") == read(db, "bloggator") == ["bloggator --nms--", "bloggator --vms--"]
    lexicon.switch("user", on=False)
    assert read(db, "bloggator") == []
