"""Reads the name and value of a feature, as a grammar or as Universal Dependencies writes them."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from lemlat.errors import InputError
from lemlat.morphology import tags
from lemlat.morphology.codes import UNSET

#: Abbreviations that are not the start of just one word.
_SHORT_NAMES = {
    "sg": "singular",
    "pl": "plural",
    "m": "masculine",
    "f": "feminine",
    "n": "neuter",
    "gen": "genitive",
    "impf": "imperfect",
    "imp": "imperative",
    "ptc": "participle",
    "cmp": "comparative",
    "sup": "superlative",
    "futperf": "future-perfect",
    "pf": "perfect",
    "1": "1st",
    "2": "2nd",
    "3": "3rd",
    "first": "1st",
    "second": "2nd",
    "third": "3rd",
}
_VOICES = frozenset(["active", "passive"])
#: The place of a tag whose labels may be given as the value of each of UD's features.
_PLACES = {
    "Aspect": tags.TENSE,
    "Case": tags.CASE,
    "Degree": tags.DEGREE,
    "Gender": tags.GENDER,
    "Mood": tags.MOOD,
    "Number": tags.NUMBER,
    "Person": tags.PERSON,
    "Tense": tags.TENSE,
    "VerbForm": tags.MOOD,
    "Voice": tags.MOOD,
}


@cache
def universal() -> Mapping[str, tuple[str, ...]]:
    """The values of each UD feature that the analyser gives."""
    found: dict[str, list[str]] = {}
    for place in tags.VALUES:
        for value in place.values():
            for name, joined in value.features.items():
                found.setdefault(name, []).extend(joined.split(","))
    return {name: tuple(dict.fromkeys(found[name])) for name in sorted(found)}


def universal_name(name: str) -> str | None:
    """UD's spelling of a feature's name, which may be given in any case; None if we have no such feature."""
    return next((known for known in universal() if known.lower() == name.lower()), None)


def universal_value(name: str, value: str) -> str | None:
    """UD's spelling of a feature's value, which may be written out: Gen for genitive. None if it has none."""
    values = universal().get(universal_name(name) or "", ())
    return next((known for known in values if value.lower().startswith(known.lower())), None)


def _words(label: str) -> list[str]:
    """The words of a label that each name a value: passive and participle."""
    words = label.replace("future perfect", "future-perfect").split()
    return [word for word in words if word not in ("or", "person")]


@cache
def _grammar_words(name: str | None = None) -> frozenset[str]:
    """A grammar's words for the values of one of UD's features, or of all."""
    if name is None:
        return frozenset().union(*map(_grammar_words, _PLACES))
    if name == "Voice":
        return _VOICES
    labels = (value.label for value in tags.VALUES[_PLACES[name]].values())
    return frozenset(word for label in labels for word in _words(label)) - _VOICES


@cache
def properties(codes: str) -> frozenset[str]:
    """All that `parse_features` may ask of a tag, and that it has."""
    tag = tags.Tag.of(codes)
    found = {word for value in tag.inflection().values() for word in _words(value.label)}
    if tag.degree == UNSET:
        found.add("positive")
    for name, joined in tags.features(codes).items():
        found.update(f"{name}={value}" for value in joined.split(","))
    return frozenset(found)


def parse_features(text: str) -> frozenset[str]:
    """Features in a grammar's words, which may be cut short (gen pl), or as UD writes them (Case=Gen)."""
    text = re.sub(r"\bfut(?:ure)?[ ._-]+perf(?:ect)?\b", "futperf", text, flags=re.IGNORECASE)
    words = re.findall(r"[^\s,|.]+", text)
    return frozenset(_feature(word) for word in words if word.lower() != "person")


def _feature(word: str) -> str:
    """One feature as `properties` writes it: genitive for gen, and Case=Gen for case=gen."""
    given_name, _, given_value = word.rpartition("=")
    value = given_value.lower()
    name = universal_name(given_name)
    if given_name and not name:
        raise InputError(f"unknown feature {given_name!r}: choose from {', '.join(universal())}")
    if name and value in map(str.lower, universal()[name]):
        return f"{name}={universal_value(name, value)}"
    meant = _meant(value, _grammar_words(name))
    if len(meant) == 1:
        return meant[0]
    if meant:
        raise InputError(f"{word!r} may be {' or '.join(meant)}: write it out")
    if name:
        choices = ", ".join(sorted(_grammar_words(name)))
        raise InputError(f"{given_value!r} is no value of {name}: choose from {choices}")
    raise InputError(f"unknown feature {word!r}: use words such as 'genitive plural', or UD's, as Case=Gen")


def _meant(value: str, words: Collection[str]) -> list[str]:
    """The words that a value may stand for."""
    for whole in (value, _SHORT_NAMES.get(value)):
        if whole and whole in words:
            return [whole]
    return sorted(word for word in words if value and word.startswith(value))
