"""The library's entry point for quantities, stress and metre."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from lemlat.analysis.analyser import Analyser
from lemlat.prosody import marking, words
from lemlat.prosody.recognition import Line, recognise
from lemlat.prosody.scansion import Verse, verse
from lemlat.text import Document

if TYPE_CHECKING:
    from lemlat.tagger import Tagger


class Prosody:
    """Marks the long vowels and the stress of a text, and scans it. It can be shared by threads.

    A text is a string or a `Document`. The readings of its words are weighed by `tagger`, which by default
    is the built-in one, and in verse by the metre. `context=False` does without a tagger, which is faster.
    """

    def __init__(
        self, analyser: Analyser | None = None, *, tagger: Tagger | None = None, context: bool = True
    ) -> None:
        self._analyser = analyser or Analyser()
        if context and not tagger:
            from lemlat.tagger import Tagger

            tagger = Tagger(self._analyser)
        self._tagger = tagger

    def macronize(self, text: str | Document, *, doubtful: bool = False) -> str:
        """The text with a macron on each vowel that is long by nature, and (?) after `doubtful` words."""
        return "".join(self.macronized(_document(text), doubtful=doubtful))

    def accent(
        self,
        text: str | Document,
        *,
        syllables: bool = False,
        liturgical: bool = False,
        doubtful: bool = False,
    ) -> str:
        """The text with an acute on the stressed syllable of each word that has two or more.

        `liturgical` marks only words of three or more. `syllables` puts a middle dot between syllables.
        """
        pieces = self.accented(_document(text), syllables=syllables, liturgical=liturgical, doubtful=doubtful)
        return "".join(pieces)

    def scan(self, text: str | Document) -> Iterator[Verse]:
        """Each line that has words, scanned if it is a hexameter or a pentameter."""
        return (verse(line) for line in self._lines(_document(text)) if line.words)

    def macronized(self, document: Document, *, doubtful: bool = False) -> Iterator[str]:
        """`macronize` in pieces, in bounded memory."""
        return _with(document, marking.macrons(marking.said(self._lines(document)), doubtful))

    def accented(
        self, document: Document, *, syllables: bool = False, liturgical: bool = False, doubtful: bool = False
    ) -> Iterator[str]:
        """`accent` in pieces, in bounded memory."""
        said = marking.said(self._lines(document))
        return _with(document, marking.accents(said, doubtful, syllables, 3 if liturgical else 2))

    def _lines(self, document: Document) -> Iterator[Line]:
        return recognise(words.lines(self._tagger, self._analyser, document))


def _document(text: str | Document) -> Document:
    return Document.from_text(text) if isinstance(text, str) else text


def _with(document: Document, insertions: Iterable[marking.Insertion]) -> Iterator[str]:
    pieces = marking.inserted(document.pieces(), insertions)
    if document.encoding.name != "utf-8":
        yield from marking.declared_utf8(pieces)
        return
    yield document.encoding.bom.decode()
    yield from pieces
