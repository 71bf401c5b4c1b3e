"""tools/check_attested.py: that it finds each kind of fault, and none among the commonest words."""

import os
import runpy
from collections import Counter
from pathlib import Path

import pytest

from lemlat import Analyser

ROOT = Path(__file__).parents[2]
CORPORA = Path(os.environ.get("CORPORA", ROOT.parent / "shared" / "corpora" / "train"))


@pytest.fixture(scope="module")
def tool():
    return runpy.run_path(str(ROOT / "tools" / "check_attested.py"))


def faults(tool, builtin, words):
    with Analyser(builtin) as analyser:
        return tool["unexcused"](tool["Checker"](analyser).faults(words))


def test_each_kind_of_fault_is_found(tool, builtin):
    word = tool["Word"]
    words = Counter(
        {
            word("urbs", "urbum", "Case=Gen|Number=Plur"): 70,
            word("urbs", "urbem", "Case=Acc|Number=Sing"): 70,
            word("urbs", "urbis", "Case=Acc|Number=Plur"): 20,
            word("rosa", "rosubus", "Case=Dat|Number=Plur"): 10,
        }
    )
    assert [fault[:3] for fault in faults(tool, builtin, words)] == [
        ("missing", "rosa", "rosubus"),
        ("rare", "n32", "-um"),
        ("rare", "urbs", "urbum"),
        ("unattested", "n32", "-ium"),
        ("unattested", "urbs", "urbium"),
    ]


@pytest.mark.skipif(not (CORPORA / "lasla").is_dir(), reason="needs the corpora: set CORPORA")
def test_the_commonest_words_have_their_attested_forms(tool, builtin):
    assert faults(tool, builtin, tool["commonest_words"](CORPORA, 150)) == []
