import json

import pytest

from lemlat import Derivations, InputError
from lemlat.formats import families as drawing
from lemlat.sql import query


def below(node):
    return {child.lemma: child for child in node.children}


def test_a_tree_has_ancestors_and_descendants(builtin_on_each):
    derivations = Derivations(builtin_on_each)
    [amo] = derivations.family("ămō")
    assert amo.asked and amo.origin is None
    assert {"amabilitas", "inamabilis"} <= below(below(amo)["amabilis"]).keys()
    assert not any(child.children for child in derivations.family("amo", depth=1)[0].children)

    [root] = derivations.family("amabilitas")
    assert [(node.lemma, node.asked) for node in root.walk()] == [
        ("amo", False),
        ("amabilis", False),
        ("amabilitas", True),
    ]
    assert "amator" in below(derivations.family("amabilitas", whole=True)[0])
    assert [root.lemma for root in derivations.family("agricola")] == ["ager", "colo"]
    assert derivations.family("nullumverbum") == derivations.family("a'\0") == derivations.family("") == []


def test_listing(builtin):
    derivations = Derivations(builtin)
    for given, affixes in {
        "-tor": {"(t)or"},
        "-trix": {"(t)ric"},
        "-or": {"or"},
        "-bilis": {"bil"},
        "tas": {"tas/tat"},
        "ex-": {"e(x)"},
        "in-": {"in (entering)", "in (negation)"},
        "in (negation)": {"in (negation)"},
        "-inus": {"in"},
    }.items():
        assert {derived.origin.affix for derived in derivations.find(affix=given)} == affixes, given
    found = {
        derived.lemma: str(derived.origin)
        for derived in derivations.find(rule="a-to-a", kind="prefix", upos="ADJ")
    }
    assert found["inamabilis"] == "in- (negation) + amabilis"
    with pytest.raises(InputError, match="--rules"):
        derivations.find(affix="-zzz")


def test_a_circle_made_by_hand_ends_and_odd_lemmas_are_quoted(empty_tables):
    target = empty_tables
    assert not Derivations(target)
    query(
        """INSERT INTO lemmario (id_lemma, lemma, n_id) VALUES (1, 'a', 'a'), (2, 'b"\\', 'b');
        INSERT INTO lemmas_wfr (wfr_key, o_id_lemma, i_id_lemma) VALUES ('1', 1, 2), ('1', 2, 1)""",
        target,
        write=True,
    )
    [root] = Derivations(target).family("a")
    assert [node.n_id for node in root.walk()] == ["a", "b", "a"]
    assert r'[label="b\"\\\nX"]' in drawing.graphviz([root])


def test_the_command(lemlat_cli):
    done = lemlat_cli("family", "amabilitatem")
    assert done.stdout.splitlines()[1:] == ["└── amabilis  ADJ  -bil", "    └── amabilitas *  NOUN  -tas/tat"]
    assert "is a form of amabilitas" in done.stderr
    assert lemlat_cli("family", "amo", "-f", "dot").stdout.startswith("digraph")
    assert json.loads(lemlat_cli("family", "amo", "-f", "jsonl").stdout)["children"]
    assert "amatrix,NOUN,amo,suffix" in lemlat_cli("family", "amo", "--pos", "noun", "-f", "csv").stdout
    assert lemlat_cli("family", "zzzz").returncode == 1
