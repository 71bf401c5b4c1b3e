import gzip
import json
from pathlib import Path
from unicodedata import normalize

import pytest

from lemlat import InputError, Lexicon, provision

NAMES = "lemma,class,gender,genitive\nmarcus,n2,m,\nbappo,n3,m,\nclemens,3,m,\nanio,n3,m,-enis\n"
#: A module as the first release exported it.
RELEASED = Path(__file__).with_name("released_module.jsonl")
STEMS = "SELECT les FROM lessario WHERE module <> 'base' ORDER BY pr_key"


@pytest.fixture
def file(tmp_path):
    def write(content, name="names.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


def statuses(done):
    return [outcome.status for outcome in done.outcomes]


def test_a_list_goes_in_once(small, file, sql):
    lexicon = Lexicon(target := small())
    path = file(NAMES + "marcus,n2,m\nstella,n1,f\n")
    expected = ["new"] * 4 + ["present"] * 2
    assert statuses(lexicon.import_file(path, dry_run=True)) == expected
    assert sql(target, STEMS) == []
    done = lexicon.import_file(path)
    assert (done.module, statuses(done)) == ("names", expected)
    assert statuses(lexicon.import_file(path)) == ["present"] * 6
    assert sql(target, STEMS) == [("marc",), ("bappon",), ("clement",), ("anien",)]


@pytest.mark.parametrize(
    "content",
    [
        NAMES.replace(",", ";").replace("\n", "\r\n").encode("utf-8-sig"),
        NAMES.replace(",", "\t").encode("utf-16"),
        "sep=;\n" + NAMES.replace(",", ";").replace("-enis", "'-enis"),
        "My names,,,\n,,,\n" + NAMES.upper().replace("\n", " \n,,,\n"),
        NAMES.partition("\n")[2],
        gzip.compress(NAMES.encode()),
        f"```csv\n{NAMES}```\n",
        NAMES.replace("bappo", "bap\u00adpo").replace("marcus", "\u200bmar\u200bcus"),
        "marcus, -i, m.\n# a comment\nbappo, m.\nclemens, -entis, m.\nanio, -enis, m.",
    ],
)
def test_a_list_is_read_as_spreadsheets_save_it(db, file, sql, content):
    assert statuses(Lexicon(db).import_file(file(content))) == ["new"] * 4
    assert sql(db, STEMS) == [("marc",), ("bappon",), ("clement",), ("anien",)]


def test_the_columns_and_codes_of_lila(db, file):
    rows = [
        "uerona n1 feminine",
        "aaron n masculine",
        "ilion n2ne neuter",
        "dido n4 feminine",
        "thetis n3e f",
    ]
    text = "".join("{}\tproper_noun\t{}\t{}\n".format(*row.split()) for row in rows)
    lexicon = Lexicon(db)
    lexicon.import_file(file("lemma\tpos\tclass\tgender\n" + text))
    assert [(entry.pos, entry.citation) for entry in lexicon.entries()] == [
        ("PROPN", citation)
        for citation in (
            *("Aaron, indecl., m.", "Didō, -ūs, f.", "Ilion, -ī, n.", "Thetis, Thetidis, f."),
            "Verona, -ae, f.",
        )
    ]


def test_bad_rows_are_all_listed_and_stop_the_import(db, file, sql):
    lexicon, path = Lexicon(db), file(NAMES + "rosa,n5,f\nrosa,n9,f\nrosa,n1,x\n,n1,f\nrosa,n1,f,,more\n")
    done = lexicon.import_file(path)
    reasons = ["ends as rosa", "not a class", "not a gender", "no lemma", "more cells"]
    assert [outcome.line for outcome in done.having("failed")] == [6, 7, 8, 9, 10]
    assert all(
        reason in outcome.detail for reason, outcome in zip(reasons, done.having("failed"), strict=True)
    )
    assert (done.written, sql(db, STEMS), len(lexicon.modules())) == (False, [], 2)
    assert lexicon.import_file(path, skip_bad=True).written
    assert len(sql(db, STEMS)) == 4


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("", "empty"),
        ("lemma,class\n", "no rows"),
        ('lemma,class\n"rosa,n1\nx,n\n', "line 2"),
        ("{}", "no module"),
    ],
)
def test_a_file_that_is_no_list_is_refused(db, file, content, reason):
    with pytest.raises(InputError, match=reason):
        Lexicon(db).import_file(file(content))


def fill_module(target, sql):
    lexicon = Lexicon(target)
    lexicon.add("bloggātor, -ōris, m.", gloss='=a "blogger"', variants=["blogator"], module="m")
    lexicon.add("guglo, -are, guglui, guglitum", forms=["guglassit: 3 sg perf subj"], module="m")
    lexicon.extend("stella", variants=["stela"], forms=["stellabus: dat pl"], module="m")
    sql(
        target,
        "INSERT INTO lessario (n_id, gen, les, codles, module) VALUES ('x0002', 'f', 'tuit', 'n1', 'm')",
        "INSERT INTO cod_le (cod_le, c06, c07, c08, module) VALUES ('mine', 'n', 'f', 's', 'm')",
        "INSERT INTO tab_le (lemma, codle, les_id, module) SELECT 'stellax', 'mine', pr_key, 'm' "
        "FROM lessario WHERE les = 'stell'",
    )
    return lexicon


@pytest.mark.parametrize("route", ["ours ours", "ours dump", "dump ours"])
def test_a_module_goes_whole_to_a_colleague(small, file, sql, read_all, route):
    mine, theirs = map(small, route.split())
    path = file("".join(fill_module(mine, sql).export("m")), "anything.txt")
    colleague = Lexicon(theirs)
    colleague.add("spammator, -oris, m.")
    assert statuses(colleague.import_file(path)) == ["new"] * 4
    before = provision.describe(theirs).rows
    assert statuses(colleague.import_file(path)) == ["present"] * 4
    assert provision.describe(theirs).rows == before
    words = ["bloggator", "blogator", "guglueram", "guglassit", "stelam", "stellabus", "tuitam"]
    readings = read_all(theirs, [*words, "stellax"])
    assert readings.pop("stellax")[0].endswith(" --nfs--")
    assert readings == read_all(mine, words)
    assert all(readings.values())
    entries = {entry.lemma: entry for entry in colleague.entries("m")}
    assert entries["bloggator"].gloss == '=a "blogger"'
    assert entries["stella"].n_id == ("stella" if route.endswith("ours") else "x0001")


@pytest.mark.parametrize("origin", ["ours", "dump"])
def test_a_module_of_the_first_release_imports_and_exports_as_it_was(small, read_all, origin):
    lexicon = Lexicon(target := small(origin))
    assert statuses(lexicon.import_file(RELEASED)) == ["new"] * 3
    readings = {
        "blogatoris": ["bloggator --gms--"],
        "attuitabam": ["adtuito a2--s1-"],
        "adtuitassit": ["adtuito c4--s3-"],
        "stellabus": ["stella --dfp--"],
    }
    assert read_all(target, readings) == readings
    # Only the id of the entry that it extends is another here.
    stella = {"ours": "stella", "dump": "x0001"}[origin]
    assert "".join(lexicon.export("modern")) == RELEASED.read_text("utf-8").replace("s75ejyif", stella)


def test_accents_that_were_saved_as_separate_characters_are_joined(db, file):
    lexicon = Lexicon(db)
    lexicon.import_file(file(normalize("NFD", RELEASED.read_text("utf-8"))))
    lexicon.import_file(file(normalize("NFD", "blōgus, -i, m.: café")))
    entries = {entry.lemma: entry for entry in lexicon.entries()}
    assert entries["bloggator"].citation == "bloggātor, bloggātōris, m."
    assert (entries["blogus"].citation, entries["blogus"].gloss) == ("blōgus, -ī, m.", "café")


def test_a_damaged_or_newer_module_is_refused(db, file, sql):
    lexicon = fill_module(db, sql)
    header, *rows = lexicon.export("m")
    lexicon.remove_module("m")
    before = provision.describe(db).rows
    for lines, reason in [
        ([header, *rows[:-1]], "cut short"),
        ([header, *rows[:-1], rows[-1][:20]], "not JSON"),
        ([json.dumps(list(map(json.loads, [header, *rows])), indent=2)], "line 1: it is not JSON"),
        (["// from Anna\n", header, *rows], "line 1: it is not JSON"),
        ([json.dumps(json.loads(header) | {"version": 2})], "upgrade lemlat"),
        ([header, *rows[:-1], '{"table": "db_info"}'], "no table"),
        ([header, *rows[:-1], '{"table": "tab_le", "lemma": 3}'], "cannot be 3"),
        ([header, *rows[:-1], '{"table": "tab_le", "lemma": "x", "les_id": 99}'], "links to no row"),
        ([header, *(row.replace("own-n31", "own-n99") for row in rows)], "needs the class"),
    ]:
        with pytest.raises(InputError, match=reason):
            lexicon.import_file(file("".join(lines)))
    assert provision.describe(db).rows == before


def test_the_commands(db, base_rows, file, lemlat_cli, tmp_path):
    added = lemlat_cli("lexicon", "add", "blogus, -i, m.", "--gloss", "=1+1", "--variant", "bloggus", db=db)
    assert "blogōrum" in added.stdout
    failed = lemlat_cli("lexicon", "import", file(NAMES + "rosa,n5,f\n"), db=db)
    assert (failed.returncode, "names.csv, line 6: rosa" in failed.stderr) == (1, True)
    assert lemlat_cli("lexicon", "export", "-o", "all.csv", db=db).returncode == 0
    lines = (tmp_path / "all.csv").read_text(encoding="utf-8").splitlines()
    assert (len(lines), lines[1][:57]) == (
        8,
        'blogus,NOUN,n2,m,"blogus, -ī, m.",\'=1+1,bloggus,,b_' + lines[1][51:57],
    )
    other = Lexicon(provision.initialise(tmp_path / "other.sqlite", rows=base_rows).database.target)
    assert statuses(other.import_file(tmp_path / "all.csv", module="user")) == ["new"] + ["present"] * 6
    assert other.entries() == Lexicon(db).entries()
