"""A user's files, folders and standard input, as text, words, tokens or sentences."""

import os
import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from io import BytesIO
from itertools import islice
from pathlib import Path
from typing import IO, Literal, get_args

from lemlat.errors import InputError
from lemlat.text import conllu, decoding, files
from lemlat.text.sentences import split_sentences
from lemlat.text.tokens import Token, blocks, given_token, tokenise_blocks, words

#: Running text; a word a line; tokens parted by spaces; CoNLL-U; TEI XML.
Layout = Literal["text", "words", "tokens", "conllu", "tei"]
LAYOUTS: tuple[Layout, ...] = get_args(Layout)

#: What messages call a text that has come with no name.
UNNAMED = "the text"

_LONGEST_LINE_MB = 16
_WORDS_A_BLOCK = 10_000
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_START_OF_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE\s+TEI|(?:tei:)?(?:TEI|teiCorpus)\b)")
#: Blank lines and comments, and then a line of ten columns for word 1.
_START_OF_CONLLU = re.compile(r"(?:[ \t]*[\r\n]|#[^\r\n]*[\r\n])*1(?:-\d+)?(?:\t[^\t\r\n]*){9}")
_XML_ELEMENT = re.compile(r"<(?:\w+:)?(?P<name>[A-Za-z][\w.]*)")
_ROOTS_WITH_A_BODY = ("tei", "tei.2", "teicorpus", "html")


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
        self._given_encoding = encoding
        self._given_layout = layout
        #: None for standard input and other streams.
        self.path: Path | None = None
        stream = None
        if not isinstance(source, str | os.PathLike):
            stream = source
            default_name = UNNAMED
        elif os.fspath(source) == files.STANDARD_INPUT:
            default_name = "standard input"
        else:
            self.path = Path(source)
            default_name = str(self.path)
        #: What messages call it.
        self.name: str = name or default_name
        self._bytes = files.StoredBytes(self.name, self.path, stream)

    @classmethod
    def from_text(cls, text: str, *, layout: str | None = None, name: str | None = None) -> "Document":
        return cls(BytesIO(text.encode("utf-8", "replace")), encoding="utf-8", layout=layout, name=name)

    @property
    def done(self) -> float:
        """The share of the stored bytes that the latest pass has read, for a progress bar."""
        return self._bytes.done

    @cached_property
    def encoding(self) -> decoding.Encoding:
        return decoding.detect(self._bytes.chunks, self.name, self._given_encoding)

    @cached_property
    def layout(self) -> Layout:
        for layout in LAYOUTS:
            if layout == self._given_layout:
                return layout
        suffix = files.suffix_of(self.path) if self.path else ""
        if _START_OF_XML.match(self._head):
            return "tei"
        if suffix in (".xml", ".tei") and self._head.lstrip().startswith("<"):
            return "tei"
        if suffix == ".conllu" or _START_OF_CONLLU.match(self._head):
            return "conllu"
        return "text"

    def pieces(self) -> Iterator[str]:
        """The text in pieces of any size, exactly as in the file but for the byte-order mark."""
        return decoding.decode(self._bytes.chunks, self.name, self.encoding)

    def read(self) -> str:
        """The whole text, which the tokens' offsets index."""
        return "".join(self.pieces())

    def lines(self, keep_ends: bool = False) -> Iterator[str]:
        """The lines, whether they end in LF, CR LF or CR."""
        if keep_ends:
            return self._lines_with_ends()
        return (line.rstrip("\r\n") for line in self._lines_with_ends())

    def conllu(self) -> Iterator[conllu.Sentence]:
        return conllu.read(self.lines(keep_ends=True), self.name)

    def tokens(self) -> Iterator[Token]:
        match self.layout:
            case "text":
                return tokenise_blocks(blocks(self.pieces()))
            case "words":
                return self._tokens_of_word_list()
            case "tokens":
                return self._given_tokens()
            case "conllu":
                return (token for sentence in self.conllu() for token in sentence.tokens())
            case "tei":
                return self._tokens_of_xml()

    def word_blocks(self) -> Iterator[list[str]]:
        """The `word` of each word token, Latin or foreign, some thousands at a time: the fast way."""
        if self.layout == "text":
            for text in blocks(self.pieces()):
                if block := words(text):
                    yield block
            return
        remaining = (token.word for token in self.tokens() if token.is_word)
        while block := list(islice(remaining, _WORDS_A_BLOCK)):
            yield block

    def sentences(self, stops: str = ".!?") -> Iterator[list[Token]]:
        """The sentences that the layout gives, or else those that `split_sentences` finds."""
        if self.layout == "conllu":
            return filter(None, (sentence.tokens() for sentence in self.conllu()))
        if self.layout in ("words", "tokens"):
            return split_sentences(self.tokens(), stops="")
        return split_sentences(self.tokens(), stops)

    @cached_property
    def _head(self) -> str:
        """The first piece of the text."""
        return next(self.pieces(), "")

    def _lines_with_ends(self) -> Iterator[str]:
        unfinished: list[str] = []
        for piece in self.pieces():
            unfinished.append(piece)
            if "\n" in piece or "\r" in piece:
                # The last line is held back, since the next piece may go on with it.
                *whole, last = _LINE.findall("".join(unfinished))
                unfinished = [last]
                yield from whole
            elif len(unfinished) * files.CHUNK_SIZE > _LONGEST_LINE_MB * 2**20:
                raise InputError(
                    f"{self.name} has a line of over {_LONGEST_LINE_MB} MB: it must have one entry a line"
                )
        yield from _LINE.findall("".join(unfinished))

    def _tokens_of_word_list(self) -> Iterator[Token]:
        """Each line is tokenised alone, and is a sentence."""
        offset = 0
        for number, line in enumerate(self.lines(keep_ends=True), 1):
            yield from tokenise_blocks([line], offset, number)
            offset += len(line)

    def _given_tokens(self) -> Iterator[Token]:
        """Each line is a sentence, except with one token a line, where blank lines part the sentences."""
        one_a_line = all(len(line.split()) < 2 for line in self._head.splitlines())
        offset = 0
        opens_sentence = True
        for number, line in enumerate(self.lines(keep_ends=True), 1):
            for match in re.finditer(r"\S+", line):
                token = given_token(match.group(), offset + match.start(), number)
                yield token._replace(opens=True) if opens_sentence else token
                opens_sentence = False
            if not one_a_line or line.isspace():
                opens_sentence = True
            offset += len(line)

    def _tokens_of_xml(self) -> Iterator[Token]:
        from lemlat.text import tei

        root = _XML_ELEMENT.search(self._head)
        has_body = not root or root["name"].lower() in _ROOTS_WITH_A_BODY
        return tei.tokens(self.pieces(), self.name, whole=not has_body)


def documents(
    paths: Iterable[str | os.PathLike[str]], *, encoding: str | None = None, layout: str | None = None
) -> list[Document]:
    """A document for each file, for `-`, and for each text in a folder or below it, in order of name.

    A missing file is reported now, before any work is done.
    """
    return [Document(source, encoding=encoding, layout=layout) for source in files.find_texts(paths)]
