"""Gives the lines of a running text their references, by the numbering that a survey has found."""

from collections.abc import Iterable, Iterator

from lemlat.text.references import margins, survey
from lemlat.text.references.labels import Runs
from lemlat.text.references.lines import Change, CitedLine, blanked
from lemlat.text.references.margins import Line


def numbered_lines(texts: Iterable[str], numbering: survey.Numbering) -> Iterator[CitedLine]:
    lines = _with_labels(texts, numbering)
    if numbering.margin:
        lines = margins.counted(lines, numbering.margin)
    levels = [""] * len(numbering.levels)
    for line in lines:
        if not (numbering.margin or line.labels):
            yield CitedLine(line.text, [])
            continue
        changes = []
        if numbering.margin and not line.text.isspace():
            changes.append(Change(0, _reference(levels, line.verse)))
        for label in line.labels:
            if label.style in numbering.levels:
                depth = numbering.levels.index(label.style)
                levels[depth:] = [label.text] + [""] * (len(levels) - depth - 1)
            reference = _reference(levels, line.verse)
            if label.leads and not changes:
                # The title of a heading belongs to what its number starts.
                changes.append(Change(0, reference))
            changes.append(Change(label.start, reference, line.text[label.start : label.end]))
        if line.margin:
            printed = line.text[line.margin.start : line.margin.end]
            changes.append(Change(line.margin.start, _reference(levels, line.verse), printed))
        yield blanked(line.text, sorted(changes, key=lambda change: change.offset))


def _with_labels(texts: Iterable[str], numbering: survey.Numbering) -> Iterator[Line]:
    runs = Runs(numbering.firsts)
    for text in texts:
        number = margins.number_in(text, numbering.margin.side) if numbering.margin else None
        candidates = survey.labels_beside(text, number) if numbering.firsts else []
        yield Line(text, [label for label in candidates if runs.accepts(label)], number)


def _reference(levels: list[str], verse: str) -> str:
    return ".".join(filter(None, [*levels, verse]))
