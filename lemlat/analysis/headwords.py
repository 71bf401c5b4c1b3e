"""Finds the dictionary entries that a user means by a word."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple
from unicodedata import normalize

from lemlat.errors import InputError
from lemlat.morphology.reading import Reading
from lemlat.morphology.rows import Entry
from lemlat.morphology.spelling import BREVE, MACRON, fold, letters, plain_lemma

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser


class Headword(NamedTuple):
    """An entry of the lexicon."""

    lemma: str
    n_id: str
    upos: str | None
    citation: str | None
    gloss: str | None
    frequency: int

    @classmethod
    def of_reading(cls, reading: Reading) -> Headword:
        return cls(
            reading.lemma, reading.n_id, reading.upos, reading.citation, reading.gloss, reading.frequency
        )

    @classmethod
    def of_entry(cls, entry: Entry) -> Headword:
        lemma = entry.headword or plain_lemma(entry.lemma)
        return cls(lemma, entry.n_id, entry.upostag, entry.citation, entry.gloss, entry.frequency)


def headwords(analyser: Analyser, word: str) -> list[Headword]:
    """The entries with that headword or, failing those, with that form; commonest first.

    A capital, or a quantity that the word marks, chooses among homonyms.
    """
    word, store = normalize("NFC", word.strip()), analyser.tables.store
    key = fold(word)
    # Lemlat's own dumps may leave lemma_reduced empty.
    queries = (f"SELECT n_id, marked FROM lemmario WHERE {name} IN ?" for name in ("lemma_reduced", "lemma"))
    rows = [row for query in queries for row in store.rows(query, [key] if key.isprintable() else [])]
    n_ids = {n_id for n_id, marked in rows if _agrees(word, marked)}
    found = [one for one in map(Headword.of_entry, store.entries(n_ids)) if fold(one.lemma) == key]
    if not found or (word[:1].islower() and all(one.lemma[:1].isupper() for one in found)):
        by_form = [Headword.of_reading(one) for one in analyser.analyse(word) if one.n_id]
        found = [one for one in by_form if fold(one.lemma) == key] or by_form or found
    alike = [one for one in found if one.lemma[:1].isupper() == word[:1].isupper()]
    distinct = {(one.n_id, one.lemma): one for one in reversed(alike or found)}
    return sorted(distinct.values(), key=lambda one: (-one.frequency, one.n_id))


def known_headwords(analyser: Analyser, word: str) -> list[Headword]:
    """`headwords`, but an InputError if there is none."""
    if found := headwords(analyser, word):
        return found
    raise InputError(f"{word[:60]!r} is not in the lexicon: check the spelling, or use `lemlat lexicon add`")


def _agrees(word: str, marked: str | None) -> bool:
    pairs = zip(letters(word), letters(marked or ""), strict=False)
    return not any({given[1:], known[1:]} == {MACRON, BREVE} for given, known in pairs)
