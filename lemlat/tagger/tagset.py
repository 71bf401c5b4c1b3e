"""The tagger's tags: a part of speech and Universal Dependencies features, in a corpus's convention."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from lemlat.morphology import tags
from lemlat.morphology.reading import Reading
from lemlat.text.conllu import format_features, parse_features

#: The features that context decides. Two states of a word differ in these, in lemma or in part of speech.
CORE = ("Aspect", "Case", "Mood", "Number", "Person", "Tense", "VerbForm", "Voice")
#: The features that follow from the form and the lemma. Gender is a third kind: agreement settles it.
_EXTRA = ("Abbr", "Degree")
#: A FEATS column that is empty.
NO_FEATURES = "_"

#: A set of genders is the sum of their bits, so that `&` gives those that two words share.
GENDER_BITS = {"Fem": 1, "Masc": 2, "Neut": 4}
NO_GENDERS = 0

NOUNS = ("NOUN", "PROPN")
VERBS = ("VERB", "AUX")
#: The parts of speech that are declined, apart from a verb's participles.
NOMINALS = (*NOUNS, "ADJ", "DET", "PRON", "NUM")
#: The order is part of the model format.
UPOS = (*NOMINALS, *VERBS, "ADP", "ADV", "CCONJ", "SCONJ", "PART", "INTJ", "X", "SYM", "PUNCT")


class Tag(NamedTuple):
    """A part of speech with its features, parted by how the tagger finds them."""

    upos: str
    #: The CORE features, as a FEATS column.
    morph: str = NO_FEATURES
    #: The genders that the form allows, as a sum of GENDER_BITS.
    genders: int = NO_GENDERS
    #: Abbr and Degree, as a FEATS column.
    extra: str = NO_FEATURES

    @property
    def features(self) -> str:
        """All the features, as a FEATS column."""
        return _all_features(self)

    @property
    def is_noun(self) -> bool:
        return self.upos in NOUNS

    @property
    def is_inflected(self) -> bool:
        return self.morph != NO_FEATURES

    def with_genders(self, genders: int) -> "Tag":
        if genders == self.genders:
            return self
        return Tag(self.upos, self.morph, genders, self.extra)


class Label(NamedTuple):
    """What a corpus or the lexicon says that a word is."""

    #: Folded.
    lemma: str
    tag: Tag
    #: Which of the lemma's homonyms: as the corpus numbers it when it is read, and then by its n_id.
    homonym: str = ""


@cache
def _all_features(tag: Tag) -> str:
    feats = parse_features(tag.morph) | parse_features(tag.extra)
    if tag.genders:
        feats["Gender"] = ",".join(name for name, bit in GENDER_BITS.items() if tag.genders & bit)
    return format_features(feats)


def make_tag(upos: str, feats: Mapping[str, str]) -> Tag:
    """The tag for UD features. Those that the tagger does not predict are dropped, as is Degree=Pos."""
    core = {name: feats[name] for name in CORE if name in feats}
    extra = {name: feats[name] for name in _EXTRA if name in feats and feats[name] != "Pos"}
    gender_names = feats.get("Gender", "").split(",")
    genders = sum(bit for name, bit in GENDER_BITS.items() if name in gender_names)
    return Tag(upos, format_features(core), genders, format_features(extra))


def reading_tag(reading: Reading) -> Tag:
    """The tag of one of the analyser's readings."""
    return _tag_for_eagles(reading.upos, reading.eagles)


def genders_of(readings: Iterable[Reading]) -> int:
    """All the genders that some readings have between them."""
    genders = NO_GENDERS
    for reading in readings:
        genders |= reading_tag(reading).genders
    return genders


@cache
def _tag_for_eagles(upos: str, eagles: str) -> Tag:
    return make_tag(upos, tags.features(eagles, upos == "AUX"))


@cache
def inflection(morph: str) -> str:
    """What a form keeps when its part of speech changes: its case and number, or else all its features.

    The participle factum and the noun factum have different tags, and the same inflection.
    """
    feats = parse_features(morph)
    if "Case" in feats:
        return f"{feats['Case']} {feats.get('Number')}"
    return morph
