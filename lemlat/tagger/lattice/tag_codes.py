"""A tag as the numbers that the network sees. The order of every list here is part of the model format."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from lemlat.tagger.lattice.arrays import Bools, Ints
from lemlat.tagger.tagset import GENDER_BITS, NO_GENDERS, NOMINALS, NOUNS, UPOS, Tag
from lemlat.text.conllu import parse_features

_VALUES = {
    "upos": UPOS,
    "Case": ("Nom", "Acc", "Gen", "Dat", "Abl", "Voc", "Loc"),
    "Number": ("Sing", "Plur"),
    "Person": ("1", "2", "3"),
    "Mood": ("Ind", "Sub", "Imp"),
    "Tense": ("Pres", "Past", "Fut", "Pqp"),
    "Aspect": ("Imp", "Perf", "Prosp"),
    "VerbForm": ("Fin", "Inf", "Part", "Gdv", "Ger", "Sup"),
    "Voice": ("Act", "Pass"),
    "Degree": ("Cmp", "Abs"),
    "Abbr": ("Yes",),
    "Gender": tuple(GENDER_BITS),
}
#: Every value of every feature. A tag has a bit for each.
_FEATURE_VALUES = [(name, value) for name, values in _VALUES.items() for value in values]
FEATURE_BIT_COUNT = len(_FEATURE_VALUES)

#: The parts of speech of a word that has a case. Any other such word is counted as a participle.
_DECLINED = (*NOMINALS, "VERB")
#: A *group* is a coarse class of words, within which agreement works alike.
_GROUPS = (*_DECLINED, "other", "finite verb")
#: A *kind* is a part of speech, with the form of a verb or with a case.
_KINDS = (
    *UPOS,
    *(f"{upos} {verb_form}" for upos in ("VERB", "AUX") for verb_form in ("Fin", "Inf")),
    *(f"{upos} {case}" for upos in _DECLINED for case in _VALUES["Case"]),
)
GROUP_COUNT = len(_GROUPS)
KIND_COUNT = len(_KINDS)
PRONOUN_GROUP = _GROUPS.index("PRON")
FINITE_VERB_GROUP = _GROUPS.index("finite verb")

#: Words agree if they have the same case and number. A verb in the third person counts as a nominative.
_AGREEMENT_KEYS = [(case, number) for case in _VALUES["Case"] for number in _VALUES["Number"]]
AGREEMENT_KEY_COUNT = len(_AGREEMENT_KEYS)
NO_AGREEMENT = -1
#: The part that a word plays in agreement.
_ROLES = ("noun", "modifier", "verb")
ROLE_COUNT = len(_ROLES)
GENDER_BIT_ROW = np.array(list(GENDER_BITS.values()))


class TagCodes(NamedTuple):
    #: A bit for each feature value that the tag has.
    feature_bits: int
    group: int
    kind: int
    #: These two count from 1, and are 0 if the tag has none.
    case: int
    number: int
    agreement_key: int
    role: int


@cache
def tag_codes(tag: Tag) -> TagCodes:
    feats = {"upos": tag.upos, **parse_features(tag.features)}
    feature_bits = 0
    for bit, (name, value) in enumerate(_FEATURE_VALUES):
        if value in feats.get(name, "").split(","):
            feature_bits |= 1 << bit
    group, kind = _group_and_kind(tag.upos, feats)
    return TagCodes(
        feature_bits=feature_bits,
        group=_GROUPS.index(group),
        kind=_KINDS.index(kind),
        case=_value_number(feats, "Case"),
        number=_value_number(feats, "Number"),
        agreement_key=_agreement_key(feats),
        role=_ROLES.index(_role(tag.upos, feats)),
    )


def gender_columns(genders: Ints, unknown_is_any: bool = False) -> Bools:
    """A row for each set of genders, that says which of them it has."""
    columns: Bools = (genders[:, np.newaxis] & GENDER_BIT_ROW) != 0
    if unknown_is_any:
        columns[genders == NO_GENDERS] = True
    return columns


def _agreement_key(feats: Mapping[str, str]) -> int:
    is_verb_with_subject = feats.get("VerbForm") == "Fin" and feats.get("Person") == "3"
    key = ("Nom" if is_verb_with_subject else feats.get("Case"), feats.get("Number"))
    return _AGREEMENT_KEYS.index(key) if key in _AGREEMENT_KEYS else NO_AGREEMENT


def _role(upos: str, feats: Mapping[str, str]) -> str:
    if "Case" not in feats:
        return "verb"
    return "noun" if upos in (*NOUNS, "PRON") else "modifier"


def _group_and_kind(upos: str, feats: Mapping[str, str]) -> tuple[str, str]:
    case = feats.get("Case")
    if case in _VALUES["Case"]:
        group = upos if upos in NOMINALS else "VERB"
        return group, f"{group} {case}"
    verb = "AUX" if upos == "AUX" else "VERB"
    if feats.get("VerbForm") == "Fin":
        return "finite verb", f"{verb} Fin"
    if feats.get("VerbForm") == "Inf":
        return "other", f"{verb} Inf"
    return "other", upos if upos in UPOS else "X"


def _value_number(feats: Mapping[str, str], name: str) -> int:
    values = _VALUES[name]
    value = feats.get(name, "")
    return values.index(value) + 1 if value in values else 0
