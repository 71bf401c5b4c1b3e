"""Finds stored texts by id, name, author or work."""

from collections.abc import Collection
from typing import TypeAlias

from lemlat.corpus.model import Text
from lemlat.db.corpus import texts
from lemlat.db.corpus.rows import TextRow
from lemlat.db.session import Session, storable
from lemlat.errors import InputError

#: A stored text, its name or its id.
TextKey: TypeAlias = Text | int | str

_MOST_DIGITS = len(str(texts.LARGEST_INTEGER))


def as_text(row: TextRow) -> Text:
    return Text(**row._asdict())


def every(db: Session) -> list[Text]:
    return [as_text(row) for row in texts.every(db)]


def find(db: Session, text: TextKey) -> Text:
    """The text of this name, or else of this id."""
    key = text.id if isinstance(text, Text) else text
    row = texts.with_name(db, storable(key)) if isinstance(key, str) else None
    if row is None and str(key).isdecimal() and len(str(key)) <= _MOST_DIGITS:
        row = texts.with_id(db, int(key))
    if row is None:
        raise InputError(f"the corpus has no text {key!r}: `lemlat corpus list` shows those that it has")
    return as_text(row)


def chosen(db: Session, keys: Collection[TextKey], author: str | None, work: str | None) -> dict[int, Text]:
    """These texts, or all, narrowed to an author and a work, by id."""
    found = [find(db, key) for key in keys] or every(db)
    if author is not None:
        found = _having(found, "author", author)
    if work is not None:
        found = _having(found, "work", work)
    return {text.id: text for text in found}


def _having(candidates: list[Text], field: str, wanted: str) -> list[Text]:
    found = [text for text in candidates if getattr(text, field).casefold() == wanted.casefold()]
    if not found:
        raise InputError(
            f"no text has the {field} {wanted!r}: `lemlat corpus list` shows the authors and works"
        )
    return found
