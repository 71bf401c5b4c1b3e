from collections import defaultdict
from graphlib import TopologicalSorter

import pytest

from lemlat import InputError
from lemlat.base import seed
from lemlat.sources.formation import inference, rules
from lemlat.sql import query


@pytest.fixture(scope="module")
def links(builtin):
    return list(query("SELECT lemma, base, kind, affix, category, inferred FROM derivations", builtin).rows)


@pytest.mark.parametrize(
    "link",
    [
        ("amabilis", "amo", "suffix", "bil", "V-To-A"),
        ("amabilitas", "amabilis", "suffix", "tas/tat", "A-To-N"),
        ("inamabilis", "amabilis", "prefix", "in (negation)", "A-To-A"),
        ("invenio", "venio", "prefix", "in (entering)", "V-To-V"),
        ("conficio", "facio", "prefix", "con", "V-To-V"),
        ("affero", "fero", "prefix", "ad", "V-To-V"),
        ("reddo", "do", "prefix", "re", "V-To-V"),
        ("occido", "caedo", "prefix", "ob", "V-To-V"),
        ("occido", "cado", "prefix", "ob", "V-To-V"),
        ("actio", "ago", "suffix", "(t)io(n)", "V-To-N"),
        ("oratiuncula", "oratio", "suffix", "(us/un)cul", "N-To-N"),
        ("cursus", "curro", "conversion", None, "V-To-N"),
        ("aurifer", "aurum", "compounding", None, "N+V=A"),
        ("aurifer", "fero", "compounding", None, "N+V=A"),
        ("Romanus", "Roma", "suffix", "an", "N-To-A"),
    ],
    ids=lambda link: f"{link[0]}-{link[1]}",
)
def test_a_link_of_each_kind(links, link):
    assert (*link, True) in links


def test_simple_words_have_no_base(links):
    derived = {lemma for lemma, *_ in links}
    assert not derived & {"amo", "facio", "rex", "pater", "aqua", "sum", "gloria", "solvo"}


def test_no_spelling_is_its_own_ancestor(links):
    bases = defaultdict(list)
    for lemma, base, *_ in links:
        bases[lemma].append(base)
    assert len(list(TopologicalSorter(bases).static_order())) > 30_000


def lexicon(*entries):
    """Rows for entries of a lemma, its stem, its codmorf and codlem, and a gloss."""
    lemmario, lessario = [], []
    for key, (lemma, les, codmorf, codlem, gloss) in enumerate(entries):
        common = {"n_id": str(key), "src": "B", "marked": None, "frequency": 0, "usage": "", "pt": ""}
        heading = {"id_lemma": key, "lemma": lemma, "codmorf": codmorf, "codlem": codlem, "gloss": gloss}
        lemmario.append(common | heading)
        lessario.append(common | {"les": les, "codles": "", "clem": "v"})
    return lemmario, lessario


def test_the_gloss_chooses_between_homonyms():
    rows = lexicon(
        ("populus", "popul", "NcB", "N2", "people"),
        ("populus", "popul", "NcB", "N2", "poplar tree"),
        ("populeus", "popule", "Af-", "N2/1", "of poplars"),
        ("popularis", "popular", "Af-", "N3A", "of the people"),
    )
    assert [(row["o_id_lemma"], row["i_id_lemma"], row["wfr_key"]) for row in inference.infer(*rows)] == [
        (2, 1, "N-To-A:e"),
        (3, 0, "N-To-A:ar"),
    ]


PEOPLE = ("populus", "popul", "NcB", "N2", "people")
OF_THE_PEOPLE = ("popularis", "popular", "Af-", "N3A", "of the people")


def test_a_link_is_doubtful_without_evidence_or_beside_a_rival():
    def doubts(*entries):
        return [row["doubtful"] for row in inference.infer(*lexicon(*entries))]

    assert doubts(PEOPLE, OF_THE_PEOPLE) == [False]
    assert doubts(PEOPLE, (*OF_THE_PEOPLE[:-1], "fashionable")) == [True]
    assert doubts(PEOPLE, (*PEOPLE[:-1], "people's tree"), OF_THE_PEOPLE) == [True]


@pytest.mark.parametrize(("gloss", "doubtful"), [("not crooked or curved", False), ("crooked, curved", True)])
def test_a_negation_must_show_in_the_gloss(gloss, doubtful):
    rows = lexicon(
        ("curuus", "curu", "Af-", "N2/1", "crooked, curved"), ("incuruus", "incuru", "Af-", "N2/1", gloss)
    )
    assert [row["doubtful"] for row in inference.infer(*rows)] == [doubtful]


@pytest.mark.parametrize("change", [{"frequency": 1}, {"core_rank": 4000}], ids=["rarer base", "core word"])
def test_a_link_is_doubtful_whatever_the_glosses(change):
    lemmario, lessario = lexicon(PEOPLE, OF_THE_PEOPLE)
    lemmario[1].update(change)
    assert [row["doubtful"] for row in inference.infer(lemmario, lessario)] == [True]


@pytest.mark.parametrize(
    "fault",
    [{"kind": "infix"}, {"from": "V9"}, {"stem": "root"}, {"cost": "low"}, {"affix": "x"}, {"prefixes": ""}],
)
def test_a_faulty_rule_names_its_line(fault):
    row = seed.table("word_formation.tsv")[0]
    row.update(fault)
    with pytest.raises(InputError, match=r"word_formation.tsv, line \d+"):
        rules._rule(row, {"place"})
