"""The spellings of a word: as the tables key it, as a dictionary prints it, and with quantities.

A *marked* spelling is in NFC and follows the dictionaries: a macron on a long vowel, a breve on a
short one, both on one that may be either, and nothing on a diphthong or where the length is unknown.
A vowel that is long only by position has no macron. Consonantal u and i are written v and j.
"""

import re
from functools import lru_cache
from unicodedata import normalize

MACRON, BREVE = "\u0304", "\u0306"
_MARKS = re.compile("[\u0300-\u036f]")
_LETTER = re.compile("[^\u0300-\u036f][\u0300-\u036f]*")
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
    """The word as the tables key it: unmarked, in lower case, with u for v and i for j."""
    return word.lower().replace("v", "u").replace("j", "i") if word.isascii() else _fold_marked(word)


@lru_cache(maxsize=4096)  # building the lexicon folds each stem a dozen times in a row
def _fold_marked(word: str) -> str:
    return unmarked(word).lower().replace("v", "u").replace("j", "i")


def search_key(word: str) -> str:
    """The word folded and spelled out, so that caelum finds cælum. Stored texts are keyed by it."""
    return fold(word if word.isascii() else spelled_out(word))


def headword(marked: str) -> str:
    """The spelling of a lemma: unmarked, with v but no j."""
    return unmarked(marked).replace("j", "i").replace("J", "I")


def macrons_only(marked: str) -> str:
    """The word as a school text prints it: a macron on each vowel that is always long, and no j."""
    bare = normalize("NFD", marked).replace(MACRON + BREVE, "").replace(BREVE, "")
    return normalize("NFC", bare.replace("j", "i").replace("J", "I"))


def letters(marked: str) -> list[str]:
    """The letters of a word, each with its marks, in NFD."""
    return _LETTER.findall(normalize("NFD", marked))


def respell(marked: str, spelling: str) -> str:
    """Another spelling of a marked word (adfero for affĕro), marked wherever the two agree."""
    known, old, new = letters(marked), fold(marked), fold(spelling)
    if old == new:
        return marked
    shorter = min(len(old), len(new))
    tail = next((n for n in range(shorter) if old[-1 - n] != new[-1 - n]), shorter)
    head = next((n for n in range(shorter - tail) if old[n] != new[n]), shorter - tail)
    middle = unmarked(spelling).lower()[head : len(new) - tail]
    if not head and marked[:1].isupper():
        middle = middle.capitalize()
    return normalize("NFC", "".join([*known[:head], middle, *known[len(known) - tail :]]))


def quantities_agree(one: str, other: str) -> bool:
    """Whether no vowel before the last two letters is long in one spelling and short in the other."""
    if one == other or one.isascii() or other.isascii():
        return True
    pairs = list(zip(letters(one), letters(other), strict=False))[:-2]
    return not any({mine[1:], theirs[1:]} == {MACRON, BREVE} for mine, theirs in pairs)


def shared_start(one: str, other: str) -> int:
    """How many letters two words have in common at the start, marks aside."""
    pairs = list(zip(fold(one), fold(other), strict=False))
    return next((index for index, (mine, theirs) in enumerate(pairs) if mine != theirs), len(pairs))
