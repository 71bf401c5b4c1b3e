"""Tells which of a spelling's entries each article of Lewis & Short is about.

The digital edition has no quantities or classes, so the signs are the capital and the English words.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

from lemlat.sources import english
from lemlat.sources.lewis_short import Article

#: A word in the first sense of an article or of a gloss counts this many times.
_FIRST_SENSE_WEIGHT = 3
#: In senses.
_LONG_ARTICLE = 4
_VERBS = ("VERB", "AUX")
_NOUNS = ("NOUN", "PROPN")
_PRONOUNS = ("PRON", "DET")
_FUNCTION_WORDS = ("ADP", "CCONJ", "SCONJ", "PART", *_PRONOUNS)
#: In words. A longer phrase in the article on a function word translates an example.
_LONGEST_FUNCTION_MEANING = 4


class Homonym(Protocol):
    @property
    def lemma(self) -> str: ...
    @property
    def n_id(self) -> str: ...
    @property
    def upos(self) -> str | None: ...
    @property
    def gloss(self) -> str | None: ...


class _Pair(NamedTuple):
    #: The article's place among those of the spelling.
    place: int
    entry: Homonym


def matched(articles: Sequence[Article], homonyms: Sequence[Homonym]) -> list[Article]:
    """The articles, each with the `n_ids` of its entries. The homonyms are given commonest first."""
    scores = {
        _Pair(place, entry): _agreement(article, entry)
        for place, article in enumerate(articles)
        for entry in homonyms
        if _may_be_about(article, entry)
    }
    best_first = sorted((pair for pair in scores if scores[pair]), key=lambda pair: -scores[pair])
    pairs: list[_Pair] = []
    for pair in best_first:
        if not _rivals(pair, pairs):
            pairs.append(pair)

    # With no word in common, an article and an entry go together if neither has another choice.
    left = [pair for pair in scores if not _rivals(pair, pairs)]
    pairs += [pair for pair in left if _rivals(pair, left) == [pair]]

    # An article may treat an adjective with its noun, and an entry may be two words that inflect alike.
    for pair in best_first:
        if len(_rivals(pair, pairs)) == 1 and pair not in pairs and scores[pair] >= _FIRST_SENSE_WEIGHT:
            pairs.append(pair)

    return [
        _for_entries(article, [entry for entry in homonyms if _Pair(place, entry) in pairs])
        for place, article in enumerate(articles)
    ]


def _rivals(pair: _Pair, pairs: list[_Pair]) -> list[_Pair]:
    """Those with the same article or the same entry."""
    return [other for other in pairs if other.place == pair.place or other.entry == pair.entry]


def _agreement(article: Article, entry: Homonym) -> int:
    meanings = [sense.meaning for sense in article.senses if sense.meaning]
    if not (meanings and entry.gloss):
        return 0
    in_gloss = english.telling_words(entry.gloss)
    if entry.lemma[:1].isupper():  # Its gloss repeats the name, which would agree with every homonym.
        in_gloss -= english.telling_words(article.headword)
    anywhere = in_gloss & english.telling_words(" ".join(meanings))
    in_opening = in_gloss & english.telling_words(meanings[0])
    in_main_senses = in_opening & english.telling_words(entry.gloss.partition(";")[0])
    score = len(anywhere) + _FIRST_SENSE_WEIGHT * (len(in_opening) + len(in_main_senses))
    # The meanings of particles are the very words that say nothing of others.
    if in_opening or entry.upos in _FUNCTION_WORDS:
        score += _FIRST_SENSE_WEIGHT * len(_shared_words(entry.gloss, meanings[0]))
    if entry.upos in _FUNCTION_WORDS:
        score += len(_shared_words(entry.gloss, " ".join(meanings)))
    return score


def _shared_words(gloss: str, meaning: str) -> set[str]:
    return set(english.words(gloss)).intersection(english.words(meaning)) - english.ARTICLES - {"of", "to"}


def _may_be_about(article: Article, entry: Homonym) -> bool:
    """Whether they agree in their capital and, as far as the senses show, in part of speech."""
    if article.headword[:1].isupper() != entry.lemma[:1].isupper():
        return False
    shown = [english.part_of_speech(sense.meaning) for sense in article.senses if sense.meaning]
    if not shown:
        return True
    if entry.upos in _VERBS:
        return "VERB" in shown
    if entry.upos in _NOUNS:
        return shown[0] != "VERB"
    if entry.upos == "ADJ" and entry.lemma[:1].isupper():
        return shown[0] != "NOUN"
    return set(shown) != {"VERB"} and (entry.upos != "ADJ" or set(shown) != {"NOUN"})


def _for_entries(article: Article, entries: list[Homonym]) -> Article:
    """The article with their ids, and without the italics that their glosses show to be no sense."""
    senses = list(article.senses)
    is_long = len(senses) >= _LONG_ARTICLE
    if entries and all(entry.upos in _FUNCTION_WORDS for entry in entries):
        for place, sense in enumerate(senses):
            if not any(_is_function_meaning(sense.meaning, entry) for entry in entries):
                senses[place] = replace(sense, meaning="")
    elif entries and is_long and not any(_means(senses[0].meaning, entry) for entry in entries):
        senses[0] = replace(senses[0], meaning="")
    return replace(
        article,
        senses=tuple(sense for sense in senses if sense.meaning or sense.quotations),
        n_ids=tuple(entry.n_id for entry in entries),
    )


def _is_function_meaning(meaning: str, entry: Homonym) -> bool:
    first_phrase = english.words(re.split("[,;?]", meaning)[0])
    if not first_phrase or len(first_phrase) > _LONGEST_FUNCTION_MEANING:
        return False
    is_connective = first_phrase[0] in english.PREPOSITIONS - {"to"} or first_phrase[0] in (
        "and",
        "but",
        "or",
    )
    if is_connective and entry.upos not in _PRONOUNS:
        return True
    return len(first_phrase) < _LONGEST_FUNCTION_MEANING and bool(_shared_words(entry.gloss or "", meaning))


def _means(opening: str, entry: Homonym) -> bool:
    """Whether the first italics of a long article are a sense. Often they are from a note on its forms."""
    shown = english.part_of_speech(opening)
    if entry.upos in _VERBS:
        return shown == "VERB"
    gloss = entry.gloss or ""
    if _shared_words(gloss, opening) or english.telling_words(gloss) & english.telling_words(opening):
        return True
    return shown in ("NOUN", "") and entry.upos in _NOUNS
