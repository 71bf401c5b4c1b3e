"""What can be told of an English meaning from its words alone."""

import re


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


ARTICLES = word_set("a an the")
PREPOSITIONS = word_set(
    "about after against among as at before between by for from in into like near of on through to "
    "towards under upon with without"
)
CONJUNCTIONS = word_set("and or that which who whose")
_VAGUE = word_set(
    "any are being belonging cause esp has have having his its kind made make name not one pertaining "
    "person self something sort thing used very abl acc dat gen inf subj pass"
)
_SILENT = ARTICLES | PREPOSITIONS | CONJUNCTIONS | _VAGUE
_WORD = re.compile(r"[^\W\d_]+")
#: Two words are taken to be akin if they start with so many letters in common: guide, guidance.
_KIN_LETTERS = 4
_SHORTEST_TELLING = 3

_OF_A_VERB = re.compile(r"to (?!an? |the )", re.IGNORECASE)
_OF_A_NOUN = re.compile(
    r"(?!a little \w+(?:ed|ish|y)\b)(?:an?|another|the|one|he|she|name|son|daughter|that which)\s",
    re.IGNORECASE,
)
_OF_AN_ADJECTIVE = re.compile(
    r"(?:of|belonging|pertaining|relating|having|full of|that|somewhat|rather)\s", re.IGNORECASE
)


def words(text: str) -> list[str]:
    return _WORD.findall(text.lower())


def telling_words(text: str) -> set[str]:
    """The beginnings of the words that two meanings seldom share by chance."""
    telling = (word for word in words(text) if len(word) >= _SHORTEST_TELLING and word not in _SILENT)
    return {word[:_KIN_LETTERS] for word in telling}


def part_of_speech(meaning: str) -> str:
    """VERB, NOUN or ADJ, if a meaning in Lewis & Short's style shows what it is the meaning of."""
    for upos, opening in (("VERB", _OF_A_VERB), ("NOUN", _OF_A_NOUN), ("ADJ", _OF_AN_ADJECTIVE)):
        if opening.match(meaning):
            return upos
    return ""
