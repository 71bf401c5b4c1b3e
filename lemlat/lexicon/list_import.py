"""Adds the rows of a list to a module, and says what became of each."""

from collections.abc import Sequence

from lemlat.analysis.headwords import Headword
from lemlat.lexicon.drafts import Draft, make_draft
from lemlat.lexicon.editor import EditedEntry, Editor
from lemlat.lexicon.lists import ListRow
from lemlat.lexicon.results import FAILED, NEW, PRESENT, Outcome
from lemlat.sources.citations import plain_text


def import_list(editor: Editor, rows: Sequence[ListRow], *, force: bool) -> list[Outcome]:
    """The outcomes, in the order of the rows. A row that fails does not stop the others."""
    stored = editor.entries_by_id(row.cell("n_id") for row in rows)
    outcomes = []
    # Both by the row's line.
    drafts: dict[int, Draft] = {}
    entries: dict[int, EditedEntry] = {}
    for row in rows:
        entry = stored.get(row.cell("n_id"))
        if entry and _is_unchanged(row, entry):
            entries[row.line] = EditedEntry(entry, changed=False)
            continue
        try:
            drafts[row.line] = make_draft(row.citation())
        except ValueError as error:
            outcomes.append(Outcome(row.line, row.word, FAILED, str(error)))
    added = editor.add(list(drafts.values()), force=force)
    entries.update(zip(drafts, added, strict=True))
    rows_by_line = {row.line: row for row in rows}
    outcomes += [_extend(editor, rows_by_line[line], edited) for line, edited in entries.items()]
    return sorted(outcomes)


def _is_unchanged(row: ListRow, entry: Headword) -> bool:
    """Whether a row of an exported list says of the entry with its n_id what the database does."""
    stored = {"lemma": entry.lemma, "citation": entry.citation, "gloss": entry.gloss}
    return all(row.cell(column) in ("", plain_text(text or "")) for column, text in stored.items())


def _extend(editor: Editor, row: ListRow, edited: EditedEntry) -> Outcome:
    """Add a row's variants and exceptional forms to its entry."""
    entry = edited.entry
    try:
        extended = editor.extend(entry, row.items("variants"), row.items("forms"))
    except ValueError as error:
        return Outcome(row.line, row.word, FAILED, str(error))
    status = NEW if edited.changed or extended else PRESENT
    return Outcome(row.line, row.word, status, entry.citation or entry.lemma)
