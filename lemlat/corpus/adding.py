"""Stores a text once, and whole or not at all."""

from collections.abc import Callable
from itertools import count
from pathlib import PurePath

from lemlat.corpus import catalogue
from lemlat.corpus.annotation import Annotation
from lemlat.corpus.model import Added
from lemlat.corpus.request import Request, as_label
from lemlat.db.corpus import texts
from lemlat.db.corpus.rows import NewText, TextRow
from lemlat.db.corpus.staging import Staging, staging
from lemlat.db.database import Database
from lemlat.db.session import Session, transaction
from lemlat.errors import InputError


def add(database: Database, request: Request, annotate: Callable[[Staging], Annotation]) -> Added:
    """`annotate` stages the text's rows. It is slow, so it runs only if need be, and holds no lock."""
    with transaction(database, write=True) as db:
        if unchanged := _already_there(db, request):
            return unchanged
        _superseded(db, request)  # so that a refusal comes before the work
    with staging() as staged:
        annotation = annotate(staged)
        with transaction(database, write=True) as db:
            # Another program may have stored or corrected the text meanwhile.
            return _already_there(db, request) or _store(db, request, annotation, staged)


def _store(db: Session, request: Request, annotation: Annotation, staged: Staging) -> Added:
    earlier = _superseded(db, request)
    for version in earlier:
        texts.delete(db, version.id)
    if earlier:
        name = request.name or earlier[0].name
        author, work = earlier[0].author, earlier[0].work
    else:
        name = request.name or _unused_name(db, request)
        author, work = "", name
    text = NewText(
        name=name,
        author=_given_or(request.author, author),
        work=_given_or(request.work, work),
        path=request.path,
        layout=request.document.layout,
        space_before=annotation.space_before,
        wording=request.wording,
        checksum=request.checksum,
        tokens=annotation.tokens,
        words=annotation.words,
    )
    text_id = texts.insert(db, text, staged)
    return Added(catalogue.find(db, text_id), "replaced" if earlier else "added")


def _already_there(db: Session, request: Request) -> Added | None:
    """The stored text that makes this one needless. It takes any new name, author or work."""
    text = _same_text(db, request)
    if text is None or request.replace or _is_revision(db, request, text):
        return None
    namesake = texts.with_name(db, request.name) if request.name else None
    if namesake and namesake.id != text.id:
        raise InputError(f"another text is called {request.name!r}: give a new --name")
    texts.describe(
        db,
        text.id,
        name=request.name or text.name,
        author=_given_or(request.author, text.author),
        work=_given_or(request.work, text.work),
    )
    return Added(catalogue.find(db, text.id), "unchanged")


def _same_text(db: Session, request: Request) -> TextRow | None:
    """The text with the same words, or with the same source: an older lemlat may have read that otherwise."""
    same_source = texts.with_checksum(db, request.checksum)
    read_alike = (text for text in same_source if text.layout == request.document.layout)
    return texts.with_wording(db, request.wording) or next(read_alike, None)


def _is_revision(db: Session, request: Request, text: TextRow) -> bool:
    """Whether it brings new annotation or a new layout for the words of a stored text."""
    may_replace = request.annotated or (_is_same_file(request, text) and not text.corrected)
    return may_replace and texts.checksum(db, text.id) != request.checksum


def _superseded(db: Session, request: Request) -> list[TextRow]:
    """The earlier versions of a text: those with its words or its name, or from its file."""
    same_words = _same_text(db, request)
    earlier = [same_words] if same_words else []
    for text in texts.with_name_or_path(db, request.name or "", request.path):
        if text == same_words:
            continue
        if _is_same_file(request, text) and _descriptions_agree(request, text):
            earlier.append(text)
        elif text.name == request.name:
            if not request.replace:
                raise InputError(f"another text is called {text.name!r}: give a new --name, or add --replace")
            earlier.append(text)
    for text in earlier:
        if text.corrected and not request.replace:
            raise InputError(
                f"{request.document.name} would replace {text.name!r}, where {text.corrected:,} tokens were "
                "corrected: keep those with `lemlat corpus export`, then add --replace"
            )
    return earlier


def _is_same_file(request: Request, text: TextRow) -> bool:
    return bool(request.path) and request.path == text.path


def _descriptions_agree(request: Request, text: TextRow) -> bool:
    pairs = ((request.name, text.name), (request.author, text.author), (request.work, text.work))
    return all(given == stored for given, stored in pairs if given and stored)


def _given_or(given: str | None, default: str) -> str:
    return default if given is None else given


def _unused_name(db: Session, request: Request) -> str:
    """The name of the file, or else of the work, with a number if another text has it."""
    stem = PurePath(request.document.name.removesuffix(".gz")).stem if request.path else request.work
    stem = as_label(stem or "") or "text"
    if request.document.passage:
        stem = as_label(f"{stem} {request.document.passage}")
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(name for name in names if texts.with_name(db, name) is None)
