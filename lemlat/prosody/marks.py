"""Where a word's macrons and its accent go."""

from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from lemlat.morphology.codes import Case, Number, Pos
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import MACRON, fold, letters, shared_start
from lemlat.prosody.phonology import is_listed, patterns
from lemlat.prosody.sounds import DIPHTHONG, EITHER, LONG, UNKNOWN, Sounds, of_word
from lemlat.prosody.syllables import Closure, closure, usual_length

#: An ending whose vowel is long with this certainty gets a macron though the lexicon gives it none.
_CERTAIN_ENOUGH = 2.0


class Stress(NamedTuple):
    #: The index of the stressed vowel; None in a monosyllable.
    vowel: int | None
    #: Whether the quantities that are known settle it.
    settled: bool = True


def sounds_of(word: str, reading: Reading | None) -> Sounds:
    return of_word(word, reading.marked if reading else None)


def _without_enclitic(sounds: Sounds, reading: Reading | None) -> Sounds:
    if not reading or not reading.enclitic:
        return sounds
    return sounds.up_to(len(sounds.letters.removesuffix(fold(reading.enclitic))))


def in_prose(sounds: Sounds, reading: Reading | None) -> Sounds:
    """The word with the lengths that prose gives to doubtful vowels: illīus, homō, but mihi, modo."""
    latin = patterns()
    host = _without_enclitic(sounds, reading)
    rules = [(latin.long_if_either, EITHER), (latin.long_if_unknown, UNKNOWN)]
    if not _has_iambic_shortening(host, reading):
        rules.append((latin.long_unless_iambic, EITHER))
    for pattern, role in rules:
        for match in pattern.finditer(host.letters):
            if host.roles[match.start()] == role:
                sounds = sounds.with_role(match.start(), LONG)
    if EITHER in host.roles and reading and reading.citation:
        sounds = _as_cited(sounds, reading.citation)
    nuclei = host.nuclei()
    if len(nuclei) > 1 and sounds.roles[nuclei[-1]] == UNKNOWN:
        usual = usual_length(host, nuclei[-1])
        if usual.is_long and usual.certainty >= _CERTAIN_ENOUGH:
            sounds = sounds.with_role(nuclei[-1], LONG)
    return sounds


def _as_cited(sounds: Sounds, citation: str) -> Sounds:
    """A vowel that may be either is long if the citation prints it so: sērō, Prōserpina."""
    shared = shared_start(sounds.letters, citation)
    for index, letter in enumerate(letters(citation)[:shared]):
        if MACRON in letter and sounds.roles[index] == EITHER:
            sounds = sounds.with_role(index, LONG)
    return sounds


def _has_iambic_shortening(sounds: Sounds, reading: Reading | None) -> bool:
    """Whether it has two syllables, of which the first is light, and is neither a noun nor a verb."""
    if reading and reading.tag.pos in (Pos.NOUN, Pos.VERB):
        return False
    nuclei = sounds.nuclei()
    return len(nuclei) == 2 and _is_heavy(sounds, *nuclei) is False


def long_vowels(sounds: Sounds) -> tuple[int, ...]:
    return tuple(index for index, role in enumerate(sounds.roles) if role == LONG)


def school_spelling(word: str, reading: Reading) -> str:
    """An unmarked word with the macrons of a reading."""
    if not reading.marked:
        return word
    marked_letters = letters(word)
    for index in long_vowels(in_prose(sounds_of(word, reading), reading)):
        marked_letters[index] += MACRON
    return normalize("NFC", "".join(marked_letters))


@lru_cache(maxsize=1 << 12)
def _is_heavy(sounds: Sounds, vowel: int, next_vowel: int) -> bool | None:
    """None if that depends on a length that is not known."""
    role = sounds.roles[vowel]
    if role in (LONG, DIPHTHONG) or closure(sounds, vowel, next_vowel) is Closure.CLOSED:
        return True
    if role == UNKNOWN and sounds.consonants(vowel, next_vowel):
        return None
    return False


def stress(sounds: Sounds, reading: Reading | None) -> Stress:
    """Where a word is stressed.

    An enclitic draws the stress to the syllable before it. Otherwise it is on the last syllable but one
    if that is heavy, or else on the one before.
    """
    nuclei = sounds.nuclei()
    if len(nuclei) < 2:
        return Stress(None)
    before_enclitic = _without_enclitic(sounds, reading).nuclei()
    if 0 < len(before_enclitic) < len(nuclei):
        return Stress(before_enclitic[-1])
    *earlier, penult, last = nuclei
    if is_listed("oxytone", sounds.letters):
        return Stress(last)
    if not earlier or _always_stresses_penult(sounds, reading):
        return Stress(penult)
    heavy = _is_heavy(sounds, penult, last)
    return Stress(penult if heavy else earlier[-1], settled=heavy is not None)


def _always_stresses_penult(sounds: Sounds, reading: Reading | None) -> bool:
    if is_listed("paroxytone", sounds.letters):
        return True
    if not reading:
        return False
    is_greek_name = reading.lemma[:1].isupper() and is_listed("Greek", sounds.letters)
    return is_greek_name or _is_contracted(sounds, reading)


def _is_contracted(sounds: Sounds, reading: Reading) -> bool:
    """Vergíli and ingéni keep the stress of Vergílii and ingénii."""
    if reading.tag.case not in (Case.GENITIVE, Case.VOCATIVE) or reading.tag.number != Number.SINGULAR:
        return False
    lemma = fold(reading.lemma)
    ending = patterns().lost_by_contraction.search(lemma)
    return ending is not None and lemma[: ending.start()] == sounds.letters
