"""A choice as all of today's Latin treebanks would have it, by seed_data/tagger/ud.tsv."""

import unicodedata
from typing import NamedTuple

from lemlat.tagger.features import permitted_features
from lemlat.tagger.results import Choice
from lemlat.tagger.rules import Word, apply_rules
from lemlat.tagger.spellings import spelled
from lemlat.text.conllu import parse_features

_PRONOUNS = ("PRON", "DET")


class Place(NamedTuple):
    """What the rules may ask of a word besides its choice."""

    form: str
    #: The lemma of the word before it.
    previous: str
    in_question: bool
    is_foreign: bool


class Facts(NamedTuple):
    """All that the rules look at, so that equal words can be converted once."""

    form: str
    lemma: str
    upos: str
    features: str
    word_class: str
    citation: str
    previous: str
    in_question: bool
    is_foreign: bool

    @classmethod
    def of(cls, choice: Choice, place: Place) -> "Facts":
        reading = choice.reading
        return cls(
            place.form,
            choice.lemma,
            choice.upos,
            choice.features,
            reading.eagles[:3] if reading else "",
            (reading.citation or "") if reading else "",
            place.previous if choice.upos in _PRONOUNS else "",
            place.in_question,
            place.is_foreign,
        )


def common_word(facts: Facts) -> Word:
    """Its lemma, its upos and its features."""
    is_latin = facts.form[:1].isalpha() and not facts.is_foreign
    lemma = spelled(facts.lemma) if is_latin else unicodedata.normalize("NFC", facts.lemma)
    conditions = {
        "form": spelled(facts.form),
        "class": facts.word_class,
        "citation": spelled(facts.citation),
        "previous": spelled(facts.previous),
        "question": "yes" if facts.in_question else "",
    }
    word = parse_features(facts.features) | conditions | {"lemma": lemma, "upos": facts.upos}
    if facts.is_foreign:
        word["Foreign"] = "Yes"
    converted = apply_rules("ud.tsv", word)
    return tidied({name: value for name, value in converted.items() if name not in conditions})


def tidied(word: Word) -> Word:
    """Without its empty features, and those that its part of speech may not have."""
    return permitted_features(word["upos"], {name: value for name, value in word.items() if value})
