"""Finds the dictionary entries that a user means by a word."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple
from unicodedata import normalize

from lemlat.db import headword_queries
from lemlat.errors import InputError
from lemlat.morphology.headings import heading_of
from lemlat.morphology.reading import Reading
from lemlat.morphology.rows import Entry
from lemlat.morphology.spelling import fold, letters, plain_lemma, quantities_clash

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser

#: How much of an unknown word a message repeats.
_QUOTED_LETTERS = 60


class Headword(NamedTuple):
    """An entry of the lexicon."""

    lemma: str
    n_id: str
    upos: str | None
    citation: str | None
    gloss: str | None
    frequency: int

    @property
    def heading(self) -> str:
        """The headword as a dictionary spells it: adsum, where `lemma` is assum."""
        return heading_of(self.lemma, self.citation)

    def as_dict(self) -> dict[str, Any]:
        return {"lemma": self.lemma, "heading": self.heading} | self._asdict()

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
    """The entries with that lemma or heading or, failing those, with that form; commonest first.

    A capital, or a quantity that the word marks, chooses among homonyms.
    """
    word = normalize("NFC", word.strip())
    found = _with_headword(analyser, word)
    only_names = all(_has_capital(entry.lemma) for entry in found)
    if not found or (only_names and word[:1].islower()):
        found = _with_form(analyser, word) or found
    same_case = [entry for entry in found if _has_capital(entry.lemma) == _has_capital(word)]
    distinct = {(entry.n_id, entry.lemma): entry for entry in reversed(same_case or found)}
    return sorted(distinct.values(), key=lambda entry: (-entry.frequency, entry.n_id))


def known_headwords(analyser: Analyser, word: str) -> list[Headword]:
    """`headwords`, but an InputError if there is none."""
    if found := headwords(analyser, word):
        return found
    quoted = repr(word[:_QUOTED_LETTERS])
    raise InputError(f"{quoted} is not in the lexicon: check the spelling, or use `lemlat lexicon add`")


def successor_of(analyser: Analyser, n_id: str) -> Headword | None:
    """The entry that took the place of a retired n_id."""
    store = analyser.tables.store
    entries = store.entries(list(headword_queries.successors(store.session, [n_id]).values()))
    return Headword.of_entry(entries[0]) if entries else None


def _with_headword(analyser: Analyser, word: str) -> list[Headword]:
    store = analyser.tables.store
    folded = fold(word)
    rows = headword_queries.spelled(store.session, folded)
    n_ids = {row.n_id for row in rows if not _marks_clash(word, row.marked or "")}
    entries = [Headword.of_entry(entry) for entry in store.entries(n_ids)]
    with_lemma = [entry for entry in entries if fold(entry.lemma) == folded]
    return with_lemma + [Headword.of_entry(entry) for entry in headword_queries.headed(store.session, folded)]


def _with_form(analyser: Analyser, word: str) -> list[Headword]:
    """The entries of the word's readings; if it is the lemma of some, only those."""
    entries = [Headword.of_reading(reading) for reading in analyser.analyse(word) if reading.n_id]
    return [entry for entry in entries if fold(entry.lemma) == fold(word)] or entries


def _has_capital(word: str) -> bool:
    return word[:1].isupper()


def _marks_clash(word: str, marked: str) -> bool:
    pairs = zip(letters(word), letters(marked), strict=False)
    return any(quantities_clash(given, known) for given, known in pairs)
