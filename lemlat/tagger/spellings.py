"""How the tagger spells forms and lemmas."""

from lemlat.morphology.spelling import fold


def spelled(word: str) -> str:
    """A form or lemma as a model spells it: folded, and with no spaces."""
    return fold(word) if word.isalpha() else "".join(fold(word).split())
