"""Measures and reports the coverage of some texts: the work of `lemlat coverage`."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TextIO

from lemlat.analysis.analyser import Analyser
from lemlat.base.tabular import json_line, write_paragraphs
from lemlat.coverage import Coverage, coverage
from lemlat.formats.coverage import as_dict, report_lines
from lemlat.pipelines.files import Progress
from lemlat.text import Document


class Report(NamedTuple):
    #: The names of the documents that were taken together.
    names: list[str]
    coverage: Coverage


def measure(
    analyser: Analyser, documents: Sequence[Document], *, each: bool, progress: Progress
) -> list[Report]:
    """A report on `each` document, or one on all of them."""
    announced = _announced(documents, progress)
    if each:
        return [Report([document.name], coverage(analyser, [document])) for document in announced]
    return [Report([document.name for document in documents], coverage(analyser, announced))]


def write_reports(out: TextIO, reports: Sequence[Report], format: str, top: int) -> None:
    """Write reports as text or jsonl, each with its `top` commonest unknown words."""
    if format == "jsonl":
        out.writelines(json_line(as_dict(report.names, report.coverage, top)) for report in reports)
    else:
        write_paragraphs(out, (report_lines(report.names, report.coverage, top) for report in reports))


def _announced(documents: Sequence[Document], progress: Progress) -> Iterator[Document]:
    for number, document in enumerate(documents):
        progress("Reading", number / len(documents))
        yield document
