"""Turns Collatinus' marks, which show the length of syllables, into ours, which show that of vowels."""

import re
from unicodedata import normalize

from lemlat.morphology.spelling import BREVE, MACRON, fold, letters

_DIPHTHONG = re.compile(f"([aoeAOE]){MACRON}(?=[eu](?![\u0300-\u036f]))")
# A macron that position would explain: before two consonants, a double one, or a last stop's neighbour.
_BY_POSITION = re.compile(f"{MACRON}{BREVE}?(?=[xzj]|[b-df-gj-np-tv-xz]h?[b-df-gj-np-tv-xz])(?!n[sf]|nct|nx)")
_MUTE_AND_LIQUID = re.compile("[bcdfgpt]h?[lr]")


def cleaned(text: str) -> str:
    """Collatinus' spelling in NFD, with a Latin y for the Cyrillic letter that it uses for a short one."""
    return normalize("NFD", text).replace("\u0443", "y").replace("\u0423", "Y")


def natural(scanned: str, dictionary: str) -> str:
    """The marked spelling of a lemma or stem, given the lemma as Gaffiot's dictionary marks it."""
    text = _DIPHTHONG.sub(r"\1", cleaned(scanned))

    def settle(found: re.Match[str]) -> str:
        before = fold(text[: found.start()])
        if fold(dictionary).startswith(before):
            marks = letters(cleaned(dictionary))[len(before) - 1][1:]
            if marks in (MACRON, BREVE):
                return marks
        return BREVE if len(found[0]) == 2 and _MUTE_AND_LIQUID.match(text, found.end()) else ""

    return normalize("NFC", _BY_POSITION.sub(settle, text))
