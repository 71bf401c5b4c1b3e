"""Gives entries the meanings and citations of seed_data/lexicon/edited, and removes doublets and ghosts."""

from collections.abc import Iterator
from pathlib import Path

from lemlat.base import seed
from lemlat.errors import InputError
from lemlat.sources.builtin.merge import Merger
from lemlat.sources.edited.reciting import Reciter
from lemlat.sources.entries import Entry

#: The files whose rows each describe one entry.
FILES = ("core", "names", "rare")
#: In the column `forms` of removed.tsv.
_KEEP, _DROP = "keep", "drop"
#: In the column `notes`, it marks a word that the dictionaries lack.
_NEW = "new"
_FAULTS_SHOWN = 30


def described(root: Path | None = None) -> Iterator[seed.Row]:
    for name in FILES:
        yield from seed.table(f"lexicon/edited/{name}.tsv", root)


def removed(root: Path | None = None) -> list[seed.Row]:
    return seed.table("lexicon/edited/removed.tsv", root)


def edit(entries: dict[str, Entry], merger: Merger, reciter: Reciter, root: Path | None = None) -> None:
    """Change the entries, which are given by n_id. Raises InputError with a line for each faulty row."""
    faults: list[InputError] = []
    rows = list(described(root))
    for row in rows:
        if _NEW in row["notes"].split():
            with row.blamed():
                entries[row["n_id"]] = reciter.new_entry(row["citation"], row["upos"])
    for row in removed(root):
        try:
            _remove(row, entries, merger)
        except InputError as fault:
            faults.append(fault)
    for row in rows:
        try:
            _describe(row, entries, reciter)
        except InputError as fault:
            faults.append(fault)
    if faults:
        raise InputError("\n".join(map(str, faults[:_FAULTS_SHOWN])))


def named_entry(row: seed.Row, column: str, entries: dict[str, Entry]) -> Entry:
    if row[column] not in entries:
        raise row.error(f"no entry has the n_id {row[column]}")
    return entries[row[column]]


def _remove(row: seed.Row, entries: dict[str, Entry], merger: Merger) -> None:
    entry = named_entry(row, "n_id", entries)
    if row["forms"] not in (_KEEP, _DROP):
        raise row.error(f"forms is {row['forms']!r}; use {_KEEP} or {_DROP}")
    if row["successor"] or row["forms"] == _KEEP:
        successor = named_entry(row, "successor", entries)
        if row["forms"] == _KEEP:
            merger.add_as_rare(successor, entry)
    del entries[row["n_id"]]


def _describe(row: seed.Row, entries: dict[str, Entry], reciter: Reciter) -> None:
    entry = named_entry(row, "n_id", entries)
    entry.gloss = row["meaning"]
    entry.edited = True
    if row["under"]:
        named_entry(row, "under", entries)
        entry.main_id = row["under"]
    notes = [note for note in row["notes"].split() if note != _NEW]
    with row.blamed():
        reciter.recite(entry, row["citation"], row["upos"], notes)
