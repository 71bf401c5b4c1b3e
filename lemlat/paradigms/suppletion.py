"""The forms that a verb borrows from another, from seed_data/suppletion.tsv: factus sum, nōn vult."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from operator import itemgetter

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.headwords import Headword, headwords
from lemlat.base import seed
from lemlat.base.grouping import grouped
from lemlat.morphology.inflection import Form
from lemlat.morphology.spelling import unmarked
from lemlat.paradigms.forms import forms_of, usual
from lemlat.sources import notation


@cache
def _rows_by_lemma() -> dict[str, list[seed.Row]]:
    return grouped(seed.table("suppletion.tsv"), itemgetter("lemma"))


def borrowed_forms(analyser: Analyser, entry: Headword) -> Iterator[Form]:
    """Its table shows them, but analysis gives them to the verb that lends them."""
    if entry.upos != "VERB":
        return
    for row in _rows_by_lemma().get(entry.lemma, ()):
        lenders = [lender for lender in headwords(analyser, row["lender"]) if lender.upos == "VERB"]
        for lender in lenders[:1]:
            for form in usual(forms_of(analyser.tables, lender)):
                if notation.matches(form.tag.pattern, row["features"]):
                    yield _borrowed(form, entry, row)


def _borrowed(form: Form, entry: Headword, row: seed.Row) -> Form:
    pattern = notation.overlaid(form.tag.pattern, notation.patterns(row["as"], notation.KEEP)[0])
    reading = replace(
        form.reading,
        lemma=entry.lemma,
        n_id=entry.n_id,
        citation=entry.citation,
        gloss=entry.gloss,
        eagles=form.tag.codmorf + pattern,
    )
    before = row["before"]
    return Form(f"{unmarked(before)} {form.form}".lstrip(), f"{before} {form.macronized}".lstrip(), reading)
