"""Which readings a person is shown, and under which entry."""

import pytest

from lemlat import Analyser
from lemlat.analysis.arrangement import arranged, sifted
from lemlat.lexicon import Lexicon


def names(readings):
    return {f"{reading.heading}/{reading.upos}" for reading in readings}


@pytest.mark.parametrize(
    ("form", "rival"),
    [
        ("amor", "amo/VERB"),
        ("est", "edo/VERB"),
        ("esse", "edo/VERB"),
        ("canis", "cano/VERB"),
        ("canis", "canus/ADJ"),
        ("liber", "liber/ADJ"),
        ("liber", "liber/NOUN"),
        ("cum", "cum/ADP"),
        ("cum", "cum/SCONJ"),
        ("legis", "lego/VERB"),
        ("suis", "sus/NOUN"),
        ("sine", "sino/VERB"),
        ("causa", "causa/ADP"),
        ("quoque", "qui/PRON"),
        ("Canis", "Canis/PROPN"),
    ],
)
def test_a_real_rival_is_shown(analyser, form, rival):
    likely, _ = sifted(form, analyser.analyse(form))
    assert rival in names(likely)


def test_the_apple_and_the_mast_are_shown(analyser):
    likely, _ = sifted("malum", analyser.analyse("malum"))
    assert {"mālum, -ī, n.", "mālus, -ī, m.", "malus, -a, -um"} <= {reading.citation for reading in likely}


@pytest.mark.parametrize(
    ("form", "far_fetched"),
    [
        ("canis", "Canis/PROPN"),
        ("nisi", "Nisus/PROPN"),
        ("sine", "si/SCONJ"),
        ("neque", "neo/VERB"),
        ("mea", "meo/VERB"),
        ("saepe", "saepes/NOUN"),
    ],
)
def test_a_far_fetched_reading_is_set_apart(analyser, form, far_fetched):
    readings = analyser.analyse(form)
    likely, unlikely = sifted(form, readings)
    assert far_fetched in names(unlikely) - names(likely)
    assert likely[0] == readings[0]
    assert len(likely) + len(unlikely) == len(readings)


@pytest.mark.parametrize("form", ["amarier", "caesar", "rosave", "abante"])
def test_the_only_readings_are_never_set_apart(analyser, form):
    readings = analyser.analyse(form)
    assert sifted(form, readings)[0][0] == readings[0]


def test_an_own_entry_is_never_set_apart(scratch_database):
    Lexicon(scratch_database).add("nisum, -i, n.", gloss="a word of my own")
    with Analyser(scratch_database) as analyser:
        likely, _ = sifted("nisi", analyser.analyse("nisi"))
    assert "nisum/NOUN" in names(likely)


@pytest.mark.parametrize(
    ("form", "main", "subentries"),
    [
        ("omnium", "omnis/DET", {"omnia/NOUN", "omnes/NOUN"}),
        ("divisa", "divido/VERB", {"divisus/ADJ"}),
        ("nostris", "noster/DET", {"nostri/NOUN"}),
    ],
)
def test_an_entry_goes_under_its_main_entry(analyser, form, main, subentries):
    [group] = arranged(form, analyser.analyse(form)).likely
    assert names(group.readings) == {main}
    assert subentries <= names(group.subentries)


def test_an_entry_without_its_main_entry_stands_alone(analyser):
    nouns = [reading for reading in analyser.analyse("nostris") if reading.upos == "NOUN"]
    first, *_ = arranged("nostris", nouns).likely
    assert names(first.readings) == {"nostri/NOUN"}
