"""Tells whether the lexicon has a word already, under whatever id and in whatever grammar.

A few forms of the new word are analysed: the lemma, and one form of each main stem. An entry that has
them all, with the same lemma, part of speech and gender, is the same word.
"""

from collections.abc import Sequence
from functools import cache

from lemlat.analysis.strict import Tables
from lemlat.lexicon.drafts import Draft
from lemlat.morphology.codes import UNSET, Case, Number
from lemlat.morphology.genders import genders_of
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold
from lemlat.morphology.tags import Tag
from lemlat.sources import classes
from lemlat.sources.endings import paradigms
from lemlat.sources.entries import Entry

_PRINCIPAL_PARTS = (classes.PERFECT, classes.PERFECT_PARTICIPLE)
#: How the classes of invariable words start.
_INVARIABLE_CLASS = "i"
_CONJUNCTIONS = {"CCONJ", "SCONJ"}

_paradigms = cache(paradigms)


def existing_entries(tables: Tables, drafts: Sequence[Draft]) -> list[Reading | None]:
    """For each draft, a reading of the entry that is the same word, if there is one."""
    forms_by_draft = [_test_forms(draft.entry) for draft in drafts]
    all_forms = list(dict.fromkeys(form for forms in forms_by_draft for form in forms))
    readings = dict(zip(all_forms, tables.readings(all_forms), strict=True))
    return [
        _same_word(draft.entry, [readings[form] for form in forms])
        for draft, forms in zip(drafts, forms_by_draft, strict=True)
    ]


def _test_forms(entry: Entry) -> list[str]:
    """The lemma, and a form of the first stem and of each perfect and perfect participle."""
    first, *others = entry.parts
    parts = [first, *(part for part in others if part.codles in _PRINCIPAL_PARTS)]
    forms = [fold(part.marked) + _test_ending(part.codles, part.plural_only) for part in parts]
    return [fold(entry.lemma), *forms]


@cache
def _test_ending(codles: str, plural_only: bool) -> str:
    """A usual ending that shows the class: the dative's, the infinitive's, or else the first."""
    usual = [
        (Tag.of_pattern(pattern), fold(ending.marked))
        for pattern, endings in _paradigms()[codles].items()
        for ending in endings
        if not ending.rare
    ]
    number = Number.PLURAL if plural_only else Number.SINGULAR
    datives = [ending for tag, ending in usual if tag.case == Case.DATIVE and tag.number == number]
    infinitives = [ending for tag, ending in usual if tag.is_infinitive]
    best = datives or infinitives or [ending for _, ending in usual]
    return best[0] if best else ""


def _same_word(entry: Entry, readings_by_form: list[list[Reading]]) -> Reading | None:
    """The commonest reading of the lemma whose entry has all the test forms, and the genders too."""
    alike_by_form = [
        [reading for reading in readings if _is_alike(reading, entry)] for readings in readings_by_form
    ]
    wanted_genders = set(genders_of(entry.gender)) if entry.upos in ("NOUN", "PROPN") else set()
    of_lemma = alike_by_form[0]
    for candidate in sorted(of_lemma, key=lambda reading: -reading.frequency):
        own_by_form = [
            [reading for reading in readings if reading.n_id == candidate.n_id] for readings in alike_by_form
        ]
        genders = {Tag.of(reading.eagles).gender for reading in own_by_form[-1]}
        if all(own_by_form) and (wanted_genders <= genders or genders == {UNSET}):
            return candidate
    return None


def _is_alike(reading: Reading, entry: Entry) -> bool:
    """Whether a reading has the entry's lemma and part of speech."""
    if reading.enclitic or fold(reading.lemma) != fold(entry.lemma):
        return False
    # Lemlat's dump does not tell adverbs, prepositions and conjunctions apart.
    if reading.upos == "X" and entry.head.codles.startswith(_INVARIABLE_CLASS):
        return True
    return reading.upos == entry.upos or {reading.upos, entry.upos} == _CONJUNCTIONS
