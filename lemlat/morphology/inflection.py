"""Generation: the forms of an entry, from the same rows that analysis reads."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from lemlat.morphology import tags
from lemlat.morphology.engine import Lemmatiser
from lemlat.morphology.features import properties
from lemlat.morphology.grammar import Final, Grammar, Pattern, Shape, Tail
from lemlat.morphology.reading import Reading, readings
from lemlat.morphology.rows import CitationForm, Entry, Stem
from lemlat.morphology.segmentation import Match
from lemlat.morphology.spelling import fold, headword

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


def having(forms: Iterable[Form], features: frozenset[str]) -> list[Form]:
    """The forms that have all of these parsed features."""
    return [form for form in forms if features <= properties(form.reading.eagles)]
