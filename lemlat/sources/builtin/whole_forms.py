"""Adds the forms of seed_data/lexicon/forms.tsv, which no stem and ending make, to their entries."""

from collections.abc import Collection
from pathlib import Path

from lemlat.base import seed
from lemlat.base.grouping import grouped
from lemlat.morphology.spelling import headword
from lemlat.sources import classes, notation
from lemlat.sources.builtin import own_words
from lemlat.sources.entries import Entry, Part

#: The note of forms that take the place of the regular ones.
_ONLY = "only"


def add_whole_forms(entries: list[Entry], root: Path | None = None) -> None:
    homonyms = grouped(entries, lambda entry: (headword(entry.lemma), entry.upos))
    particle_codes = {row["code"] for row in seed.table("grammar/finals.tsv", root)}
    for row in seed.table("lexicon/forms.tsv", root):
        candidates = homonyms.get((row["lemma"], row["upos"]))
        if not candidates:
            raise row.error(f"the lexicon has no {row['upos']} {row['lemma']}")
        with row.blamed():
            _add_row(max(candidates, key=_precedence), row, particle_codes)


def _precedence(entry: Entry) -> tuple[bool, int]:
    """Among homonyms, the forms go to our own entry, or else to the commonest."""
    return entry.provenance.startswith(own_words.PROVENANCE), entry.frequency


def _add_row(entry: Entry, row: seed.Row, particle_codes: Collection[str]) -> None:
    note = row["note"]
    particle = enclitic = ""
    if note in particle_codes:
        particle = note
    elif note != _ONLY:
        enclitic = note
    # A dash among six cells leaves the regular form. A dash alone says that there is no form.
    says_no_form = row["forms"] == notation.NO_FORM
    for pattern, cell in notation.cells(row["features"], row["forms"]):
        if note == _ONLY and (cell != notation.NO_FORM or says_no_form):
            entry.barred += (pattern,)
        for spelling in notation.spellings(cell):
            form = Part(
                spelling.marked, classes.WHOLE_FORM, spf=particle, rare=spelling.rare, enclitic=enclitic
            )
            _add_form(entry, form, pattern)


def _add_form(entry: Entry, form: Part, pattern: str) -> None:
    """A form has one row, however many patterns it expresses."""
    for index, part in enumerate(entry.parts):
        if part._replace(patterns=()) == form:
            if pattern not in part.patterns:
                entry.parts[index] = part._replace(patterns=(*part.patterns, pattern))
            return
    entry.parts.append(form._replace(patterns=(pattern,)))
