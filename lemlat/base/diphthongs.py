"""The diphthongs of seed_data/diphthongs.tsv, which explains their kinds."""

import re
from functools import cache

from lemlat.base import seed


@cache
def _rows() -> list[seed.Row]:
    return seed.table("diphthongs.tsv")


@cache
def _of_kinds(*kinds: str) -> tuple[str, ...]:
    return tuple(row["diphthong"] for row in _rows() if row["kind"] in kinds)


def with_ligature() -> tuple[str, ...]:
    return _of_kinds("ligature")


def certain() -> tuple[str, ...]:
    return _of_kinds("ligature", "certain")


def usual() -> tuple[str, ...]:
    return _of_kinds("ligature", "certain", "usual")


def as_collatinus_marks_them() -> list[str]:
    return [spelling for row in _rows() for spelling in row["collatinus"].split()]


@cache
def in_a_word() -> re.Pattern[str]:
    """It matches two unmarked vowels that make one syllable."""
    places = [(row["where"] or "_").replace("_", row["diphthong"]) for row in _rows()]
    return re.compile("|".join(places))
