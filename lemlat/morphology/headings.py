"""What an entry's citation tells a reader: the spelling that heads it, and whether a verb is deponent."""

import re
from functools import lru_cache

from lemlat.morphology.spelling import fold, headword

DEPONENT = "deponent"
SEMI_DEPONENT = "semi-deponent"

#: A citation's first word ends before its other forms, a note, or the case that it takes.
_END_OF_HEADING = re.compile(r"[,;/]| [+(]")


def split_citation(citation: str) -> tuple[str, str]:
    """The first word of a citation, and the rest."""
    first = _END_OF_HEADING.split(citation, maxsplit=1)[0]
    return first, citation.removeprefix(first)


@lru_cache(maxsize=20_000)
def heading_of(lemma: str, citation: str | None) -> str:
    """The headword as people see it, without quantities: adsum, where the corpora have assum."""
    first, _ = split_citation(citation or "")
    return headword(first) or lemma


@lru_cache(maxsize=20_000)
def deponency_of(lemma: str, citation: str | None, upos: str | None) -> str:
    """DEPONENT for a verb cited like sequor, SEMI_DEPONENT for one like audeō, ausus sum; else empty."""
    if upos != "VERB":
        return ""
    if fold(heading_of(lemma, citation)).endswith("or"):
        return DEPONENT
    return SEMI_DEPONENT if citation and citation.endswith("us sum") else ""
