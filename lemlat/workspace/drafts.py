"""Texts that are read without being stored in the database, each in a temporary corpus of its own."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from secrets import token_hex
from tempfile import TemporaryDirectory
from threading import Lock
from typing import NamedTuple

from lemlat import provision
from lemlat.corpus import Corpus

_MOST_DRAFTS = 30
_KEY_BYTES = 16
_EMPTY_DATABASE = "empty"


class NewDraft(NamedTuple):
    #: Nobody can guess it.
    key: str
    #: The path of an empty database.
    target: str


class Drafts:
    """The latest drafts. Threads may share it."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._folder: TemporaryDirectory[str] | None = None
        #: By key, the oldest first.
        self._corpora: dict[str, Corpus] = {}

    @contextmanager
    def new(self) -> Iterator[NewDraft]:
        """A draft for the block to fill. It is kept unless the block fails."""
        self._make_folder()
        key = token_hex(_KEY_BYTES)
        path = self._path(key)
        try:
            shutil.copyfile(self._path(_EMPTY_DATABASE), path)
            yield NewDraft(key, str(path))
            self._keep(key, Corpus(path))
        except BaseException:
            path.unlink(missing_ok=True)
            raise

    def get(self, key: str) -> Corpus | None:
        return self._corpora.get(key)

    def close(self) -> None:
        if self._folder:
            self._folder.cleanup()

    def _make_folder(self) -> None:
        with self._lock:
            if self._folder is None:
                self._folder = TemporaryDirectory(prefix="lemlat-", ignore_cleanup_errors=True)
                provision.initialise(self._path(_EMPTY_DATABASE), rows=[])

    def _keep(self, key: str, corpus: Corpus) -> None:
        with self._lock:
            self._corpora[key] = corpus
            if len(self._corpora) > _MOST_DRAFTS:
                oldest = next(iter(self._corpora))
                del self._corpora[oldest]
                self._path(oldest).unlink(missing_ok=True)

    def _path(self, key: str) -> Path:
        assert self._folder
        return Path(self._folder.name, f"{key}.sqlite")
