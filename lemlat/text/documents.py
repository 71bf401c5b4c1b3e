"""A user's files, folders and standard input, as text, words, tokens or sentences."""

import os
import re
import sys
import weakref
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import IO, Literal, get_args

from lemlat.errors import InputError
from lemlat.text import conllu, decoding
from lemlat.text.sentences import split_sentences
from lemlat.text.tokens import Token, blocks, given_token, tokenise_blocks, words

#: Running text; a word a line; tokens parted by spaces; CoNLL-U; TEI XML.
Layout = Literal["text", "words", "tokens", "conllu", "tei"]
LAYOUTS: tuple[Layout, ...] = get_args(Layout)

_SUFFIXES = (".txt", ".text", ".xml", ".tei", ".conllu", ".tess", ".lat", "")
_CHUNK = 1 << 16
_MAX_LINE = 1 << 24
_LINES = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE\s+TEI|(?:tei:)?(?:TEI|teiCorpus)\b)")
_CONLLU = re.compile(r"(?:[ \t]*[\r\n]|#[^\r\n]*[\r\n])*1(?:-\d+)?(?:\t[^\t\r\n]*){9}")
_ROOT = re.compile(r"<(?:\w+:)?([A-Za-z][\w.]*)")


class Document:
    """A text that can be read any number of times, in bounded memory.

    `source` is a path, `-` for standard input, or a binary stream. It may be gzipped. The encoding
    and the layout are found from the content unless they are given.
    """

    def __init__(
        self,
        source: str | os.PathLike[str] | IO[bytes],
        *,
        encoding: str | None = None,
        layout: str | None = None,
        name: str | None = None,
    ) -> None:
        if layout not in (None, "auto", *LAYOUTS):
            raise InputError(f"unknown layout {layout!r}: choose from auto, {', '.join(LAYOUTS)}")
        self._encoding, self._layout = encoding, layout
        self._stream: IO[bytes] | None = None
        #: None for standard input and other streams.
        self.path: Path | None = None
        if not isinstance(source, str | os.PathLike):
            self._stream = source
        elif os.fspath(source) != "-":
            self.path = Path(source)
        #: The share of the stored bytes that the latest pass has read, for a progress bar.
        self.done = 0.0
        #: What messages call it.
        self.name: str = name or str(self.path or ("standard input" if self._stream is None else "the text"))

    @classmethod
    def from_text(cls, text: str, *, layout: str | None = None, name: str | None = None) -> "Document":
        from io import BytesIO

        return cls(BytesIO(text.encode("utf-8", "replace")), encoding="utf-8", layout=layout, name=name)

    @cached_property
    def encoding(self) -> decoding.Encoding:
        return decoding.detect(self._chunks, self.name, self._encoding)

    @cached_property
    def layout(self) -> Layout:
        for layout in LAYOUTS:
            if layout == self._layout:
                return layout
        suffix = _suffix(self.path) if self.path else ""
        if _XML.match(self._head) or (suffix in (".xml", ".tei") and self._head.lstrip().startswith("<")):
            return "tei"
        return "conllu" if suffix == ".conllu" or _CONLLU.match(self._head) else "text"

    def pieces(self) -> Iterator[str]:
        """The text in pieces of any size, exactly as in the file but for the byte-order mark."""
        return decoding.decode(self._chunks, self.name, self.encoding)

    def read(self) -> str:
        """The whole text, which the tokens' offsets index."""
        return "".join(self.pieces())

    def lines(self, keep_ends: bool = False) -> Iterator[str]:
        """The lines, whether they end in LF, CR LF or CR."""
        rest: list[str] = []
        for piece in self.pieces():
            rest.append(piece)
            if "\n" in piece or "\r" in piece:
                *whole, last = _LINES.findall("".join(rest))
                rest = [last]
                yield from whole if keep_ends else (line.rstrip("\r\n") for line in whole)
            elif len(rest) * _CHUNK > _MAX_LINE:
                raise InputError(f"{self.name} has a line of over 16 MB: it must have one entry a line")
        for line in _LINES.findall("".join(rest)):
            yield line if keep_ends else line.rstrip("\r\n")

    def conllu(self) -> Iterator[conllu.Sentence]:
        return conllu.read(self.lines(keep_ends=True), self.name)

    def tokens(self) -> Iterator[Token]:
        match self.layout:
            case "text":
                return tokenise_blocks(blocks(self.pieces()))
            case "conllu":
                return (token for sentence in self.conllu() for token in sentence.tokens())
            case "tei":
                from lemlat.text import tei

                root = _ROOT.search(self._head)
                has_body = not root or root[1].lower() in ("tei", "tei.2", "teicorpus", "html")
                return tei.tokens(self.pieces(), self.name, whole=not has_body)
            case _:
                return self._line_tokens()

    def word_blocks(self) -> Iterator[list[str]]:
        """The `word` of each word token, Latin or foreign, some thousands at a time: the fast way."""
        if self.layout == "text":
            yield from filter(None, map(words, blocks(self.pieces())))
            return
        found = (token.word for token in self.tokens() if token.is_word)
        while block := list(islice(found, 10_000)):
            yield block

    def sentences(self, stops: str = ".!?") -> Iterator[list[Token]]:
        """The sentences that the layout gives, or else those that `split_sentences` finds."""
        if self.layout == "conllu":
            return filter(None, (sentence.tokens() for sentence in self.conllu()))
        return split_sentences(self.tokens(), stops if self.layout in ("text", "tei") else "")

    @cached_property
    def _head(self) -> str:
        return next(self.pieces(), "")

    def _line_tokens(self) -> Iterator[Token]:
        """Each line is a sentence, except with one token a line, where blank lines part the sentences."""
        vertical = self.layout == "tokens" and all(len(s.split()) < 2 for s in self._head.splitlines())
        offset, opens = 0, True
        for number, line in enumerate(self.lines(keep_ends=True), 1):
            if self.layout == "words":
                yield from tokenise_blocks([line], offset, number)
            else:
                for match in re.finditer(r"\S+", line):
                    token = given_token(match[0], offset + match.start(), number)
                    yield token._replace(opens=True) if opens else token
                    opens = False
                opens = opens or not vertical or line.isspace()
            offset += len(line)

    @cached_property
    def _copy(self) -> IO[bytes] | None:
        """A pipe can be read only once, so it is read into a temporary file."""
        if self.path and self.path.is_file():
            return None
        from shutil import copyfileobj
        from tempfile import SpooledTemporaryFile

        copy = SpooledTemporaryFile(1 << 22)  # noqa: SIM115 (it lives as long as the document)
        weakref.finalize(self, copy.close)
        if self.path:
            with self.path.open("rb") as stream:
                copyfileobj(stream, copy)
        elif self._stream or sys.stdin:
            copyfileobj(self._stream or sys.stdin.buffer, copy)
        return copy

    def _stored(self) -> Iterator[bytes]:
        try:
            with nullcontext(self._copy) if self._copy else Path(self.path or "").open("rb") as stream:
                size, position = stream.seek(0, os.SEEK_END), 0
                # Several passes over one copy may be under way, so each keeps its own place.
                while stream.seek(position) >= 0 and (chunk := stream.read(_CHUNK)):
                    position += len(chunk)
                    self.done = position / max(size, position)
                    yield chunk
        except OSError as error:
            raise _unreadable(self.name, error) from None

    def _chunks(self) -> Iterator[bytes]:
        if next(self._stored(), b"").startswith(b"\x1f\x8b"):
            return _gunzip(self._stored(), self.name)
        return self._stored()


def documents(
    paths: Iterable[str | os.PathLike[str]], *, encoding: str | None = None, layout: str | None = None
) -> list[Document]:
    """A document for each file, for `-`, and for each text in a folder or below it, in order of name.

    A missing file is reported now, before any work is done.
    """
    found: list[str | os.PathLike[str]] = []
    for given in paths:
        path = Path(given)
        try:
            if os.fspath(given) == "-":
                found += [] if "-" in found else ["-"]
            elif not os.fspath(given):
                raise InputError("a file name is empty: give a path, or - for standard input")
            elif path.is_dir():
                found += _texts_in(path)
            else:
                path.stat()
                found.append(given)
        except OSError as error:
            raise _unreadable(str(path), error) from None
    return [Document(source, encoding=encoding, layout=layout) for source in found]


def _texts_in(folder: Path) -> list[Path]:
    texts = sorted(
        path
        for path in folder.rglob("*")
        if _suffix(path) in _SUFFIXES
        and not any(part.startswith((".", "__")) for part in path.relative_to(folder).parts)
        and path.is_file()
    )
    if not texts:
        raise InputError(f"{folder} holds no .txt, .xml or .conllu file: name the files to read one by one")
    return texts


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _unreadable(name: str, error: OSError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(f"{name}: no such file; check the path")
    if isinstance(error, IsADirectoryError):
        return InputError(f"{name} is a folder: name a file in it")
    return InputError(f"cannot read {name} ({error.strerror or error}): check the path and its permissions")


def _gunzip(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    import zlib

    inflater = zlib.decompressobj(31)
    try:
        for chunk in chunks:
            while True:
                if inflater.eof:
                    if not chunk.strip(b"\0"):
                        break
                    inflater = zlib.decompressobj(31)
                data = inflater.decompress(chunk, _CHUNK)
                chunk = inflater.unused_data if inflater.eof else inflater.unconsumed_tail
                if data:
                    yield data
                elif not chunk:
                    break
        if not inflater.eof:
            raise zlib.error
    except zlib.error:
        raise InputError(f"{name} is a damaged or incomplete gzip file: fetch or pack it again") from None
