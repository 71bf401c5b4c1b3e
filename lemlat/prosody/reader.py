"""The library's entry point for quantities, stress and metre."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from lemlat.analysis.analyser import Analyser
from lemlat.errors import DatabaseError, InputError
from lemlat.prosody import marking
from lemlat.prosody.pronunciations import Pronouncer
from lemlat.prosody.recognition import Line, recognise
from lemlat.prosody.scansion import Verse, verse
from lemlat.tagger.results import TaggedSentence, TaggedWord
from lemlat.text import Document, Token

if TYPE_CHECKING:
    from lemlat.tagger import Tagger

#: Words whose readings are chosen already: one by one, or in sentences as a tagger gives them.
Tagged: TypeAlias = Iterable[TaggedWord | TaggedSentence]

#: So many words from the start show whether a text tells v from u.
_SAMPLE = 2000


class Prosody:
    """Marks the long vowels and the stress of a text, and scans it. It can be shared by threads.

    A text is a string or a `Document`. The readings of its words are weighed by `tagger`, which by default
    is the built-in one, and in verse by the metre. `context=False` does without a tagger, which is faster.
    A text may also be words that are tagged already: then their own choices count, and no tagger's.
    """

    def __init__(
        self, analyser: Analyser | None = None, *, tagger: Tagger | None = None, context: bool = True
    ) -> None:
        self._analyser = analyser or Analyser()
        if context and not tagger:
            from lemlat.tagger import Tagger

            tagger = Tagger(self._analyser)
        self._tagger = tagger

    def macronize(self, text: str | Document | Tagged, *, doubtful: bool = False) -> str:
        """The text with a macron on each vowel that is long by nature, and (?) after `doubtful` words."""
        return self._marked(text, partial(marking.macrons, doubtful=doubtful))

    def macronize_each(self, words: Tagged) -> list[str]:
        """The text of each tagged word with its macrons. Punctuation is given back as it is."""
        lines = self._lines_of_words(_listed(words))
        return list(marking.marked_tokens(lines, partial(marking.macrons, doubtful=False)))

    def accent(
        self,
        text: str | Document | Tagged,
        *,
        syllables: bool = False,
        liturgical: bool = False,
        doubtful: bool = False,
    ) -> str:
        """The text with an acute on the stressed syllable of each word that has two or more.

        `liturgical` marks only words of three or more. `syllables` puts a middle dot between syllables.
        """
        marker = partial(marking.accents, syllables=syllables, liturgical=liturgical, doubtful=doubtful)
        return self._marked(text, marker)

    def scan(self, text: str | Document | Tagged) -> Iterator[Verse]:
        """Each line that has words, scanned if it is a hexameter or a pentameter."""
        if isinstance(text, str | Document):
            lines = self._lines_of_document(_as_document(text))
        else:
            lines = self._lines_of_words(_listed(text))
        return (verse(line) for line in lines if line.words)

    def macronized(self, document: Document, *, doubtful: bool = False) -> Iterator[str]:
        """`macronize` in pieces, in bounded memory."""
        return self._marked_pieces(document, partial(marking.macrons, doubtful=doubtful))

    def accented(
        self, document: Document, *, syllables: bool = False, liturgical: bool = False, doubtful: bool = False
    ) -> Iterator[str]:
        """`accent` in pieces, in bounded memory."""
        marker = partial(marking.accents, syllables=syllables, liturgical=liturgical, doubtful=doubtful)
        return self._marked_pieces(document, marker)

    def _marked(self, text: str | Document | Tagged, marker: marking.Marker) -> str:
        if isinstance(text, str | Document):
            return "".join(self._marked_pieces(_as_document(text), marker))
        words = _listed(text)
        texts = marking.marked_tokens(self._lines_of_words(words), marker)
        return marking.joined([word.token for word in words], texts)

    def _marked_pieces(self, document: Document, marker: marking.Marker) -> Iterator[str]:
        return marking.marked_document(document, self._lines_of_document(document), marker)

    def _lines_of_document(self, document: Document) -> Iterator[Line]:
        self._require_quantities()
        first_words = next(document.word_blocks(), [])
        pronouncer = Pronouncer(self._analyser.for_document(document), _writes_v(first_words))
        text: Iterable[TaggedWord | Token]
        if self._tagger:
            text = (word for sentence in self._tagger.tag(document) for word in sentence)
        else:
            text = document.tokens()
        yield from recognise(pronouncer.pronounce(text))

    def _lines_of_words(self, words: list[TaggedWord]) -> Iterator[Line]:
        self._require_quantities()
        spellings = [word.token.word for word in words if word.token.is_word]
        pronouncer = Pronouncer(self._analyser.for_words(spellings), _writes_v(spellings))
        return recognise(pronouncer.pronounce(words))

    def _require_quantities(self) -> None:
        if not self._analyser.tables.store.has_quantities():
            raise DatabaseError(
                "this database has no vowel quantities: use the built-in one (leave out --db)"
            )


def _as_document(text: str | Document) -> Document:
    return Document.from_text(text) if isinstance(text, str) else text


def _listed(tagged: Tagged) -> list[TaggedWord]:
    words: list[TaggedWord] = []
    for item in tagged:
        if isinstance(item, TaggedSentence):
            words.extend(item)
        elif isinstance(item, TaggedWord):
            words.append(item)
        else:
            raise InputError(
                f"a {type(item).__name__} is not a tagged word: give a string, a Document or a Tagger's words"
            )
    return words


def _writes_v(words: list[str]) -> bool:
    return any("v" in word for word in words[:_SAMPLE])
