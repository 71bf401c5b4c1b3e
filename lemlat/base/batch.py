"""Runs long inputs: each distinct word is worked out once, on several cores, and the order stays.

Running text repeats itself, so what is kept of a word is its finished output, in a cache of bounded size.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import chain, filterfalse
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from lemlat.base import workers

T = TypeVar("T")

#: The pieces of output that a word gives.
Result: TypeAlias = tuple[str, ...]
#: Gives the result of each word of a block, given the block's `setting`. It must be picklable.
Render: TypeAlias = Callable[[str, list[str]], list[Result]]

#: How many running words are read before their new ones are worked out. It suits some kilobytes a result.
AHEAD = 64_000

_CACHE_BYTES = 80_000_000
_ENTRY_BYTES = 120
_LETTERS_A_WORD = 16
#: A round ends early if more than this share of `ahead` is new, as in a word list.
_NEW_SHARE = 1 / 12
#: How many new words are worked out together.
_PORTION = 1_500
#: Other processes pay for their start only after this many distinct words.
_WORTH_WORKERS = 6_000


class Block(NamedTuple, Generic[T]):
    """Some thousands of consecutive words."""

    words: list[str]
    #: Whatever the caller wants back with the results.
    context: T
    #: What a result depends on besides the word, such as the spelling of its text.
    setting: str = ""


def rendered(
    blocks: Iterable[Block[T]], render: Render, jobs: int | None = None, ahead: int = AHEAD
) -> Iterator[tuple[Block[T], list[Result]]]:
    """Each block, in order, with the result of each of its words.

    `jobs` is the number of processes. With one job and nothing `ahead`, each block is answered before
    the next is read.
    """
    remaining = iter(blocks)
    cache = _Cache()
    waiting: deque[_Round[T]] = deque()
    with closing(_Crew(render, jobs or workers.default_jobs())) as crew:
        while (current := _Round(remaining, ahead, cache, crew)).blocks:
            waiting.append(current)
            # The workers have this round to do while the one before it is written and the next is read.
            while len(waiting) > crew.started:
                yield from waiting.popleft().finish()
            if cache.size > _CACHE_BYTES:
                cache = _Cache()
        while waiting:
            yield from waiting.popleft().finish()


class _Cache(defaultdict[str, dict[str, Result]]):
    """Results by setting and word. One that is still being worked out is empty."""

    def __init__(self) -> None:
        super().__init__(dict)
        self.size = 0


class _Round(Generic[T]):
    """Consecutive blocks whose new words are worked out together. Rounds are finished in their order."""

    def __init__(self, source: Iterator[Block[T]], ahead: int, cache: _Cache, crew: _Crew) -> None:
        self.blocks: deque[Block[T]] = deque()
        self._cache = cache
        new: dict[str, list[str]] = defaultdict(list)
        running = 0
        for block in source:
            known = cache[block.setting]
            words = dict.fromkeys(filterfalse(known.__contains__, block.words), ())
            known.update(words)
            new[block.setting] += words
            self.blocks.append(block)
            # A very long token counts as the many words whose room it takes.
            running += max(len(block.words), len("".join(block.words)) // _LETTERS_A_WORD)
            if running >= ahead or sum(map(len, new.values())) >= ahead * _NEW_SHARE:
                break
        # In alphabetical order the forms of a stem come together, so it is fetched once for all of them.
        self._portions = [
            (setting, *portion)
            for setting, unsorted in new.items()
            for portion in crew.start(setting, sorted(unsorted, key=str.lower))
        ]

    def finish(self) -> Iterator[tuple[Block[T], list[Result]]]:
        cache = self._cache
        for setting, words, wait in self._portions:
            results = wait()
            cache[setting].update(zip(words, results, strict=True))
            cache.size += sum(map(str.__sizeof__, chain(words, *results))) + _ENTRY_BYTES * len(words)
        self._portions = []
        while self.blocks:
            block = self.blocks.popleft()
            yield block, list(map(cache[block.setting].__getitem__, block.words))


#: Some words, and a function that waits for their results.
_Portion: TypeAlias = tuple[list[str], Callable[[], list[Result]]]


class _Crew:
    """Works in this process until there is enough to do for others."""

    def __init__(self, render: Render, jobs: int) -> None:
        self._render, self._jobs = render, jobs
        self._pool: workers.Pool[[str, list[str]], list[Result]] | None = None
        self._words = 0

    @property
    def started(self) -> bool:
        return self._pool is not None

    def start(self, setting: str, words: list[str]) -> list[_Portion]:
        self._words += len(words)
        if self._jobs > 1 and self._words > _WORTH_WORKERS:
            self._pool, self._jobs = workers.start(self._render, self._jobs), 1
        count = -(-len(words) // _PORTION)
        portions = (words[len(words) * n // count : len(words) * (n + 1) // count] for n in range(count))
        return [(portion, self._submit(setting, portion)) for portion in portions]

    def _submit(self, setting: str, words: list[str]) -> Callable[[], list[Result]]:
        if self._pool is None:
            return partial(self._render, setting, words)
        return partial(workers.result, self._pool.submit(setting, words))

    def close(self) -> None:
        if self._pool:
            self._pool.close()
