"""What seed_data/prosody/ says of Latin letters, endings and single words."""

import re
from functools import cache
from typing import NamedTuple

from lemlat.base import seed


class Patterns(NamedTuple):
    """The rows of sounds.tsv, which explains each."""

    vowel: re.Pattern[str]
    ligature: re.Pattern[str]
    silent: re.Pattern[str]
    double: re.Pattern[str]
    glide: re.Pattern[str]
    glide_before_vowel: re.Pattern[str]
    diphthong_after_breve: re.Pattern[str]
    unlikely_diphthong: re.Pattern[str]
    unlikely_consonant: re.Pattern[str]
    vowel_of_syllable: re.Pattern[str]
    aspirate: re.Pattern[str]
    mute_and_liquid: re.Pattern[str]
    greek_cluster: re.Pattern[str]
    prefix_and_liquid: re.Pattern[str]
    doubled_between_vowels: re.Pattern[str]
    undoubling_vowel: re.Pattern[str]
    elidable_ending: re.Pattern[str]
    droppable_ending: re.Pattern[str]
    long_if_unknown: re.Pattern[str]
    long_if_either: re.Pattern[str]
    long_unless_iambic: re.Pattern[str]
    lost_by_contraction: re.Pattern[str]


class UsualLength(NamedTuple):
    """The likelier length of a vowel whose quantity the lexicon lacks."""

    is_long: bool
    #: What the other length costs in a verse.
    certainty: float


_OTHER_ENDING = UsualLength(is_long=False, certainty=3.0)


@cache
def patterns() -> Patterns:
    return Patterns(**seed.patterns("prosody/sounds.tsv"))


def is_listed(kind: str, letters: str) -> bool:
    """Whether words.tsv lists a word under that kind."""
    return _listed_words()[kind].fullmatch(letters) is not None


def length_in_ending(ending: str) -> UsualLength:
    """Of the vowel with which an ending starts, in a word's last syllable."""
    return _endings().get(ending, _OTHER_ENDING)


@cache
def _listed_words() -> dict[str, re.Pattern[str]]:
    return seed.patterns("prosody/words.tsv", "kind", "word")


@cache
def _endings() -> dict[str, UsualLength]:
    rows = seed.table("prosody/final_syllables.tsv")
    return {row["ending"]: UsualLength(row["length"] == "long", float(row["sure"])) for row in rows}
