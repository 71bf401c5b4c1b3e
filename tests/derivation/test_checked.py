"""Checked links hold whatever the rules infer, and a doubtful link is never stated as a fact."""

import json

import pytest

from lemlat import Derivations, InputError
from lemlat.base import seed
from lemlat.formats import families as drawing
from lemlat.sources.formation import checked
from lemlat.sql import query

#: It is spelt like a diminutive of cultus.
DOUBTFUL = "culticula"


@pytest.fixture(scope="module")
def bases(builtin):
    """Each base's lemma and gloss, by the lemma and UPOS of the word."""
    found = {}
    links = """SELECT d.lemma, o.upostag, d.base, i.gloss FROM derivations d
        JOIN lemmario o ON o.n_id = d.n_id JOIN lemmario i ON i.n_id = d.base_n_id"""
    for lemma, upos, base, gloss in query(links, builtin).rows:
        found.setdefault(f"{lemma}/{upos}", []).append((base, gloss or ""))
    return found


@pytest.mark.parametrize(
    ("word", "base", "sense"),
    [
        ("facilis/ADJ", "facio", "make"),
        ("audax/ADJ", "audeo", "dare"),
        ("lumen/NOUN", "luceo", "shine"),
        ("aliter/ADV", "alius", "other"),
        ("insignis/ADJ", "signum", "sign"),
        ("propinquus/ADJ", "prope", "near"),
        ("cogo/VERB", "ago", "drive"),
        ("excutio/VERB", "quatio", "shake"),
        ("desero/VERB", "sero", "join"),
        ("advolo/VERB", "volo", "fly"),
        ("manduco/VERB", "mando", "chew"),
    ],
)
def test_a_checked_link_has_the_right_homonym(bases, word, base, sense):
    [(found, gloss)] = bases[word]
    assert found == base and sense in gloss


@pytest.mark.parametrize(
    "word", ["prope/ADV", "femina/NOUN", "color/NOUN", "limen/NOUN", "peritus/ADJ", "marmor/NOUN"]
)
def test_a_look_alike_is_no_base(bases, word):
    assert word not in bases


def test_every_row_names_entries_that_exist_or_existed(builtin):
    rows = query("SELECT n_id FROM lemmario UNION SELECT n_id FROM successors", builtin).rows
    known = {n_id for (n_id,) in rows}
    table = seed.table(checked.FILE)
    assert [row.where for row in table if not known >= {row["n_id"], *row["base_ids"].split()}] == []
    assert len({row["n_id"] for row in table}) == len(table)


def test_a_core_word_has_a_stated_link_only_if_it_is_checked(builtin):
    stated = """SELECT d.n_id FROM derivations d JOIN lemmario o ON o.n_id = d.n_id
        WHERE o.core_rank IS NOT NULL AND NOT d.doubtful"""
    n_ids = {n_id for (n_id,) in query(stated, builtin).rows}
    assert len(n_ids) > 2000
    assert n_ids <= {row["n_id"] for row in seed.table(checked.FILE) if row["base_ids"]}


def test_a_merged_base_gives_way_to_its_successor_and_a_dropped_one_leaves_no_link():
    row = next(row for row in seed.table(checked.FILE) if row["word"] == "facilis")
    word, heir = {"n_id": row["n_id"]}, {"n_id": "heir"}
    assert checked.formations([word, heir], {row["base_ids"]: "heir"}) == [(word, "suffix", "il", (heir,))]
    assert checked.formations([word, heir], {row["base_ids"]: ""})[0].bases == ()


@pytest.mark.parametrize("fault", [{"affix": "il"}, {"affix": "-il-"}, {"base_ids": "a b"}, {"base_ids": ""}])
def test_a_faulty_row_names_its_line(fault):
    row = next(row for row in seed.table(checked.FILE) if row["word"] == "facilis")
    row.update(fault)
    with pytest.raises(InputError, match=r"etymologies.tsv, line \d+"):
        checked._kind(row)


def test_lookup_states_no_doubtful_link(lemlat_cli):
    assert "from facio + -il" in lemlat_cli("lookup", "facilis").stdout
    assert "from" not in lemlat_cli("lookup", DOUBTFUL).stdout
    assert "<derivation" in lemlat_cli("lookup", "facilis", "-f", "xml").stdout
    assert "<derivation" not in lemlat_cli("lookup", DOUBTFUL, "-f", "xml").stdout


def test_family_marks_a_doubtful_link(builtin, lemlat_cli):
    assert lemlat_cli("family", DOUBTFUL).stdout.rstrip().endswith("(doubtful)")
    [root] = Derivations(builtin).family(DOUBTFUL)
    assert [node.doubtful for node in root.walk() if node.asked] == [True]
    assert '(doubtful)"' in drawing.graphviz([root])
    assert '"doubtful": true' in json.dumps(drawing.as_dict(root))
    assert "doubtful" not in lemlat_cli("family", "amabilitas").stdout
