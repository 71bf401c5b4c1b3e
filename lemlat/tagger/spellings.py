"""How the tagger spells forms and lemmas, and parts a word from its enclitic."""

from collections.abc import Mapping
from functools import cache

from lemlat.base import seed
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold, unmarked


def spelled(word: str) -> str:
    """A form or lemma as a model spells it."""
    return fold(word) if word.isalpha() else "".join(fold(word).split())


def shared_start(one: str, other: str) -> int:
    """How many letters two words begin with in common."""
    for size, (a, b) in enumerate(zip(one, other, strict=False)):
        if a != b:
            return size
    return min(len(one), len(other))


def split_enclitic(word: str, reading: Reading) -> tuple[str, str]:
    """The two words of a reading that has an enclitic, with any letters that elision took: opus, est."""
    enclitic = reading.enclitic or ""
    size = len(word) - len(enclitic)
    if enclitic not in elided() and size > 0 and fold(word[size:]) == fold(enclitic):
        return word[:size], word[size:]
    host, plain = "".join(reading.segments), unmarked(word)
    kept = shared_start(fold(plain), host)
    return plain[:kept] + host[kept:] or word, elided().get(enclitic, enclitic)


@cache
def elided() -> Mapping[str, str]:
    return {row["enclitic"]: row["word"] for row in seed.table("tagger/enclitics.tsv")}
