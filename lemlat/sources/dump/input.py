"""Opens a dump wherever it is and however it is packed, as a stream of text."""

import bz2
import codecs
import gzip
import hashlib
import io
import lzma
import os
import re
import sys
import tarfile
import zlib
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack
from http.client import HTTPException
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.request import urlopen

from lemlat.errors import InputError

#: What reading raises when a download breaks off or an archive is damaged.
DAMAGE = (OSError, EOFError, UnicodeError, zlib.error, lzma.LZMAError, tarfile.TarError, HTTPException)

_CHUNK = 1 << 16
_SECONDS_OF_SILENCE = 60
_URL = re.compile(r"([a-z][a-z0-9+]+)://(.*@)?([^?#]*)", re.IGNORECASE | re.DOTALL)
_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_TAR_MAGIC = slice(257, 262)


class _Stream(io.RawIOBase):
    """A stream that need not seek, whose first bytes can be looked at before it is read."""

    def __init__(self, read: Callable[[int], bytes]) -> None:
        self._read, self._ahead = read, b""

    def readable(self) -> bool:
        return True

    def head(self) -> bytes:
        while len(self._ahead) < _TAR_MAGIC.stop and (more := self._read(_TAR_MAGIC.stop)):
            self._ahead += more
        return self._ahead

    def readinto(self, buffer: Any) -> int:
        data = self._ahead or self._read(len(buffer))
        data, self._ahead = data[: len(buffer)], data[len(buffer) :]
        buffer[: len(data)] = data
        return len(data)


class DumpInput:
    """A file, an http(s) URL or - (standard input): plain, compressed, or in a tar archive."""

    def __init__(self, place: str, progress: Callable[[float], None]) -> None:
        self._place, self._progress = place, progress
        self._url = _URL.match(place)
        #: For messages: a URL is given without its credentials and query.
        self.name = f"{self._url[1]}://{self._url[3]}" if self._url else place
        self.sha256 = hashlib.sha256()
        self._size = self._done = 0

    def files(self) -> Generator[tuple[str, Iterator[str]], None, None]:
        """The name and text of each SQL file: one, unless it is an archive."""
        with ExitStack() as stack:
            source = self._open(stack)
            try:
                yield from self._unpack(_Stream(lambda size: self._count(source.read(size), size)))
            except DAMAGE as error:
                raise InputError(f"{self.name} is cut short or damaged ({error}): get it again") from None

    def _open(self, stack: ExitStack) -> Any:
        if self._place == "-":
            return sys.stdin.buffer
        if not self._url:
            try:
                file = stack.enter_context(Path(self._place).open("rb"))  # noqa: SIM115
            except OSError as error:
                raise InputError(f"cannot read {self.name}: {error.strerror}; check the path") from None
            self._size = os.fstat(file.fileno()).st_size
            return file
        if self._url[1].lower() not in ("http", "https") or self._url[2]:
            raise InputError(
                f"cannot download {self.name}: give a file, or an http(s) URL without a password"
            )
        try:
            response = stack.enter_context(urlopen(self._place, timeout=_SECONDS_OF_SILENCE))
        except (OSError, HTTPException, ValueError) as error:
            if isinstance(error, HTTPError):
                reason = f"HTTP {error.code} {error.reason}"
                error.close()
            else:
                reason = str(
                    getattr(error, "reason", error) if isinstance(error, OSError) else "bad URL or reply"
                )
            raise InputError(
                f"cannot download {self.name}: {reason}; check the URL, or download it and give the file"
            ) from None
        self._size = response.length or 0
        return response

    def _count(self, data: bytes, wanted: int) -> bytes:
        self._done += len(data)
        if wanted and not data and self._done < self._size:
            raise EOFError(f"{self._done} of {self._size} bytes came")
        self.sha256.update(data)
        self._progress(min(1, self._done / self._size) if self._size else 0)
        return data

    def _unpack(self, stream: _Stream) -> Iterator[tuple[str, Iterator[str]]]:
        # Twice: a browser or a server may have compressed a compressed file.
        for _ in range(2):
            for magic, unpack in _UNPACKERS.items():
                if stream.head().startswith(magic):
                    stream = _Stream(unpack(io.BufferedReader(stream)).read1)
        if stream.head().startswith(b"PK\3\4"):
            raise InputError(f"{self.name} is a zip archive: unpack it and give the .sql file")
        if stream.head()[_TAR_MAGIC] != b"ustar":
            yield self.name, _text(stream)
            return
        with tarfile.open(fileobj=stream, mode="r|") as archive:
            for member in archive:
                name = Path(member.name).name
                wanted = member.isfile() and name.lower().endswith(".sql") and not name.startswith("._")
                if wanted and (file := archive.extractfile(member)):
                    yield f"{self.name} ({name})", _text(_Stream(file.read))
        # The checksum of a compressed file is at its very end.
        while stream.read(_CHUNK):
            pass


def _text(stream: _Stream) -> Iterator[str]:
    """UTF-8, or UTF-16 as PowerShell writes it. Other bytes are kept as surrogates."""
    head = stream.head()
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        decoder = codecs.getincrementaldecoder("utf-16")()
    else:
        decoder = codecs.getincrementaldecoder("utf-8-sig")("surrogateescape")
    while data := stream.read(_CHUNK):
        yield decoder.decode(data)
    yield decoder.decode(b"", final=True)
