"""A module that is switched off takes its rows out of every step, and nothing else."""

import shutil

import pytest

from lemlat import Analyser, dictionary
from lemlat.sql import query

OWN_CLASS = """
    INSERT INTO modules (name) VALUES ('mine');
    INSERT INTO eagles (codles, codlem, c01, c02, c03, module) VALUES ('zz', 'N1', 'N', 'c', 'A', 'mine');
    INSERT INTO tabsf (segment, comp_cod, c06, c07, c08, module) VALUES ('am', 'zz', 'a', 'f', 's', 'mine');
    INSERT INTO lessario (n_id, les, codles, gen) VALUES ('x1', 'zumb', 'zz', 'f')
"""


def switch_off(database, module):
    query(f"UPDATE modules SET enabled = false WHERE name = '{module}'", database, write=True)


def test_stems_whose_class_is_switched_off_are_passed_over(scratch_database, analyser):
    query(OWN_CLASS, scratch_database, write=True)
    with Analyser(scratch_database) as before:
        assert before.analyse("zumbam")[0].n_id == "x1"
    switch_off(scratch_database, "mine")
    with Analyser(scratch_database) as after:
        assert {reading.via for reading in after.analyse("zumbam")} == {"guess"}
        assert after.analyse("blorgaverunt") == analyser.analyse("blorgaverunt")


@pytest.mark.parametrize("word", ["blorgaverunt", "rosam", "pudiciciam", "zumbaque", "verumst"])
def test_own_words_without_any_grammar_are_unknown(only_own_words, word):
    assert only_own_words.analyse(word) == ()


def test_no_entry_is_found_in_a_module_that_is_switched_off(only_own_words):
    assert dictionary.define(only_own_words, "abacus")[0].entries == ()
    assert [reading.n_id for reading in only_own_words.analyse("Cn.")] == [""]


@pytest.fixture(scope="module")
def only_own_words(builtin, tmp_path_factory):
    """An analyser whose one stem is of a class of the base module, which is switched off."""
    database = shutil.copyfile(builtin, tmp_path_factory.mktemp("db") / "own.sqlite")
    query(
        "INSERT INTO lessario (n_id, les, codles, gen) VALUES ('x1', 'zumb', 'n1', 'f')", database, write=True
    )
    switch_off(database, "base")
    with Analyser(database) as analyser:
        yield analyser
    database.unlink()
