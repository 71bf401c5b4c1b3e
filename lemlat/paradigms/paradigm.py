"""A lemma's paradigm: its forms from the database, with the compound tenses."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.headwords import Headword, known_headwords, successor_of
from lemlat.errors import InputError
from lemlat.morphology.features import parse_features
from lemlat.morphology.inflection import Form, having
from lemlat.morphology.reading import Reading
from lemlat.morphology.tags import Tag
from lemlat.paradigms import layout
from lemlat.paradigms.compounds import compound_forms
from lemlat.paradigms.forms import forms_of, usual, with_impersonal_participles
from lemlat.paradigms.suppletion import borrowed_forms


@dataclass(frozen=True, slots=True)
class Paradigm:
    entry: Headword
    #: The forms of one word.
    forms: tuple[Form, ...]
    #: The tenses that are a participle and an auxiliary (amātus est), and what another verb lends it.
    compounds: tuple[Form, ...]

    def having(self, features: frozenset[str]) -> list[Form]:
        """The forms with these parsed features; the compound ones if no single word has them."""
        return having(self.forms, features) or having(self.compounds, features)

    def tables(self) -> list[layout.Table]:
        return layout.tables([*self.forms, *self.compounds])

    def as_dict(self) -> dict[str, Any]:
        return {**self.entry.as_dict(), "tables": [asdict(table) for table in self.tables()]}


def paradigms(analyser: Analyser, word: str | Reading, *, rare: bool = False) -> list[Paradigm]:
    """The paradigm of a reading's entry, or of each entry that has the word as its headword or as a form."""
    return [paradigm_of(analyser, entry, rare=rare) for entry in _entries(analyser, word)]


def paradigm_of(analyser: Analyser, entry: Headword, *, rare: bool = False) -> Paradigm:
    forms = with_impersonal_participles(forms_of(analyser.tables, entry))
    if not rare:
        # An entry that is rare or archaic as a whole is shown as it is.
        forms = usual(forms) or forms
    borrowed = list(borrowed_forms(analyser, entry))
    compounds = compound_forms(analyser, forms + borrowed)
    return Paradigm(entry, tuple(forms), (*borrowed, *compounds))


def _entries(analyser: Analyser, word: str | Reading) -> list[Headword]:
    if isinstance(word, Reading):
        if not word.n_id:
            raise InputError(f"{word.lemma!r} has no entry in the lexicon, so it cannot be inflected")
        return [successor_of(analyser, word.n_id) or Headword.of_reading(word)]
    return known_headwords(analyser, word)


def inflect(
    analyser: Analyser, word: str | Reading, features: Mapping[str, str | int], rare: bool
) -> tuple[Form, ...]:
    """See `Analyser.inflect`."""
    wanted = parse_features(" ".join(f"{name}={value}" for name, value in features.items()))
    forms = [form for paradigm in paradigms(analyser, word, rare=rare) for form in paradigm.having(wanted)]
    if wanted and isinstance(word, Reading):
        forms.sort(key=lambda form: _places_that_differ(form.tag, word.tag))
    return tuple(forms)


def _places_that_differ(tag: Tag, other: Tag) -> int:
    return sum(1 for code, other_code in zip(tag, other, strict=True) if code != other_code)
