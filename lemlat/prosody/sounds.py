"""What each letter of a word stands for, and the syllables that follow from that."""

import re
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from lemlat.morphology.spelling import BREVE, MACRON, letters

# A letter's role. A diphthong's first letter is DIPHTHONG and its second OFFGLIDE.
LONG, SHORT, EITHER, UNKNOWN, DIPHTHONG = "L", "S", "E", "U", "D"
OFFGLIDE, CONSONANT = "d", "c"
#: The u of qu, lingua and suavis, which is neither a syllable nor a consonant.
GLIDE = "w"
NUCLEI = LONG + SHORT + EITHER + UNKNOWN + DIPHTHONG

_VOWELS = "aeiouy"
_LIGATURES = "æœ"
_DIAERESIS, _DOT_BELOW, _CIRCUMFLEX, _OGONEK = "\u0308", "\u0323", "\u0302", "\u0328"
# Cyrillic u stands in for y under a breve or a macron in many Latin texts.
_FOLDED = {"v": "u", "j": "i", "у": "y", "ſ": "s"}
_MUTE_AND_LIQUID = re.compile("[bcfgkpt][lr]|dr")
_PREFIX_AND_LIQUID = re.compile("(?:ab|ob|sub|ad)[lr]")
_GREEK_CLUSTER = re.compile("[cpt]h[mn]|c[mn]")


class Sounds(NamedTuple):
    """A word as it is said. Both strings have one character for each letter of the written word."""

    #: In lower case, without marks, with u for v and i for j.
    letters: str
    roles: str

    def nuclei(self) -> list[int]:
        """Where each syllable's vowel is."""
        return [at for at, role in enumerate(self.roles) if role in NUCLEI]

    def with_role(self, at: int, roles: str) -> "Sounds":
        return Sounds(self.letters, self.roles[:at] + roles + self.roles[at + len(roles) :])

    def consonants(self, start: int, end: int | None = None) -> str:
        """The consonants in a stretch that count for position: not h, and twice x and z."""
        pairs = zip(self.letters[start:end], self.roles[start:end], strict=True)
        counted = "".join(letter for letter, role in pairs if role == CONSONANT and letter != "h")
        return counted.replace("x", "cs").replace("z", "zz")


def _base(letter: str) -> str:
    return letter[0].lower()[0]


def _fold(marked: list[str]) -> str:
    return "".join(_FOLDED.get(_base(letter), _base(letter)) for letter in marked)


def _length(letter: str) -> str:
    if MACRON in letter or _CIRCUMFLEX in letter:
        return EITHER if BREVE in letter else LONG
    return SHORT if BREVE in letter else UNKNOWN


@lru_cache(maxsize=1 << 16)
def of_marked(marked: str) -> Sounds:
    """The sounds of a spelling with quantities, in which v and j are the consonants."""
    parts = letters(marked)
    plain, roles = _fold(parts), ""
    for at, letter in enumerate(parts):
        pair = plain[at - 1 : at + 1] if at else ""
        after = parts[at + 1] if at + 1 < len(parts) else " "
        before_vowel = _base(after) in _VOWELS + _LIGATURES
        if plain[at] in _LIGATURES or (plain[at] == "e" and _OGONEK in letter):
            roles += DIPHTHONG
        elif pair == "qu" or (plain[at] == "u" and _DOT_BELOW in letter):
            roles += GLIDE
        elif plain[at] not in _VOWELS or _base(letter) in "vj":
            roles += CONSONANT if letter[0].isalpha() else GLIDE
        elif len(letter) > 1:
            roles += _length(letter)
        elif plain[max(at - 2, 0) : at + 1] == "ngu" and before_vowel:
            roles += GLIDE
        elif roles[-1:] in (UNKNOWN, SHORT * (pair == "ui")) and _is_diphthong(pair, plain, at):
            roles = roles[:-1] + DIPHTHONG + OFFGLIDE
        else:
            roles += UNKNOWN
    return Sounds(plain, roles)


def _is_diphthong(pair: str, word: str, at: int) -> bool:
    if pair == "ui":
        return at == 2 and word[0] in "ch"
    if pair == "oi":
        return word.startswith("proin")
    if pair == "eu":
        return word[at + 1 :] != "m"
    return pair in ("ae", "oe", "au", "ei")


@lru_cache(maxsize=1 << 14)
def of_spelling(word: str) -> Sounds:
    """The sounds of a word that the lexicon lacks, as far as its spelling shows them."""
    parts = [letter[0].lower()[0] + letter[1:] for letter in letters(word)]
    plain = _fold(parts)
    vowel = [letter in _VOWELS + _LIGATURES for letter in plain]
    written_v = "v" in word
    for at, letter in enumerate(parts):
        if letter not in ("i", "u", "v", "j"):
            continue
        before_vowel = vowel[at + 1 : at + 2] == [True]
        after_vowel = at > 0 and vowel[at - 1] and plain[max(at - 2, 0) : at] != "qu"
        if not before_vowel:
            parts[at] = plain[at]
        elif letter in "vj" and (letter in word or not at):
            vowel[at] = False
        elif (not at or after_vowel) and plain[at : at + 2] != "ii" and not (letter == "u" and written_v):
            parts[at], vowel[at] = "j" if plain[at] == "i" else "v", False
        else:
            parts[at] = plain[at]
    sounds = of_marked("".join(parts))
    for match in re.finditer("ei|eu(?=s$)", plain):
        if sounds.roles[match.start()] == DIPHTHONG:
            sounds = sounds.with_role(match.start(), UNKNOWN * 2)
    return sounds


@lru_cache(maxsize=1 << 16)
def of_word(word: str, marked: str | None) -> Sounds:
    """The sounds of a word as written, given a reading's marked spelling. Its own marks prevail."""
    own = of_spelling(word)
    if not marked:
        return own
    known = of_marked(marked)
    roles = list(known.roles) if known.letters == own.letters else _transferred(known, own)
    if not word.isascii() or "j" in word:
        for at, letter in enumerate(letters(word)):
            if letter == "j" and own.roles[at] == CONSONANT:
                roles[at] = CONSONANT
            if at and _DIAERESIS in letter and roles[at] == OFFGLIDE:
                roles[at - 1 : at + 1] = UNKNOWN, UNKNOWN
            if _length(letter) != UNKNOWN and roles[at] in NUCLEI and roles[at] != DIPHTHONG:
                roles[at] = _length(letter)
    return Sounds(own.letters, "".join(roles))


def _transferred(known: Sounds, own: Sounds) -> list[str]:
    """The roles of another spelling of a word: celum for caelum, hyems for hiems."""
    roles = list(own.roles)
    for kind, start, end, to, stop in SequenceMatcher(None, known.letters, own.letters).get_opcodes():
        if kind == "equal":
            roles[to:stop] = known.roles[start:end]
        elif end - start == stop - to == 1 and roles[to] == UNKNOWN and known.roles[start] in NUCLEI:
            roles[to] = known.roles[start]
    for at, role in enumerate(own.roles):
        if role == GLIDE and own.letters[at - 1 : at] == "q":
            roles[at] = GLIDE
        elif role == OFFGLIDE and (roles[at - 1] == DIPHTHONG or roles[at] == OFFGLIDE):
            roles[at - 1 : at + 1] = DIPHTHONG, OFFGLIDE
    # What is left of a diphthong is a long vowel.
    for at, role in enumerate(roles):
        alone = role == DIPHTHONG != own.roles[at] and roles[at + 1 : at + 2] != [OFFGLIDE]
        if alone or (role == OFFGLIDE and roles[at - 1 : at] != [DIPHTHONG]):
            roles[at] = LONG
    return roles


#: How the consonants after a vowel leave its syllable. COMMON is before a mute and a liquid.
OPEN, COMMON, CLOSED = "open", "common", "closed"


def closure(sounds: Sounds, vowel: int, following: int) -> str:
    """How the syllable of the vowel at one index ends, given the index of the next vowel."""
    between = sounds.consonants(vowel, following)
    if between == "i":
        # It is said twice (maior, eius), except where it begins the second part of a compound (biiugus).
        return OPEN if sounds.letters[vowel] == "i" else CLOSED
    if len(between) < 2:
        return OPEN
    if (prefix := _PREFIX_AND_LIQUID.match(sounds.letters)) and following == prefix.end():
        return CLOSED
    cluster = sounds.letters[vowel + 1 : following]
    return COMMON if is_mute_and_liquid(between) or _GREEK_CLUSTER.fullmatch(cluster) else CLOSED


def is_mute_and_liquid(consonants: str) -> bool:
    return _MUTE_AND_LIQUID.fullmatch(consonants) is not None


def syllable_starts(sounds: Sounds) -> list[int]:
    """Where each syllable begins: with one consonant, or with a mute and a liquid."""
    nuclei = sounds.nuclei()
    starts = [0] if nuclei else []
    for vowel, following in pairwise(nuclei):
        spoken = [at for at in range(vowel, following) if sounds.roles[at] == CONSONANT]
        aspirates = [at for at in spoken if sounds.letters[at - 1 : at + 1] in ("ch", "ph", "th", "rh")]
        spoken = [at for at in spoken if at not in aspirates]
        if not spoken:
            starts.append(following - (sounds.roles[following - 1] == GLIDE))
        else:
            together = len(spoken) > 1 and is_mute_and_liquid(sounds.consonants(spoken[-2], following))
            apart = len(spoken) == 2 and closure(sounds, vowel, following) == CLOSED
            starts.append(spoken[-2] if together and not apart else spoken[-1])
    return starts
