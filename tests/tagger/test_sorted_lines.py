import numpy as np
import pytest

from lemlat.tagger.sorted_lines import SortedLines

KEYS = ["", "a", "ab", "b", "é", "λ"]


@pytest.mark.parametrize("size", [0, 1, 24, 25, 400])
def test_a_search_finds_what_a_scan_finds(size):
    random = np.random.default_rng(size)
    lines = sorted(f"{random.choice(KEYS)}\t{number}" for number in range(size))
    table = SortedLines(lines)
    assert list(table) == lines
    for key in [*KEYS, "absent", "zz"]:
        prefix = key + "\t"
        assert list(table.starting_with(prefix)) == [line for line in lines if line.startswith(prefix)]
