"""The check of seed_data/, proved with broken rows."""

import shutil

import pytest

from lemlat import InputError
from lemlat.base import seed
from lemlat.sources import check
from lemlat.sources.builtin import collatinus, rows, whitaker


def test_the_seed_data_is_sound():
    """What only a conversion can find fails the build of the database that the other tests use."""
    assert check.quick_faults() == []


def test_an_unused_headword_fails_the_build_and_the_check(monkeypatch):
    monkeypatch.setattr(collatinus, "lines", lambda: ["ădŭlēscēns|infans|||entis|9"])
    monkeypatch.setattr(whitaker, "lines", list)
    with pytest.raises(InputError, match=r"headwords.tsv, line \d+: no dictionary has the NOUN adulescens"):
        list(rows.tables())
    problems = [fault.partition(": ")[2] for fault in check.faults()]
    assert "no dictionary has the NOUN adulescens" in problems
    assert "no dictionary has the ADJ adulescens" not in problems


@pytest.mark.parametrize(
    ("name", "row", "problem"),
    [
        ("grammar/endings.tsv", "n9\tm sg\ta", "n9 is not in classes.tsv"),
        ("grammar/endings.tsv", "n1\tm dual\ta", "unknown feature 'dual'"),
        ("grammar/endings.tsv", "n1\tm sg\ta b c", "3 cells"),
        ("grammar/endings.tsv", "n1\tn sg gen\t=,*as", "no ending is inherited"),
        ("grammar/endings.tsv", "n1\tm sg\ta\textra", "4 cells under 3 column names"),
        ("grammar/classes.tsv", "n8\tN1\tNcA\ta\tn7z", "n7z is not in classes.tsv"),
        ("grammar/classes.tsv", "n8\tN1\tNcA\ta\tn8", "inherits from n8"),
        ("grammar/classes.tsv", "n8\tN1\tNc\ta\tn1", "three places"),
        ("grammar/classes.tsv", "n8\tN1\tNcA\ta", "n8 has no endings"),
        ("grammar/classes.tsv", "n8\tN1\tNcA\ta\tn1", "no model, word, infix or class uses n8"),
        ("grammar/classes.tsv", "v1\tV1\tVmF\to\tv1r", "would take the endings of v1r"),
        ("grammar/infixes.tsv", "v1r\tul\tn99", "n99 is not in classes.tsv"),
        ("grammar/infixes.tsv", "i\tul\tn1", "no stem can take this infix"),
        ("lexicon/models.tsv", "noun1\ta$\ta\tn99\tNOUN", "n99 is not in classes.tsv"),
        ("lexicon/models.tsv", "noun1\t(a\ta\tn1\tNOUN", "unterminated subpattern"),
        ("lexicon/models.tsv", "noun1\ta$\ta\t/pl\tNOUN", "'/pl' names no class"),
        ("lexicon/regular_stems.tsv", "v1\tv99\tāv", "v99 is not in classes.tsv"),
        ("lexicon/words.tsv", "flupa\tnoun9\tNOUN", "noun9 is not a kind"),
        ("lexicon/words.tsv", "flupus\tnoun1\tNOUN", "no model of the kind 'noun1' fits flupus"),
    ],
)
def test_a_broken_row_is_named(tmp_path, name, row, problem):
    root = shutil.copytree(seed.folder(), tmp_path / "seed")
    lines = [*(root / name).read_text(encoding="utf-8").splitlines(), row]
    (root / name).write_text("\n".join(lines), encoding="utf-8")
    assert any(
        fault.startswith(f"seed_data/{name}, line {len(lines)}: ") and problem in fault
        for fault in check.faults(root)
    )
