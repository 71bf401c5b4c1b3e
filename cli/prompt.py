"""The interactive prompt, with Lemlat 3's backslash commands."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from lemlat import __version__
from lemlat.analysis.analyser import Analyser
from lemlat.db.database import Database
from lemlat.db.state import inspect
from lemlat.errors import LemlatError, OutputError
from lemlat.pipelines.analyse import write_words
from lemlat.pipelines.lemlat3 import Lemlat3
from lemlat.text import words

from .common import say

_RESULTS = Path("lemresult")
_SOURCES = {
    "B": "common words",
    "O": "names (Onomasticon)",
    "D": "later Latin (Du Cange)",
    "A": "all sources",
}
_HELP = "\n".join(
    [
        "Type Latin words, or a command:",
        *(f"  \\{letter}  use {name}" for letter, name in _SOURCES.items()),
        f"  \\a  add results to the file {_RESULTS}",
        "  \\d  show results on the screen",
        "  \\l  switch between the compact layout and Lemlat 3's",
        "  \\h  show this help",
        "  \\q  quit",
    ]
)
_HISTORY_LINES = 1000


class Prompt:
    """On Lemlat's own database it starts in Lemlat's layout, which scripts around the original expect."""

    def __init__(self, database: Database, source: str | None) -> None:
        self._database = database
        self._source = source or "A"
        self._original_layout = inspect(database).imported
        self._to_file = False
        self._answer: Callable[[list[str], TextIO], None] | None = None

    def run(self) -> None:
        at_keyboard = sys.stdin.isatty()
        if at_keyboard:
            say(f"lemlat {__version__}. Type Latin words, \\h for help or \\q to quit.")
        with _history(at_keyboard):
            while True:
                try:
                    line = input(f"{self._source}>").strip().lstrip("\ufeff")
                    if line == "\\q":
                        return
                    if line.startswith("\\"):
                        self._obey(line[1:])
                    elif line:
                        self._analyse(words(line) or [line])
                except EOFError:
                    print()
                    return
                except (KeyboardInterrupt, LemlatError) as error:
                    if not at_keyboard:
                        raise
                    say(f"lemlat: {error}" if isinstance(error, LemlatError) else "")

    def _obey(self, command: str) -> None:
        if command in _SOURCES:
            self._source, self._answer = command, None
            say(f"Using {_SOURCES[command]}.")
        elif command == "l":
            self._original_layout, self._answer = not self._original_layout, None
            say("Using Lemlat 3's layout." if self._original_layout else "Using the compact layout.")
        elif command == "a":
            with _results_file():
                self._to_file = True
            say(f"Results go to the file {_RESULTS}.")
        elif command == "d":
            self._to_file = False
            say("Results go to the screen.")
        elif command in ("h", "?"):
            print(_HELP)
        else:
            say(f"lemlat: there is no command \\{command}: \\h lists the commands")

    def _analyse(self, found: list[str]) -> None:
        self._answer = self._answer or self._prepare()
        if self._to_file:
            with _results_file() as out:
                self._answer(found, out)
        else:
            self._answer(found, sys.stdout)

    def _prepare(self) -> Callable[[list[str], TextIO], None]:
        sources = None if self._source == "A" else self._source
        if not self._original_layout:
            # A guess would hide that the chosen source does not have the word.
            analyser = Analyser(self._database.target, sources=sources, guess=sources is None)
            return lambda found, out: write_words(analyser, [found], out)
        lemlat = Lemlat3(self._database, sources, ["text"])
        return lambda found, out: out.writelines(
            text or f"{unknown.strip()}: unknown word form\n" for text, unknown in lemlat("", found)
        )


@contextmanager
def _results_file() -> Iterator[TextIO]:
    try:
        with _RESULTS.open("a", encoding="utf-8", errors="replace") as out:
            yield out
    except OSError as error:
        raise OutputError(f"cannot write {_RESULTS} ({error.strerror}): start in another folder") from None


@contextmanager
def _history(wanted: bool) -> Iterator[None]:
    """Line editing, and a history that outlasts the run. A Windows console edits lines by itself."""
    if wanted:
        try:
            import readline
        except ImportError:
            wanted = False
    if not wanted:
        yield
        return
    from platformdirs import user_state_path

    path = user_state_path("lemlat", appauthor=False) / "history"
    readline.set_history_length(_HISTORY_LINES)
    with suppress(OSError):
        readline.read_history_file(path)
    try:
        yield
    finally:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            readline.write_history_file(path)
