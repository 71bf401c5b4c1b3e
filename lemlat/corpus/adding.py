"""Stores a text once, and whole or not at all."""

import hashlib
import marshal
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from pathlib import PurePath
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

from lemlat.corpus import catalogue
from lemlat.corpus.annotation import Annotation, SentenceRows, multiword_tokens
from lemlat.corpus.model import Added, Text
from lemlat.corpus.rows import READING_COLUMNS, WORD_COLUMNS
from lemlat.db.database import Database
from lemlat.db.session import Session, storable, transaction
from lemlat.errors import InputError
from lemlat.morphology.spelling import fold
from lemlat.text import Document, words

_SENTENCE_COLUMNS = ("sentence", "first_position", "last_position", "conllu")
#: PostgreSQL's statistics are renewed at once for a text that is this fraction of the corpus, or more.
_GROWTH = 10


class Request(NamedTuple):
    """A document and what the user says of it."""

    document: Document
    name: str | None
    author: str | None
    work: str | None
    replace: bool
    #: Whether it is CoNLL-U whose annotation is to be kept.
    annotated: bool
    #: A digest of its words alone, which no encoding, layout or annotation changes; and one of all of it.
    wording: str
    checksum: str
    words: int

    @property
    def path(self) -> str:
        path = self.document.path
        return storable(str(path.resolve())) if path and path.is_file() else ""


def request(
    document: Document, name: str | None, author: str | None, work: str | None, replace: bool, retag: bool
) -> Request:
    wording, checksum, size, annotated = hashlib.sha256(), hashlib.sha256(), 0, False
    blocks: Iterable[list[str]] = document.word_blocks()
    if document.layout == "conllu":
        annotated = not retag and any(
            row.lemma != "_" or row.upos != "_" for sentence in document.conllu() for row in sentence.words
        )
        blocks = (words(" ".join(row.form for row, _ in multiword_tokens(one))) for one in document.conllu())
    for block in blocks:
        wording.update(fold("".join(block)).replace(".", "").replace("'", "").encode(errors="replace"))
        size += len(block)
    if not size:
        raise InputError(f"{document.name} has no words: give a text")
    for piece in document.pieces():
        checksum.update(piece.replace("\r", "").encode(errors="replace"))
    name, author, work = (given and " ".join(storable(given).split()) for given in (name, author, work))
    digests = wording.hexdigest(), checksum.hexdigest()
    return Request(document, name, author, work, replace, annotated, *digests, size)


def add(
    database: Database,
    wanted: Request,
    annotate: Callable[[], tuple[Annotation, Iterable[SentenceRows]]],
    progress: Callable[[float], None],
) -> Added:
    with transaction(database, write=True) as db:
        if unchanged := _unchanged(db, wanted):
            return unchanged
        _superseded(db, wanted)
    # Tagging is slow, so it is done before the transaction, which others must wait for.
    annotation, sentences = annotate()
    with TemporaryFile() as spool:
        size, places = 0, []
        for rows, given in sentences:
            _put(spool, [row.flat() for row in rows])
            places.append((rows[0].sentence, rows[0].position, rows[-1].position, given))
            size += sum(row.kind != "punctuation" for row in rows)
            progress(0.9 * min(size / wanted.words, 1))
        readings = list(annotation.readings())
        with transaction(database, write=True) as db:
            if unchanged := _unchanged(db, wanted):
                return unchanged
            old = _superseded(db, wanted)
            for text in old:
                db.rows("DELETE FROM corpus_texts WHERE text_id = ?", text.id)
            about = _described(db, wanted, old[0] if old else None)
            about |= {"space_before": annotation.space_before, "tokens": places[-1][2], "words": size}
            [(text_id,)] = db.rows(
                f"INSERT INTO corpus_texts ({', '.join(about)}) VALUES ({', '.join('?' * len(about))}) "
                "RETURNING text_id",
                *about.values(),
            )
            for table, columns, values in (
                ("corpus_sentences", _SENTENCE_COLUMNS, places),
                ("corpus_words", WORD_COLUMNS, _taken(spool)),
                ("corpus_readings", READING_COLUMNS, readings),
            ):
                db.insert(table, ("text_id", *columns), ((text_id, *row) for row in values))
            if not db.is_sqlite and size * _GROWTH >= sum(text.words for text in catalogue.where(db)):
                db.rows("ANALYZE corpus_words, corpus_readings")
            added = Added(catalogue.one(db, text_id), "replaced" if old else "added")
    progress(1)
    return added


def _put(spool: IO[bytes], rows: list[tuple[Any, ...]]) -> None:
    data = marshal.dumps(rows)
    spool.write(len(data).to_bytes(8) + data)


def _taken(spool: IO[bytes]) -> Iterator[tuple[Any, ...]]:
    spool.seek(0)
    while size := int.from_bytes(spool.read(8)):
        yield from marshal.loads(spool.read(size))


def _unchanged(db: Session, wanted: Request) -> Added | None:
    """The stored text that makes this one needless. It takes any new name, author or work."""
    found = catalogue.where(db, "wording = ?", wanted.wording)
    if not found or wanted.replace:
        return None
    text = found[0]
    revised = wanted.annotated or (wanted.path and wanted.path == text.path and not text.corrected)
    if revised and not catalogue.where(db, "text_id = ? AND checksum = ?", text.id, wanted.checksum):
        return None
    if wanted.name and catalogue.where(db, "name = ? AND text_id <> ?", wanted.name, text.id):
        raise InputError(f"another text is called {wanted.name!r}: give a new --name")
    db.rows(
        "UPDATE corpus_texts SET name = ?, author = ?, work = ? WHERE text_id = ?",
        wanted.name or text.name,
        text.author if wanted.author is None else wanted.author,
        text.work if wanted.work is None else wanted.work,
        text.id,
    )
    return Added(catalogue.one(db, text.id), "unchanged")


def _superseded(db: Session, wanted: Request) -> list[Text]:
    """The earlier versions of a text: those with its words or its name, or from its file."""
    found = catalogue.where(db, "wording = ?", wanted.wording)
    for text in catalogue.where(db, "name = ? OR (path <> '' AND path = ?)", wanted.name or "", wanted.path):
        pairs = ((wanted.name, text.name), (wanted.author, text.author), (wanted.work, text.work))
        same_file = wanted.path and wanted.path == text.path
        if text in found:
            continue
        if same_file and all(new == old for new, old in pairs if new and old):
            found.append(text)
        elif text.name == wanted.name:
            if not wanted.replace:
                raise InputError(f"another text is called {text.name!r}: give a new --name, or add --replace")
            found.append(text)
    for text in found:
        if text.corrected and not wanted.replace:
            raise InputError(
                f"{wanted.document.name} would replace {text.name!r}, where {text.corrected:,} tokens were "
                "corrected: keep those with `lemlat corpus export`, then add --replace"
            )
    return found


def _described(db: Session, wanted: Request, old: Text | None) -> dict[str, object]:
    name = wanted.name or (old and old.name) or _new_name(db, wanted)
    return {
        "name": name,
        "author": (old.author if old else "") if wanted.author is None else wanted.author,
        "work": (old.work if old else name) if wanted.work is None else wanted.work,
        "path": wanted.path,
        "layout": wanted.document.layout,
        "wording": wanted.wording,
        "checksum": wanted.checksum,
    }


def _new_name(db: Session, wanted: Request) -> str:
    stem = PurePath(wanted.document.name.removesuffix(".gz")).stem if wanted.path else wanted.work
    stem = " ".join(storable(stem or "").split()) or "text"
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(name for name in names if not catalogue.where(db, "name = ?", name))
