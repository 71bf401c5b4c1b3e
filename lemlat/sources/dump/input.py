"""Opens a dump wherever it is and however it is packed, as a stream of text."""

import codecs
import hashlib
import os
import re
import sys
import tarfile
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack
from functools import partial
from http.client import HTTPException
from pathlib import Path
from typing import IO, NamedTuple
from urllib.error import HTTPError
from urllib.request import urlopen

from lemlat.errors import InputError
from lemlat.text import unpacking
from lemlat.text.unpacking import BZIP2, GZIP, XZ, Stream

#: What reading raises when a download breaks off or an archive is damaged.
DAMAGE = (*unpacking.DAMAGE, UnicodeError, tarfile.TarError, HTTPException)

_CHUNK_SIZE = 1 << 16
_SECONDS_OF_SILENCE = 60
_URL = re.compile(
    r"(?P<scheme>[a-z][a-z0-9+]+)://(?P<credentials>.*@)?(?P<address>[^?#]*)", re.IGNORECASE | re.DOTALL
)
_ZIP_SIGNATURE = b"PK\3\4"
_TAR_SIGNATURE = b"ustar"
_TAR_SIGNATURE_OFFSET = 257


class SqlFile(NamedTuple):
    #: What messages call it.
    name: str
    #: Its text, in pieces of any size.
    pieces: Iterator[str]


class DumpInput:
    """A file, an http(s) URL or - (standard input): plain, compressed, or in a tar archive."""

    def __init__(self, place: str, progress: Callable[[float], None]) -> None:
        self._place = place
        self._progress = progress
        self._url = _URL.match(place)
        #: For messages: a URL is given without its credentials and query.
        self.name = f"{self._url['scheme']}://{self._url['address']}" if self._url else place
        #: Of the bytes that have been read, before unpacking.
        self.sha256 = hashlib.sha256()
        #: 0 if the size is not known.
        self._bytes_expected = 0
        self._bytes_read = 0

    def files(self) -> Generator[SqlFile, None, None]:
        """The SQL files: there is one, unless the dump is an archive."""
        with ExitStack() as stack:
            source = self._open(stack)
            try:
                stored = Stream(partial(self._read, source))
                yield from self._files_in(unpacking.unpacked(stored, (GZIP, BZIP2, XZ)))
            except DAMAGE as error:
                raise InputError(f"{self.name} is cut short or damaged ({error}): get it again") from None

    def _open(self, stack: ExitStack) -> IO[bytes]:
        if self._place == "-":
            return sys.stdin.buffer
        return stack.enter_context(self._download(self._url) if self._url else self._open_file())

    def _open_file(self) -> IO[bytes]:
        try:
            file = Path(self._place).open("rb")  # noqa: SIM115 (the caller closes it)
        except OSError as error:
            raise InputError(f"cannot read {self.name}: {error.strerror}; check the path") from None
        self._bytes_expected = os.fstat(file.fileno()).st_size
        return file

    def _download(self, url: re.Match[str]) -> IO[bytes]:
        if url["scheme"].lower() not in ("http", "https") or url["credentials"]:
            raise InputError(
                f"cannot download {self.name}: give a file, or an http(s) URL without a password"
            )
        try:
            response = urlopen(self._place, timeout=_SECONDS_OF_SILENCE)
        except HTTPError as error:
            error.close()
            reason = f"HTTP {error.code} {error.reason}"
        except OSError as error:
            reason = str(getattr(error, "reason", error))
        except (HTTPException, ValueError):
            reason = "bad URL or reply"
        else:
            self._bytes_expected = response.length or 0
            body: IO[bytes] = response
            return body
        raise InputError(
            f"cannot download {self.name}: {reason}; check the URL, or download it and give the file"
        )

    def _read(self, source: IO[bytes], size: int) -> bytes:
        """Read some stored bytes, add them to the checksum and report the progress."""
        data = source.read(size)
        self._bytes_read += len(data)
        if size and not data and self._bytes_read < self._bytes_expected:
            raise EOFError(f"{self._bytes_read} of {self._bytes_expected} bytes came")
        self.sha256.update(data)
        self._progress(min(1, self._bytes_read / self._bytes_expected) if self._bytes_expected else 0)
        return data

    def _files_in(self, stream: Stream) -> Iterator[SqlFile]:
        if stream.head().startswith(_ZIP_SIGNATURE):
            raise InputError(f"{self.name} is a zip archive: unpack it and give the .sql file")
        if not stream.head().startswith(_TAR_SIGNATURE, _TAR_SIGNATURE_OFFSET):
            yield SqlFile(self.name, _text(stream))
            return
        with tarfile.open(fileobj=stream, mode="r|") as archive:
            for member in archive:
                name = Path(member.name).name
                if member.isfile() and _is_sql(name) and (file := archive.extractfile(member)):
                    yield SqlFile(f"{self.name} ({name})", _text(Stream(file.read)))
        # The checksum of a compressed file is at its very end.
        while stream.read(_CHUNK_SIZE):
            pass


def _is_sql(name: str) -> bool:
    # macOS keeps a file's attributes beside it, under its name with ._ in front.
    return name.lower().endswith(".sql") and not name.startswith("._")


def _text(stream: Stream) -> Iterator[str]:
    """UTF-8, or UTF-16 as PowerShell writes it. Other bytes are kept as surrogates."""
    if stream.head().startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        decoder = codecs.getincrementaldecoder("utf-16")()
    else:
        decoder = codecs.getincrementaldecoder("utf-8-sig")("surrogateescape")
    while data := stream.read(_CHUNK_SIZE):
        yield decoder.decode(data)
    yield decoder.decode(b"", final=True)
