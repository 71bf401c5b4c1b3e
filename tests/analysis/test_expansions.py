"""The abbreviations of scribes and early printers."""

import re

import pytest

from lemlat import Analyser, Document, Prosody, Tagger, tokenise
from lemlat.base import seed
from lemlat.morphology.spelling import search_key

EXPANSIONS = """
    nõ non  cũ cum  quõdam quondam  tãtũ tantum  ẽ est  ẽẽ esse  ĩperiũ imperium  Quẽ Quem  [ſũt] sunt
    cū cum  sēper semper  nō non  amāt amant  no\u0305 non  & et  ⁊ et  &c. etc.
    neq\u0301; neque  dominũq; dominumque
    ꝑ per  ꝓ pro  dñs dominus  dn\u0304i domini  xp\u0303m Christum  oĩa omnia  gr\u0303a gratia  tñ tamen
    dns dominus  leticiã laetitiam  nr\u0303e nostrae  m\u0365 mihi
"""


@pytest.mark.parametrize(("written", "expansion"), re.findall(r"(\S+) (\S+)", EXPANSIONS))
def test_the_first_reading_is_the_expansion_and_says_so(analyser, written, expansion):
    first = analyser.analyse(written)[0]
    assert (first.via, first.classical) == ("abbreviation", expansion)


def test_each_example_of_a_sign_is_read(analyser):
    rows = seed.table("manuscript_signs.tsv")
    examples = [example for row in rows for example in row["example"].split(", ") if example]
    assert [example for example in examples if not analyser.analyse(example)] == []


@pytest.mark.parametrize("word", ["blorgũ", "rex\u0303", "rex\u0304", "João", "rosa\u0309", "ãããããã"])
def test_a_mark_that_cannot_be_resolved_makes_the_word_unknown(analyser, word):
    assert analyser.analyse(word) == ()


def test_the_mark_is_never_dropped(analyser, builtin):
    assert {reading.lemma for reading in analyser.analyse("nõ")} == {"non"}
    assert Analyser(builtin, strict=True).analyse("nõ") == ()


@pytest.mark.parametrize(
    "word", ["terrā", "Rōma", "tū", "mōs", "ī", "quōdam", "māgnus", "hūjus", "ēī", "X\u0304", "rosā\u0306"]
)
def test_a_macron_on_a_long_vowel_is_no_stroke(analyser, word):
    readings = analyser.analyse(word)
    assert readings and all(reading.via != "abbreviation" for reading in readings)


def test_a_text_shows_whether_its_macrons_are_strokes(analyser):
    def terra_in(text):
        return analyser.for_document(Document.from_text(text)).analyse("terrā")[0].classical

    assert terra_in("Romae sēper terrā colunt, cū nūc sint.") == "terram"
    assert terra_in("Rōmānī in terrā Ītaliae habitābant.") is None


def test_signs_belong_to_their_words():
    tokens = tokenise("atq; omnib; ab; lic& & ⁊ &c. rex&lex &aelig; eiꝰ.")
    assert (
        " ".join(token.word for token in tokens)
        == "atq; omnib; ab ; lic& et et etc. rex et lex & aelig ; eiꝰ ."
    )


def test_the_tagger_and_the_macronizer_see_the_expansion(analyser):
    [sentence] = Tagger(analyser).tag("Petrus & Paulus terrã amãt.")
    words = {word.form: word for word in sentence.words}
    assert words["&"].lemma == "et"
    assert (words["terrã"].feats["Case"], words["amãt"].feats["Number"]) == ("Acc", "Plur")
    assert Prosody(analyser).macronize("Romani terrã & blorgũ amãt") == "Rōmānī terrã & blorgũ amãt"


def test_stored_texts_keep_their_keys():
    assert search_key("Amãt") == "amat"
