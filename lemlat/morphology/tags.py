"""Ten-place EAGLES tags: their labels, their UD equivalents, and how common each value is."""

from collections.abc import Mapping
from functools import cache
from math import prod
from types import MappingProxyType
from typing import NamedTuple

POS, TYPE, CATEGORY, MOOD, TENSE, CASE, GENDER, NUMBER, PERSON, DEGREE = range(10)
PLACE_NAMES = (
    *("PoS", "Type", "Flexional category", "Mood", "Tense"),
    *("Case", "Gender", "Number", "Person", "Degree"),
)


class Value(NamedTuple):
    label: str
    #: Its UD features, as EvaLatin 2022 writes them.
    feats: str = ""
    #: Roughly its share among the values of its place in running text.
    share: float = 1.0


def _labels(text: str) -> dict[str, Value]:
    return {item[0]: Value(item[2:]) for item in text.split(", ")}


VALUES: tuple[dict[str, Value], ...] = (
    _labels(
        "N noun, V verb, A adjective, P pronoun, R adverb, S preposition, C conjunction, I interjection, "
        "Y abbreviation, X invariable, B other, L locution"
    ),
    _labels(
        "c common, p proper, m main, a auxiliary, f qualifying, o ordinal, n cardinal, d distributive, "
        "q personal, y demonstrative, t interrogative, b relative, 3 determinative, e exclamative, "
        "x reflexive, l mutual, u indefinite, s possessive, 2 indefinite or relative, "
        "4 indefinite or interrogative, 5 interrogative or relative, 6 indefinite or ordinal, "
        "7 indefinite or relative or interrogative"
    ),
    _labels(
        "A 1st declension, B 2nd declension, C 3rd declension, D 4th declension, E 5th declension, "
        "F 1st conjugation, G 2nd conjugation, H 3rd conjugation, L 4th conjugation, "
        "M mixed conjugation, N irregular conjugation, P uninflected"
    ),
    {
        "a": Value("active indicative", "Mood=Ind|VerbForm=Fin|Voice=Act", 0.38),
        "b": Value("passive indicative", "Mood=Ind|VerbForm=Fin|Voice=Pass", 0.08),
        "c": Value("active subjunctive", "Mood=Sub|VerbForm=Fin|Voice=Act", 0.13),
        "d": Value("passive subjunctive", "Mood=Sub|VerbForm=Fin|Voice=Pass", 0.03),
        "e": Value("active imperative", "Mood=Imp|VerbForm=Fin|Voice=Act", 0.04),
        "f": Value("passive imperative", "Mood=Imp|VerbForm=Fin|Voice=Pass", 0.003),
        "g": Value("active infinitive", "VerbForm=Inf|Voice=Act", 0.2),
        "h": Value("passive infinitive", "VerbForm=Inf|Voice=Pass", 0.06),
        "j": Value("active participle", "VerbForm=Part|Voice=Act", 0.1),
        "k": Value("passive participle", "Aspect=Perf|VerbForm=Part|Voice=Pass", 0.5),
        "m": Value("gerund", "Aspect=Prosp|VerbForm=Gdv|Voice=Pass", 0.02),
        "p": Value("active supine", "Aspect=Prosp|VerbForm=Sup|Voice=Act", 0.002),
        "q": Value("passive supine", "Aspect=Prosp|VerbForm=Sup|Voice=Pass", 0.002),
        "r": Value("gerundive", "Aspect=Prosp|VerbForm=Gdv|Voice=Pass", 0.03),
    },
    {
        "1": Value("present", "Aspect=Imp|Tense=Pres", 0.48),
        "2": Value("imperfect", "Aspect=Imp|Tense=Past", 0.15),
        "3": Value("future", "Aspect=Imp|Tense=Fut", 0.05),
        "4": Value("perfect", "Aspect=Perf|Tense=Past", 0.26),
        "5": Value("pluperfect", "Aspect=Perf|Tense=Pqp", 0.05),
        "6": Value("future perfect", "Aspect=Perf|Tense=Fut", 0.02),
    },
    {
        "n": Value("nominative", "Case=Nom", 0.25),
        "v": Value("vocative", "Case=Voc", 0.005),
        "a": Value("accusative", "Case=Acc", 0.3),
        "g": Value("genitive", "Case=Gen", 0.14),
        "d": Value("dative", "Case=Dat", 0.06),
        "b": Value("ablative", "Case=Abl", 0.24),
        "l": Value("locative", "Case=Loc", 0.05),
        "r": Value("adverbial", "", 0.02),
    },
    {
        "m": Value("masculine", "Gender=Masc", 1.0),
        "f": Value("feminine", "Gender=Fem", 0.9),
        "n": Value("neuter", "Gender=Neut", 0.8),
        "1": Value("masculine or neuter", "Gender=Masc,Neut"),
        "2": Value("masculine or feminine", "Gender=Fem,Masc"),
        "3": Value("feminine or neuter", "Gender=Fem,Neut"),
    },
    {"s": Value("singular", "Number=Sing", 0.66), "p": Value("plural", "Number=Plur", 0.34)},
    {
        "1": Value("1st person", "Person=1", 0.15),
        "2": Value("2nd person", "Person=2", 0.1),
        "3": Value("3rd person", "Person=3", 0.75),
    },
    {
        "1": Value("positive"),
        "2": Value("comparative", "Degree=Cmp", 0.08),
        "3": Value("superlative", "Degree=Abs", 0.08),
    },
)

_UPOS = {
    **{"N": "NOUN", "V": "VERB", "A": "ADJ", "P": "PRON", "R": "ADV", "S": "ADP", "C": "CCONJ", "I": "INTJ"},
    **{"Np": "PROPN", "Va": "AUX", "An": "NUM", "Nn": "NUM", "Ps": "DET", "Py": "DET", "Au": "DET"},
}


def _values(tag: str) -> dict[int, Value]:
    return {
        place: VALUES[place][tag[place]] for place in range(MOOD, len(tag)) if tag[place] in VALUES[place]
    }


def upos(tag: str, of_lemma: str | None = None) -> str:
    """The universal part of speech: the lemma's, if one is recorded, except for an adverbial form."""
    if tag[CASE] == "r":
        return "ADV"
    kind = tag[POS].upper()
    return of_lemma or _UPOS.get(kind + tag[TYPE]) or _UPOS.get(kind, "X")


@cache
def features(tag: str, auxiliary: bool = False) -> Mapping[str, str]:
    """A tag's UD features, sorted by name: EvaLatin 2022's, less InflClass, with Gender."""
    if tag[CASE] == "r":
        tag = tag[:MOOD] + "-" * (DEGREE - MOOD) + tag[DEGREE:]
    pairs = (pair for value in _values(tag).values() for pair in value.feats.split("|") if pair)
    found = dict(pair.split("=") for pair in pairs)
    if found.get("VerbForm", "Fin") != "Fin":
        if found.pop("Tense", None) == "Fut":
            found["Aspect"] = "Prosp"
        if tag[MOOD] in "mpq":
            found = {name: found[name] for name in ("Aspect", "VerbForm", "Voice")}
    if auxiliary:
        found.pop("Voice", None)
    return MappingProxyType(dict(sorted(found.items())))


@cache
def describe(tag: str) -> str:
    """A tag's features in words: "perfect passive participle, nominative singular masculine"."""
    words = {place: value.label for place, value in _values(tag).items()}
    if tag[DEGREE] == "1":
        del words[DEGREE]
    groups = ((TENSE, MOOD), (PERSON, CASE, NUMBER, GENDER), (DEGREE,))
    phrases = (" ".join(words[place] for place in group if place in words) for group in groups)
    return ", ".join(filter(None, phrases))


@cache
def likelihood(tag: str) -> float:
    """Roughly the share of a lemma's occurrences that have this tag."""
    shares = {place: value.share for place, value in _values(tag).items()}
    if tag[POS] != "V":
        shares.pop(PERSON, None)
    # Only what agrees with a noun spreads its occurrences over three genders.
    return prod(shares.values()) * (0.4 if GENDER in shares and tag[POS] != "N" else 1.0)
