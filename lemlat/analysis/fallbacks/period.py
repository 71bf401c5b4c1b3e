"""Tells from a text's words whether it is in medieval spelling."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from unicodedata import normalize

from lemlat.analysis.orthography import orthography
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import MACRON

#: How many words, from the start, decide it.
SAMPLE = 20_000

#: Classical texts have ae in about one word of fifteen, and medieval ones in under one of a hundred.
_MEDIEVAL_SHARE = 0.015
#: Where macrons mark long vowels, hardly any word is read as an abbreviation.
_SHARE_OF_STROKES = 0.25
#: Fewer words than this may lack an ae by chance.
_CONCLUSIVE = 300
#: Running text has more distinct words than this, and repeats enough to keep them below this share.
_FEWEST_DISTINCT = 100
_MOST_DISTINCT_SHARE = 0.9


def is_medieval(
    words: Sequence[str], analyse: Callable[[Iterable[str]], Iterable[Sequence[Reading]]]
) -> bool:
    """Whether the words hardly write ae, or have macrons that are a scribe's strokes.

    A short text must also have a word that plainly lacks its ae.
    """
    if _writes_strokes(words, analyse):
        return True
    [diphthong] = orthography().classical_diphthong
    signs = "|".join([diphthong, *orthography().classical_diphthong_signs])
    written = len(re.findall(signs, " ".join(words), re.IGNORECASE))
    if written >= _MEDIEVAL_SHARE * len(words):
        return False
    if _is_long_running_text(words):
        return True
    # Medieval spelling keeps only the diphthong's last vowel.
    suspects = [word for word in dict.fromkeys(words) if diphthong[-1] in word.lower()]
    likeliest = (readings[0] for readings in analyse(suspects[:_CONCLUSIVE]) if readings)
    return any(diphthong in reading.classical.lower() for reading in likeliest if reading.classical)


def _writes_strokes(
    words: Sequence[str], analyse: Callable[[Iterable[str]], Iterable[Sequence[Reading]]]
) -> bool:
    """Whether many of the words with a macron can only be abbreviations, as cū and sēper are."""
    marked = dict.fromkeys(word for word in words if not word.isascii())
    sample = list(islice((word for word in marked if MACRON in normalize("NFD", word)), _CONCLUSIVE))
    if not sample:
        return False
    expanded = sum(1 for readings in analyse(sample) if readings and readings[0].via == "abbreviation")
    return expanded >= _SHARE_OF_STROKES * len(sample)


def _is_long_running_text(words: Sequence[str]) -> bool:
    """A list of one word repeated, or of headwords, is long and still shows nothing."""
    distinct = len(set(words))
    return len(words) >= _CONCLUSIVE and _FEWEST_DISTINCT < distinct < _MOST_DISTINCT_SHARE * len(words)
