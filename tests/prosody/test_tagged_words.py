import pytest

from lemlat import InputError, Prosody, Tagger

TEXT = (
    "Odi et amo. quare id faciam, fortasse requiris.\n"
    "nescio, sed fieri sentio et excrucior.\n"
    "Cum puella [ae]terna ambulo; λόγος 12 virumque."
)


@pytest.fixture(scope="module")
def tagger(analyser):
    return Tagger(analyser)


@pytest.fixture(scope="module")
def without_tagger(analyser):
    return Prosody(analyser, context=False)


def test_tagged_words_give_what_their_text_gives(prosody, without_tagger, tagger):
    sentences = list(tagger.tag(TEXT))
    words = [word for sentence in sentences for word in sentence]
    for tagged in (sentences, words):
        assert without_tagger.macronize(iter(tagged), doubtful=True) == prosody.macronize(TEXT, doubtful=True)
        assert without_tagger.accent(tagged, syllables=True) == prosody.accent(TEXT, syllables=True)
        assert list(without_tagger.scan(tagged)) == list(prosody.scan(TEXT))


def test_the_choice_of_a_tagged_word_counts_and_not_the_taggers(prosody, tagger):
    [(nauta, *rest)] = tagger.tag("Nauta stat.")
    reading = next(reading for reading in tagger.analyser.analyse("nauta") if reading.feats["Case"] == "Abl")
    ablative = nauta.choice._replace(features="Case=Abl|Gender=Masc|Number=Sing", reading=reading)
    corrected = nauta._replace(choice=ablative, confidence=1.0, alternatives=())
    assert prosody.macronize_each([nauta, *rest]) == ["Nauta", "stat", "."]
    assert prosody.macronize_each([corrected, *rest]) == ["Nautā", "stat", "."]


def test_words_that_were_tagged_without_a_source_need_no_offsets(without_tagger, tagger):
    sentences = tagger.tag_sentences([["puella", "cantat", "."], ["cum", "puella", "ambulo", "."]])
    assert without_tagger.macronize(sentences) == "puella cantat . cum puellā ambulō ."


def test_no_words(without_tagger):
    assert without_tagger.macronize([]) == ""
    assert list(without_tagger.scan([])) == []


def test_bare_strings_are_refused(without_tagger):
    with pytest.raises(InputError, match="a str is not a tagged word"):
        without_tagger.macronize(["rosa"])
