"""Tags in a corpus's convention, and their encoding as numbers."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from lemlat.morphology import tags
from lemlat.text.conllu import format_features, parse_features

#: The features that tell one state of the lattice from another.
CORE = ("Aspect", "Case", "Mood", "Number", "Person", "Tense", "VerbForm", "Voice")
#: The features that follow from the form and the lemma. Gender is a third kind: agreement settles it.
_EXTRA = ("Abbr", "Degree")
_GENDERS = ("Fem", "Masc", "Neut")

# The order of these lists is part of the model format.
_DECLINED = ("NOUN", "PROPN", "ADJ", "DET", "PRON", "NUM", "VERB")
UPOS = (*_DECLINED, "AUX", "ADP", "ADV", "CCONJ", "SCONJ", "PART", "INTJ", "X", "SYM", "PUNCT")
_VALUES = {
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
    "Gender": _GENDERS,
}
_BITS = (*(("upos", upos) for upos in UPOS), *((name, v) for name, values in _VALUES.items() for v in values))
BITS = len(_BITS)
#: How many values `Code.group` and `Code.kind` take.
GROUPS = len(_DECLINED) + 2
KINDS = len(_DECLINED) * len(_VALUES["Case"]) + len(UPOS) + 4
NOUNS = ("NOUN", "PROPN")


class Tag(NamedTuple):
    upos: str
    #: The CORE features, as a FEATS column.
    morph: str
    #: The genders that the form allows, a bit each.
    genders: int = 0
    extra: str = "_"

    @property
    def features(self) -> str:
        return _features(self)


@cache
def _features(tag: Tag) -> str:
    found = parse_features(tag.morph) | parse_features(tag.extra)
    if tag.genders:
        found["Gender"] = ",".join(name for bit, name in enumerate(_GENDERS) if tag.genders >> bit & 1)
    return format_features(found)


def make_tag(upos: str, feats: Mapping[str, str]) -> Tag:
    """The tag for UD features. Those that the tagger does not predict are dropped."""
    genders = feats.get("Gender", "").split(",")
    return Tag(
        upos,
        format_features({name: feats[name] for name in CORE if name in feats}),
        sum(1 << bit for bit, name in enumerate(_GENDERS) if name in genders),
        format_features({name: feats[name] for name in _EXTRA if feats.get(name, "Pos") != "Pos"}),
    )


@cache
def reading_tag(upos: str, eagles: str) -> Tag:
    """The tag of a Reading with this part of speech and EAGLES tag."""
    return make_tag(upos, tags.features(eagles, upos == "AUX"))


@cache
def inflection(morph: str) -> str:
    """What a form keeps when its part of speech changes: its case and number, or else all its features."""
    feats = parse_features(morph)
    return f"{feats['Case']} {feats.get('Number')}" if "Case" in feats else morph


class Code(NamedTuple):
    """A tag as the network sees it."""

    bits: int
    #: A declined word's part of speech, a finite verb, or anything else.
    group: int
    #: The part of speech with the case, or with the form of the verb.
    kind: int
    #: These are 0 where the tag has none.
    case: int
    number: int


@cache
def encode(tag: Tag) -> Code:
    feats = {"upos": tag.upos, **parse_features(tag.features)}
    bits = sum(1 << n for n, (name, value) in enumerate(_BITS) if value in feats.get(name, "").split(","))
    case, number = (_place(feats.get(name), _VALUES[name]) for name in ("Case", "Number"))
    upos = UPOS.index(tag.upos if tag.upos in UPOS else "X")
    form = _place(feats.get("VerbForm"), ("Fin", "Inf"))
    if case:
        group = min(upos, len(_DECLINED) - 1)
        return Code(bits, group, len(UPOS) + 4 + group * len(_VALUES["Case"]) + case - 1, case, number)
    kind = len(UPOS) + 2 * (tag.upos == "AUX") + form - 1 if form else upos
    return Code(bits, len(_DECLINED) + (form == 1), kind, 0, number)


def _place(value: str | None, values: tuple[str, ...]) -> int:
    return values.index(value) + 1 if value in values else 0
