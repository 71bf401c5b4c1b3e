"""Generation: the forms of an entry, from the same rows that analysis reads."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from lemlat.errors import InputError
from lemlat.morphology import tags
from lemlat.morphology.engine import Lemmatiser
from lemlat.morphology.grammar import Final, Grammar, Pattern, Shape, Tail
from lemlat.morphology.reading import Reading, readings
from lemlat.morphology.rows import CitationForm, Entry, Stem
from lemlat.morphology.segmentation import Match
from lemlat.morphology.spelling import fold, headword

_SHORT_NAMES = {
    **{"sg": "singular", "pl": "plural", "m": "masculine", "f": "feminine", "n": "neuter"},
    **{"gen": "genitive", "impf": "imperfect", "imp": "imperative", "ptc": "participle"},
    **{"cmp": "comparative", "sup": "superlative", "futperf": "future-perfect", "pf": "perfect"},
    **{"1": "1st", "2": "2nd", "3": "3rd", "first": "1st", "second": "2nd", "third": "3rd"},
}
#: The order of a grammar, for each place of a tag that it sorts by.
_ORDER = (
    (tags.DEGREE, "-123"),
    (tags.MOOD, "-acebdfghjkrmpq"),
    (tags.TENSE, "-123456"),
    (tags.NUMBER, "-sp"),
    (tags.PERSON, "-123"),
    (tags.CASE, "-nvagdblr"),
    (tags.GENDER, "-m12f3n"),
)


@dataclass(frozen=True, slots=True)
class Form:
    """One form of a lemma."""

    #: As a text spells it: with v, and no j or quantity marks.
    form: str
    #: With a macron on each long vowel; the same as `form` if the database has no quantities.
    macronized: str
    #: The reading that `form` has here: its lemma, tag and segments.
    reading: Reading

    @property
    def feats(self) -> Mapping[str, str]:
        return self.reading.feats

    def as_dict(self) -> dict[str, Any]:
        """The form as JSON Lines gives it."""
        whole = self.reading.as_dict()
        kept = {key: whole[key] for key in ("lemma", "n_id", "upos", "eagles", "feats", "rare")}
        return {"form": self.form, "macronized": self.macronized, **kept}


def generate(
    grammar: Grammar,
    lemmatiser: Lemmatiser,
    stems: Sequence[Stem],
    cited: Sequence[CitationForm],
    entries: Mapping[str, Sequence[Entry]],
) -> list[tuple[str, Reading]]:
    """Each spelling of these stems with its reading, in a grammar's order, usual forms before rare ones."""
    found: dict[tuple[str, str, str], tuple[str, Reading]] = {}
    for match in _matches(grammar, stems, cited):
        for analysis in lemmatiser.analyses(match):
            for reading in readings([analysis], entries):
                text = headword(reading.marked) if reading.marked else "".join(reading.segments)
                key = (fold(text), reading.lemma, reading.eagles[tags.MOOD :])
                if not reading.enclitic and (key not in found or found[key][1].rare > reading.rare):
                    found[key] = text, reading
    usual = {reading.eagles[tags.MOOD :] for _, reading in found.values() if not reading.rare}
    real = (pair for pair in found.values() if not usual or not _only_possible(pair[1], usual))
    return sorted(real, key=lambda pair: (grammar_order(pair[1].eagles), pair[1].rare))


def _matches(grammar: Grammar, stems: Sequence[Stem], cited: Sequence[CitationForm]) -> Iterator[Match]:
    for form in cited:
        codes = grammar.citation_codes.get(form.codle, ())
        tail = Tail((), (), "", tuple(Pattern(code, "", bool(form.usage)) for code in codes))
        yield Match(form.stem, "", form.lemma_key, tail, _final(grammar, form.stem), form)
    for stem in stems:
        final = _final(grammar, stem)
        for tail in _tails(grammar, stem[:5]):
            yield Match(stem, "", stem.les_key, tail, final)


@lru_cache(maxsize=512)
def _tails(grammar: Grammar, shape: Shape) -> tuple[Tail, ...]:
    return tuple(grammar.all_tails(shape))


def _final(grammar: Grammar, stem: Stem) -> Final:
    """The particle that a stem never goes without, such as the -dam of quidam."""
    needed = (row for row in grammar.rows.finals if stem.spf.startswith("p") and row.comp_cod == stem.spf)
    return Final(next(needed, None), None)


def _only_possible(reading: Reading, usual: set[str]) -> bool:
    """Analysis accepts a degree or an adverb of any adjective, but the lexicon does not vouch for it."""
    tag = reading.eagles
    derived = tag[tags.DEGREE] in "23" or tag[tags.CASE] == "r"
    return derived and bool(reading.segments.sm2 or (reading.segments.sm1 and tag[tags.MOOD :] not in usual))


def grammar_order(tag: str) -> tuple[int, ...]:
    return tuple(order.find(tag[place]) for place, order in _ORDER)


def _words(label: str) -> list[str]:
    return [word for word in label.replace("future perfect", "future-perfect").split() if word != "or"]


@cache
def _names() -> frozenset[str]:
    values = (value for place in tags.VALUES[tags.MOOD :] for value in place.values())
    return frozenset(word for value in values for word in _words(value.label)) - {"person"}


@cache
def _universal() -> dict[str, set[str]]:
    known: dict[str, set[str]] = {}
    for place in tags.VALUES[tags.MOOD :]:
        for value in place.values():
            for name, values in (pair.lower().split("=") for pair in value.feats.split("|") if pair):
                known.setdefault(name, set()).update(values.split(","))
    return known


@cache
def _properties(tag: str) -> frozenset[str]:
    values = (tags.VALUES[place].get(tag[place]) for place in range(tags.MOOD, len(tag)))
    found = {word for value in values if value for word in _words(value.label)}
    if tag[tags.DEGREE] == "-":
        found.add("positive")
    for name, value in tags.features(tag).items():
        found.update(f"{name}={one}".lower() for one in value.split(","))
    return frozenset(found)


def parse_features(text: str) -> frozenset[str]:
    """Features in a grammar's words, which may be cut short (gen pl), or as UD writes them (Case=Gen)."""
    text = re.sub(r"\bfut(?:ure)?[ ._-]+perf(?:ect)?\b", "futperf", text.lower())
    return frozenset(_feature(word) for word in re.findall(r"[^\s,|.]+", text) if word != "person")


def _feature(word: str) -> str:
    name, _, value = word.rpartition("=")
    if value in _universal().get(name, ()):
        return word
    if name and name not in _universal():
        raise InputError(f"unknown feature {name!r}: choose from {', '.join(sorted(_universal()))}")
    value = _SHORT_NAMES.get(value, value)
    meant = [value] if value in _names() else sorted(one for one in _names() if one.startswith(value))
    if len(meant) == 1:
        return meant[0]
    if meant and value:
        raise InputError(f"{word!r} may be {' or '.join(meant)}: write it out")
    raise InputError(f"unknown feature {word!r}: use words such as 'genitive plural', or UD's, as Case=Gen")


def having(forms: Iterable[Form], features: frozenset[str]) -> list[Form]:
    """The forms that have all of these parsed features."""
    return [form for form in forms if features <= _properties(form.reading.eagles)]
