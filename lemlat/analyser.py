"""The library's entry point."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, Self

from lemlat.morphology.reading import Reading, ranked
from lemlat.morphology.spelling import fold
from lemlat.provision import open_database
from lemlat.tables import Tables

_BATCH = 20_000
_CACHED_WORDS = 60_000


class Analyser:
    """Gives the readings of Latin words. It can be shared by threads, and pickled.

    `db` is the path of an SQLite file or a PostgreSQL URL; without it, `LEMLAT_DB` or the default
    database, which is made on first use. `strict` keeps to the tables, with no fallbacks. `sources`
    limits the lexicon to some of B (common words), O (names) and D (medieval and later).
    """

    def __init__(
        self, db: str | os.PathLike[str] | None = None, *, strict: bool = False, sources: str | None = None
    ) -> None:
        self._options: dict[str, Any] = {"strict": strict, "sources": sources}
        #: For lemlat's own modules; not part of the public interface.
        self.tables = Tables(open_database(db), sources)
        self._cache: dict[str, tuple[Reading, ...]] = {}

    def analyse(self, word: str) -> tuple[Reading, ...]:
        """The readings of a word, likeliest first; none if it is unknown."""
        return self._batch([word])[0]

    def analyse_many(self, words: Iterable[str]) -> Iterator[tuple[Reading, ...]]:
        """The readings of each word in turn. Much faster than `analyse` in a loop, in bounded memory."""
        remaining = iter(words)
        while batch := list(islice(remaining, _BATCH)):
            yield from self._batch(batch)

    def _batch(self, words: Sequence[str]) -> list[tuple[Reading, ...]]:
        # A full cache is replaced, not cleared, so that another thread's reference stays whole.
        if len(self._cache) > _CACHED_WORDS:
            self._cache = {}
        cache = self._cache
        if new := [word for word in dict.fromkeys(words) if word not in cache]:
            cache.update(zip(new, self._resolve(new), strict=True))
        return [cache[word] for word in words]

    def _resolve(self, words: Sequence[str]) -> list[tuple[Reading, ...]]:
        found = self.tables.readings([fold(word) for word in words])
        return list(map(ranked, found, words))

    def close(self) -> None:
        """Release the connection. It is opened again if the analyser is used again."""
        self.tables.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), self.tables.database.target, **self._options), ()
