"""A user's files, folders and standard input, as text, words, tokens or sentences."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from io import BytesIO
from itertools import islice
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from lemlat.errors import InputError
from lemlat.text import conllu, decoding, files, folders, layouts, lists
from lemlat.text.conllu import Sentence
from lemlat.text.contents import Contents
from lemlat.text.layouts import LAYOUTS, Layout
from lemlat.text.references import passage as passages
from lemlat.text.references.passage import Passage
from lemlat.text.references.running import RunningText
from lemlat.text.remarks import Remarks
from lemlat.text.sentences import STOPS, split_at_lines, split_sentences
from lemlat.text.tokens import Token, is_foreign

if TYPE_CHECKING:
    from lemlat.text.markup.rendering import Page

#: What messages call a text that has come with no name.
UNNAMED = "the text"

_WORDS_A_BLOCK = 10_000


class Document:
    """A text that can be read any number of times, in bounded memory.

    `source` is a path, `-` for standard input, or a binary stream. It may be gzipped. The encoding
    and the layout are found from the content unless they are given. `passage` is the first and the last
    reference to read, of which either may be empty. `keep_deleted` reads what an editor has deleted.
    `sentence_ends` is "stop", "colon" to end them at semicolons and colons too, or "line".
    """

    def __init__(
        self,
        source: str | os.PathLike[str] | IO[bytes],
        *,
        encoding: str | None = None,
        layout: str | None = None,
        name: str | None = None,
        passage: tuple[str, str] | None = None,
        keep_deleted: bool = False,
        sentence_ends: str = "stop",
    ) -> None:
        if layout not in (None, "auto", *LAYOUTS):
            raise InputError(f"unknown layout {layout!r}: choose from auto, {', '.join(LAYOUTS)}")
        if sentence_ends not in STOPS:
            raise InputError(f"unknown end of a sentence {sentence_ends!r}: choose from {', '.join(STOPS)}")
        self._given_layout = layout
        self._passage = Passage.of(passage)
        self._keep_deleted = keep_deleted
        self._sentence_ends = sentence_ends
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
        self._remarks = Remarks(self.name)
        self._contents = Contents(self._bytes.chunks, self.name, encoding, keep_deleted, self._remarks)

    @classmethod
    def from_text(
        cls, text: str, *, layout: str | None = None, name: str | None = None, **options: Any
    ) -> "Document":
        source = BytesIO(text.encode("utf-8", "replace"))
        return cls(source, encoding="utf-8", layout=layout, name=name, **options)

    @property
    def done(self) -> float:
        """The share of the stored bytes that the latest pass has read, for a progress bar."""
        return self._bytes.done

    @property
    def encoding(self) -> decoding.Encoding:
        return self._contents.encoding

    @cached_property
    def layout(self) -> Layout:
        for layout in LAYOUTS:
            if layout == self._given_layout:
                return layout
        return layouts.detect(self._head, files.suffix_of(self.path or Path(self.name)))

    @property
    def passage(self) -> Passage | None:
        """The part that is read, unless that is all. Not public."""
        return self._passage

    @property
    def keeps_deleted(self) -> bool:
        """As it was given. Not public."""
        return self._keep_deleted

    @property
    def sentence_ends(self) -> str:
        """As it was given. Not public."""
        return self._sentence_ends

    @cached_property
    def has_references(self) -> bool:
        """Whether the text numbers its own parts. If not, the lines of the file stand in. Not public."""
        match self.layout:
            case "text" | "tess":
                return self._running_text.has_references
            case "html" | "markdown":
                return self._page().has_references
            case "words" | "tokens":
                return False
        return any(token.reference for token in islice(self._all_tokens(), _WORDS_A_BLOCK))

    def report_to(self, listener: Callable[[str], None]) -> None:
        """Once the text has been read, say in a line what was left out or is amiss. Not public."""
        self._remarks.listener = listener

    def find_passage(self) -> None:
        """Raise NoSuchPassageError now, if it is to be raised. Not public."""
        self._token_range  # noqa: B018

    @property
    def is_archive(self) -> bool:
        """Whether it is a ZIP file, as those of office programs are. Not public."""
        return self._contents.is_archive

    def chunks(self) -> Iterator[bytes]:
        """The file's bytes. Not public."""
        return self._bytes.chunks()

    def pieces(self) -> Iterator[str]:
        """The text in pieces of any size, exactly as in the file but for the byte-order mark.

        That of a word processor's file is the plain text that it would save.
        """
        return self._contents.pieces()

    def read(self) -> str:
        """The whole text, which the tokens' offsets index."""
        return "".join(self.pieces())

    def lines(self, keep_ends: bool = False) -> Iterator[str]:
        """The lines, whether they end in LF, CR LF or CR."""
        lines = self._contents.lines()
        return lines if keep_ends else (line.rstrip("\r\n") for line in lines)

    def conllu(self) -> Iterator[Sentence]:
        """The sentences of an annotated format. A passage has all those that reach into it."""
        sentences = self._all_sentences()
        if self._token_range is not None:
            sentences = passages.sentences_in(sentences, self._token_range)
        return self._remarks.watching_sentences(sentences)

    def tokens(self) -> Iterator[Token]:
        if self.layout == "conllu":
            return (token for sentence in self.conllu() for token in sentence.tokens())
        tokens = self._all_tokens()
        if self._token_range is not None:
            tokens = islice(tokens, self._token_range.start, self._token_range.stop)
        return self._remarks.watching_tokens(tokens)

    def word_blocks(self) -> Iterator[list[str]]:
        """The `word` of each word token, some thousands at a time: the fast way.

        It has Greek words, but not those that only the markup shows to be foreign.
        """
        if self.layout in ("text", "tess") and not self._passage:
            yield from self._remarks.watching_words(self._running_text.word_blocks())
            return
        words = (token for token in self.tokens() if token.is_word)
        remaining = (token.word for token in words if token.kind == "word" or is_foreign(token.word))
        while block := list(islice(remaining, _WORDS_A_BLOCK)):
            yield block

    def sentences(self, stops: str | None = None) -> Iterator[list[Token]]:
        """The sentences that the layout gives, or else those that `split_sentences` finds."""
        if self.layout == "conllu":
            return filter(None, (sentence.tokens() for sentence in self.conllu()))
        if self._sentence_ends == "line":
            return split_at_lines(self.tokens())
        if self.layout in ("words", "tokens"):
            return split_sentences(self.tokens(), stops="")
        return split_sentences(self.tokens(), STOPS[self._sentence_ends] if stops is None else stops)

    @cached_property
    def _head(self) -> str:
        """The first piece of the text."""
        return next(self.pieces(), "")

    @cached_property
    def _running_text(self) -> RunningText:
        return RunningText(self.pieces, is_tagged=self.layout == "tess")

    @cached_property
    def _token_range(self) -> range | None:
        if not self._passage:
            return None
        own = self.has_references
        references = (token.reference if own else str(token.line) for token in self._all_tokens())
        found = passages.find(self._passage, references, self.name)
        self._remarks.on_the_passage = found.remark
        return found.tokens

    def _all_tokens(self) -> Iterator[Token]:
        match self.layout:
            case "text" | "tess":
                return self._running_text.tokens()
            case "words":
                return lists.tokens_of_word_list(self.lines(keep_ends=True))
            case "tokens":
                return lists.given_tokens(self.lines(keep_ends=True), self._head)
            case "conllu":
                return (token for sentence in self._all_sentences() for token in sentence.tokens())
            case "tei":
                return self._tokens_of_xml()
            case "html" | "markdown":
                return self._page().tokens()

    def _all_sentences(self) -> Iterator[Sentence]:
        from lemlat.text.annotated import pyrrha, treebank

        match layouts.annotated_format(self._head):
            case "treebank":
                return treebank.sentences(self.pieces(), self.name)
            case "pyrrha":
                return pyrrha.sentences(self.lines(keep_ends=True), self.name)
            case "conllu":
                return conllu.read(self.lines(keep_ends=True), self.name)

    def _tokens_of_xml(self) -> Iterator[Token]:
        from lemlat.text.tei import reader

        whole = not layouts.has_tei_body(self._head)
        omissions = self._remarks.new_omissions()
        return reader.tokens(self.pieces, self.name, omissions, whole=whole, keep_deleted=self._keep_deleted)

    def _page(self) -> "Page":
        from lemlat.text.markup import html, markdown
        from lemlat.text.markup.rendering import Page, Run

        def runs() -> Iterator[Run]:
            omissions = self._remarks.new_omissions()
            if self.layout == "html":
                return html.runs(self.pieces(), self.name, omissions, self._keep_deleted)
            return markdown.runs(self.lines(keep_ends=True), omissions, self._keep_deleted)

        return Page(runs)


def documents(
    paths: Iterable[str | os.PathLike[str]],
    *,
    encoding: str | None = None,
    layout: str | None = None,
    **options: Any,
) -> list[Document]:
    """A document for each file, for `-`, and for each text in a folder or below it, in order of name.

    A missing file is reported now, before any work is done. The `options` are those of a Document.
    """
    sources = folders.find_texts(paths)
    return [Document(source, encoding=encoding, layout=layout, **options) for source in sources]
