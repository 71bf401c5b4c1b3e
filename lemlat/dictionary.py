"""Meanings: the senses of Lewis & Short's articles, and the lemmas that an English word glosses."""

from __future__ import annotations

import re
from dataclasses import asdict, dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from lemlat.analysis.headwords import Headword, headwords
from lemlat.base.grouping import grouped
from lemlat.db import headword_queries
from lemlat.errors import DatabaseError, InputError
from lemlat.morphology.spelling import fold
from lemlat.sources import lewis_short, lewis_short_homonyms
from lemlat.sources.lewis_short import Article, Quotation, Sense

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser

__all__ = ["Article", "Definition", "Quotation", "Sense", "define", "from_english"]

#: Two headwords of one word differ at most in this many final letters: castra, castrum.
_ENDING = 2
#: A word must be so many times commoner to rank with one that has the English as its very first meaning.
_IN_FIRST_SENSE = 4
_IN_LATER_SENSE = 40
_REMARK = re.compile(r"\([^()]*\)")


@dataclass(frozen=True, slots=True)
class Definition:
    """What is known of the meaning of one spelling of a headword."""

    lemma: str
    #: The lexicon's entries, with their citations and glosses.
    entries: tuple[Headword, ...]
    #: In the order of their entries. Those that could not be matched to an entry come last.
    articles: tuple[Article, ...]

    def articles_of(self, entry: Headword) -> list[Article]:
        return [article for article in self.articles if entry.n_id in article.n_ids]

    def as_dict(self) -> dict[str, Any]:
        return {
            "lemma": self.lemma,
            "entries": [entry.as_dict() for entry in self.entries],
            "articles": [asdict(article) for article in self.articles],
        }


def define(analyser: Analyser, word: str) -> list[Definition]:
    """The definition of a headword, or of each headword that the word is a form of; none if it is unknown."""
    by_lemma = grouped(headwords(analyser, word), attrgetter("lemma"))
    if by_lemma:
        return [
            Definition(lemma, tuple(entries), _articles_of(analyser, lemma, entries))
            for lemma, entries in by_lemma.items()
        ]
    # The dictionary may have a word that the lexicon lacks.
    articles = _articles(analyser, word)
    return [Definition(word, (), articles)] if articles else []


def _articles_of(analyser: Analyser, lemma: str, entries: list[Headword]) -> tuple[Article, ...]:
    """The articles under a lemma, less those of its homonyms that are not among the entries."""
    homonyms = list(dict.fromkeys(entries + headwords(analyser, lemma)))
    homonyms.sort(key=lambda entry: -entry.frequency)
    # The heading that people see may be the dictionary's, where the lemma is not: intellego.
    heading = re.split("[, ]", entries[0].citation or lemma)[0]
    found = _articles(analyser, lemma) + lewis_short.articles(fold(heading))
    with_senses = [article for article in dict.fromkeys(found) if article.senses]
    articles = lewis_short_homonyms.matched(with_senses, homonyms)
    own = [article for entry in entries for article in articles if entry.n_id in article.n_ids]
    # The digital edition files some compounds under their prefix, with nothing to tell them by.
    if own and any(entry.upos == "ADP" for entry in homonyms):
        return tuple(dict.fromkeys(own))
    unmatched = [
        article
        for article in articles
        if not article.n_ids and article.headword[:1].isupper() == lemma[:1].isupper()
    ]
    is_served = own and len(entries) < len(homonyms)
    return tuple(dict.fromkeys(own if is_served else own + unmatched))


def _articles(analyser: Analyser, lemma: str) -> tuple[Article, ...]:
    for spelling in _possible_headwords(analyser, lemma):
        if articles := lewis_short.articles(spelling):
            return articles
    return ()


def _possible_headwords(analyser: Analyser, lemma: str) -> list[str]:
    """The lemma folded, then with its prefix respelled, then the like headwords of which it is a form."""
    folded = fold(lemma)
    spellings = [folded]
    spellings += [swap.applied(folded) for swap in analyser.tables.grammar.prefix_swaps(folded)]
    for reading in analyser.analyse(lemma):
        other = fold(reading.lemma)
        if reading.n_id and not reading.enclitic and folded.startswith(other[:-_ENDING]):
            spellings.append(other)
    return spellings


def from_english(analyser: Analyser, english: str) -> list[Headword]:
    """The entries whose gloss has this word or phrase: first those that mean just that.

    Among these, a common word comes before a rare one, and a main sense before a later one.
    """
    words = english.lower().removeprefix("to ").split()
    if not words:
        raise InputError("there is nothing to look for: give an English word")
    store = analyser.tables.store
    glosses = headword_queries.glosses(store.session)
    if not glosses:
        raise DatabaseError("this database has no English glosses: use the built-in one (leave out --db)")

    phrase = r"\s+".join(re.escape(word) for word in words)
    anywhere = re.compile(rf"(?<!\w){phrase}(?!\w)", re.IGNORECASE)
    # The phrase as one whole meaning, perhaps after "to" or an article.
    exactly = re.compile(rf"\s*(?:(?:to|an?|the) )?{phrase}\s*", re.IGNORECASE)

    def order(entry: Headword) -> tuple[bool, float, str]:
        remoteness = _remoteness(exactly, entry.gloss or "")
        return remoteness is None, -(entry.frequency + 1) / (remoteness or 1), entry.lemma

    n_ids = {n_id for n_id, gloss in glosses if anywhere.search(gloss)}
    return sorted((Headword.of_entry(entry) for entry in store.entries(n_ids)), key=order)


def _remoteness(meaning: re.Pattern[str], gloss: str) -> int | None:
    """How far a meaning is from being a gloss's main one. None if it is only part of a phrase there."""
    for sense_number, sense in enumerate(_REMARK.sub("", gloss).split(";")):
        for number, synonym in enumerate(re.split("[,/]", sense)):
            if meaning.fullmatch(synonym):
                if sense_number > 0:
                    return _IN_LATER_SENSE
                return _IN_FIRST_SENSE if number > 0 else 1
    return None
