import re

import pytest

from lemlat import dictionary
from lemlat.sources import lewis_short_senses
from lemlat.sources.builtin import whitaker
from lemlat.sources.meanings import numerals, wording


@pytest.mark.parametrize(
    ("meaning", "senses"),
    [
        ("be against (w/DAT), oppose;", ["be against (+ dat.), oppose"]),
        ("curl/ringlet; steep/high place (L+S);", ["curl, ringlet", "steep or high place"]),
        ("lead//draw away; talk (w/cum);", ["lead or draw away", "talk (with cum)"]),
        ("small; (SUPER) smallest; [~ res => trifle; a bit];", ["small", "smallest"]),
        ("rifle (Cal); dart;", ["dart", "rifle"]),
        ("coin (1/4 obol); (rude); (abb. c.);", ["coin (1/4 obol) (rude)"]),
    ],
)
def test_whitakers_shorthand_becomes_english(meaning, senses):
    assert wording.senses(meaning) == senses


def test_a_line_comes_with_those_that_continue_it():
    [bulla] = [line for line in whitaker.lines() if line.startswith("bull ") and "bubble; boss" in line]
    assert "Papal bull" in bulla


@pytest.mark.parametrize(
    ("kind", "cardinal", "meaning"),
    [
        ("ordinal", "twenty eight", "twenty-eighth"),
        ("ordinal", "ninety", "ninetieth"),
        ("ordinal", "one hundred", "hundredth"),
        ("ordinal", "tenth", ""),
        ("distributive", "twelve", "twelve each"),
        ("adverb0", "two", "twice"),
        ("adverb0", "often", ""),
    ],
)
def test_a_numeral_has_its_own_meaning(kind, cardinal, meaning):
    assert numerals.meaning(kind, cardinal) == meaning


@pytest.mark.parametrize(
    ("first", "second", "meaning"),
    [
        ("on the contrary", "init.", "on the contrary"),
        ("gen. plur.", "a league", "a league"),
        ("of", "belonging to a kind", "of or belonging to a kind"),
        ("to sing to", "with", "to sing to or with"),
        ("adj., pale, sallow", "adj., pale, sallow", "pale, sallow"),
        ("a town in", "a town in", "a town"),
        ("P. a. fin.", "", ""),
        ("aliquid", "aliquid", ""),
        ("belonging to the", "belonging to the", ""),
    ],
)
def test_a_fragment_of_lewis_and_short_is_no_sense(first, second, meaning):
    assert lewis_short_senses.meaning(first, second) == meaning


def entry(analyser, lemma, upos):
    [found] = [entry for entry in dictionary.headwords(analyser, lemma) if entry.upos == upos]
    return found


@pytest.mark.parametrize(
    ("lemma", "upos", "gloss"),
    [
        ("ducentesimus", "ADJ", "two hundredth"),
        ("sagittula", "NOUN", "little arrow"),
        ("praevallo", "VERB", "fortify in front"),
        ("Apidanus", "PROPN", "a river in Thessaly"),
        ("exitiose", "ADV", "adverb of exitiosus: destructive, deadly"),
        ("semodialis", "ADJ", None),  # The digital article has only "containing".
    ],
)
def test_the_meanings_of_unedited_entries(analyser, lemma, upos, gloss):
    assert entry(analyser, lemma, upos).gloss == gloss


def test_a_participle_goes_under_its_verb(analyser):
    participle, verb = entry(analyser, "subdivisus", "ADJ"), entry(analyser, "subdivido", "VERB")
    rows = analyser.tables.store.rows("SELECT main_id FROM lemmario WHERE n_id = ?", participle.n_id)
    assert participle.gloss == "participle of subdivido: subdivide"
    assert [tuple(row) for row in rows] == [(verb.n_id,)]


def test_no_gloss_has_debris(analyser):
    debris = re.compile(r"[a-z]/[a-z]{2}|//|\bw/|[|\[\]_]|=>|L\+S|\((?:SUPER|Bee|Cal|Ecc)\)|^from [a-z]+:")
    glosses = analyser.tables.store.rows("SELECT gloss FROM lemmario WHERE gloss <> ''")
    assert len(glosses) > 50_000
    assert [gloss for (gloss,) in glosses if debris.search(gloss)] == []
