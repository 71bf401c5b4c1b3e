"""The library's entry point."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, get_args

from lemlat.analysis.fallbacks import period
from lemlat.analysis.fallbacks.chain import Chain
from lemlat.analysis.fallbacks.word import MAX_LENGTH
from lemlat.analysis.strict import Tables
from lemlat.db.opening import open_database
from lemlat.errors import InputError
from lemlat.morphology.reading import Reading

if TYPE_CHECKING:
    from lemlat.morphology.inflection import Form
    from lemlat.text import Document

Spelling = Literal["auto", "classical", "medieval"]

_BATCH = 20_000
_CACHED_WORDS = 60_000


class _Options(NamedTuple):
    """The arguments of an Analyser that decide its readings."""

    strict: bool
    guess: bool
    spelling: Spelling
    sources: str | None


class Analyser:
    """Gives the readings of Latin words. It can be shared by threads, and pickled.

    `db` is the path of an SQLite file or a PostgreSQL URL; without it, `LEMLAT_DB` or the default
    database, which is made on first use, with calls to `progress(label, fraction)`. `strict` keeps to
    the tables, with no fallbacks, and `guess=False` leaves out only the last of them, the guesser.
    `spelling="medieval"` offers variant spellings for known words too; "auto" leaves that choice to
    `for_document` and `for_words`. `sources` limits the lexicon to some of B (common words), O (names)
    and D (medieval and later).
    """

    def __init__(
        self,
        db: str | os.PathLike[str] | None = None,
        *,
        strict: bool = False,
        guess: bool = True,
        spelling: Spelling = "auto",
        sources: str | None = None,
        progress: Callable[[str, float], None] | None = None,
    ) -> None:
        if spelling not in get_args(Spelling):
            raise InputError(f"unknown spelling {spelling!r}: choose auto, classical or medieval")
        tables = Tables(open_database(db, progress), sources)
        self._prepare(Chain(tables), _Options(strict, guess, spelling, sources))

    def _prepare(self, fallbacks: Chain, options: _Options) -> None:
        self._fallbacks = fallbacks
        self._options = options
        #: For lemlat's own modules; not part of the public interface.
        self.tables = fallbacks.tables
        medieval = options.spelling == "medieval"
        self._steps = [] if options.strict else fallbacks.steps(medieval=medieval, guess=options.guess)
        self._cache: dict[str, tuple[Reading, ...]] = {}
        self._medieval: Self | None = None

    @property
    def spelling(self) -> Spelling:
        """As it was given, or "medieval" in the analyser that `for_document` chose for such a text."""
        return self._options.spelling

    def for_words(self, words: Iterable[str]) -> Self:
        """The analyser for a text that starts with these words.

        It is this one, unless the spelling is "auto" and the text hardly writes ae: then it is a medieval
        one, which shares this one's connection.
        """
        if self.spelling != "auto" or self._options.strict:
            return self
        sample = list(islice(words, period.SAMPLE))
        return self.as_medieval() if period.is_medieval(sample, self.analyse_many) else self

    def as_medieval(self) -> Self:
        """An analyser with medieval spelling that shares this one's connection. Not public."""
        if self._medieval is None:
            twin = object.__new__(type(self))
            twin._prepare(self._fallbacks, self._options._replace(spelling="medieval"))
            self._medieval = twin
        return self._medieval

    def for_document(self, document: Document) -> Self:
        """`for_words`, for the words of a document."""
        return self.for_words(chain.from_iterable(document.word_blocks()))

    def analyse(self, word: str) -> tuple[Reading, ...]:
        """The readings of a word, likeliest first; none if it is unknown."""
        [readings] = self._analyse_batch([word])
        return readings

    def analyse_many(self, words: Iterable[str]) -> Iterator[tuple[Reading, ...]]:
        """The readings of each word in turn. Much faster than `analyse` in a loop, in bounded memory."""
        remaining = iter(words)
        while batch := list(islice(remaining, _BATCH)):
            yield from self._analyse_batch(batch)

    def inflect(self, word: str | Reading, *, rare: bool = False, **features: str | int) -> tuple[Form, ...]:
        """The forms of a lemma, or of a reading's entry, that have these features, in a grammar's order.

        Features are UD's (`Case="Gen"`) or a grammar's words (`tense="perfect"`). With a reading and
        features, the form most like the reading comes first. `rare` adds rare and archaic forms.
        """
        from lemlat.paradigms.paradigm import inflect

        return inflect(self, word, features, rare)

    def _analyse_batch(self, words: Sequence[str]) -> list[tuple[Reading, ...]]:
        # A full cache is replaced, not cleared, so that another thread's reference stays whole.
        if len(self._cache) > _CACHED_WORDS:
            self._cache = {}
        cache = self._cache
        if new := [word for word in dict.fromkeys(words) if word not in cache and len(word) <= MAX_LENGTH]:
            cache.update(zip(new, self.resolve(new), strict=True))
        return [cache.get(word, ()) for word in words]

    def resolve(self, words: Sequence[str]) -> list[tuple[Reading, ...]]:
        """The readings of some thousands of distinct words, with no cache. Not public."""
        return self._fallbacks.resolve(words, self._steps)

    def close(self) -> None:
        """Release the connection. It is opened again if the analyser is used again."""
        self.tables.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), self.tables.database.target, **self._options._asdict()), ()
