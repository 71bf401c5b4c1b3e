"""Tells which of a spelling's entries each article of Lewis & Short is about.

The digital edition has no quantities or classes, so the signs are the capital and the English words.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from lemlat.sources import english
from lemlat.sources.lewis_short import Article

#: A word in the first sense of an article or of a gloss counts this many times.
_FIRST_SENSE_WEIGHT = 3
_VERBS = ("VERB", "AUX")
_PARTICLES = ("ADP", "CCONJ", "SCONJ", "PART")


class Homonym(Protocol):
    @property
    def lemma(self) -> str: ...
    @property
    def n_id(self) -> str: ...
    @property
    def upos(self) -> str | None: ...
    @property
    def gloss(self) -> str | None: ...


def matched(articles: Sequence[Article], homonyms: Sequence[Homonym]) -> list[Article]:
    """The articles, each with the `n_ids` of its entries. The homonyms are given commonest first."""
    scores = {
        (number, entry.n_id): _agreement(article, entry)
        for number, article in enumerate(articles)
        for entry in homonyms
        if article.headword[:1].isupper() == entry.lemma[:1].isupper()
    }
    pairs: list[tuple[int, str]] = []
    best_first = sorted((pair for pair in scores if scores[pair]), key=lambda pair: -scores[pair])
    for number, n_id in best_first:
        if all(number != taken and n_id != owner for taken, owner in pairs):
            pairs.append((number, n_id))

    # An article may treat an adjective with its noun, and an entry may be two words that inflect alike.
    for number, n_id in best_first:
        is_article_free = all(number != taken for taken, _ in pairs)
        is_entry_free = all(n_id != owner for _, owner in pairs)
        if (is_article_free or is_entry_free) and scores[number, n_id] >= _FIRST_SENSE_WEIGHT:
            pairs.append((number, n_id))

    # With no word in common, an article and an entry go together if neither has another choice.
    upos = {entry.n_id: entry.upos for entry in homonyms}
    left = [
        (number, n_id)
        for number, n_id in scores
        if all(number != taken and n_id != owner for taken, owner in pairs)
        and _may_be_about(articles[number], upos[n_id])
    ]
    for number, n_id in left:
        if sum(number == other or n_id == owner for other, owner in left) == 1:
            pairs.append((number, n_id))

    return [
        replace(article, n_ids=tuple(entry.n_id for entry in homonyms if (number, entry.n_id) in pairs))
        for number, article in enumerate(articles)
    ]


def _agreement(article: Article, entry: Homonym) -> int:
    meanings = [sense.meaning for sense in article.senses if sense.meaning]
    if not (meanings and entry.gloss and _may_be_about(article, entry.upos)):
        return 0
    main_sense = entry.gloss.partition(";")[0]
    # A gloss that repeats the headword, as that of a name does, would agree with every homonym.
    headword = english.telling_words(article.headword) if entry.lemma[:1].isupper() else set()
    in_gloss = english.telling_words(entry.gloss) - headword
    in_opening = in_gloss & english.telling_words(meanings[0])
    anywhere = in_gloss & english.telling_words(" ".join(meanings))
    in_both_openings = in_opening & english.telling_words(main_sense)
    score = len(anywhere) + _FIRST_SENSE_WEIGHT * (len(in_opening) + len(in_both_openings))
    if entry.upos in _PARTICLES:  # Their meanings are the very words that say nothing of others.
        score += len(set(english.words(entry.gloss)) & set(english.words(" ".join(meanings[:2]))))
    return score


def _may_be_about(article: Article, upos: str | None) -> bool:
    """Whether its first sense may be that of a word of this part of speech."""
    opening = article.senses[0].meaning if article.senses else ""
    shown = english.part_of_speech(opening)
    if upos in _VERBS:
        return shown == "VERB" or not opening
    if upos in _PARTICLES:
        return shown != "NOUN"
    return shown != "VERB"
