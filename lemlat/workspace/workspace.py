"""A database as a server has it open: for long, for many threads, and while other programs change it."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import replace
from threading import BoundedSemaphore, Lock
from typing import NamedTuple

from lemlat.corpus import Added, ConflictError, Corpus, Text
from lemlat.db.opening import open_database
from lemlat.db.watching import Watcher
from lemlat.errors import InputError
from lemlat.tagger import Model
from lemlat.text import Document
from lemlat.text.documents import UNNAMED
from lemlat.workspace.drafts import Drafts
from lemlat.workspace.errors import NotFoundError
from lemlat.workspace.tools import Tools

_LONG_JOBS_AT_A_TIME = 2
_WORDS_IN_TITLE = 5
_LONGEST_TITLE = 60
_MOST_DIGITS_IN_ID = 9


class OpenText(NamedTuple):
    """A stored text or a draft, with the corpus that holds it."""

    #: What `Workspace.open` knows it by: a stored text's id, or a draft's key.
    key: str
    corpus: Corpus
    text: Text

    def next_to_check(self, after: int, backwards: bool) -> int | None:
        """The position of the next doubtful or unknown word. After the last comes the first."""
        if position := self.corpus.next_to_check(self.text, after, backwards=backwards):
            return position
        other_end = self.text.tokens + 1 if backwards else 0
        return self.corpus.next_to_check(self.text, other_end, backwards=backwards)


class AddedText(NamedTuple):
    opened: OpenText
    #: As in `Added`.
    outcome: str


class Workspace:
    """`db` is as for an Analyser, and `model` as for a Tagger. If it is `read_only`, new texts are drafts."""

    def __init__(
        self, db: str | os.PathLike[str] | None, model: str | os.PathLike[str] | None, read_only: bool
    ) -> None:
        database = open_database(db)
        self.target = database.target
        self.read_only = read_only
        #: Held while a whole text is worked on, so that memory stays bounded and look-ups get their turn.
        self.long_job = BoundedSemaphore(_LONG_JOBS_AT_A_TIME)
        self._model = None if model is None else Model.load(model)
        self._drafts = Drafts()
        self._lock = Lock()
        self._watcher = Watcher(database)
        self._fingerprint = self._watcher.fingerprint()
        self._tools = Tools(self.target, self._model)

    def tools(self) -> Tools:
        """For the grammar and the lexicon as they are now, whoever last changed them."""
        with self._lock:
            # It is taken before the tools read anything, so that a change meanwhile is seen next time.
            fingerprint = self._watcher.fingerprint()
            if fingerprint != self._fingerprint:
                self._tools.close()
                self._tools = Tools(self.target, self._model)
                self._fingerprint = fingerprint
            return self._tools

    @property
    def corpus(self) -> Corpus:
        return self.tools().corpus

    def texts(self) -> list[Text]:
        """The stored texts. The visitors of a read-only workspace are not told the paths of their files."""
        texts = self.corpus.texts()
        return [replace(text, path="") for text in texts] if self.read_only else texts

    def add(self, document: Document, title: str = "", author: str = "") -> AddedText:
        """Tag a text, store it or keep it as a draft, and open it."""
        with self.long_job:
            tagger = self.tools().tagger
            if self.read_only:
                with self._drafts.new() as draft:
                    added = _add(Corpus(draft.target, tagger=tagger), document, title, author)
                key = draft.key
            else:
                added = _add(Corpus(self.target, tagger=tagger), document, title, author)
                key = str(added.text.id)
        return AddedText(self.open(key), added.outcome)

    def open(self, key: str) -> OpenText:
        if draft := self._drafts.get(key):
            [text] = draft.texts()
            return OpenText(key, draft, text)
        if key.isdecimal() and len(key) <= _MOST_DIGITS_IN_ID:
            corpus = self.corpus
            with suppress(InputError):
                return OpenText(key, corpus, corpus.text(int(key)))
        raise NotFoundError("there is no such text: it may have been removed or replaced")

    def remove(self, key: str, corrections_seen: int) -> None:
        """Delete a stored text, unless it has corrections that the user has not seen."""
        text = self.open(key).text
        if text.corrected != corrections_seen:
            raise ConflictError(
                "more words were corrected while you were deciding: look at the text again first"
            )
        self.corpus.remove(text)

    def close(self) -> None:
        self._tools.close()
        self._watcher.close()
        self._drafts.close()


def _add(corpus: Corpus, document: Document, title: str, author: str) -> Added:
    added = corpus.add(document, author=author or None, work=title or None)
    if title or added.outcome != "added":
        return added
    # Only a new text takes a title that is made up. Adding it again does no more than rename it.
    title = _default_title(document)
    try:
        renamed = corpus.add(document, name=title, work=title)
    except InputError:
        # Another text has that name.
        renamed = corpus.add(document, work=title)
    return added._replace(text=renamed.text)


def _default_title(document: Document) -> str:
    """The name of its file, or else its first words."""
    file_name = "" if document.name == UNNAMED else document.name.partition(".")[0]
    first_words = next(document.word_blocks(), [])[:_WORDS_IN_TITLE]
    return (file_name or " ".join(first_words))[:_LONGEST_TITLE]
