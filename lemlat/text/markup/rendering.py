"""Reads a page as the running text that it shows, and gives its tokens their places in the source."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from lemlat.text.markup.gathering import Opening, Setting, Stretch, placed_in_source
from lemlat.text.references.running import RunningText
from lemlat.text.tokens import Token

_RUNS_A_PIECE = 2000
#: So many stretches are kept after their tokens have gone, so that the list is seldom cut.
_MOST_STRETCHES_BEHIND = 4000


class Run(NamedTuple):
    """Some text of the page with no markup inside it, or the white space that some markup stands for."""

    text: str
    offset: int = 0
    line: int = 0
    #: The length of the entity that it stands for; 0 for text that stands as it is.
    entity_length: int = 0
    foreign: bool = False
    #: Whether it starts a heading or the like, or follows one.
    opens: bool = False


class Page:
    """`runs` gives the page from its start, as often as it is called."""

    def __init__(self, runs: Callable[[], Iterable[Run]]) -> None:
        self._runs = runs

    @property
    def has_references(self) -> bool:
        return RunningText(lambda: _Rendering(self._runs()).pieces()).has_references

    def tokens(self) -> Iterator[Token]:
        renderings = []

        def pieces() -> Iterator[str]:
            renderings.append(_Rendering(self._runs()))
            return renderings[-1].pieces()

        # The last pass is the one that is tokenised. Any before it looks for references.
        for token in RunningText(pieces).tokens():
            yield renderings[-1].placed(token)


class _Rendering:
    """One pass over a page. It remembers the stretches whose tokens have yet to be placed."""

    def __init__(self, runs: Iterable[Run]) -> None:
        self._runs = runs
        self._stretches: list[Stretch] = []
        self._starts: list[int] = []
        self._latest: Stretch | None = None

    def pieces(self) -> Iterator[str]:
        length = 0
        parts = []
        for run in self._runs:
            if not run.text.isspace():
                opening = Opening.SURELY if run.opens else Opening.NO
                setting = Setting(foreign=run.foreign)
                self._stretches.append(
                    Stretch(run.text, length, run.offset, run.line, setting, opening, run.entity_length)
                )
                self._starts.append(length)
            parts.append(run.text)
            length += len(run.text)
            if len(parts) >= _RUNS_A_PIECE:
                yield "".join(parts)
                parts = []
        yield "".join(parts)

    def placed(self, token: Token) -> Token:
        index = bisect_right(self._starts, token.start) - 1
        stretch = self._stretches[index]
        opens = token.opens or (stretch is not self._latest and stretch.opening is Opening.SURELY)
        self._latest = stretch
        if index > _MOST_STRETCHES_BEHIND:
            del self._stretches[:index]
            del self._starts[:index]
        setting = Setting(token.reference, row=token.line, foreign=stretch.setting.foreign)
        return placed_in_source(token, stretch, self._stretch_at, setting, opens)

    def _stretch_at(self, index: int) -> Stretch:
        return self._stretches[bisect_right(self._starts, index) - 1]
