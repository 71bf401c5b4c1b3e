"""Finds stored texts by id, name, author or work."""

from collections.abc import Collection
from dataclasses import fields

from lemlat.corpus.model import Text
from lemlat.db.session import Session, storable
from lemlat.errors import InputError

_COLUMNS = ", ".join("text_id" if field.name == "id" else field.name for field in fields(Text))
_LARGEST_ID = 2**31 - 1


def where(db: Session, condition: str = "1 = 1", *values: object) -> list[Text]:
    rows = db.rows(f"SELECT {_COLUMNS} FROM corpus_texts WHERE {condition} ORDER BY text_id", *values)
    return [Text(*row[:-1], str(row[-1])[:19]) for row in rows]  # type: ignore[call-arg]


def one(db: Session, text: Text | int | str) -> Text:
    """The text of this name, or else of this id."""
    key = text.id if isinstance(text, Text) else text
    found = where(db, "name = ?", storable(key)) if isinstance(key, str) else []
    if not found and str(key).isdecimal() and len(str(key)) < 11 and int(key) <= _LARGEST_ID:
        found = where(db, "text_id = ?", int(key))
    if not found:
        raise InputError(f"the corpus has no text {key!r}: `lemlat corpus list` shows those that it has")
    return found[0]


def chosen(
    db: Session, texts: Collection[Text | int | str], author: str | None, work: str | None
) -> dict[int, Text]:
    """These texts, or all, narrowed to an author and a work. Letter case does not matter in those."""
    found = [one(db, text) for text in texts] or where(db)
    for name, wanted in (("author", author), ("work", work)):
        if wanted is not None:
            found = [text for text in found if getattr(text, name).casefold() == wanted.casefold()]
            if not found:
                raise InputError(
                    f"no text has the {name} {wanted!r}: `lemlat corpus list` shows the authors and works"
                )
    return {text.id: text for text in found}
