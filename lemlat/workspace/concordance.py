"""A concordance in numbered pages."""

from collections.abc import Sequence
from typing import NamedTuple

from lemlat.corpus import Corpus, Hit

MOST_PAGES = 200
_HITS_A_PAGE = 100


class ConcordancePage(NamedTuple):
    number: int
    hits: Sequence[Hit] = ()
    #: Whether there are hits after these.
    more: bool = False

    @property
    def hits_before(self) -> int:
        return (self.number - 1) * _HITS_A_PAGE

    @property
    def has_next(self) -> bool:
        return self.more and self.number < MOST_PAGES


def search(corpus: Corpus, query: str, number: int, text_id: int, all_readings: bool) -> ConcordancePage:
    """One page of the hits in a text, or with a `text_id` of 0 in all texts."""
    page = ConcordancePage(number)
    if not query.strip():
        return page
    end = page.hits_before + _HITS_A_PAGE
    texts = [text_id] if text_id else []
    hits = list(corpus.search(query, all_readings=all_readings, texts=texts, limit=end + 1))
    return ConcordancePage(number, hits[page.hits_before : end], more=len(hits) > end)
