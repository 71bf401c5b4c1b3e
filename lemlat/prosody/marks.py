"""Where a word's macrons and its accent go."""

import re
from collections.abc import Iterable
from functools import lru_cache
from unicodedata import normalize

from lemlat.morphology import tags
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import MACRON, fold, letters
from lemlat.prosody import sounds as s
from lemlat.prosody.licences import is_special, usual_length
from lemlat.prosody.sounds import Sounds

ACUTE = "\u0301"
_BEFORE_NS = re.compile("[aeiouy](?=n[sf])")


def sounds_of(word: str, reading: Reading | None) -> Sounds:
    return s.of_word(word, reading.marked if reading else None)


def _enclitic(sounds: Sounds, reading: Reading | None) -> int:
    """Where the word ends and its enclitic, if it has one, begins."""
    enclitic = fold(reading.enclitic or "") if reading else ""
    return len(sounds.letters.removesuffix(enclitic))


def in_prose(sounds: Sounds, reading: Reading | None) -> Sounds:
    """The word with the lengths that prose gives to doubtful vowels: illīus, homō, but mihi, modo."""
    end = _enclitic(sounds, reading)
    host = sounds.letters[:end]
    nuclei = Sounds(host, sounds.roles[:end]).nuclei()
    iambic = len(nuclei) == 2 and _is_heavy(sounds, *nuclei) is False
    shortened = iambic and not (reading and reading.eagles[tags.POS] in "NV")
    for at, role in enumerate(sounds.roles):
        if role == s.EITHER and (host[at:] == "ius" or (host[at:] in ("o", "a") and not shortened)):
            sounds = sounds.with_role(at, s.LONG)
    for match in _BEFORE_NS.finditer(host):
        if sounds.roles[match.start()] == s.UNKNOWN:
            sounds = sounds.with_role(match.start(), s.LONG)
    if len(nuclei) > 1 and sounds.roles[nuclei[-1]] == s.UNKNOWN:
        long, sure = usual_length(Sounds(host, sounds.roles[:end]), nuclei[-1])
        if long and sure >= 2:
            sounds = sounds.with_role(nuclei[-1], s.LONG)
    return sounds


def long_vowels(sounds: Sounds) -> tuple[int, ...]:
    return tuple(at for at, role in enumerate(sounds.roles) if role == s.LONG)


def with_marks(word: str, places: Iterable[int], mark: str) -> str:
    parts = letters(word)
    for at in places:
        parts[at] += mark
    return normalize("NFC", "".join(parts))


def school_spelling(word: str, reading: Reading) -> str:
    """An unmarked word with the macrons of a reading."""
    if not reading.marked:
        return word
    return with_marks(word, long_vowels(in_prose(sounds_of(word, reading), reading)), MACRON)


@lru_cache(maxsize=1 << 14)
def _is_heavy(sounds: Sounds, at: int, following: int) -> bool | None:
    role, closure = sounds.roles[at], s.closure(sounds, at, following)
    if role in (s.LONG, s.DIPHTHONG) or closure == s.CLOSED:
        return True
    return None if role == s.UNKNOWN and sounds.consonants(at, following) else False


def stress(sounds: Sounds, reading: Reading | None) -> tuple[int | None, bool]:
    """The index of the stressed vowel (None in a monosyllable), and whether the quantities settle it.

    An enclitic draws the stress to the syllable before it. Otherwise it is on the last syllable but one
    if that is heavy, or else on the one before.
    """
    nuclei = sounds.nuclei()
    if len(nuclei) < 2:
        return None, True
    end = _enclitic(sounds, reading)
    if end <= nuclei[-1] and (host := [at for at in nuclei if at < end]):
        return host[-1], True
    if is_special("oxytone", sounds):
        return nuclei[-1], True
    if len(nuclei) == 2 or is_special("paroxytone", sounds) or _is_contracted(sounds, reading):
        return nuclei[-2], True
    if reading and reading.lemma[:1].isupper() and is_special("Greek", sounds):
        return nuclei[-2], True
    heavy = _is_heavy(sounds, nuclei[-2], nuclei[-1])
    return nuclei[-2 if heavy else -3], heavy is not None


def _is_contracted(sounds: Sounds, reading: Reading | None) -> bool:
    """Vergíli and ingéni keep the stress of Vergílii and ingénii."""
    if not reading or reading.eagles[tags.CASE] not in "gv" or reading.eagles[tags.NUMBER] != "s":
        return False
    return fold(reading.lemma)[:-2] == sounds.letters and sounds.letters.endswith("i")
