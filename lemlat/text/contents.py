"""The characters of a file: decoded from its bytes, or taken out of a word processor's archive."""

from collections.abc import Iterator
from functools import cached_property

from lemlat.errors import InputError
from lemlat.text import decoding
from lemlat.text.files import CHUNK_SIZE
from lemlat.text.remarks import Remarks
from lemlat.text.tokens import LINE

_LONGEST_LINE_MB = 16


class Contents:
    def __init__(
        self, chunks: decoding.Chunks, name: str, encoding: str | None, keep_deleted: bool, remarks: Remarks
    ) -> None:
        self._chunks = chunks
        self._name = name
        self._given_encoding = encoding
        self._keep_deleted = keep_deleted
        self._remarks = remarks

    @cached_property
    def encoding(self) -> decoding.Encoding:
        if self._office_body:
            return decoding.Encoding("utf-8")
        return decoding.detect(self._chunks, self._name, self._given_encoding)

    @cached_property
    def is_archive(self) -> bool:
        return next(self._chunks(), b"").startswith(decoding.ZIP_SIGNATURE)

    def pieces(self) -> Iterator[str]:
        if self._office_body:
            return self._office_pieces(self._office_body)
        return self._noting_nuls(decoding.decode(self._chunks, self._name, self.encoding))

    def lines(self) -> Iterator[str]:
        """With their line ends."""
        unfinished: list[str] = []
        for piece in self.pieces():
            unfinished.append(piece)
            if "\n" in piece or "\r" in piece:
                # The last line is held back, since the next piece may go on with it.
                *whole, last = LINE.findall("".join(unfinished))
                unfinished = [last]
                yield from whole
            elif len(unfinished) * CHUNK_SIZE > _LONGEST_LINE_MB * 2**20:
                raise InputError(
                    f"{self._name} has a line of over {_LONGEST_LINE_MB} MB: it must have one entry a line"
                )
        yield from LINE.findall("".join(unfinished))

    def _noting_nuls(self, pieces: Iterator[str]) -> Iterator[str]:
        for piece in pieces:
            if "\0" in piece:
                self._remarks.has_nuls = True
            yield piece

    @cached_property
    def _office_body(self) -> str | None:
        """The name of the part that has the text, if this is a word processor's file."""
        if not self.is_archive:
            return None
        from lemlat.text.office import archive, word_processors

        return word_processors.body_of(archive.Archive(self._chunks(), self._name))

    def _office_pieces(self, body: str) -> Iterator[str]:
        from lemlat.text.office import archive, word_processors

        # It is opened for each pass, so that a folder of such files is not held in memory.
        opened = archive.Archive(self._chunks(), self._name)
        return word_processors.pieces(opened, body, self._remarks.new_omissions(), self._keep_deleted)
