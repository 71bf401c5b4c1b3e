"""A lemma's forms from the database, with the compound tenses, and their layout as a grammar has it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple

from lemlat.analysis.headwords import Headword, headwords, known_headwords
from lemlat.base import seed
from lemlat.errors import InputError
from lemlat.morphology import tags
from lemlat.morphology.engine import Lemmatiser
from lemlat.morphology.features import parse_features
from lemlat.morphology.grammar import grouped
from lemlat.morphology.inflection import Form, generate, grammar_order, having
from lemlat.morphology.reading import Reading
from lemlat.morphology.tags import CASE, DEGREE, GENDER, MOOD, NUMBER, PERSON, TENSE
from lemlat.prosody.marks import school_spelling

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser

_FINITE, _INFINITIVES, _PARTICIPLES, _SUPINES = "abcdef", "gh", "jkr", "pq"
#: Beside a common word, a homonym that the lexicon's corpus hardly has is shown only on request.
_COMMON, _UNATTESTED = 50, 2
_GENDERS = {"1": "mn", "2": "mf", "3": "fn"}


@dataclass(frozen=True, slots=True)
class Table:
    title: str
    columns: tuple[str, ...]
    #: Each is a label and then a cell for each column. Commas part a cell's forms; a rare one is in brackets.
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class Paradigm:
    entry: Headword
    #: The forms of one word.
    forms: tuple[Form, ...]
    #: The tenses that are a participle and an auxiliary: amātus est.
    compounds: tuple[Form, ...]

    def having(self, features: frozenset[str]) -> list[Form]:
        """The forms with these parsed features; the compound ones if no single word has them."""
        return having(self.forms, features) or having(self.compounds, features)

    def tables(self) -> list[Table]:
        forms = sorted([*self.forms, *self.compounds], key=lambda form: grammar_order(form.reading.eagles))
        verbal = [form for form in forms if form.reading.eagles[MOOD] != "-"]
        others = [form for form in forms if form.reading.eagles[MOOD] == "-"]
        return [table for table in (*_conjugation(verbal), *_declension(others)) if table.rows]

    def as_dict(self) -> dict[str, Any]:
        return {**self.entry._asdict(), "tables": list(map(asdict, self.tables()))}


def paradigms(analyser: Analyser, word: str | Reading, *, rare: bool = False) -> list[Paradigm]:
    """The paradigm of a reading's entry, or of each entry that has the word as its headword or as a form."""
    if isinstance(word, str):
        entries = known_headwords(analyser, word)
        if not rare and entries[0].frequency >= _COMMON:
            entries = [entry for entry in entries if entry.frequency > _UNATTESTED]
    elif word.n_id:
        entries = [Headword.of_reading(word)]
    else:
        raise InputError(f"{word.lemma!r} has no entry in the lexicon, so it cannot be inflected")
    found = []
    for entry in entries:
        forms = forms_of(analyser, entry)
        # An entry that is rare or archaic as a whole is shown as it is.
        forms = forms if rare else [form for form in forms if not form.reading.rare] or forms
        found.append(Paradigm(entry, tuple(forms), tuple(_compounds(analyser, forms))))
    return found


def inflect(
    analyser: Analyser, word: str | Reading, features: Mapping[str, str | int], rare: bool
) -> tuple[Form, ...]:
    """See `Analyser.inflect`."""
    wanted = parse_features(" ".join(f"{name}={value}" for name, value in features.items()))
    forms = [form for one in paradigms(analyser, word, rare=rare) for form in one.having(wanted)]
    if wanted and isinstance(word, Reading):
        forms.sort(key=lambda form: sum(map(str.__ne__, form.reading.eagles, word.eagles)))
    return tuple(forms)


def forms_of(analyser: Analyser, entry: Headword) -> list[Form]:
    """Every form of an entry, rare ones too."""
    grammar, store = analyser.tables.grammar, analyser.tables.store
    stems = store.stems_of([entry.n_id])
    cited = store.citation_forms_of([stem.pr_key for stem in stems])
    entries = grouped(store.entries([entry.n_id]), attrgetter("n_id"))
    return [
        Form(text, school_spelling(text, reading), reading)
        for text, reading in generate(grammar, Lemmatiser(grammar, store, stems), stems, cited, entries)
        if reading.lemma == entry.lemma
    ]


def _compounds(analyser: Analyser, forms: Sequence[Form]) -> Iterator[Form]:
    usual = [form for form in forms if not form.reading.rare]
    finite = {form.reading.eagles for form in usual if form.reading.eagles[MOOD] in _FINITE}
    if not finite:
        return
    passive = {tag for tag in finite if tag[MOOD] == "b"}
    auxiliaries: dict[str, list[Form]] = {}
    for row in seed.table("compound_tenses.tsv"):
        if row["auxiliary"] not in auxiliaries:
            verbs = (one for one in headwords(analyser, row["auxiliary"]) if one.upos in ("AUX", "VERB"))
            every = (form for one in verbs for form in forms_of(analyser, one) if not form.reading.rare)
            auxiliaries[row["auxiliary"]] = list(every)
        # What has only a third person (licet, itur) has only the neuter participle.
        personal = any(tag[PERSON] != "3" for tag in (passive if row["participle"] == "k4" else ()) or finite)
        # Where the database does not say which forms are rare, the shortest is the usual one.
        longest_first = sorted(auxiliaries[row["auxiliary"]], key=lambda form: -len(form.form))
        helpers = {form.reading.eagles: form for form in longest_first}
        for tag, helper in sorted(helpers.items(), key=lambda item: grammar_order(item[0])):
            if tag[MOOD:CASE] == row["in"] and (personal or tag[NUMBER:DEGREE] in ("s3", "--")):
                code = f"{row['participle']}n{'m' if personal else 'n'}{tag[NUMBER].replace('-', 's')}"
                for form in usual:
                    if form.reading.eagles[MOOD:PERSON] == code and form.reading.eagles[DEGREE] in "-1":
                        whole = form.reading.eagles[:MOOD] + row["tense"] + tag[CASE:]
                        texts = (f"{form.form} {helper.form}", f"{form.macronized} {helper.macronized}")
                        yield Form(*texts, replace(form.reading, eagles=whole, marked=None))


class _Cell(NamedTuple):
    row: str
    column: str
    form: Form


def _label(tag: str, *places: int) -> str:
    values = (tags.VALUES[place].get(tag[place]) for place in places)
    return " ".join(value.label for value in values if value)


def _table(title: str, cells: Iterable[_Cell], order: Callable[[str], int] | None = None) -> Table:
    """Rows and columns come in the order of their first cells, unless `order` sorts the rows."""
    filled: dict[tuple[str, str], dict[str, bool]] = {}
    for row, column, form in cells:
        filled.setdefault((row, column), {}).setdefault(form.macronized, form.reading.rare)
    labels = list(dict.fromkeys(row for row, _ in filled))
    columns = tuple(dict.fromkeys(column for _, column in filled))

    def text(row: str, column: str) -> str:
        return ", ".join(
            f"({form})" if rare else form for form, rare in filled.get((row, column), {}).items()
        )

    if order:
        labels.sort(key=order)
    rows = tuple((label, *(text(label, column) for column in columns)) for label in labels)
    return Table(title[:1].upper() + title[1:], columns, rows)


def _case_order(label: str) -> int:
    cases = [value.label for value in tags.VALUES[CASE].values()]
    return cases.index(label) if label in cases else len(cases)


def _person(tag: str) -> str:
    return f"{_label(tag, PERSON)[:3]} {_label(tag, NUMBER)}".strip()


def _person_order(label: str) -> int:
    return 10 * label.endswith("plural") + "123".find(label[:1])


def _conjugation(forms: Sequence[Form]) -> Iterator[Table]:
    tagged = [(form.reading.eagles, form) for form in forms]
    tenses = {tag[MOOD:CASE] for tag, _ in tagged}
    # A semi-deponent has neither a present passive nor a perfect active.
    deponent = not tenses & {"a1", "a4"} or not tenses & {"b1", "a4"}

    def named(tag: str, *places: int) -> str:
        return _label(tag, *places).replace("passive", "deponent" if deponent else "passive")

    finite = grouped(
        (pair for pair in tagged if pair[0][MOOD] in _FINITE), lambda p: (p[0][MOOD], p[0][TENSE] > "3")
    )
    for group in finite.values():
        cells = (_Cell(_person(tag), _label(tag, TENSE), form) for tag, form in group)
        yield _table(named(group[0][0], MOOD), cells, _person_order)
    infinitives = sorted(
        (pair for pair in tagged if pair[0][MOOD] in _INFINITIVES), key=lambda p: p[0][TENSE]
    )
    yield _table(
        "infinitive", (_Cell(named(t, MOOD).split()[0], _label(t, TENSE), f) for t, f in infinitives)
    )
    participles = (
        _Cell(named(tag, TENSE, MOOD).removesuffix(" participle"), gender, form)
        for tag, form in tagged
        if tag[MOOD] in _PARTICIPLES and tag[CASE] + tag[NUMBER] == "ns" and tag[DEGREE] in "-1"
        for gender in _genders(tag)
    )
    yield _table("participles", participles)
    nouns = (
        _Cell(_label(tag, CASE) or _label(tag, MOOD), _label(tag, MOOD).split()[-1], form)
        for tag, form in tagged
        if tag[MOOD] in "m" + _SUPINES
    )
    yield _table("verbal nouns", nouns, _case_order)


def _genders(tag: str) -> list[str]:
    codes = _GENDERS.get(tag[GENDER], tag[GENDER])
    return [tags.VALUES[GENDER][code].label if code in tags.VALUES[GENDER] else "" for code in codes]


def _declension(forms: Sequence[Form]) -> Iterator[Table]:
    declined = [form for form in forms if form.reading.eagles[CASE] not in "-r"]
    by_degree = grouped(declined, lambda form: form.reading.eagles[DEGREE].replace("-", "1"))
    for degree, group in by_degree.items():
        title = tags.VALUES[DEGREE][degree].label if len(by_degree) > 1 else ""
        tagged = [(form.reading.eagles, form) for form in group]
        spellings: dict[str, set[tuple[str, str, str]]] = {}
        for tag, form in tagged:
            for gender in _genders(tag):
                spellings.setdefault(gender, set()).add((tag[CASE], tag[NUMBER], form.macronized))
        # A noun has one table, even if its gender changes with its number.
        if group[0].reading.eagles[tags.POS] == "N" or len(set(map(frozenset, spellings.values()))) == 1:
            yield _table(
                title, (_Cell(_label(t, CASE), _label(t, NUMBER), f) for t, f in tagged), _case_order
            )
            continue
        for number, half in grouped(tagged, lambda pair: _label(pair[0], NUMBER)).items():
            cells = [_Cell(_label(t, CASE), gender, f) for t, f in half for gender in _genders(t)]
            cells.sort(key=lambda cell: "mfn".find(cell.column[:1]))
            yield _table(", ".join(filter(None, (title, number))), cells, _case_order)
    rest = [(form.reading.eagles, form) for form in forms if form.reading.eagles[CASE] in "-r"]
    yield _table(
        "adverb" if declined and all(tag[CASE] == "r" for tag, _ in rest) else "",
        (
            _Cell(
                _label(tag, DEGREE) or ("positive" if len(by_degree) or _compared(rest) else "invariable"),
                "",
                form,
            )
            for tag, form in rest
        ),
    )


def _compared(tagged: Sequence[tuple[str, Form]]) -> bool:
    return any(tag[DEGREE] in "23" for tag, _ in tagged)
