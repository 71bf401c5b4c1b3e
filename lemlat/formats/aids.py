"""Paradigms and definitions as text for people."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import TYPE_CHECKING

from lemlat.base.escaping import one_line
from lemlat.base.tabular import aligned

if TYPE_CHECKING:
    from lemlat.analysis.headwords import Headword
    from lemlat.dictionary import Definition
    from lemlat.morphology.inflection import Form
    from lemlat.paradigms.paradigm import Paradigm


def heading(entry: Headword) -> str:
    """The citation and the gloss."""
    return one_line(": ".join(filter(None, (entry.citation or entry.lemma, entry.gloss))))


def paradigm_lines(paradigm: Paradigm) -> Iterator[str]:
    yield heading(paradigm.entry)
    for table in paradigm.tables():
        yield ""
        if table.title:
            yield table.title
        head = [("", *table.columns)] if any(table.columns) else []
        body = [(label, *(cell or "–" for cell in cells)) for label, *cells in table.rows]
        yield from aligned([*head, *body], "  ")


def form_lines(forms: Sequence[Form]) -> Iterator[str]:
    """Each form with its features in words."""
    return aligned([(f.macronized, f.reading.description + " (rare)" * f.reading.rare) for f in forms])


def definition_lines(definition: Definition, quotations: int | None, columns: int) -> Iterator[str]:
    """`quotations` is how many to show under each sense; with None, all, and the bare references too."""
    yield from map(heading, definition.entries)
    for article in definition.articles:
        yield ""
        yield f"Lewis & Short: {article.headword}" + (f" ({article.homonym})" if article.homonym else "")
        for sense in article.senses:
            quoted = [one for one in sense.quotations if one.text or quotations is None][:quotations]
            if sense.meaning or quoted:
                yield from wrap(
                    f"{sense.number}. {sense.meaning}",
                    columns,
                    initial_indent="  ",
                    subsequent_indent=" " * 6,
                )
            for one in quoted:
                text = f"{one.text} “{one.translation}”" if one.translation else one.text
                yield from wrap(
                    f"{text} ({one.source})" if text else one.source,
                    columns,
                    initial_indent=" " * 6,
                    subsequent_indent=" " * 8,
                )
    if not definition.articles:
        yield "(The digital Lewis & Short has no senses under this headword.)"
