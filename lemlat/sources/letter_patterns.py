"""The regular expressions of seed_data/lexicon/letter_patterns.tsv."""

import re
from functools import cache
from typing import NamedTuple

from lemlat.base import seed


class LetterPatterns(NamedTuple):
    """A field for each row of the file, which explains it."""

    vowel: re.Pattern[str]
    vowel_with_marks: re.Pattern[str]
    glide: re.Pattern[str]
    onset: re.Pattern[str]
    initial_consonantal_u: re.Pattern[str]
    initial_consonantal_i: re.Pattern[str]
    shortening: re.Pattern[str]
    unknown_vowel: re.Pattern[str]
    open_vowel: re.Pattern[str]
    two_consonants: re.Pattern[str]
    further_syllable: re.Pattern[str]
    vowel_and_ending: re.Pattern[str]
    mark_by_position: re.Pattern[str]
    mute_and_liquid: re.Pattern[str]
    never_hidden: re.Pattern[str]
    doubtful_nominative: re.Pattern[str]
    plural_of_numeral: re.Pattern[str]
    adverb_ending: re.Pattern[str]
    latin_ending: re.Pattern[str]
    latin_word_only: re.Pattern[str]


@cache
def letter_patterns() -> LetterPatterns:
    return LetterPatterns(**seed.patterns("lexicon/letter_patterns.tsv"))
