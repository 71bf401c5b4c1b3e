"""Writes every reading of every word of some texts: the work of `lemlat analyse` and `lemlat lookup`."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from itertools import chain, compress, groupby
from typing import NamedTuple, TextIO

from lemlat.analysis.analyser import Analyser
from lemlat.base.batch import Block, Result, rendered
from lemlat.base.escaping import one_line
from lemlat.derivation import origins
from lemlat.errors import InputError
from lemlat.formats.writer import Writer
from lemlat.text import Document, Token

_WRITERS = {
    "text": ("for_people", "TextWriter"),
    "xml": ("xml", "XmlWriter"),
    "csv": ("csv", "CsvWriter"),
    "jsonl": ("jsonl", "JsonWriter"),
    "vocab": ("vocabulary", "VocabularyWriter"),
}
_KNOWN, _GUESSED, _UNKNOWN = "", "guessed", "unknown"
_CHARACTERS_A_BLOCK = 1 << 16
#: An .unk file has each word once. Past this many, earlier ones are forgotten and may come again.
_REMEMBERED_UNKNOWN = 300_000


class Counts(NamedTuple):
    """Running words. A guessed word is neither known nor unknown."""

    known: int
    guessed: int
    unknown: int


class _Place(NamedTuple):
    document: int
    tokens: list[Token] | None
    #: The fraction of the document that has been read.
    done: float


def _writer(format: str) -> Writer:
    if format not in _WRITERS:
        raise InputError(f"unknown format {format!r}: use {', '.join(_WRITERS)}")
    module, name = _WRITERS[format]
    writer: Writer = getattr(import_module(f"lemlat.formats.{module}"), name)()
    return writer


class _Render:
    """Gives each word's output, and how well it is known."""

    def __init__(self, analyser: Analyser, format: str) -> None:
        self._analyser = analyser
        self._writer = _writer(format)

    def __call__(self, spelling: str, words: list[str]) -> list[Result]:
        analyser = self._analyser.as_medieval() if spelling == "medieval" else self._analyser
        readings = analyser.resolve(words)
        n_ids = {one.n_id for found in readings for one in found} if self._writer.shows_origins else ()
        formed = origins(analyser.tables.store, n_ids)
        return [
            (
                self._writer.word(word, found, formed),
                _UNKNOWN if not found else _GUESSED if all(one.via == "guess" for one in found) else _KNOWN,
            )
            for word, found in zip(words, readings, strict=True)
        ]


def write_words(analyser: Analyser, groups: Iterable[list[str]], out: TextIO, format: str = "text") -> None:
    """Write the readings of words that belong to no text. Each group is answered before the next is read."""
    writer = _writer(format)
    blocks = (Block(words, None) for words in groups)
    out.write(writer.start() + writer.start_document("-", True))
    for _, results in rendered(blocks, _Render(analyser, format), jobs=1, ahead=0):
        out.writelines(writer.block([piece for piece, _ in results], None))
        out.flush()
    out.write(writer.end_document() + writer.end())


def write_documents(
    analyser: Analyser,
    documents: Sequence[Document],
    out: TextIO,
    format: str = "text",
    *,
    open_unk: Callable[[Document], AbstractContextManager[TextIO | None]] = lambda _: nullcontext(),
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> Counts:
    """Write the readings of documents in `format`: text, xml, csv, jsonl or vocab.

    `open_unk` gives the stream, if any, for a document's words that have only guesses or no reading.
    """
    writer = _writer(format)
    blocks = chain.from_iterable(_blocks(analyser, writer, *item) for item in enumerate(documents))
    counts: Counter[str] = Counter()
    listed: set[str] = set()
    last_unk = None
    start = writer.start()
    results = rendered(blocks, _Render(analyser, format), jobs)
    for number, group in groupby(results, lambda item: item[0].context.document):
        document = documents[number]
        out.write(start + writer.start_document(document.name, len(documents) == 1))
        start = ""
        with open_unk(document) as unk:
            if unk is not last_unk:
                listed, last_unk = set(), unk
            for block, found in group:
                statuses = [status for _, status in found]
                out.writelines(writer.block([piece for piece, _ in found], block.context.tokens))
                counts.update(statuses)
                if unk:
                    _list_unknown(compress(block.words, statuses), listed, unk)
                if progress:
                    progress(f"{counts.total():,} words", (number + block.context.done) / len(documents))
            out.write(writer.end_document())
            out.flush()
    out.write(start + writer.end())
    return Counts(counts[_KNOWN], counts[_GUESSED], counts[_UNKNOWN])


def _blocks(analyser: Analyser, writer: Writer, number: int, document: Document) -> Iterator[Block[_Place]]:
    spelling = analyser.for_document(document).spelling
    # A document with no words has its block too.
    yield Block([], _Place(number, None, 0), spelling)
    if writer.needs_tokens(document):
        found = (token for token in document.tokens() if token.is_word)
        for _, group in groupby(found, lambda token: token.start // _CHARACTERS_A_BLOCK):
            tokens = list(group)
            yield Block([token.word for token in tokens], _Place(number, tokens, document.done), spelling)
    else:
        for words in document.word_blocks():
            yield Block(words, _Place(number, None, document.done), spelling)


def _list_unknown(words: Iterable[str], listed: set[str], unk: TextIO) -> None:
    if len(listed) > _REMEMBERED_UNKNOWN:
        listed.clear()
    new = [word for word in dict.fromkeys(words) if word not in listed]
    listed.update(word for word in new if len(word) < 100)
    unk.writelines(one_line(word) + "\n" for word in new)
