"""A corrected citation changes an entry's stems, and the edited rows hold in the built-in lexicon."""

import pytest

from lemlat import sql
from lemlat.errors import InputError
from lemlat.morphology.spelling import macrons_only
from lemlat.sources.builtin.merge import Merger
from lemlat.sources.builtin.successors import successors
from lemlat.sources.edited import entries as edited
from lemlat.sources.edited.quantities import remarked
from lemlat.sources.edited.reciting import Reciter
from lemlat.sources.models import Models
from lemlat.sources.variants import Variants


@pytest.fixture(scope="module")
def reciter():
    return Reciter(Models(), Variants())


def stems(entry, *classes):
    """The usual stems, then the rare ones after a star."""
    chosen = sorted((part for part in entry.parts if part.codles in classes), key=lambda part: part.rare)
    return " ".join(("*" if part.rare else "") + macrons_only(part.marked) for part in chosen)


@pytest.mark.parametrize(
    ("upos", "converted", "corrected", "classes", "expected"),
    [
        ("VERB", "cōnfīgō, -ere, cōnfīgī", "cōnfīgō, -ere, cōnfīxī", ["v7s"], "cōnfīx *cōnfīg"),
        ("VERB", "veniō, -īre, venī, ventum", "veniō, -īre, vēnī, ventum", ["v4i", "v7s"], "ven vēn"),
        ("VERB", "agō, -ere, ēgī, actum", "agō, -ere, ēgī, āctum", ["v3r", "n6p2"], "ag āctūr"),
        ("VERB", "metuō, -ere, metuī, metūtum", "metuō, -ere, metuī", ["n6p1"], "*metūt"),
        ("VERB", "feriō, -īre, -īvī, -ītum", "feriō, -īre", ["v4r"], "fer *fer"),
        ("NOUN", "scēna, -ae, f.", "scaena, -ae, f.", ["n1"], "scaen *scēn"),
        ("NOUN", "pes, pēdis, m.", "pēs, pedis, m.", ["n31"], "ped"),
    ],
)
def test_the_stems_follow_the_citation(reciter, upos, converted, corrected, classes, expected):
    entry = reciter.new_entry(converted, upos)
    reciter.recite(entry, corrected, upos, [])
    assert (stems(entry, *classes), entry.citation) == (expected, corrected)


def test_a_new_heading_leaves_the_lemma_that_programs_get(reciter):
    entry = reciter.new_entry("epistola, -ae, m./f.", "NOUN")
    reciter.recite(entry, "epistula, -ae, f.", "NOUN", [])
    assert (macrons_only(entry.lemma), entry.corpus_lemma, entry.gender) == ("epistula", "epistola", "f")


@pytest.mark.parametrize(
    ("marked", "printed", "expected"),
    [("ăēs", "aes", "aes"), ("mōră", "mora", "mŏră"), ("ergō̆", "ergō", "ergō̆"), ("jăn", "iānua", "jān")],
)
def test_quantities_follow_the_macrons(marked, printed, expected):
    assert remarked(marked, printed) == expected


@pytest.fixture
def seed_folder(tmp_path):
    def write(core="", removed="", retired=""):
        folder = tmp_path / "lexicon" / "edited"
        folder.mkdir(parents=True)
        for name in edited.FILES:
            rows = core if name == "core" else ""
            (folder / f"{name}.tsv").write_text(
                f"n_id\tupos\tcitation\tmeaning\tunder\tnotes\n{rows}", "utf-8"
            )
        (folder / "removed.tsv").write_text(f"n_id\tforms\tsuccessor\n{removed}")
        (folder.parent / "retired_ids.tsv").write_text(f"n_id\tsuccessor\n{retired}")
        return tmp_path

    return write


def test_a_doublets_forms_stay_and_a_ghosts_go(reciter, seed_folder):
    root = seed_folder(removed="honus\tkeep\tonus\nomus\tdrop\tonus", retired="older\thonus")
    entries = {
        name: reciter.new_entry(f"{name}, {name[:-2]}eris, n.", "NOUN") for name in ("onus", "honus", "omus")
    }
    edited.edit(entries, Merger(Models(), Variants()), reciter, root)
    assert (list(entries), stems(entries["onus"], "n3n1")) == (["onus"], "oner *honer")
    assert {row["n_id"]: row["successor"] for row in successors(entries, root)} == dict.fromkeys(
        ("honus", "older", "omus"), "onus"
    )


def test_each_faulty_row_is_named(reciter, seed_folder):
    root = seed_folder(core="gone\tNOUN\trosa, -ae, f.\trose\nr1\tNOUN\trosa, -ae, f.\trose\t\tpink")
    with pytest.raises(InputError, match=r"line 2: no entry has the n_id gone\n.*line 3: the note 'pink'"):
        edited.edit({"r1": reciter.new_entry("rosa, -ae, f.", "NOUN")}, None, reciter, root)


def test_the_3000_commonest_words_are_all_edited(builtin):
    ranked = sql.query("SELECT n_id, citation FROM lemmario WHERE core_rank <= 3000", builtin).rows
    described = {row["n_id"] for row in edited.described()}
    citations = dict(ranked)
    assert len(citations) == 3000
    assert [citation for n_id, citation in citations.items() if n_id not in described] == []


@pytest.mark.parametrize(
    ("form", "citation", "sense"),
    [
        ("morā", "mora, -ae, f.", "delay"),
        ("malum", "malum, -ī, n.", "evil"),
        ("aram", "āra, -ae, f.", "altar"),
        ("totum", "tōtus, -a, -um", "whole"),
        ("levis", "levis, -e", "light"),
        ("populo", "populus, -ī, m.", "people"),
        ("tempora", "tempus, temporis, n.", "time"),
        ("tertio", "tertius, -a, -um", "third"),
        ("extulit", "efferō, efferre, extulī, ēlātum", "carry"),
        ("Troiam", "Troia, -ae, f.", "Troy"),
    ],
)
def test_the_common_homonym_comes_first(analyser, form, citation, sense):
    first = analyser.analyse(form)[0]
    assert first.citation == citation
    assert sense in first.gloss
