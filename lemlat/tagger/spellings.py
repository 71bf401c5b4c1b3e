"""How the tagger spells forms and lemmas."""

from lemlat.morphology.spelling import fold


def spelled(word: str) -> str:
    """A form or lemma as a model spells it: folded, and with no spaces."""
    return fold(word) if word.isalpha() else "".join(fold(word).split())


def shared_start(first: str, second: str) -> int:
    """How many letters two folded words begin with in common."""
    for size, (letter, other_letter) in enumerate(zip(first, second, strict=False)):
        if letter != other_letter:
            return size
    return min(len(first), len(second))
