"""The tenses that are a participle and an auxiliary, from seed_data/compound_tenses.tsv."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple
from weakref import WeakKeyDictionary

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.headwords import headwords
from lemlat.base import seed
from lemlat.morphology.codes import UNSET, Case, Gender, Mood, Number, Person
from lemlat.morphology.inflection import Form, grammar_order
from lemlat.morphology.tags import MOOD, TENSE, VALUES, Tag
from lemlat.paradigms.forms import forms_of, usual

#: By analyser and lemma. Finding the auxiliary's forms takes as long as finding the verb's own.
_AUXILIARIES: WeakKeyDictionary[Analyser, dict[str, list[Form]]] = WeakKeyDictionary()


class _CompoundTense(NamedTuple):
    """A row of the file. Each of its tags has only a mood and a tense."""

    whole: Tag
    participle: Tag
    auxiliary: str
    of_auxiliary: Tag


@cache
def _compound_tenses() -> list[_CompoundTense]:
    tenses = [*VALUES[TENSE], UNSET]  # The supine has none.
    every_tense = (Tag(mood=mood, tense=tense) for mood, tense in product(VALUES[MOOD], tenses))
    by_name = {tag.label(TENSE, MOOD): tag for tag in every_tense}

    def named(row: seed.Row, column: str) -> Tag:
        if row[column] not in by_name:
            raise row.error(f"{row[column]!r} is not a tense with a voice and a mood")
        return by_name[row[column]]

    return [
        _CompoundTense(
            named(row, "tense"), named(row, "participle"), row["auxiliary"], named(row, "tense_of_auxiliary")
        )
        for row in seed.table("compound_tenses.tsv")
    ]


def compound_forms(analyser: Analyser, forms: list[Form]) -> Iterator[Form]:
    """The compound tenses of the word that has these forms; none unless it is a verb."""
    forms = usual(forms)
    finite = [form.tag for form in forms if form.tag.is_finite]
    if not finite:
        return
    auxiliaries = _AUXILIARIES.setdefault(analyser, {})
    positive = [form for form in forms if form.tag.is_participle and not form.tag.is_compared]
    # With the supine, only a verb that has a passive of its own makes a future passive: amatum iri.
    has_passive = {Mood.ACTIVE_INDICATIVE, Mood.PASSIVE_INDICATIVE} <= {tag.mood for tag in finite}
    supines = [form for form in forms if has_passive and form.tag.mood == Mood.ACTIVE_SUPINE]
    for tense in _compound_tenses():
        participles = _in_tense(positive + supines, tense.participle)
        if not participles:
            continue
        if tense.auxiliary not in auxiliaries:
            auxiliaries[tense.auxiliary] = _auxiliary_forms(analyser, tense.auxiliary)
        impersonal = _is_impersonal(finite, tense)
        for auxiliary in _in_tense(auxiliaries[tense.auxiliary], tense.of_auxiliary):
            for participle in participles:
                if _agree(participle.tag, auxiliary.tag, impersonal):
                    yield _joined(participle, auxiliary, tense.whole)


def _in_tense(forms: Sequence[Form], wanted: Tag) -> list[Form]:
    return [form for form in forms if form.tag.mood == wanted.mood and form.tag.tense == wanted.tense]


def _auxiliary_forms(analyser: Analyser, lemma: str) -> list[Form]:
    """One form of a verb for each of its tags, in a grammar's order."""
    verbs = [entry for entry in headwords(analyser, lemma) if entry.upos in ("AUX", "VERB")]
    forms = [form for verb in verbs for form in usual(forms_of(analyser.tables, verb))]
    # Where the database does not say which forms are rare, the shortest is the usual one.
    longest_first = sorted(forms, key=lambda form: -len(form.form))
    shortest = {form.tag: form for form in longest_first}
    return sorted(shortest.values(), key=lambda form: grammar_order(form.tag))


def _is_impersonal(finite: Sequence[Tag], tense: _CompoundTense) -> bool:
    """Whether a verb has only a third person in the voice of this tense: licet, itur."""
    if tense.participle.mood == Mood.PASSIVE_PARTICIPLE:
        finite = [tag for tag in finite if tag.mood == Mood.PASSIVE_INDICATIVE] or finite
    return all(tag.person == Person.THIRD for tag in finite)


def _agree(participle: Tag, auxiliary: Tag, impersonal: bool) -> bool:
    """A table shows the masculine participle, and for an impersonal verb the neuter singular."""
    if participle.mood == Mood.ACTIVE_SUPINE:
        return True
    number = Number.SINGULAR if auxiliary.number == UNSET else auxiliary.number
    if participle.case != Case.NOMINATIVE or participle.number != number:
        return False
    if not impersonal:
        return participle.gender == Gender.MASCULINE
    is_third_singular = auxiliary.person in (Person.THIRD, UNSET) and number == Number.SINGULAR
    return is_third_singular and participle.gender == Gender.NEUTER


def _joined(participle: Form, auxiliary: Form, whole: Tag) -> Form:
    tag = auxiliary.tag._replace(mood=whole.mood, tense=whole.tense)
    reading = replace(participle.reading, eagles=participle.tag.codmorf + tag.pattern, marked=None)
    return Form(
        f"{participle.form} {auxiliary.form}", f"{participle.macronized} {auxiliary.macronized}", reading
    )
