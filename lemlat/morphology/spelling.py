"""The spellings of a word: as the tables key it, as a dictionary prints it, and with quantities.

A *marked* spelling is in NFC and follows the dictionaries: a macron on a long vowel, a breve on a
short one, both on one that may be either, and nothing on a diphthong or where the length is unknown.
A vowel that is long only by position has no macron. Consonantal u and i are written v and j.
"""

import re
from functools import lru_cache
from unicodedata import normalize

MACRON = "\u0304"
BREVE = "\u0306"
TILDE = "\u0303"
_COMBINING = "\u0300-\u036f\u1dc0-\u1dff"
#: Under a u, it marks a consonant: lingụa.
_DOT_BELOW = "\u0323"
_MARKS = re.compile(f"[{_COMBINING}]")
_LETTER = re.compile(f"[^{_COMBINING}][{_COMBINING}]*")
_CONSONANTAL_U = re.compile("^u(?=[aeio])")
#: The letters of manuscripts and old printers that Unicode does not resolve, and look-alikes.
_PLAIN_LETTERS = str.maketrans(
    {"æ": "ae", "Æ": "Ae", "œ": "oe", "Œ": "Oe", "ß": "ss", "ı": "i", "ȷ": "j", "ꝛ": "r"}
    | {"ꜳ": "aa", "ꜵ": "ao", "ꜷ": "au", "ꜹ": "av", "у": "y", "У": "Y", "’": "'", "ʼ": "'"}
)
_CAUDATA = re.compile("([eE])[\u0327\u0328]")
_QUANTITY_QUOTES = str.maketrans("", "", "'\"")


def spelled_out(word: str) -> str:
    """The word in NFD with its marks, and with ordinary letters for æ, ę, ſ and the like."""
    spelled = normalize("NFKD", word).translate(_PLAIN_LETTERS)
    return _CAUDATA.sub(lambda match: "ae" if match[1] == "e" else "Ae", spelled)


def plain_lemma(lemma: str) -> str:
    """One of Lemlat's lemmas without its marks: the quotes for quantities, and the variants after a slash."""
    if lemma.isalpha():
        return lemma
    return lemma.partition("/")[0].translate(_QUANTITY_QUOTES) or lemma


def unmarked(word: str) -> str:
    """The word without macrons, breves, accents or diaereses."""
    return word if word.isascii() else _MARKS.sub("", normalize("NFD", word))


def fold(word: str) -> str:
    """The word as the tables key it: unmarked, in lower case, with u for v and i for j.

    A tilde stays, since it stands for a letter: amãt is not amat.
    """
    plain = word if word.isascii() else _unmarked_but_for_tildes(word)
    return plain.lower().replace("v", "u").replace("j", "i")


# Building the lexicon folds each stem a dozen times in a row.
@lru_cache(maxsize=4096)
def _unmarked_but_for_tildes(word: str) -> str:
    return TILDE.join(map(unmarked, normalize("NFD", word).split(TILDE)))


@lru_cache(maxsize=64)
def with_initial_v(folded: str) -> str:
    """A folded word with v for a first u that stands before a vowel: ve for ue."""
    return _CONSONANTAL_U.sub("v", folded)


def search_key(word: str) -> str:
    """The word folded and spelled out, so that caelum finds cælum. Stored texts are keyed by it."""
    return fold(word if word.isascii() else unmarked(spelled_out(word)))


def headword(marked: str) -> str:
    """The spelling of a lemma: unmarked, with v but no j."""
    return unmarked(marked).replace("j", "i").replace("J", "I")


def macrons_only(marked: str) -> str:
    """The word as a school text prints it: a macron on each vowel that is always long, and no j."""
    bare = normalize("NFD", marked).replace(MACRON + BREVE, "").replace(BREVE, "").replace(_DOT_BELOW, "")
    return normalize("NFC", bare.replace("j", "i").replace("J", "I"))


def letters(marked: str) -> list[str]:
    """The letters of a word, each with its marks, in NFD."""
    return _LETTER.findall(normalize("NFD", marked))


def respell(marked: str, spelling: str) -> str:
    """Another spelling of a marked word (adfero for affĕro), marked wherever the two agree."""
    old = fold(marked)
    new = fold(spelling)
    if old == new:
        return marked
    # They agree in some letters at the end, and then in some of those that are left at the start.
    at_end = _common_length(old[::-1], new[::-1])
    at_start = _common_length(old[: len(old) - at_end], new[: len(new) - at_end])
    middle = unmarked(spelling).lower()[at_start : len(new) - at_end]
    if not at_start and marked[:1].isupper():
        middle = middle.capitalize()
    known = letters(marked)
    return normalize("NFC", "".join([*known[:at_start], middle, *known[len(known) - at_end :]]))


def marks_of(letter: str) -> str:
    """The marks on one of the items that `letters` gives."""
    return letter[1:]


def quantities_clash(letter: str, other: str) -> bool:
    """Whether one of two letters is marked only as long, and the other only as short."""
    return {marks_of(letter), marks_of(other)} == {MACRON, BREVE}


def quantities_agree(first: str, second: str) -> bool:
    """Whether no vowel before the last two letters is long in one spelling and short in the other."""
    if first == second or first.isascii() or second.isascii():
        return True
    pairs = list(zip(letters(first), letters(second), strict=False))
    return not any(quantities_clash(letter, other) for letter, other in pairs[:-2])


def shared_start(first: str, second: str) -> int:
    """How many letters two words have in common at the start, marks aside."""
    return _common_length(fold(first), fold(second))


def _common_length(first: str, second: str) -> int:
    for index, (letter, other) in enumerate(zip(first, second, strict=False)):
        if letter != other:
            return index
    return min(len(first), len(second))
