"""A running site follows the changes that are made to its database."""

import shutil
from contextlib import closing
from pathlib import Path

import pytest

from lemlat import Analyser, provision
from lemlat.db.database import Database
from lemlat.lexicon import Lexicon

DUMP = Path(__file__).parents[1] / "dump" / "small_dump.sql"


def readings(site, word, **options):
    return site.get(f"/api/lookup/{word}", params=options).raise_for_status().json()["readings"]


def glosses(site, word):
    return {reading["gloss"] for reading in readings(site, word) if reading["via"] == "lexicon"}


def test_after_an_import_every_answer_comes_from_the_new_grammar(host, scratch_database, lemlat_cli):
    site = host(scratch_database)
    words = ["stellam", "stellamque", "stellan", "caper", "rosam", "amavissent"]
    address = site.add(" ".join(words))

    def answers():
        return [readings(site, word, strict=strict) for strict in (False, True) for word in words]

    def tagged_ids():
        return [token["n_id"] for token in site.post("/api/tag", content="stellam").raise_for_status().json()]

    before = answers()
    ids_before = tagged_ids()
    site.post("/api/scan", content="stellam").raise_for_status()

    assert lemlat_cli("db", "import", DUMP, "--replace", db=scratch_database).returncode == 0

    expected = []
    for strict in (False, True):
        with Analyser(scratch_database, strict=strict) as fresh:
            expected += [[reading.as_dict() for reading in fresh.analyse(word)] for word in words]
    assert answers() == expected != before
    assert tagged_ids() == [expected[0][0]["n_id"]] != ids_before
    assert "no vowel quantities" in site.post("/api/scan", content="stellam").json()["detail"]
    assert "no vowel quantities" in site.get(f"{address}?at=1&macrons=1").raise_for_status().text


def test_each_change_to_the_lexicon_shows_at_once(host, scratch_database, lemlat_cli):
    site = host(scratch_database)

    def run(*arguments):
        result = lemlat_cli(*arguments, db=scratch_database)
        assert result.returncode == 0, result.stderr

    assert glosses(site, "zorbam") == set()
    run("lexicon", "add", "zorba, -ae, f.", "--gloss", "a thing")
    assert glosses(site, "zorbam") == {"a thing"}

    # These leave as many rows as there were, with the same keys.
    run("lexicon", "add", "zorba, -ae, f.", "--gloss", "a tool")
    assert glosses(site, "zorbam") == {"a tool"}
    run("sql", "--write", "UPDATE lemmario SET gloss = 'a toy' WHERE lemma = 'zorba'")
    assert glosses(site, "zorbam") == {"a toy"}
    assert "a toy" in site.get("/paradigm/zorba").text

    with closing(Database(scratch_database).reader()) as another_program:
        another_program.rows("UPDATE modules SET enabled = false WHERE name = 'user'")
        assert glosses(site, "zorbam") == set()
        another_program.rows("UPDATE modules SET enabled = true")
        assert glosses(site, "zorbam") == {"a toy"}

    Lexicon(scratch_database).remove("zorba")
    assert glosses(site, "zorbam") == set()


@pytest.mark.skipif("sys.platform == 'win32'", reason="an open file cannot be replaced")
def test_another_file_may_take_the_place_of_the_database(host, builtin, tmp_path):
    path = tmp_path / "site.sqlite"
    provision.import_dump(DUMP, path)
    site = host(path)
    assert readings(site, "rosam", strict=True) == []
    shutil.copyfile(builtin, tmp_path / "other.sqlite").replace(path)
    assert "rosa" in {reading["lemma"] for reading in readings(site, "rosam", strict=True)}
