"""Ten-place EAGLES tags: their places by name, their UD equivalents, and their description in words."""

from collections.abc import Mapping
from functools import cache
from math import prod
from types import MappingProxyType
from typing import NamedTuple

from lemlat.morphology.codes import UNSET, Case, Degree, Mood, Pos, Tense
from lemlat.morphology.genders import genders_of
from lemlat.morphology.tag_values import PLACE_NAMES as PLACE_NAMES
from lemlat.morphology.tag_values import VALUES as VALUES
from lemlat.morphology.tag_values import Value as Value

#: The number of each place, for what treats them all alike. To read one place, use a `Tag`.
POS, TYPE, CATEGORY, MOOD, TENSE, CASE, GENDER, NUMBER, PERSON, DEGREE = range(10)

_FINITE_MOODS = frozenset(
    [
        Mood.ACTIVE_INDICATIVE,
        Mood.PASSIVE_INDICATIVE,
        Mood.ACTIVE_SUBJUNCTIVE,
        Mood.PASSIVE_SUBJUNCTIVE,
        Mood.ACTIVE_IMPERATIVE,
        Mood.PASSIVE_IMPERATIVE,
    ]
)
_UPOS_BY_POS = {
    Pos.NOUN: "NOUN",
    Pos.VERB: "VERB",
    Pos.ADJECTIVE: "ADJ",
    Pos.PRONOUN: "PRON",
    Pos.ADVERB: "ADV",
    Pos.PREPOSITION: "ADP",
    Pos.CONJUNCTION: "CCONJ",
    Pos.INTERJECTION: "INTJ",
}
#: By places 1 and 2, where the type makes a difference.
_UPOS_BY_TYPE = {"Np": "PROPN", "Va": "AUX", "An": "NUM", "Nn": "NUM", "Ps": "DET", "Py": "DET", "Au": "DET"}
#: What agrees with a noun spreads its occurrences over three genders.
_SHARE_OF_A_GENDER = 0.4


class Tag(NamedTuple):
    """A tag by the names of its places. Each holds a code that codes.py names. `str` gives the ten codes."""

    pos: str = UNSET
    type: str = UNSET
    category: str = UNSET
    mood: str = UNSET
    tense: str = UNSET
    case: str = UNSET
    gender: str = UNSET
    number: str = UNSET
    person: str = UNSET
    degree: str = UNSET

    @staticmethod
    @cache
    def of(codes: str) -> "Tag":
        """From the ten codes, or from the first few: a lemma's codmorf is the first three."""
        return Tag(*codes[: len(Tag._fields)])

    @staticmethod
    @cache
    def of_pattern(pattern: str) -> "Tag":
        """From places 4 to 10, which are what an ending expresses."""
        return Tag.of(UNSET * MOOD + pattern)

    def __str__(self) -> str:
        return "".join(self)

    @property
    def codmorf(self) -> str:
        """Places 1 to 3, which all the forms of a lemma share."""
        return "".join(self[:MOOD])

    @property
    def pattern(self) -> str:
        """Places 4 to 10, which tell the forms of a lemma apart."""
        return "".join(self[MOOD:])

    @property
    def genders(self) -> str:
        """Each of m, f and n that it may be."""
        return genders_of(self.gender)

    @property
    def is_finite(self) -> bool:
        return self.mood in _FINITE_MOODS

    @property
    def is_infinitive(self) -> bool:
        return self.mood in (Mood.ACTIVE_INFINITIVE, Mood.PASSIVE_INFINITIVE)

    @property
    def is_participle(self) -> bool:
        """Whether it is a participle or a gerundive."""
        return self.mood in (Mood.ACTIVE_PARTICIPLE, Mood.PASSIVE_PARTICIPLE, Mood.GERUNDIVE)

    @property
    def is_verbal_noun(self) -> bool:
        """Whether it is a gerund or a supine."""
        return self.mood in (Mood.GERUND, Mood.ACTIVE_SUPINE, Mood.PASSIVE_SUPINE)

    @property
    def in_perfect_system(self) -> bool:
        return self.tense in (Tense.PERFECT, Tense.PLUPERFECT, Tense.FUTURE_PERFECT)

    @property
    def is_adverbial(self) -> bool:
        """Whether it is an adverb as a form of its adjective."""
        return self.case == Case.ADVERBIAL

    @property
    def is_declined(self) -> bool:
        """Whether it has a true case."""
        return self.case not in (UNSET, Case.ADVERBIAL)

    @property
    def is_compared(self) -> bool:
        """Whether it is a comparative or a superlative."""
        return self.degree in (Degree.COMPARATIVE, Degree.SUPERLATIVE)

    def inflection(self) -> dict[int, Value]:
        """By place, the meaning of each of places 4 to 10 that is set."""
        places = range(MOOD, len(self))
        return {place: VALUES[place][self[place]] for place in places if self[place] in VALUES[place]}

    def label(self, *places: int) -> str:
        """The words for those of some places that are set: "perfect passive participle"."""
        values = (VALUES[place].get(self[place]) for place in places)
        return " ".join(value.label for value in values if value)


@cache
def upos(codes: str, of_lemma: str | None = None) -> str:
    """The universal part of speech: the lemma's, if one is recorded, except for an adverbial form."""
    tag = Tag.of(codes)
    if tag.is_adverbial:
        return "ADV"
    pos = tag.pos.upper()
    return of_lemma or _UPOS_BY_TYPE.get(pos + tag.type) or _UPOS_BY_POS.get(pos, "X")


@cache
def features(codes: str, auxiliary: bool = False) -> Mapping[str, str]:
    """A tag's UD features, sorted by name: EvaLatin 2022's, less InflClass, with Gender."""
    tag = Tag.of(codes)
    if tag.is_adverbial:
        tag = Tag(degree=tag.degree)
    found: dict[str, str] = {}
    for value in tag.inflection().values():
        found |= value.features
    if found.get("VerbForm", "Fin") != "Fin":
        # Only a finite verb has a tense. In other forms the aspect stands for it.
        tense = found.pop("Tense", None)
        if tense == "Fut":
            found["Aspect"] = "Prosp"
    if tag.is_verbal_noun:
        found = {name: found[name] for name in ("Aspect", "VerbForm", "Voice")}
    if auxiliary:
        found.pop("Voice", None)
    return MappingProxyType(dict(sorted(found.items())))


@cache
def describe(codes: str, deponent: bool = False) -> str:
    """A tag's features in words: "perfect passive participle, nominative singular masculine"."""
    tag = Tag.of(codes)
    verb_form = tag.label(TENSE, MOOD)
    if deponent:
        verb_form = as_deponent(verb_form)
    phrases = [verb_form, tag.label(PERSON, CASE, NUMBER, GENDER)]
    if tag.is_compared:
        phrases.append(tag.label(DEGREE))
    return ", ".join(phrase for phrase in phrases if phrase)


def as_deponent(label: str) -> str:
    """A label as a deponent has it. Its supine in -u is no deponent form, and has no voice."""
    return label.replace("passive supine", "supine in -u").replace("passive", "deponent")


@cache
def likelihood(codes: str) -> float:
    """Roughly the share of a lemma's occurrences that have this tag."""
    tag = Tag.of(codes)
    if tag.pos != Pos.VERB:
        # A pronoun has the same person in all its forms.
        tag = tag._replace(person=UNSET)
    share = prod((value.share for value in tag.inflection().values()), start=1.0)
    if tag.genders and tag.pos != Pos.NOUN:
        share *= _SHARE_OF_A_GENDER
    return share
