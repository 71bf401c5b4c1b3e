"""Generation: the forms of an entry, from the same rows that analysis reads."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from lemlat.morphology.codes import Case, Degree, Gender, Mood, Number, Person, Tense
from lemlat.morphology.engine import Lemmatiser
from lemlat.morphology.features import properties
from lemlat.morphology.grammar import NO_FINAL, Final, Grammar
from lemlat.morphology.reading import Reading, readings
from lemlat.morphology.rows import CitationForm, Entry, Shape, Stem
from lemlat.morphology.segmentation import Match
from lemlat.morphology.spelling import fold, headword
from lemlat.morphology.tags import Tag
from lemlat.morphology.tails import Tail

#: The places of a tag by which a grammar sorts forms, each with the order of its codes.
_GRAMMAR_ORDER = {
    "degree": [Degree.POSITIVE, Degree.COMPARATIVE, Degree.SUPERLATIVE],
    "mood": [
        Mood.ACTIVE_INDICATIVE,
        Mood.ACTIVE_SUBJUNCTIVE,
        Mood.ACTIVE_IMPERATIVE,
        Mood.PASSIVE_INDICATIVE,
        Mood.PASSIVE_SUBJUNCTIVE,
        Mood.PASSIVE_IMPERATIVE,
        Mood.ACTIVE_INFINITIVE,
        Mood.PASSIVE_INFINITIVE,
        Mood.ACTIVE_PARTICIPLE,
        Mood.PASSIVE_PARTICIPLE,
        Mood.GERUNDIVE,
        Mood.GERUND,
        Mood.ACTIVE_SUPINE,
        Mood.PASSIVE_SUPINE,
    ],
    "tense": [
        Tense.PRESENT,
        Tense.IMPERFECT,
        Tense.FUTURE,
        Tense.PERFECT,
        Tense.PLUPERFECT,
        Tense.FUTURE_PERFECT,
    ],
    "number": [Number.SINGULAR, Number.PLURAL],
    "person": [Person.FIRST, Person.SECOND, Person.THIRD],
    "case": [
        Case.NOMINATIVE,
        Case.VOCATIVE,
        Case.ACCUSATIVE,
        Case.GENITIVE,
        Case.DATIVE,
        Case.ABLATIVE,
        Case.LOCATIVE,
        Case.ADVERBIAL,
    ],
    "gender": [
        Gender.MASCULINE,
        Gender.MASCULINE_OR_NEUTER,
        Gender.MASCULINE_OR_FEMININE,
        Gender.FEMININE,
        Gender.FEMININE_OR_NEUTER,
        Gender.NEUTER,
    ],
}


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

    @property
    def tag(self) -> Tag:
        """The tag of its reading. Not public."""
        return Tag.of(self.reading.eagles)

    def as_dict(self) -> dict[str, Any]:
        """The form as JSON Lines gives it."""
        whole = self.reading.as_dict()
        kept = {key: whole[key] for key in ("lemma", "n_id", "upos", "eagles", "feats", "rare")}
        return {"form": self.form, "macronized": self.macronized, **kept}


def generate(
    grammar: Grammar,
    lemmatiser: Lemmatiser,
    stems: Sequence[Stem],
    citation_forms: Sequence[CitationForm],
    entries: Mapping[str, Sequence[Entry]],
) -> list[Reading]:
    """The reading of each form of these stems, in a grammar's order, usual forms before rare ones."""
    every_reading = (
        reading
        for match in _matches(grammar, stems, citation_forms)
        for analysis in lemmatiser.analyses(match)
        for reading in readings([analysis], entries)
        if not reading.enclitic
    )
    found = _distinct(every_reading)
    if usual_patterns := {reading.tag.pattern for reading in found if not reading.rare}:
        found = [reading for reading in found if not _is_merely_possible(reading, usual_patterns)]
    return sorted(found, key=lambda reading: (grammar_order(reading.tag), reading.rare))


def spelling_of(reading: Reading) -> str:
    """The form that a reading is of, as a text spells it."""
    return headword(reading.marked) if reading.marked else "".join(reading.segments)


def _distinct(found: Iterable[Reading]) -> list[Reading]:
    """Each form once. One that is made in a usual way and in a rare way is usual."""
    distinct: dict[tuple[str, str, str], Reading] = {}
    for reading in found:
        key = (fold(spelling_of(reading)), reading.lemma, reading.tag.pattern)
        if key not in distinct or (distinct[key].rare and not reading.rare):
            distinct[key] = reading
    return list(distinct.values())


def _matches(
    grammar: Grammar, stems: Sequence[Stem], citation_forms: Sequence[CitationForm]
) -> Iterator[Match]:
    """What the segmenter would find in each form of the stems."""
    for form in citation_forms:
        tail = grammar.tails.of_citation_form(form)
        yield Match(form.stem, "", form.lemma_key, tail, _needed_final(grammar, form.stem), form)
    for stem in stems:
        final = _needed_final(grammar, stem)
        for tail in _all_tails(grammar, stem.shape):
            yield Match(stem, "", stem.les_key, tail, final)


@lru_cache(maxsize=512)
def _all_tails(grammar: Grammar, shape: Shape) -> tuple[Tail, ...]:
    return tuple(grammar.tails.all_after(shape))


def _needed_final(grammar: Grammar, stem: Stem) -> Final:
    """The particle that a stem never goes without, such as the -dam of quidam."""
    if stem.needs_particle:
        for row in grammar.rows.finals:
            if row.comp_cod == stem.spf:
                return Final(particle=row)
    return NO_FINAL


def _is_merely_possible(reading: Reading, usual_patterns: set[str]) -> bool:
    """Analysis accepts a degree or an adverb of any adjective, but the lexicon does not vouch for it."""
    tag = reading.tag
    if not tag.is_compared and not tag.is_adverbial:
        return False
    if reading.segments.sm2:
        return True
    return bool(reading.segments.sm1) and tag.pattern not in usual_patterns


@cache
def grammar_order(tag: Tag) -> tuple[int, ...]:
    """A key that sorts tags as a grammar does. A place that is not set comes first."""
    ranks = []
    for place, codes in _GRAMMAR_ORDER.items():
        code = getattr(tag, place)
        ranks.append(codes.index(code) if code in codes else -1)
    return tuple(ranks)


def having(forms: Iterable[Form], features: frozenset[str]) -> list[Form]:
    """The forms that have all of these parsed features."""
    return [form for form in forms if features <= properties(form.reading.eagles)]
