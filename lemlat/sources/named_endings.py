"""The endings of seed_data/lexicon/named_endings.tsv."""

from functools import cache
from typing import NamedTuple

from lemlat.base import seed


class Endings(NamedTuple):
    """A field for each row of the file, which gives an example."""

    third_genitive: str
    plural_genitive: str
    deponent: str
    perfect: str
    impersonal_perfect: str
    supine: str
    participle: str
    deponent_perfect: str
    future_stems: str
    printed_perfect: str
    masculine: str
    third_adjective: str
    cited_with_stem: str
    i_of_stem: str
    with_i_of_stem: str
    first_plural: str
    greek_feminine: str
    before_particle: str
    long_adverb: str
    short_adverb: str
    regular_superlative: str
    linking_vowel: str
    long_e_for: str
    long_e: str
    hundreds: str
    plural_numeral: str
    marked_plural_numeral: str
    marked_singular_numeral: str
    numeral_adverbs: str
    long_nominative: str
    comparative_stem: str
    superlative_stems: str
    after_superlative_stem: str
    comparative_adverb: str
    superlative_adverb: str
    stem_of_fio: str
    own_lemmas: str


@cache
def endings() -> Endings:
    return Endings(**{row["form"]: row["ending"] for row in seed.table("lexicon/named_endings.tsv")})
