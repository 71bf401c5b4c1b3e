"""The forms of an entry that are single words, from the database."""

from operator import attrgetter

from lemlat.analysis.headwords import Headword
from lemlat.analysis.strict import Tables
from lemlat.base.grouping import grouped
from lemlat.morphology.engine import Lemmatiser
from lemlat.morphology.inflection import Form, generate, spelling_of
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
