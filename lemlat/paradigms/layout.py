"""Lays out forms in tables, as a grammar does."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lemlat.base.grouping import grouped
from lemlat.morphology.codes import UNSET, Case, Degree, Mood, Number, Pos, Tense
from lemlat.morphology.inflection import Form, grammar_order
from lemlat.morphology.tags import CASE, DEGREE, GENDER, MOOD, NUMBER, PERSON, TENSE, VALUES, Tag, as_deponent

#: The labels of rows and columns, in their order. An empty one is for the forms that have no such feature.
_CASES = [value.label for value in VALUES[CASE].values()]
_PERSONS = ["1st singular", "2nd singular", "3rd singular", "1st plural", "2nd plural", "3rd plural"]
_GENDERS = ["", "masculine", "feminine", "neuter"]


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    columns: tuple[str, ...]
    #: Each is a label and then a cell for each column. Commas part a cell's forms; a rare one is in brackets.
    rows: tuple[tuple[str, ...], ...]


class _Cell(NamedTuple):
    row: str
    column: str
    form: Form


def tables(forms: Iterable[Form]) -> list[Table]:
    """The tables of one entry's forms."""
    in_order = sorted(forms, key=lambda form: grammar_order(form.tag))
    verbal = [form for form in in_order if form.tag.mood != UNSET]
    nominal = [form for form in in_order if form.tag.mood == UNSET]
    return [table for table in (*_conjugation(verbal), *_declension(nominal)) if table.rows]


def _table(title: str, cells: Iterable[_Cell], row_order: Sequence[str] = ()) -> Table:
    """Rows and columns come in the order of their first cells, after the rows that `row_order` names."""
    forms = grouped(cells, lambda cell: (cell.row, cell.column))
    columns = tuple(dict.fromkeys(column for _, column in forms))
    present = dict.fromkeys(row for row, _ in forms)
    labels = [label for label in row_order if label in present]
    labels += [label for label in present if label not in row_order]
    rows = []
    for label in labels:
        texts = [_text(forms.get((label, column), [])) for column in columns]
        rows.append((label, *texts))
    return Table(title.capitalize(), columns, tuple(rows))


def _text(cells: Sequence[_Cell]) -> str:
    """Each spelling once, in brackets if it is rare."""
    shown: dict[str, str] = {}
    for cell in cells:
        spelling = cell.form.macronized
        shown.setdefault(spelling, f"({spelling})" if cell.form.reading.rare else spelling)
    return ", ".join(shown.values())


def _gender_labels(tag: Tag) -> list[str]:
    return [VALUES[GENDER][gender].label for gender in tag.genders] or [""]


def _conjugation(forms: Sequence[Form]) -> Iterator[Table]:
    deponent = _is_deponent(forms) or any(form.reading.is_deponent for form in forms)
    finite = [form for form in forms if form.tag.is_finite]
    for group in grouped(finite, lambda form: (form.tag.mood, form.tag.in_perfect_system)).values():
        yield _finite_table(group, deponent)
    yield _infinitives([form for form in forms if form.tag.is_infinitive], deponent)
    yield _participles([form for form in forms if form.tag.is_participle], deponent)
    yield _verbal_nouns([form for form in forms if form.tag.is_verbal_noun])


def _renamed(label: str, deponent: bool) -> str:
    """A label with the name that this verb's passive forms go by."""
    return as_deponent(label) if deponent else label


def _is_deponent(forms: Sequence[Form]) -> bool:
    """A deponent has no active. A semi-deponent has neither a present passive nor a perfect active."""
    active = {form.tag.tense for form in forms if form.tag.mood == Mood.ACTIVE_INDICATIVE}
    passive = {form.tag.tense for form in forms if form.tag.mood == Mood.PASSIVE_INDICATIVE}
    if Tense.PERFECT in active:
        return False
    return Tense.PRESENT not in active or Tense.PRESENT not in passive


def _finite_table(forms: Sequence[Form], deponent: bool) -> Table:
    cells = []
    for form in forms:
        person = form.tag.label(PERSON, NUMBER).replace(" person", "")
        cells.append(_Cell(person, form.tag.label(TENSE), form))
    title = _renamed(forms[0].tag.label(MOOD), deponent)
    return _table(title, cells, _PERSONS)


def _infinitives(forms: Sequence[Form], deponent: bool) -> Table:
    cells = []
    for form in sorted(forms, key=lambda form: form.tag.tense):
        voice = _renamed(form.tag.label(MOOD), deponent).removesuffix(" infinitive")
        cells.append(_Cell(voice, form.tag.label(TENSE), form))
    return _table("infinitive", cells)


def _participles(forms: Sequence[Form], deponent: bool) -> Table:
    """Each is shown by its nominative singular."""
    cells = []
    for form in forms:
        tag = form.tag
        if tag.case == Case.NOMINATIVE and tag.number == Number.SINGULAR and not tag.is_compared:
            name = _renamed(tag.label(TENSE, MOOD), deponent).removesuffix(" participle")
            cells += [_Cell(name, gender, form) for gender in _gender_labels(tag)]
    return _table("participles", cells)


def _verbal_nouns(forms: Sequence[Form]) -> Table:
    cells = []
    for form in forms:
        row = form.tag.label(CASE) or form.tag.label(MOOD)
        column = "gerund" if form.tag.mood == Mood.GERUND else "supine"
        cells.append(_Cell(row, column, form))
    return _table("verbal nouns", cells, _CASES)


def _declension(forms: Sequence[Form]) -> Iterator[Table]:
    declined = [form for form in forms if form.tag.is_declined]
    by_degree = grouped(declined, _degree_label)
    for degree, group in by_degree.items():
        yield from _case_tables(degree if len(by_degree) > 1 else "", group)
    yield _undeclined([form for form in forms if not form.tag.is_declined], beside_cases=bool(declined))


def _degree_label(form: Form) -> str:
    return form.tag.label(DEGREE) or VALUES[DEGREE][Degree.POSITIVE].label


def _case_tables(title: str, forms: Sequence[Form]) -> Iterator[Table]:
    """Cases by number; or, if the genders differ, cases by gender for each number."""
    # A noun has one table, even if its gender changes with its number.
    if forms[0].tag.pos == Pos.NOUN or _genders_are_alike(forms):
        cells = [_Cell(form.tag.label(CASE), form.tag.label(NUMBER), form) for form in forms]
        yield _table(title, cells, _CASES)
        return
    for number, group in grouped(forms, lambda form: form.tag.label(NUMBER)).items():
        cells = [
            _Cell(form.tag.label(CASE), gender, form) for form in group for gender in _gender_labels(form.tag)
        ]
        cells.sort(key=lambda cell: _GENDERS.index(cell.column))
        yield _table(", ".join(part for part in (title, number) if part), cells, _CASES)


def _genders_are_alike(forms: Sequence[Form]) -> bool:
    by_gender: dict[str, set[tuple[str, str, str]]] = {}
    for form in forms:
        for gender in _gender_labels(form.tag):
            by_gender.setdefault(gender, set()).add((form.tag.case, form.tag.number, form.macronized))
    first, *others = by_gender.values()
    return all(other == first for other in others)


def _undeclined(forms: Sequence[Form], *, beside_cases: bool) -> Table:
    """The adverb of an adjective, or a word that has no cases, with a row for each degree."""
    is_adverb = beside_cases and all(form.tag.is_adverbial for form in forms)
    has_degrees = beside_cases or any(form.tag.is_compared for form in forms)
    cells = []
    for form in forms:
        row = _degree_label(form) if has_degrees or form.tag.degree != UNSET else "invariable"
        cells.append(_Cell(row, "", form))
    return _table("adverb" if is_adverb else "", cells)
