"""Praenomina and other abbreviations, from seed_data/abbreviations.tsv."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from lemlat.analysis.fallbacks.word import Candidate, Word
from lemlat.analysis.strict import Tables
from lemlat.base import seed
from lemlat.morphology import tags
from lemlat.morphology.reading import Reading, Segments
from lemlat.morphology.spelling import fold

# With its full stop, or as a lone consonant, an abbreviation comes first; otherwise after any word.
_CERTAIN, _POSSIBLE = 1e6, 1e-8


@cache
def _by_spelling() -> dict[str, list[seed.Row]]:
    """The rows for each way to write an abbreviation, those first that are listed in just that way."""
    rows = seed.table("abbreviations.tsv")
    found: dict[str, list[seed.Row]] = defaultdict(list)
    for respell in (str, lambda a: a[0].upper() + a[1:], str.upper):
        for row in rows:
            listed = row["abbreviation"]
            spelling = respell(listed) if len(listed) > 2 else listed
            for one in (spelling, spelling[:-1]):
                if row not in found[one]:
                    found[one].append(row)
    return dict(found)


def applies(word: Word, known: Sequence[Reading]) -> bool:
    """With no full stop, a known word is also an abbreviation only if it is often written so."""
    rows = _by_spelling().get(word.plain)
    return rows is not None and (not known or word.plain[-1] == "." or any(row["bare"] for row in rows))


class Abbreviations:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables

    def find(self, words: Sequence[Word]) -> list[list[Candidate]]:
        listed = [_by_spelling().get(word.plain, []) for word in words]
        lemmas = sorted({row["lemma"] for rows in listed for row in rows})
        entries = dict(zip(lemmas, self._tables.readings([fold(lemma) for lemma in lemmas]), strict=True))
        return [
            [
                Candidate(_weight(word) / (1 + rank), _reading(word, row, entries[row["lemma"]]))
                for rank, row in enumerate(rows)
            ]
            for word, rows in zip(words, listed, strict=True)
        ]


def _weight(word: Word) -> float:
    lone_consonant = len(word.key) == 1 and word.key not in "aeiou"
    return _CERTAIN if word.plain.endswith(".") or lone_consonant else _POSSIBLE


def _reading(word: Word, row: seed.Row, of_lemma: Sequence[Reading]) -> Reading:
    """A reading with no case or number, which has the id and gloss of the lemma's entry if there is one."""
    same = [one for one in of_lemma if fold(one.lemma) == fold(row["lemma"]) and not one.enclitic]
    entry = max(same, key=lambda one: (one.upos == row["upos"], one.frequency), default=None)
    tag = "Y".ljust(tags.GENDER, "-") + (row["gender"] or "-") + "---"
    return Reading(
        row["lemma"],
        entry.n_id if entry else "",
        row["upos"],
        tag,
        Segments(les=word.key),
        via="abbreviation",
        chain=(row["lemma"],),
        citation=entry.citation if entry else None,
        gloss=entry.gloss if entry else None,
        frequency=entry.frequency if entry else 0,
    )
