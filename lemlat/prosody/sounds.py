"""What each letter of a word stands for: a vowel of some length, part of a diphthong, or a consonant."""

from difflib import SequenceMatcher
from functools import cache, lru_cache
from string import ascii_lowercase
from typing import NamedTuple

from lemlat.base import diphthongs
from lemlat.morphology.spelling import BREVE, MACRON, fold, letters, spelled_out
from lemlat.prosody.phonology import patterns

# The role of a letter. These are the codes of seed_data/prosody/licences.tsv.
LONG = "L"
SHORT = "S"
EITHER = "E"
UNKNOWN = "U"
#: The first letter of a diphthong, and the second.
DIPHTHONG = "D"
OFFGLIDE = "d"
CONSONANT = "c"
#: The u of qu, lingua and suavis, which is neither a syllable nor a consonant.
GLIDE = "w"
#: The roles that make a syllable.
NUCLEI = LONG + SHORT + EITHER + UNKNOWN + DIPHTHONG

CIRCUMFLEX = "\u0302"
_DIAERESIS = "\u0308"
_DOT_BELOW = "\u0323"
_OGONEK = "\u0328"
#: The consonant that each of these vowels may stand for.
_CONSONANT_OF = {"i": "j", "u": "v"}
_CONSONANTAL = tuple(_CONSONANT_OF.values())
_CACHED_WORDS = 1 << 13


class Sounds(NamedTuple):
    """A word as it is said. Both strings have one character for each letter of the written word."""

    #: In lower case, without marks, with u for v and i for j.
    letters: str
    roles: str

    def nuclei(self) -> list[int]:
        """The index of each syllable's vowel."""
        return [index for index, role in enumerate(self.roles) if role in NUCLEI]

    def nuclei_with_next(self) -> list[tuple[int, int | None]]:
        """The index of each syllable's vowel, with that of the next one, which the last lacks."""
        nuclei = self.nuclei()
        return list(zip(nuclei, [*nuclei[1:], None], strict=False))

    def with_role(self, index: int, roles: str) -> "Sounds":
        """The word with other roles for one letter or more, from this index on."""
        return Sounds(self.letters, self.roles[:index] + roles + self.roles[index + len(roles) :])

    def up_to(self, end: int) -> "Sounds":
        return Sounds(self.letters[:end], self.roles[:end])

    def consonants(self, start: int, end: int | None = None) -> str:
        """The consonants in a stretch, as they count for position: not h, and twice x and z."""
        pairs = zip(self.letters[start:end], self.roles[start:end], strict=True)
        return "".join([letter for letter, role in pairs if role == CONSONANT]).translate(_as_counted())


@cache
def _as_counted() -> dict[int, str]:
    """A table for `str.translate` that drops the silent consonants and repeats the double ones."""
    silent = {ord(letter): "" for letter in patterns().silent.findall(ascii_lowercase)}
    double = {ord(letter): letter + letter for letter in patterns().double.findall(ascii_lowercase)}
    return silent | double


def _in_lower_case(letter: str) -> str:
    """A letter without its marks and in lower case, which leaves v and j as they are."""
    return letter[0].lower()[0]


@lru_cache(maxsize=1024)
def _folded_letter(letter: str) -> str:
    """A letter as the tables key it. One that they spell as two, such as æ, stays one."""
    folded = fold(spelled_out(letter[0]))
    return folded if len(folded) == 1 else _in_lower_case(letter)


def _folded(marked_letters: list[str]) -> str:
    return "".join(map(_folded_letter, marked_letters))


def _marked_length(letter: str) -> str:
    if MACRON in letter or CIRCUMFLEX in letter:
        return EITHER if BREVE in letter else LONG
    return SHORT if BREVE in letter else UNKNOWN


@lru_cache(maxsize=_CACHED_WORDS)
def of_marked(marked: str) -> Sounds:
    """The sounds of a spelling with quantities, in which v and j are the consonants."""
    marked_letters = letters(marked)
    plain = _folded(marked_letters)
    roles: list[str] = []
    for index, letter in enumerate(marked_letters):
        role = _role_alone(marked_letters, plain, index)
        is_unmarked_vowel = role == UNKNOWN and len(letter) == 1
        if is_unmarked_vowel and roles and _starts_diphthong(plain, index - 1, roles[-1]):
            roles[-1] = DIPHTHONG
            role = OFFGLIDE
        roles.append(role)
    return Sounds(plain, "".join(roles))


def _role_alone(marked_letters: list[str], plain: str, index: int) -> str:
    """The role of a letter, unless it makes a diphthong with its neighbour."""
    latin = patterns()
    letter = marked_letters[index]
    if latin.ligature.match(plain, index) or (plain[index] == "e" and _OGONEK in letter):
        return DIPHTHONG
    if latin.glide.match(plain, index) or (plain[index] == "u" and _DOT_BELOW in letter):
        return GLIDE
    if not latin.vowel.match(plain, index) or _in_lower_case(letter) in _CONSONANTAL:
        # An apostrophe or a full stop is not said, and so counts as little as a glide.
        return CONSONANT if letter[0].isalpha() else GLIDE
    if len(letter) > 1:
        return _marked_length(letter)
    if latin.glide_before_vowel.match(plain, index) and index + 1 < len(plain):
        following = _in_lower_case(marked_letters[index + 1])
        return GLIDE if latin.vowel.match(following) else UNKNOWN
    return UNKNOWN


def _starts_diphthong(plain: str, index: int, role: str) -> bool:
    latin = patterns()
    may_start = role == UNKNOWN or (role == SHORT and latin.diphthong_after_breve.match(plain, index))
    return bool(may_start and diphthongs.in_a_word().match(plain, index))


@lru_cache(maxsize=_CACHED_WORDS)
def of_spelling(word: str) -> Sounds:
    """The sounds of a word that the lexicon lacks, as far as its spelling shows them."""
    sounds = of_marked(_with_v_and_j(word))
    for match in patterns().unlikely_diphthong.finditer(sounds.letters):
        if sounds.roles[match.start()] == DIPHTHONG:
            sounds = sounds.with_role(match.start(), UNKNOWN + UNKNOWN)
    return sounds


def _with_v_and_j(word: str) -> str:
    """The word in lower case, with v and j for what are likely to be consonants, and u and i for vowels."""
    latin = patterns()
    marked_letters = [_in_lower_case(letter) + letter[1:] for letter in letters(word)]
    plain = _folded(marked_letters)

    def is_consonant(letter: str, index: int, after_vowel: bool) -> bool:
        if not latin.vowel.match(plain, index + 1):
            return False
        # In capitals V may be a vowel too.
        if letter in _CONSONANTAL and (letter in word or index == 0):
            return True
        if latin.unlikely_consonant.match(plain, index) or (letter == "u" and "v" in word):
            return False
        return index == 0 or after_vowel

    respelled = []
    after_vowel = False
    for index, letter in enumerate(marked_letters):
        is_vowel = latin.vowel.match(plain, index) is not None
        if letter in _CONSONANT_OF or letter in _CONSONANTAL:
            is_vowel = not is_consonant(letter, index, after_vowel)
            letter = plain[index] if is_vowel else _CONSONANT_OF[plain[index]]
        respelled.append(letter)
        after_vowel = is_vowel and not latin.glide.match(plain, index)
    return "".join(respelled)


@lru_cache(maxsize=_CACHED_WORDS)
def of_word(word: str, marked: str | None) -> Sounds:
    """The sounds of a word as written, given a reading's marked spelling. Its own marks prevail."""
    own = of_spelling(word)
    if not marked:
        return own
    known = of_marked(marked)
    roles = list(known.roles) if known.letters == own.letters else _transferred(known, own)
    if not word.isascii() or "j" in word:
        _apply_own_marks(word, own, roles)
    return Sounds(own.letters, "".join(roles))


def _apply_own_marks(word: str, own: Sounds, roles: list[str]) -> None:
    for index, letter in enumerate(letters(word)):
        if letter == "j" and own.roles[index] == CONSONANT:
            roles[index] = CONSONANT
        if index > 0 and _DIAERESIS in letter and roles[index] == OFFGLIDE:
            roles[index - 1] = UNKNOWN
            roles[index] = UNKNOWN
        length = _marked_length(letter)
        if length != UNKNOWN and roles[index] in NUCLEI and roles[index] != DIPHTHONG:
            roles[index] = length


def _transferred(known: Sounds, own: Sounds) -> list[str]:
    """The roles of another spelling of a word: celum for caelum, hyems for hiems."""
    roles = list(own.roles)
    differences = SequenceMatcher(None, known.letters, own.letters).get_opcodes()
    for kind, known_start, known_end, start, end in differences:
        known_roles = known.roles[known_start:known_end]
        if kind == "equal":
            roles[start:end] = known_roles
        elif len(known_roles) == 1 and known_roles in NUCLEI and roles[start:end] == [UNKNOWN]:
            roles[start] = known_roles
    _restore_pairs(own, roles)
    _lengthen_half_diphthongs(own, roles)
    return roles


def _restore_pairs(own: Sounds, roles: list[str]) -> None:
    """Keep the spelling's own qu, and each of its diphthongs of which the other spelling has a half."""
    for index, role in enumerate(own.roles):
        if role == GLIDE and patterns().glide.match(own.letters, index):
            roles[index] = GLIDE
        elif role == OFFGLIDE and (roles[index - 1] == DIPHTHONG or roles[index] == OFFGLIDE):
            roles[index - 1] = DIPHTHONG
            roles[index] = OFFGLIDE


def _lengthen_half_diphthongs(own: Sounds, roles: list[str]) -> None:
    """What is left of a diphthong is a long vowel."""
    for index, role in enumerate(roles):
        before = roles[index - 1] if index > 0 else None
        after = roles[index + 1] if index + 1 < len(roles) else None
        lone_first_half = role == DIPHTHONG and after != OFFGLIDE and own.roles[index] != DIPHTHONG
        lone_second_half = role == OFFGLIDE and before != DIPHTHONG
        if lone_first_half or lone_second_half:
            roles[index] = LONG
