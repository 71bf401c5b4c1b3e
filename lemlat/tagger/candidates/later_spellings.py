"""Finds the known words that may also be a later spelling of another, as pene is of paene."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cache

from lemlat.analysis.analyser import Analyser
from lemlat.base import seed
from lemlat.morphology.reading import TRACE_FREQUENCY, Reading
from lemlat.tagger.counts import Counts
from lemlat.tagger.written import WrittenWord


class Period(IntEnum):
    """How freely a text spells."""

    CLASSICAL = 0
    MEDIEVAL = 1
    #: As medieval, and it also confuses the endings of seed_data/tagger/vulgar_endings.tsv.
    VULGAR = 2


def readings_of(
    words: Sequence[WrittenWord], analyser: Analyser, counts: Counts, period: Period
) -> list[tuple[Reading, ...]]:
    """The readings of each word. To try the later spellings of them all would take nearly twice as long."""
    texts = [word.lookup_text for word in words]
    if period is Period.VULGAR:
        return vulgar_readings(texts, analyser)
    found = analyser.resolve(texts)
    if analyser.spelling != "auto":
        return found
    indices = [index for index, word in enumerate(words) if may_be_later_spelling(word, found[index], counts)]
    with_later = analyser.as_medieval().resolve([texts[index] for index in indices])
    for index, readings in zip(indices, with_later, strict=True):
        found[index] = readings
    return found


def may_be_later_spelling(word: WrittenWord, readings: Sequence[Reading], counts: Counts) -> bool:
    return is_hardly_used(readings) or word.form in counts.later_spellings


def is_hardly_used(readings: Sequence[Reading]) -> bool:
    """Whether the lexicon has the word as it stands, but only under entries that texts hardly have."""
    if not readings or readings[0].via != "lexicon":
        return False
    return all(reading.frequency <= TRACE_FREQUENCY for reading in readings)


def vulgar_readings(texts: Sequence[str], analyser: Analyser) -> list[tuple[Reading, ...]]:
    """Each word's medieval readings, and then those of its entries that have an ending which it may mean."""
    medieval = analyser.as_medieval()
    meant = [_meant_forms(text) for text in texts]
    others = sorted({form for forms in meant for form in forms})
    readings_of_other = dict(zip(others, medieval.resolve(others), strict=True))
    found = []
    for readings, forms in zip(medieval.resolve(texts), meant, strict=True):
        entries = {reading.n_id for reading in readings if reading.n_id}
        variants = [
            replace(reading, via="variant", classical=reading.classical or form, rare=True)
            for form in forms
            for reading in readings_of_other[form]
            if reading.n_id in entries and "Case" in reading.feats and not reading.enclitic
        ]
        found.append((*readings, *variants))
    return found


def _meant_forms(text: str) -> list[str]:
    return [text.removesuffix(written) + meant for written, meant in _endings() if text.endswith(written)]


@cache
def _endings() -> list[tuple[str, str]]:
    return [(row["written"], row["meant"]) for row in seed.table("tagger/vulgar_endings.tsv")]
