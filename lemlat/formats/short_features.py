"""A chosen reading in short: its heading, and its features as a grammar abbreviates them."""

from collections.abc import Mapping
from functools import lru_cache

from lemlat.morphology.headings import deponency_of
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold
from lemlat.text.conllu import parse_features

#: By Aspect and Tense. Infinitives and participles have no Tense.
_TENSES = {
    ("Imp", None): "pres",
    ("Imp", "Pres"): "pres",
    ("Imp", "Past"): "impf",
    ("Imp", "Fut"): "fut",
    ("Perf", None): "perf",
    ("Perf", "Past"): "perf",
    ("Perf", "Pqp"): "plupf",
    ("Perf", "Fut"): "futperf",
}
#: Any other value is shown in lower case.
_ABBREVIATIONS = {
    "Sub": "subj",
    "Imp": "imper",
    "Sing": "sg",
    "Plur": "pl",
    "Cmp": "comp",
    "Abs": "superl",
    "Yes": "abbr",
}
#: The Aspect and Voice of a participle that is a gerundive, in the convention ud.
_GERUNDIVES = (("Prosp", "Pass"), ("Prosp", "dep"))
_AFTER_THE_VERB_FORM = ("Person", "Case", "Number", "Gender", "Degree", "Abbr")


def heading_for(lemma: str, nearest: Reading | None) -> str:
    """The heading of a chosen lemma, given the analyser's nearest reading, which may have another lemma."""
    return nearest.heading if nearest and fold(nearest.lemma) == fold(lemma) else lemma


def is_deponent(lemma: str, upos: str, nearest: Reading | None) -> bool:
    """Whether a chosen reading is a deponent form, if it is passive."""
    if nearest and nearest.upos == upos and fold(nearest.lemma) == fold(lemma):
        return nearest.is_deponent
    return bool(deponency_of(lemma, None, upos))


@lru_cache(maxsize=1 << 12)
def in_words(features: str, deponent: bool = False) -> str:
    """A FEATS column in a few words: `perf ind act 3 sg`."""
    feats = parse_features(features)
    if deponent and feats.get("Voice") == "Pass":
        feats = {**feats, "Voice": "dep"}
    values = _verb_form(feats) + [feats.get(name, "") for name in _AFTER_THE_VERB_FORM]
    return " ".join(_abbreviated(value) for value in values if value)


def _verb_form(feats: Mapping[str, str]) -> list[str]:
    form = feats.get("VerbForm")
    if not form:
        return []
    if form == "Sup":
        return ["supine"]
    if form == "Gdv" or ((feats.get("Aspect"), feats.get("Voice")) in _GERUNDIVES and form == "Part"):
        return ["gerundive" if "Case" in feats else "gerund"]
    tense = _TENSES.get((feats.get("Aspect", ""), feats.get("Tense"))) or feats.get("Tense", "fut")
    return [tense, feats.get("Mood", form), feats.get("Voice", "")]


def _abbreviated(value: str) -> str:
    return _ABBREVIATIONS.get(value) or value.lower().replace(",", "/")
