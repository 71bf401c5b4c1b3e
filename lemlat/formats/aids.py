"""Paradigms and definitions, as text for people or as rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from textwrap import wrap
from typing import TYPE_CHECKING, TextIO

from lemlat.base.escaping import one_line
from lemlat.base.tabular import aligned, json_line, write_paragraphs, write_rows
from lemlat.formats.for_people import citation
from lemlat.formats.writer import feats_text
from lemlat.morphology.headings import deponency_of

if TYPE_CHECKING:
    from lemlat.analysis.headwords import Headword
    from lemlat.dictionary import Article, Definition, Sense
    from lemlat.morphology.inflection import Form
    from lemlat.paradigms.paradigm import Paradigm

_FORM_COLUMNS = ("form", "macronized", "lemma", "n_id", "eagles", "feats", "rare")
_NO_FORM = "–"


def heading(entry: Headword) -> str:
    """The citation and the gloss."""
    cited = citation(entry)
    if deponency := deponency_of(entry.lemma, entry.citation, entry.upos):
        cited += f" ({deponency} verb)"
    return one_line(f"{cited}: {entry.gloss}" if entry.gloss else cited)


def paradigm_lines(paradigm: Paradigm) -> Iterator[str]:
    """A paradigm as a grammar lays it out, under its heading."""
    yield heading(paradigm.entry)
    for table in paradigm.tables():
        yield ""
        if table.title:
            yield table.title
        rows = [(label, *(cell or _NO_FORM for cell in cells)) for label, *cells in table.rows]
        if any(table.columns):
            rows.insert(0, ("", *table.columns))
        yield from aligned(rows, "  ")


def form_lines(forms: Sequence[Form]) -> Iterator[str]:
    """Each form with its features in words."""
    rows = []
    for form in forms:
        description = form.reading.description
        if form.reading.rare:
            description += " (rare)"
        rows.append((form.macronized, description))
    return aligned(rows)


def write_forms(out: TextIO, forms: Iterable[Form], format: str) -> None:
    """Write a line for each form, as csv or jsonl."""
    if format == "jsonl":
        out.writelines(json_line(form.as_dict()) for form in forms)
        return
    records = (form.as_dict() | {"feats": feats_text(form.feats)} for form in forms)
    rows = ([record[column] for column in _FORM_COLUMNS] for record in records)
    write_rows(out, _FORM_COLUMNS, rows, format)


def write_entries(out: TextIO, entries: Iterable[Headword], format: str) -> None:
    """Write a line for each entry, as text or jsonl."""
    for entry in entries:
        out.write(json_line(entry.as_dict()) if format == "jsonl" else heading(entry) + "\n")


def write_definitions(
    out: TextIO, definitions: Iterable[Definition], format: str, *, quotations: int | None, columns: int
) -> None:
    """Write definitions whole as jsonl, or as the text of `definition_lines`."""
    if format == "jsonl":
        out.writelines(json_line(definition.as_dict()) for definition in definitions)
    else:
        paragraphs = (definition_lines(definition, quotations, columns) for definition in definitions)
        write_paragraphs(out, paragraphs)


def definition_lines(definition: Definition, quotations: int | None, columns: int) -> Iterator[str]:
    """A word's glosses and its articles in Lewis & Short, wrapped to `columns`.

    `quotations` is how many to show under each sense; with None, all, and the bare references too.
    """
    shown: list[Article] = []
    follows_article = False
    for number, entry in enumerate(definition.entries):
        articles = [article for article in definition.articles_of(entry) if article not in shown]
        if follows_article or (articles and number > 0):
            yield ""
        yield heading(entry)
        for article in articles:
            yield ""
            yield from _article_lines(article, "", quotations, columns)
        shown += articles
        follows_article = bool(articles)
    unmatched = [article for article in definition.articles if not article.n_ids]
    for number, article in enumerate(unmatched):
        if definition.entries or number > 0:
            yield ""
        remark = ", perhaps another word" if definition.entries else ""
        yield from _article_lines(article, remark, quotations, columns)
    if not definition.articles:
        yield "(The digital Lewis & Short has no senses under this headword.)"


def _article_lines(article: Article, remark: str, quotations: int | None, columns: int) -> Iterator[str]:
    number = f" ({article.homonym})" if article.homonym else ""
    yield f"Lewis & Short: {article.headword}{number}{remark}"
    for sense in article.senses:
        yield from _sense_lines(sense, quotations, columns)


def _sense_lines(sense: Sense, quotations: int | None, columns: int) -> Iterator[str]:
    shown = list(sense.quotations)
    if quotations is not None:
        shown = [quotation for quotation in shown if quotation.text][:quotations]
    if sense.meaning or shown:
        yield from _wrapped(f"{sense.number}. {sense.meaning}", columns, indent=2, hanging=6)
    for quotation in shown:
        text = quotation.text
        if quotation.translation:
            text += f" “{quotation.translation}”"
        line = f"{text} ({quotation.source})" if text else quotation.source
        yield from _wrapped(line, columns, indent=6, hanging=8)


def _wrapped(text: str, columns: int, *, indent: int, hanging: int) -> list[str]:
    return wrap(text, columns, initial_indent=" " * indent, subsequent_indent=" " * hanging)
