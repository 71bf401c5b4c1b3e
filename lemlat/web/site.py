"""What the pages share: the library's objects on one database, and the right to write to it."""

from __future__ import annotations

import os
import shutil
from functools import cached_property
from pathlib import Path
from secrets import token_hex
from tempfile import TemporaryDirectory
from threading import BoundedSemaphore, Lock
from typing import Annotated, NamedTuple

from fastapi import Depends, HTTPException, Request

from lemlat import provision
from lemlat.analysis.analyser import Analyser, Spelling
from lemlat.corpus import Corpus, Text
from lemlat.db.modules import FIRST_OWN_KEY
from lemlat.errors import DatabaseError, InputError
from lemlat.tagger import Model, Tagger
from lemlat.text import Document

_LONG_JOBS = 2
_DRAFTS = 30
_TITLE_WORDS, _TITLE_LENGTH = 5, 60
_LEXICON_STATE = (
    "SELECT name, enabled FROM modules ORDER BY name",
    *(
        f"SELECT count(*), max({key}) FROM {table} WHERE {key} >= {FIRST_OWN_KEY}"
        for table, key in (("lessario", "pr_key"), ("lemmario", "id_lemma"))
    ),
)


class Opened(NamedTuple):
    """A text in the reader."""

    #: What its address ends in.
    key: str
    corpus: Corpus
    text: Text
    #: Whether it is in the database, and not a draft.
    stored: bool


class Tools:
    """An analyser and its tagger. Both remember their answers, so they last until the lexicon changes."""

    def __init__(self, target: str, model: Model | None) -> None:
        self.analyser, self._model = Analyser(target), model
        self._target = target
        self._variants: dict[tuple[bool, Spelling], Analyser] = {(False, "auto"): self.analyser}

    def variant(self, strict: bool, spelling: Spelling) -> Analyser:
        if (strict, spelling) not in self._variants:
            self._variants[strict, spelling] = Analyser(self._target, strict=strict, spelling=spelling)
        return self._variants[strict, spelling]

    def close(self) -> None:
        for analyser in list(self._variants.values()):
            analyser.close()

    @cached_property
    def tagger(self) -> Tagger:
        return Tagger(self.analyser, self._model)


class Site:
    def __init__(
        self, db: str | os.PathLike[str] | None, model: str | os.PathLike[str] | None, read_only: bool
    ) -> None:
        self.target = provision.open_database(db).target
        self.read_only = read_only
        self.corpus = Corpus(self.target)
        #: Held while a whole text is worked on, so that memory stays bounded and look-ups get their turn.
        self.long_job = BoundedSemaphore(_LONG_JOBS)
        self._model = None if model is None else Model.load(model)
        self._lock = Lock()
        self._tools = Tools(self.target, self._model)
        self._state = self._lexicon_state()
        self._drafts = _Drafts()

    def tools(self) -> Tools:
        """For the lexicon as it is now, whoever last added to it."""
        with self._lock:
            if (state := self._lexicon_state()) != self._state:
                self._tools.close()
                self._tools, self._state = Tools(self.target, self._model), state
            return self._tools

    def _lexicon_state(self) -> object:
        store = self._tools.analyser.tables.store
        try:
            return [store.rows(query) for query in _LEXICON_STATE]
        except DatabaseError:
            # A database server that was restarted has dropped the connection.
            self._tools.close()
            return [store.rows(query) for query in _LEXICON_STATE]

    def add(self, document: Document, title: str = "", author: str = "") -> tuple[Opened, str]:
        """Tag a text and open it; on a read-only site, as a draft. Also gives `Added.outcome`."""
        with self.long_job:
            draft, target = self._drafts.new() if self.read_only else ("", self.target)
            corpus = Corpus(target, tagger=self.tools().tagger)
            try:
                text, outcome = corpus.add(document, author=author or None, work=title or None)
                if outcome == "added" and not title:
                    text = _named(corpus, document)
            except BaseException:
                self._drafts.discard(draft)
                raise
        if draft:
            self._drafts.keep(draft, corpus)
        return Opened(draft or str(text.id), corpus, text, not draft), outcome

    def open(self, key: str) -> Opened:
        if draft := self._drafts.get(key):
            return Opened(key, draft, draft.texts()[0], False)
        try:
            if key.isdecimal() and len(key) < 10:
                return Opened(key, self.corpus, self.corpus.text(int(key)), True)
        except InputError:
            pass
        raise HTTPException(404, "there is no such text: it may have been removed or replaced")

    def close(self) -> None:
        self._tools.close()
        self._drafts.close()


def _named(corpus: Corpus, document: Document) -> Text:
    """Call a new text by its file's name or its first words. Adding a text again only renames it."""
    opening = " ".join(next(document.word_blocks(), [])[:_TITLE_WORDS])
    title = (opening if document.name == PASTED else document.name.partition(".")[0])[
        :_TITLE_LENGTH
    ] or opening
    try:
        return corpus.add(document, name=title, work=title).text
    except InputError:
        return corpus.add(document, work=title).text


#: The name of a document that came with none.
PASTED = "the text"


class _Drafts:
    """The latest texts that visitors of a read-only site have pasted, each in a temporary corpus."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._folder: TemporaryDirectory[str] | None = None
        self._corpora: dict[str, Corpus] = {}

    def new(self) -> tuple[str, str]:
        """A key that nobody can guess, and the path of an empty database."""
        with self._lock:
            if self._folder is None:
                self._folder = TemporaryDirectory(prefix="lemlat-", ignore_cleanup_errors=True)
                provision.initialise(self._path("empty"), rows=[])
        key = token_hex(16)
        return key, str(shutil.copyfile(self._path("empty"), self._path(key)))

    def keep(self, key: str, corpus: Corpus) -> None:
        with self._lock:
            self._corpora[key] = corpus
            old = list(self._corpora)[:-_DRAFTS]
        for one in old:
            self.discard(one)

    def get(self, key: str) -> Corpus | None:
        return self._corpora.get(key)

    def discard(self, key: str) -> None:
        if key:
            self._corpora.pop(key, None)
            self._path(key).unlink(missing_ok=True)

    def close(self) -> None:
        if self._folder:
            self._folder.cleanup()

    def _path(self, key: str) -> Path:
        assert self._folder
        return Path(self._folder.name, f"{key}.sqlite")


def site_of(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


def _writable(request: Request) -> Site:
    if site_of(request).read_only:
        raise HTTPException(403, "this site is read-only: run `lemlat serve` on your own machine to save")
    return site_of(request)


#: A route's site. One that changes the database must ask for it as `Writable`.
Readable = Annotated[Site, Depends(site_of)]
Writable = Annotated[Site, Depends(_writable)]
