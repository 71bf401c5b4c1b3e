"""The notation of seed_data/: spellings with their quantities, features in words, and rows of forms.

A *pattern* is places 4-10 of a tag, which are what an ending expresses.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple
from unicodedata import normalize

from lemlat.base import diphthongs
from lemlat.morphology.codes import UNSET, Case, Degree, Gender, Mood, Number, Person, Tense
from lemlat.morphology.spelling import BREVE, MACRON
from lemlat.sources.letter_patterns import letter_patterns

#: The places of a pattern.
MOOD, TENSE, CASE, GENDER, NUMBER, PERSON, DEGREE = _PLACES = range(7)
#: In a pattern that is laid over another, a place that keeps the code beneath it.
KEEP = "="
#: A cell that holds no form.
NO_FORM = "-"
_RARE_MARK = "*"
_EMPTY_ENDING = "0"

_CODES_BY_PLACE = {
    MOOD: {
        "ind": Mood.ACTIVE_INDICATIVE,
        "sub": Mood.ACTIVE_SUBJUNCTIVE,
        "imp": Mood.ACTIVE_IMPERATIVE,
        "inf": Mood.ACTIVE_INFINITIVE,
        "ptc": Mood.ACTIVE_PARTICIPLE,
        "gerund": Mood.GERUND,
        "supine": Mood.ACTIVE_SUPINE,
        "gerundive": Mood.GERUNDIVE,
    },
    TENSE: {
        "pres": Tense.PRESENT,
        "impf": Tense.IMPERFECT,
        "fut": Tense.FUTURE,
        "perf": Tense.PERFECT,
        "plup": Tense.PLUPERFECT,
        "futperf": Tense.FUTURE_PERFECT,
    },
    CASE: {
        "nom": Case.NOMINATIVE,
        "voc": Case.VOCATIVE,
        "acc": Case.ACCUSATIVE,
        "gen": Case.GENITIVE,
        "dat": Case.DATIVE,
        "abl": Case.ABLATIVE,
        "loc": Case.LOCATIVE,
        "adverbial": Case.ADVERBIAL,
    },
    GENDER: {"m": Gender.MASCULINE, "f": Gender.FEMININE, "n": Gender.NEUTER},
    NUMBER: {"sg": Number.SINGULAR, "pl": Number.PLURAL},
    PERSON: {"1": Person.FIRST, "2": Person.SECOND, "3": Person.THIRD},
    DEGREE: {"pos": Degree.POSITIVE, "cmp": Degree.COMPARATIVE, "sup": Degree.SUPERLATIVE},
}
_PLACE_OF_FEATURE = {feature: place for place, codes in _CODES_BY_PLACE.items() for feature in codes}
#: The voice has no place of its own: it changes the code of the mood.
_VOICES = ("act", "pass")
_PASSIVE_OF = {
    Mood.ACTIVE_INDICATIVE: Mood.PASSIVE_INDICATIVE,
    Mood.ACTIVE_SUBJUNCTIVE: Mood.PASSIVE_SUBJUNCTIVE,
    Mood.ACTIVE_IMPERATIVE: Mood.PASSIVE_IMPERATIVE,
    Mood.ACTIVE_INFINITIVE: Mood.PASSIVE_INFINITIVE,
    Mood.ACTIVE_PARTICIPLE: Mood.PASSIVE_PARTICIPLE,
    Mood.ACTIVE_SUPINE: Mood.PASSIVE_SUPINE,
}
_FINITE_MOODS = frozenset(["ind", "sub", "imp"])
_SIX_CASES = ["nom", "voc", "acc", "gen", "dat", "abl"]
_SIX_PERSONS = ["1 sg", "2 sg", "3 sg", "1 pl", "2 pl", "3 pl"]

_NO_MARK_FOLLOWS = f"(?![{MACRON}{BREVE}])"


class Spelling(NamedTuple):
    marked: str
    rare: bool = False


@cache
def marked(text: str) -> str:
    """Seed data marks only long vowels: give the others their breves.

    Diphthongs, qu and letters in brackets stay unmarked.
    """
    return normalize("NFC", _unmarked().sub(_with_breve, normalize("NFD", text)))


@cache
def _unmarked() -> re.Pattern[str]:
    digraphs = [letter_patterns().glide.pattern, *diphthongs.certain()]
    either_case = "|".join([*digraphs, *map(str.capitalize, digraphs)])
    return re.compile(
        r"\((?P<bracketed>[^)]*)\)"
        f"|(?P<digraph>{either_case}){_NO_MARK_FOLLOWS}"
        f"|(?P<vowel>(?ai:{letter_patterns().vowel.pattern})){_NO_MARK_FOLLOWS}"
    )


def _with_breve(match: re.Match[str]) -> str:
    if match["vowel"]:
        return match["vowel"] + BREVE
    return match["digraph"] or match["bracketed"]


def spellings(cell: str) -> list[Spelling]:
    """The alternatives of a cell: `ae,*āī`."""
    found = []
    for text in cell.split(","):
        if text and text != NO_FORM:
            letters = text.lstrip(_RARE_MARK).replace(_EMPTY_ENDING, "")
            found.append(Spelling(marked(letters), rare=text.startswith(_RARE_MARK)))
    return found


@cache
def patterns(features: str, blank: str = UNSET) -> tuple[str, ...]:
    """The patterns that some features stand for: `m f sg nom; n pl acc` is three.

    A place that the features say nothing of gets the code `blank`.
    """
    found = []
    for group in features.split(";"):
        allowed = _allowed_codes(group)
        choices = [allowed.get(place, [blank]) for place in _PLACES]
        found += ["".join(codes) for codes in product(*choices)]
    return tuple(found)


def matches(pattern: str, features: str) -> bool:
    """Whether a pattern has some features. It need have only one of the groups that semicolons part."""
    for group in filter(None, features.split(";")):
        allowed = _allowed_codes(group)
        if all(pattern[place] in codes for place, codes in allowed.items()):
            return True
    return False


def _allowed_codes(features: str) -> dict[int, list[str]]:
    """The codes that a group of features allows, for each place that it speaks of."""
    allowed: dict[int, list[str]] = {}
    voice = None
    for feature in features.split():
        if feature in _VOICES:
            voice = feature
        elif feature in _PLACE_OF_FEATURE:
            place = _PLACE_OF_FEATURE[feature]
            allowed.setdefault(place, []).append(_CODES_BY_PLACE[place][feature])
        else:
            known = ", ".join([*_PLACE_OF_FEATURE, *_VOICES])
            raise ValueError(f"unknown feature {feature!r}: use {known}")
    if voice and MOOD not in allowed:
        allowed[MOOD] = list(_PASSIVE_OF)  # every mood that has two voices
    if voice == "pass":
        allowed[MOOD] = [_PASSIVE_OF.get(mood, mood) for mood in allowed[MOOD]]
    return allowed


def overlaid(pattern: str, over: str) -> str:
    """A pattern with the codes of another, except where that has KEEP."""
    return "".join(old if new == KEEP else new for old, new in zip(pattern, over, strict=True))


def cells(features: str, text: str) -> Iterator[tuple[str, str]]:
    """Each pattern of a row of forms, with its cell. Six cells are the cases, or a finite verb's persons."""
    row = text.split()
    if len(row) == 1:
        columns = [""]
    elif len(row) != 6:
        raise ValueError(f"{len(row)} cells: a row has one or six")
    elif _FINITE_MOODS.intersection(features.split()):
        columns = _SIX_PERSONS
    else:
        columns = _SIX_CASES
    for column, cell in zip(columns, row, strict=True):
        for pattern in patterns(f"{features} {column}"):
            yield pattern, cell
