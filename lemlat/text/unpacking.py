"""Unpacks a compressed stream while it is read. The method is known by the first bytes, not by a name."""

import bz2
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

#: What reading an unpacked stream raises if the data is damaged or cut short.
DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError)

#: Enough for the signature of any format: that of tar comes last, and ends here.
_HEAD_SIZE = 262
#: A browser or a server may have compressed a file that was compressed already.
_MOST_LAYERS = 2


class Compression(NamedTuple):
    signature: bytes
    #: Takes a binary file, and gives one that reads its contents unpacked.
    open: Callable[[Any], Any]


GZIP = Compression(b"\x1f\x8b", gzip.open)
BZIP2 = Compression(b"BZh", bz2.open)
XZ = Compression(b"\xfd7zXZ", lzma.open)


class Stream(io.RawIOBase):
    """A stream that need not seek, whose first bytes can be looked at before it is read.

    `read` is asked for a number of bytes and may give more or fewer. It gives none only at the end.
    """

    def __init__(self, read: Callable[[int], bytes]) -> None:
        self._read = read
        self._unread = b""

    def readable(self) -> bool:
        return True

    def head(self) -> bytes:
        """The first bytes, which are still there to be read."""
        while len(self._unread) < _HEAD_SIZE and (more := self._read(_HEAD_SIZE)):
            self._unread += more
        return self._unread

    def readinto(self, buffer: Any) -> int:
        available = self._unread or self._read(len(buffer))
        size = min(len(available), len(buffer))
        buffer[:size] = available[:size]
        self._unread = available[size:]
        return size


def unpacked(stream: Stream, methods: Sequence[Compression]) -> Stream:
    """The contents of a stream that one of these methods has compressed. Any other is given back."""
    for _ in range(_MOST_LAYERS):
        for method in methods:
            if stream.head().startswith(method.signature):
                contents = method.open(io.BufferedReader(stream))
                # Unlike `read`, `read1` gives all that comes before a damaged place.
                stream = Stream(contents.read1)
    return stream
