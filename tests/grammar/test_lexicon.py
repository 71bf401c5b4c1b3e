"""The converted lexicon: its size, its merging, its ids and the order of its readings."""

import sqlite3
from contextlib import closing

import pytest

from lemlat.morphology.spelling import fold
from lemlat.sources.builtin import collatinus, whitaker
from lemlat.sources.builtin.merge import Merger
from lemlat.sources.builtin.source_classes import read_source_classes
from lemlat.sources.entries import Description
from lemlat.sources.lessario import EntryRows
from lemlat.sources.models import Models
from lemlat.sources.notation import Spelling
from lemlat.sources.variants import Variants

SOURCE_CLASSES = read_source_classes()


@pytest.fixture(scope="module")
def select(builtin):
    with closing(sqlite3.connect(builtin)) as connection:
        yield lambda query, *values: connection.execute(query, values).fetchall()


@pytest.fixture(scope="module")
def models():
    return Models()


def whitaker_line(stems, word_class, meaning):
    stem_columns = "".join(stem.ljust(19) for stem in stems).ljust(76)
    flags = "X X X C O "
    return stem_columns + word_class.ljust(24) + flags + meaning


def test_acrimoniae(analyser):
    found = {(reading.lemma, reading.eagles) for reading in analyser.analyse("acrimoniae")}
    assert found == {("acrimonia", f"NcA--{features}--") for features in ("gfs", "dfs", "nfp", "vfp")}


def test_castigatissimusque(analyser):
    reading = analyser.analyse("castigatissimusque")[0]
    assert [*filter(None, reading.segments), reading.enclitic] == ["castig", "at", "issim", "us", "que"]
    assert reading.chain == ("castigatissimus", "castigatus", "castigo")


@pytest.mark.parametrize(
    ("form", "lemma", "upos"),
    [
        ("trafero", "transfero", "VERB"),
        ("Caesaris", "Caesar", "PROPN"),
        ("est", "sum", "AUX"),
        ("suis", "suus", "DET"),
        ("quoque", "quoque", "ADV"),
        ("a", "ab", "ADP"),
        ("ac", "atque", "CCONJ"),
        ("si", "si", "SCONJ"),
        ("non", "non", "PART"),
        ("heu", "heu", "INTJ"),
        ("decem", "decem", "NUM"),
        ("adgressus", "aggredior", "VERB"),
        ("intellegit", "intelligo", "VERB"),
        ("vultum", "vultus", "NOUN"),
    ],
)
def test_first_reading(analyser, form, lemma, upos):
    first = analyser.analyse(form)[0]
    assert (first.lemma, first.upos) == (lemma, upos)


def test_size_and_sources(select):
    counts = dict(select("SELECT src, count(*) FROM lemmario GROUP BY src"))
    assert counts.keys() == {"B", "O", "D"}
    assert 85_000 < sum(counts.values()) < 95_000


def test_every_entry_has_one_lemma_and_one_head(select):
    heads = select("SELECT n_id FROM lessario WHERE clem = 'v' ORDER BY n_id")
    assert heads == select("SELECT n_id FROM lemmario ORDER BY n_id") == sorted(set(heads))
    assert select("SELECT n_id FROM lessario EXCEPT SELECT n_id FROM lemmario") == []


def test_marked_stems_spell_their_les(select):
    assert [les for les, marked in select("SELECT les, marked FROM lessario") if fold(marked) != les] == []


@pytest.mark.parametrize(
    ("lemma", "upos", "entries"),
    [
        ("rosa", "NOUN", 1),
        ("affero", "VERB", 1),
        ("adfero", "VERB", 0),
        ("occido", "VERB", 2),
        ("lego", "VERB", 2),
    ],
)
def test_one_entry_for_each_word(select, lemma, upos, entries):
    assert select("SELECT count(*) FROM lemmario WHERE lemma = ? AND upostag = ?", lemma, upos) == [
        (entries,)
    ]


def test_an_id_depends_on_the_word_alone(select, models):
    rows = EntryRows(models, Variants())
    n_id = rows.new_id(models.entry(Description([Spelling("rosa")], "noun1", "f")))
    assert select("SELECT n_id FROM lemmario WHERE lemma = 'rosa' AND upostag = 'NOUN'") == [(n_id,)]


def test_a_word_of_both_dictionaries_takes_quantities_from_one_and_a_gloss_from_the_other(models):
    merger = Merger(models, Variants())
    [first] = collatinus.words("adflŭpa=ādflŭpa|uita|||ae, f.|7", SOURCE_CLASSES)
    [second] = whitaker.words(
        whitaker_line(["afflup", "afflup"], "N 1 1 F T", "whatnot; [aside];"), SOURCE_CLASSES
    )
    for word in (first, second):
        merger.add(models.entry(word))
    [entry] = merger.entries
    assert (entry.lemma, entry.gloss, entry.frequency, len(entry.parts)) == ("afflŭpă", "whatnot", 7, 1)


def test_whitakers_plurals_get_plural_headwords(models):
    [word] = whitaker.words(whitaker_line(["flup", "flup"], "N 1 1 F T", "whatnots (pl.);"), SOURCE_CLASSES)
    entry = models.entry(word)
    assert entry.lemma == "flupae"
    assert entry.head.plural_only


def test_a_line_that_cannot_be_converted_says_why(models):
    with pytest.raises(ValueError, match="class is unknown"):
        collatinus.words("flupa|nonesuch|||ae, f.|1", SOURCE_CLASSES)
    with pytest.raises(ValueError, match="no model of the kind 'verb3' fits flupa"):
        models.entry(collatinus.words("flupa|lego|||is|1", SOURCE_CLASSES)[0])
