"""Praenomina and other abbreviations, from seed_data/abbreviations.tsv."""

from collections.abc import Sequence
from functools import cache

from lemlat.analysis.fallbacks.word import Candidate, WrittenWord
from lemlat.analysis.orthography import orthography
from lemlat.analysis.strict import Tables
from lemlat.base import seed
from lemlat.morphology.codes import UNSET, Pos
from lemlat.morphology.reading import Reading, Segments
from lemlat.morphology.spelling import fold
from lemlat.morphology.tags import Tag

# With its full stop, or as a lone consonant, an abbreviation comes first; otherwise after any word.
_CERTAIN = 1e6
_POSSIBLE = 1e-8


def _with_capital(text: str) -> str:
    return text[:1].upper() + text[1:]


@cache
def _by_spelling() -> dict[str, list[seed.Row]]:
    """The rows for each way to write an abbreviation, those first that are listed in just that way."""
    rows = seed.table("abbreviations.tsv")
    found: dict[str, list[seed.Row]] = {}
    for change_case in (str, _with_capital, str.upper):
        for row in rows:
            letters = row["abbreviation"].removesuffix(".")
            if len(letters) > 1:
                letters = change_case(letters)
            for spelling in (letters + ".", letters):
                listed = found.setdefault(spelling, [])
                if row not in listed:
                    listed.append(row)
    return found


def applies(word: WrittenWord, known: Sequence[Reading]) -> bool:
    """With no full stop, a known word is also an abbreviation only if it is often written so."""
    rows = _by_spelling().get(word.plain)
    if rows is None:
        return False
    return not known or word.has_full_stop or any(row["bare"] for row in rows)


class Abbreviations:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    def find(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        rows_by_word = [_by_spelling().get(word.plain, []) for word in words]
        of_lemmas = self._tables.readings_by_word(fold(row["lemma"]) for rows in rows_by_word for row in rows)
        found = []
        for word, rows in zip(words, rows_by_word, strict=True):
            candidates = []
            for rank, row in enumerate(rows, 1):
                reading = _reading(word, row, of_lemmas[fold(row["lemma"])])
                candidates.append(Candidate(_weight(word) / rank, reading))
            found.append(candidates)
        return found


def _weight(word: WrittenWord) -> float:
    lone_consonant = len(word.key) == 1 and word.key not in orthography().vowels
    return _CERTAIN if word.has_full_stop or lone_consonant else _POSSIBLE


def _reading(word: WrittenWord, row: seed.Row, of_lemma: Sequence[Reading]) -> Reading:
    """A reading with no case or number, which has the id and gloss of the lemma's entry if there is one."""
    lemma = row["lemma"]
    same = [reading for reading in of_lemma if fold(reading.lemma) == fold(lemma) and not reading.enclitic]
    entry = max(same, key=lambda reading: (reading.upos == row["upos"], reading.frequency), default=None)
    return Reading(
        lemma=lemma,
        n_id=entry.n_id if entry else "",
        upos=row["upos"],
        eagles=str(Tag(pos=Pos.ABBREVIATION, gender=row["gender"] or UNSET)),
        segments=Segments(les=word.key),
        via="abbreviation",
        chain=(lemma,),
        citation=entry.citation if entry else None,
        gloss=entry.gloss if entry else None,
        frequency=entry.frequency if entry else 0,
    )
