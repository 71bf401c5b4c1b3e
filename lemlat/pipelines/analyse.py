"""Writes every reading of every word of some texts: the work of `lemlat analyse` and `lemlat lookup`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, nullcontext
from itertools import groupby
from typing import NamedTuple, TextIO

from lemlat.analysis.analyser import Analyser
from lemlat.base.batch import Block, Job, Result, rendered
from lemlat.derivation import origins
from lemlat.errors import InputError
from lemlat.formats.csv import CsvWriter
from lemlat.formats.for_people import HINT, TextWriter
from lemlat.formats.jsonl import JsonWriter
from lemlat.formats.vocabulary import VocabularyWriter
from lemlat.formats.writer import Origins, Writer
from lemlat.formats.xml import XmlWriter
from lemlat.morphology.reading import Reading
from lemlat.pipelines.files import Progress, UnknownLists
from lemlat.text import Document, Token
from lemlat.text.layouts import WITH_MARKUP

_WRITERS: dict[str, type[Writer]] = {
    "text": TextWriter,
    "xml": XmlWriter,
    "csv": CsvWriter,
    "jsonl": JsonWriter,
}
#: The formats that give every reading. The first is the default.
FORMATS = tuple(_WRITERS)

_KNOWN, _GUESSED, _UNKNOWN = "known", "guessed", "unknown"
#: The status of a word that the markup gives to another language. It is not counted.
_FOREIGN = "foreign"
_CHARACTERS_PER_BLOCK = 1 << 16


class Counts(NamedTuple):
    """Running words. A guessed word is neither known nor unknown."""

    known: int
    guessed: int
    unknown: int

    @property
    def total(self) -> int:
        return self.known + self.guessed + self.unknown


class _Place(NamedTuple):
    """Where a block of words stands."""

    document_number: int
    #: The fraction of the document that has been read.
    done: float
    #: Only for a writer that needs them.
    tokens: list[Token] | None = None


def write_words(
    analyser: Analyser,
    groups: Iterable[list[str]],
    out: TextIO,
    format: str = "text",
    *,
    everything: bool = False,
    hint: str = HINT,
) -> None:
    """Write the readings of words that belong to no text. Each group is answered before the next is read.

    `everything` and `hint` are as for a TextWriter. The other formats always have every reading.
    """
    writer = _writer(format, everything=everything, hint=hint)
    blocks = (Block(words, None) for words in groups)
    out.write(writer.start() + writer.start_document("-", is_alone=True))
    for _, results in rendered(blocks, _Renderer(analyser, writer), processes=1, ahead=0):
        out.writelines(writer.block([piece for piece, _ in results], None))
        out.flush()
    out.write(writer.end_document() + writer.end())


def write_documents(
    analyser: Analyser,
    documents: Sequence[Document],
    out: TextIO,
    format: str = "text",
    *,
    row_format: str = "table",
    everything: bool = False,
    unknown_lists: UnknownLists | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Counts:
    """Write the readings of documents in one of the FORMATS or, for "vocab", their vocabulary as rows.

    The words that have only guesses or no reading go to the `unknown_lists`.
    """
    writer = _writer(format, row_format, everything=everything)
    renderer = _Renderer(analyser, _writer(format, row_format, everything=everything))
    counts: Counter[str] = Counter()
    # Nothing is written before the first result, so that an input that cannot be read gives no output.
    pending_start = writer.start()
    with closing(rendered(_blocks(analyser, writer, documents), renderer, jobs)) as all_results:
        for number, document_results in groupby(all_results, _document_number):
            document = documents[number]
            out.write(pending_start + writer.start_document(document.name, is_alone=len(documents) == 1))
            pending_start = ""
            with unknown_lists.of(document) if unknown_lists else nullcontext() as unknown_list:
                for block, results in document_results:
                    if document.layout in WITH_MARKUP and block.context.tokens:
                        results = list(_with_foreign_words(results, block.context.tokens, writer))
                    statuses = [status for _, status in results]
                    out.writelines(writer.block([piece for piece, _ in results], block.context.tokens))
                    counts.update(statuses)
                    if unknown_list:
                        unknown_list.add(_not_known(block.words, statuses))
                    if progress:
                        progress(f"{counts.total():,} words", (number + block.context.done) / len(documents))
                out.write(writer.end_document())
                out.flush()
    out.write(pending_start + writer.end())
    return Counts(counts[_KNOWN], counts[_GUESSED], counts[_UNKNOWN])


def _writer(format: str, row_format: str = "table", *, everything: bool, hint: str = HINT) -> Writer:
    if format == "text":
        return TextWriter(everything=everything, hint=hint)
    if format == "vocab":
        return VocabularyWriter(row_format)
    if format not in _WRITERS:
        raise InputError(f"unknown format {format!r}: use {', '.join(FORMATS)} or vocab")
    return _WRITERS[format]()


class _Renderer:
    """Gives each word's piece of output and its status. The setting of a job is its text's spelling."""

    def __init__(self, analyser: Analyser, writer: Writer) -> None:
        self._analyser = analyser
        self._writer = writer

    def __call__(self, job: Job) -> list[Result]:
        analyser = self._analyser.as_medieval() if job.setting == "medieval" else self._analyser
        readings_by_word = analyser.resolve(job.words)
        word_origins = self._origins(readings_by_word)
        return [
            (self._writer.word(word, readings, word_origins), _status(readings))
            for word, readings in zip(job.words, readings_by_word, strict=True)
        ]

    def _origins(self, readings_by_word: Iterable[Sequence[Reading]]) -> Origins:
        if not self._writer.shows_origins:
            return {}
        n_ids = {reading.n_id for readings in readings_by_word for reading in readings}
        return origins(self._analyser.tables.store, n_ids)


def _status(readings: Sequence[Reading]) -> str:
    if not readings:
        return _UNKNOWN
    return _GUESSED if all(reading.via == "guess" for reading in readings) else _KNOWN


def _with_foreign_words(
    results: Sequence[Result], tokens: Sequence[Token], writer: Writer
) -> Iterator[Result]:
    """An English word may be spelled like a Latin one, and so have readings that are not its own."""
    for result, token in zip(results, tokens, strict=True):
        yield (writer.foreign_word(token.word), _FOREIGN) if token.kind == "foreign" else result


def _not_known(words: Sequence[str], statuses: Sequence[str]) -> list[str]:
    return [word for word, status in zip(words, statuses, strict=True) if status in (_GUESSED, _UNKNOWN)]


def _document_number(rendered_block: tuple[Block[_Place], list[Result]]) -> int:
    block, _ = rendered_block
    return block.context.document_number


def _blocks(analyser: Analyser, writer: Writer, documents: Sequence[Document]) -> Iterator[Block[_Place]]:
    for number, document in enumerate(documents):
        spelling = analyser.for_document(document).spelling
        # With this empty block, a document that has no words is written too.
        yield Block([], _Place(number, done=0), spelling)
        if writer.needs_tokens(document):
            for tokens in _word_tokens(document):
                yield Block([token.word for token in tokens], _Place(number, document.done, tokens), spelling)
        else:
            for words in document.word_blocks():
                yield Block(words, _Place(number, document.done), spelling)


def _word_tokens(document: Document) -> Iterator[list[Token]]:
    """The tokens that are words, some thousands at a time."""
    words = (token for token in document.tokens() if token.is_word)
    for _, tokens in groupby(words, lambda token: token.start // _CHARACTERS_PER_BLOCK):
        yield list(tokens)
