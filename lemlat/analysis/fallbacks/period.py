"""Tells from a text's words whether it is in medieval spelling."""

import re
from collections.abc import Callable, Iterable, Sequence

from lemlat.analysis.orthography import orthography
from lemlat.morphology.reading import Reading

#: How many words, from the start, decide it.
SAMPLE = 20_000

#: Classical texts have ae in about one word of fifteen, and medieval ones in under one of a hundred.
_MEDIEVAL_SHARE = 0.015
#: Fewer words than this may lack an ae by chance.
_CONCLUSIVE = 300
#: Running text has more distinct words than this, and repeats enough to keep them below this share.
_FEWEST_DISTINCT = 100
_MOST_DISTINCT_SHARE = 0.9


def is_medieval(
    words: Sequence[str], analyse: Callable[[Iterable[str]], Iterable[Sequence[Reading]]]
) -> bool:
    """Whether the words hardly write ae. A short text must also have a word that plainly lacks one."""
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


def _is_long_running_text(words: Sequence[str]) -> bool:
    """A list of one word repeated, or of headwords, is long and still shows nothing."""
    distinct = len(set(words))
    return len(words) >= _CONCLUSIVE and _FEWEST_DISTINCT < distinct < _MOST_DISTINCT_SHARE * len(words)
