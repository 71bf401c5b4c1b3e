"""The facts about Latin letters in seed_data/orthography.tsv."""

from functools import cache
from typing import NamedTuple

from lemlat.base import seed


class Orthography(NamedTuple):
    """A field for each row of the file, which says what it means."""

    vowels: list[str]
    before_glide: list[str]
    classical_diphthong: list[str]
    classical_diphthong_signs: list[str]
    rare_enclitics: list[str]
    suffix_stems: list[str]


@cache
def orthography() -> Orthography:
    return Orthography(**{row["name"]: row["values"].split() for row in seed.table("orthography.tsv")})
