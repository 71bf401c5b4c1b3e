"""A document that is to be stored, with what the user says of it and what tells it from others."""

import hashlib
from collections.abc import Iterable
from typing import NamedTuple, Self

from lemlat.db.session import storable
from lemlat.errors import InputError
from lemlat.morphology.spelling import fold, unmarked
from lemlat.text import Document, conllu, words


class Request(NamedTuple):
    document: Document
    name: str | None
    author: str | None
    work: str | None
    replace: bool
    #: Whether it is CoNLL-U whose annotation is to be kept.
    annotated: bool
    #: A digest of its words alone, which no encoding, layout or annotation changes.
    wording: str
    #: A digest of all of it, and of any options that it is read with.
    checksum: str
    words: int

    @classmethod
    def of(
        cls,
        document: Document,
        *,
        name: str | None,
        author: str | None,
        work: str | None,
        replace: bool,
        retag: bool,
    ) -> Self:
        wording, word_count = _wording(document)
        if not word_count:
            raise InputError(f"{document.name} has no words: give a text")
        return cls(
            document,
            name=name and as_label(name),
            author=author and as_label(author),
            work=work and as_label(work),
            replace=replace,
            annotated=not retag and _is_annotated(document),
            wording=wording,
            checksum=_checksum(document),
            words=word_count,
        )

    @property
    def path(self) -> str:
        """Empty unless the document is a file. A passage follows a #, so that it replaces no other."""
        path = self.document.path
        if not path or not path.is_file():
            return ""
        passage = self.document.passage
        return storable(f"{path.resolve()}#{passage}" if passage else str(path.resolve()))


def as_label(given: str) -> str:
    """A name, author or work as it is stored: on one line, with single spaces."""
    return " ".join(storable(given).split())


def _is_annotated(document: Document) -> bool:
    if document.layout != "conllu":
        return False
    rows = (row for sentence in document.conllu() for row in sentence.words)
    return any(row.lemma != "_" or row.upos != "_" for row in rows)


def _wording(document: Document) -> tuple[str, int]:
    """The digest of a document's words, and their number. It must never change: stored texts have it."""
    digest = hashlib.sha256()
    word_count = 0
    for block in _word_blocks(document):
        letters = fold(unmarked("".join(block))).replace(".", "").replace("'", "")
        digest.update(letters.encode(errors="replace"))
        word_count += len(block)
    return digest.hexdigest(), word_count


def _word_blocks(document: Document) -> Iterable[list[str]]:
    if document.layout == "conllu":
        return map(_written_words, document.conllu())
    return document.word_blocks()


def _written_words(sentence: conllu.Sentence) -> list[str]:
    return words(" ".join(token.surface.form for token in sentence.written_tokens()))


def _checksum(document: Document) -> str:
    digest = hashlib.sha256()
    for piece in document.pieces():
        digest.update(piece.replace("\r", "").encode(errors="replace"))
    options = (document.passage, document.keeps_deleted, document.sentence_ends)
    if options != (None, False, "stop"):
        digest.update(" ".join(map(str, options)).encode(errors="replace"))
    return digest.hexdigest()
