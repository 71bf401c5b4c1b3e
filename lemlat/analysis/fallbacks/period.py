"""Tells from a text's words whether it is in medieval spelling."""

import re
from collections.abc import Callable, Iterable, Sequence

from lemlat.morphology.reading import Reading

#: How many words, from the start, decide it.
SAMPLE = 20_000

_AE = re.compile("a[eē]|[æǽǣęȩ]", re.IGNORECASE)
#: Classical texts have ae in about one word of fifteen, and medieval ones in under one of a hundred.
_MEDIEVAL_SHARE = 0.015
#: Fewer words than this may lack an ae by chance.
_CONCLUSIVE = 300


def is_medieval(
    words: Sequence[str], analyse: Callable[[Iterable[str]], Iterable[Sequence[Reading]]]
) -> bool:
    """Whether the words hardly write ae. A short text must also have a word that plainly lacks one."""
    written = len(_AE.findall(" ".join(words)))
    if written >= _MEDIEVAL_SHARE * len(words):
        return False
    # A list of one word repeated, or of headwords, is long and still shows nothing.
    if len(words) >= _CONCLUSIVE and _CONCLUSIVE / 3 < len(set(words)) < 0.9 * len(words):
        return True
    suspects = [word for word in dict.fromkeys(words) if "e" in word.lower()][:_CONCLUSIVE]
    return any(found and "ae" in (found[0].classical or "").lower() for found in analyse(suspects))
