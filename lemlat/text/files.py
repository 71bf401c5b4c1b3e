"""Reads the bytes of a file or a pipe as often as need be."""

import io
import os
import sys
import weakref
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from pathlib import Path
from typing import IO

from lemlat.errors import InputError
from lemlat.text import unpacking

CHUNK_SIZE = 1 << 16
STANDARD_INPUT = "-"

#: The copy of a pipe goes to the disk once it has this many bytes.
_LARGEST_COPY_IN_MEMORY = 1 << 22


class StoredBytes:
    """The bytes of the file at `path`, or else of `stream`, or else of standard input."""

    def __init__(self, name: str, path: Path | None, stream: IO[bytes] | None) -> None:
        self._name = name
        self._path = path
        self._stream = stream
        #: The share of the bytes that the latest pass has read.
        self.done = 0.0

    def chunks(self) -> Iterator[bytes]:
        """The bytes from their start, unpacked if they are gzipped."""
        stored = self._stored_chunks()
        stream = unpacking.Stream(lambda _: next(stored, b""))
        try:
            contents = io.BufferedReader(unpacking.unpacked(stream, [unpacking.GZIP]))
            while chunk := contents.read(CHUNK_SIZE):
                yield chunk
        except unpacking.DAMAGE:
            raise InputError(
                f"{self._name} is a damaged or incomplete gzip file: fetch or pack it again"
            ) from None

    def _stored_chunks(self) -> Iterator[bytes]:
        try:
            with self._open() as file:
                size = file.seek(0, os.SEEK_END)
                position = 0
                while True:
                    # Several passes over one copy may be under way, so each keeps its own place.
                    file.seek(position)
                    chunk = file.read(CHUNK_SIZE)
                    if not chunk:
                        return
                    position += len(chunk)
                    self.done = position / max(size, position)
                    yield chunk
        except OSError as error:
            raise unreadable(self._name, error) from None

    def _open(self) -> AbstractContextManager[IO[bytes]]:
        if self._path and self._path.is_file():
            return self._path.open("rb")
        return nullcontext(self._copy)

    @cached_property
    def _copy(self) -> IO[bytes]:
        """A pipe can be read only once, so it is read into a temporary file."""
        from shutil import copyfileobj
        from tempfile import SpooledTemporaryFile

        copy = SpooledTemporaryFile(_LARGEST_COPY_IN_MEMORY)  # noqa: SIM115 (it lives as long as this object)
        weakref.finalize(self, copy.close)
        if self._path:
            with self._path.open("rb") as pipe:
                copyfileobj(pipe, copy)
        elif self._stream:
            copyfileobj(self._stream, copy)
        elif sys.stdin:
            copyfileobj(sys.stdin.buffer, copy)
        return copy


def suffix_of(path: Path) -> str:
    """A file's extension in lower case, without that of gzip: `.xml` for `A.XML.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def unreadable(name: str, error: OSError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(f"{name}: no such file; check the path")
    if isinstance(error, IsADirectoryError):
        return InputError(f"{name} is a folder: name a file in it")
    return InputError(f"cannot read {name} ({error.strerror or error}): check the path and its permissions")
