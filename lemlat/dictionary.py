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
from lemlat.sources import lewis_short
from lemlat.sources.lewis_short import Article, Quotation, Sense

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser

__all__ = ["Article", "Definition", "Quotation", "Sense", "define", "from_english"]

#: Two headwords of one word differ at most in this many final letters: castra, castrum.
_ENDING = 2


@dataclass(frozen=True, slots=True)
class Definition:
    """What is known of the meaning of one spelling of a headword."""

    lemma: str
    #: The lexicon's entries, with their citations and glosses.
    entries: tuple[Headword, ...]
    articles: tuple[Article, ...]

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
            Definition(lemma, tuple(entries), _articles(analyser, lemma))
            for lemma, entries in by_lemma.items()
        ]
    # The dictionary may have a word that the lexicon lacks.
    articles = _articles(analyser, word)
    return [Definition(word, (), articles)] if articles else []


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
    """The entries whose gloss has this word or phrase: first those that mean just that, commonest first."""
    words = english.lower().removeprefix("to ").split()
    if not words:
        raise InputError("there is nothing to look for: give an English word")
    store = analyser.tables.store
    glosses = headword_queries.glosses(store.session)
    if not glosses:
        raise DatabaseError("this database has no English glosses: use the built-in one (leave out --db)")

    phrase = r"\s+".join(re.escape(word) for word in words)
    anywhere = re.compile(rf"(?<!\w){phrase}(?!\w)", re.IGNORECASE)
    # The phrase as one whole sense of a gloss, perhaps after "to" or an article.
    as_a_sense = re.compile(rf"(?:^|[,;/])\s*(?:(?:to|an?|the) )?{phrase}\s*(?:$|[,;/(])", re.IGNORECASE)

    def order(entry: Headword) -> tuple[bool, int, str]:
        means_just_that = as_a_sense.search(entry.gloss or "")
        return not means_just_that, -entry.frequency, entry.lemma

    n_ids = {n_id for n_id, gloss in glosses if anywhere.search(gloss)}
    return sorted((Headword.of_entry(entry) for entry in store.entries(n_ids)), key=order)
