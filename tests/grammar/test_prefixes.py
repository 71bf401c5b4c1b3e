"""The rules of assimilation, and the older codes that users' rows may have."""

import pytest

from lemlat import Analyser, sql
from lemlat.sources.prefixes import prefixes


def test_a_rule_gives_each_sound_a_code_and_its_spellings():
    spellings = {prefix.code: prefix.spellings for prefix in prefixes()}
    assert spellings["ad+f"] == ("aff", "adf")
    assert spellings["ex+f"] == ("eff", "ecf", "exf")
    assert spellings["ad+sp"] == ("asp", "adsp")
    assert spellings["trans+v"] == ("transu", "trau")


@pytest.mark.parametrize("code", ["ad+f", "d02"])
def test_own_rows_work_under_either_code(scratch_database, code):
    sql.query(
        f"INSERT INTO lessario (n_id, gen, les, codles, a_gra) VALUES ('u1', 'f', 'affogat', 'n1', '{code}');"
        f"INSERT INTO tabsai (segment, comp_cod) VALUES ('atf', '{code}')",
        scratch_database,
        write=True,
    )
    words = ["adfogatam", "atfogatam", "atfero"]
    found = Analyser(scratch_database, strict=True).analyse_many(words)
    assert [readings[0].lemma for readings in found] == ["affogata", "affogata", "affero"]
