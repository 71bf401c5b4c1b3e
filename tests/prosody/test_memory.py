"""What is held at a time does not depend on the length of the text."""

import gc
from itertools import islice, product

from lemlat import Prosody
from lemlat.morphology.reading import Reading
from lemlat.prosody import pronunciations
from lemlat.prosody.pronunciations import Pronouncer, SpokenToken
from lemlat.prosody.recognition import recognise
from lemlat.text import Token, tokenise


def test_long_paragraphs_are_not_read_hundreds_ahead():
    read = 0

    def paragraphs():
        nonlocal read
        for line, _ in product(range(400), range(500)):
            read += 1
            yield SpokenToken(Token("et", "et", "word", 0, 2, line), ())

    for number, _ in enumerate(islice(recognise(paragraphs()), 30)):
        assert read - 500 * number < 15_000


def test_only_the_readings_of_the_latest_words_are_kept(analyser, monkeypatch):
    monkeypatch.setattr(pronunciations, "_TOKENS_A_BATCH", 5)
    monkeypatch.setattr(pronunciations, "_REMEMBERED_WORDS", 10)
    words = [f"zorb{first}{second}us" for first, second in product("aeo", "bcdlmnpr")]
    pronouncer = Pronouncer(analyser, writes_v=True)
    for _ in pronouncer.pronounce(tokenise(" ".join(words))):
        pass
    gc.collect()
    alive = {thing.lemma for thing in gc.get_objects() if type(thing) is Reading}
    assert alive.intersection(words) == set(words[-10:])


def test_forgetting_words_changes_no_mark(analyser, monkeypatch):
    text = "Rex regnum consuli tradidit, et consul regi regnum non reddidit. " * 3
    prosody = Prosody(analyser, context=False)
    expected = prosody.macronize(text)
    monkeypatch.setattr(pronunciations, "_TOKENS_A_BATCH", 2)
    monkeypatch.setattr(pronunciations, "_REMEMBERED_WORDS", 3)
    assert prosody.macronize(text) == expected != text
