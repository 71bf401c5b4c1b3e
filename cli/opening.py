"""Opens what a command line names, the database and the texts, and tells the user what that involved."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from glob import glob
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lemlat.errors import InputError

from .console import progress, say, warn

if TYPE_CHECKING:
    from lemlat.db.database import Database
    from lemlat.text import Document


def database(db: str | None) -> Database:
    """The database that --db names, ready for use. If it must be prepared first, that is done under a bar."""
    from lemlat.db.opening import open_database

    announced = False
    with progress() as report:

        def first_run(label: str, done: float) -> None:
            nonlocal announced
            if not announced:
                say("Preparing the database for this version of lemlat. This is done only once.")
                announced = True
            report(label, done)

        return open_database(db, first_run)


def find_texts(
    files: Iterable[str], encoding: str | None, layout: str | None = None, **options: Any
) -> list[Document]:
    """The documents that FILE arguments name, with a Document's `options`. None has been read yet."""
    from lemlat.text import documents

    names = [name for argument in files for name in _expanded(argument)]
    texts = documents(names, encoding=encoding, layout=layout, **options)
    for text in texts:
        text.report_to(warn)
    return texts


def open_texts(
    files: Sequence[str], encoding: str | None, layout: str | None = None, **options: Any
) -> list[Document]:
    """`find_texts`, and `note_encoding` for each. What is not text or lacks the passage is refused now.

    If it is one of a folder, or if another has the passage, it is only skipped.
    """
    from lemlat.text.references.passage import NoSuchPassageError

    named = {Path(name) for argument in files for name in _expanded(argument)}
    texts = []
    problems = []
    for text in find_texts(files, encoding, layout, **options):
        try:
            note_encoding(text)
            text.find_passage()
        except InputError as problem:
            is_named = text.path is None or text.path in named
            if is_named and not isinstance(problem, NoSuchPassageError):
                raise
            problems.append(problem)
        else:
            texts.append(text)
    if problems and not texts:
        raise problems[0]
    for skipped in problems:
        warn(f"skipped a file: {skipped}")
    return texts


def note_encoding(document: Document) -> None:
    """Say so if a file's encoding had to be guessed."""
    if document.encoding.guessed:
        warn(f"read {document.name} as {document.encoding.name}; use --encoding if that is wrong")


def _expanded(argument: str) -> list[str]:
    """The files that a pattern such as *.txt matches. The shells of Windows leave that to the program.

    A file of that very name is no pattern, and square brackets stand for themselves.
    """
    has_wildcard = "*" in argument or "?" in argument
    if not has_wildcard or os.path.lexists(argument):
        return [argument]
    matches = glob(argument.replace("[", "[[]"))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    return sorted(matches) or [argument]
