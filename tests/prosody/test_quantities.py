"""The quantities and genders that the lexicon gives where the dictionaries are silent or ambiguous."""

import re

import pytest

from lemlat import sql
from lemlat.morphology.spelling import macrons_only, unmarked
from lemlat.sources.builtin.analogy import Analogy
from lemlat.sources.builtin.quantities import natural
from lemlat.sources.edited.quantities import with_short_vowels


def citations(analyser, word):
    return {reading.citation for reading in analyser.analyse(word)}


@pytest.mark.parametrize(
    ("scanned", "dictionary", "model", "expected"),
    [
        ("Ārgōus", "Argōus", "doctus", "Argōus"),
        ("Ăchīllēus", "Ăchillēus", "doctus", "Achillēus"),
        ("Ăgēsĭlāus", "Ăgēsĭlāus", "lupus", "Agēsilāus"),
        ("Gănўmēdēus", "Gănўmēdēus", "doctus", "Ganymēdēus"),
        ("Ōrphēus", "Orphēus", "perseus", "Orpheus"),
        ("lāus", "laus", "miles", "laus"),
    ],
)
def test_a_long_vowel_before_an_ending_is_no_diphthong(scanned, dictionary, model, expected):
    assert macrons_only(natural(scanned, dictionary, model)) == expected


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("innubilus", "innūbilus"),
        ("fastidialis", "fastīdiālis"),
        ("blobatio", "blobātiō"),
        # The homographs differ, and a short word is like others by chance.
        ("permalus", "permalus"),
        ("malus", "malus"),
        # The prefix is shortened before h, and no mark is changed.
        ("dehortor", "dehortor"),
        ("blobătio", "blobatiō"),
    ],
)
def test_analogy(lemma, expected):
    known = ["nūbĭlŭs", "fastīdĭŭm", "mālŭs", "mălŭs", "hortŏr"]
    assert macrons_only(Analogy(known).completed(lemma)) == expected


@pytest.mark.parametrize(
    ("marked", "printed", "expected"),
    [
        ("forsan", "forsan", "forsăn"),
        ("aemul", "aemula", "aemŭl"),
        ("aqu", "aqua", "ăqu"),
        ("caus", "causa", "caus"),
        ("iūr", "iūris", "jūr"),
    ],
)
def test_what_a_checked_citation_leaves_unmarked_is_short(marked, printed, expected):
    assert with_short_vowels(marked, printed) == expected


@pytest.mark.parametrize(
    "word",
    "ergō immō aliquandō nēmō ultrō sērō modo ego Prōserpina Danaē forsan arctōīs glēbās rīte impūne".split(),  # noqa: SIM905
)
def test_a_word_is_macronised_as_it_is_cited(prosody, word):
    assert prosody.macronize(unmarked(word)) == word


@pytest.mark.parametrize(
    "citation",
    [
        "fastīdiōsus, -a, -um",
        "certificātiō, certificātiōnis, f.",
        "Pāsiphaē, -ēs, f.",
        # The final e of an adverb.
        "methodicē",
        "flēbile",
        "quantopere",
        "praeproperē",
        # Genders: one that Collatinus gives loosely, one from the suffix, a slip, a true pair, an unknown.
        "alga, -ae, f.",
        "dispēnsātor, dispēnsātōris, m.",
        "vulgāritās, vulgāritātis, f.",
        "pūmex, pūmicis, m.",
        "cohērēs, cohērēdis, m./f.",
        "plūmipēs, plūmipedis",
    ],
)
def test_citations(analyser, citation):
    assert citation in citations(analyser, unmarked(citation.partition(",")[0]))


@pytest.mark.parametrize(("word", "genders"), [("plumipedem", {"Masc", "Fem"}), ("accipiter", {"Masc"})])
def test_only_a_noun_of_unknown_gender_is_analysed_as_either(analyser, word, genders):
    nouns = [reading for reading in analyser.analyse(word) if reading.upos == "NOUN"]
    assert {gender for noun in nouns for gender in noun.feats["Gender"].split(",")} == genders


def test_no_mark_splits_a_common_diphthong(builtin):
    split = re.compile("^(prăe|scăē|ăēs$|[ae]ūst)")
    lemmas = [marked for (marked,) in sql.query("SELECT marked FROM lemmario", builtin).rows]
    assert [lemma for lemma in lemmas if split.search(lemma)] == []
