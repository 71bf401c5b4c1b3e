"""The forms of an entry that are single words, from the database."""

from dataclasses import replace
from operator import attrgetter

from lemlat.analysis.headwords import Headword
from lemlat.analysis.strict import Tables
from lemlat.base.grouping import grouped
from lemlat.morphology.codes import Case, Gender, Mood, Number, Person
from lemlat.morphology.engine import Lemmatiser
from lemlat.morphology.inflection import Form, generate, spelling_of
from lemlat.morphology.tags import Tag
from lemlat.prosody.marks import school_spelling


def forms_of(tables: Tables, entry: Headword) -> list[Form]:
    """Every form of an entry, rare ones too."""
    stems = tables.store.stems_of([entry.n_id])
    citation_forms = tables.store.citation_forms_of([stem.pr_key for stem in stems])
    entries = grouped(tables.store.entries([entry.n_id]), attrgetter("n_id"))
    lemmatiser = Lemmatiser(tables.grammar, tables.store, stems)
    forms = []
    for reading in generate(tables.grammar, lemmatiser, stems, citation_forms, entries):
        if reading.lemma == entry.lemma:
            text = spelling_of(reading)
            forms.append(Form(text, school_spelling(text, reading), reading))
    return forms


def usual(forms: list[Form]) -> list[Form]:
    """Those that are not rare, archaic or poetic."""
    return [form for form in forms if not form.reading.rare]


def with_impersonal_participles(forms: list[Form]) -> list[Form]:
    """If a verb's passive is impersonal, its passive participles are rare but for ventum and veniendum."""
    finite = [form.tag for form in usual(forms) if form.tag.is_finite]
    passive = [tag for tag in finite if tag.mood == Mood.PASSIVE_INDICATIVE]
    if {(tag.person, tag.number) for tag in passive or finite} != {(Person.THIRD, Number.SINGULAR)}:
        return forms
    return [_as_rare(form) if _is_personal_passive(form.tag) else form for form in forms]


def _is_personal_passive(tag: Tag) -> bool:
    if tag.mood not in (Mood.PASSIVE_PARTICIPLE, Mood.GERUNDIVE):
        return False
    is_neuter_singular = tag.gender == Gender.NEUTER and tag.number == Number.SINGULAR
    return not (is_neuter_singular and tag.case in (Case.NOMINATIVE, Case.ACCUSATIVE))


def _as_rare(form: Form) -> Form:
    return replace(form, reading=replace(form.reading, rare=True))
