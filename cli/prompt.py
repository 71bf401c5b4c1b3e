"""The interactive prompt, with Lemlat 3's backslash commands."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from lemlat import __version__
from lemlat.base.output import writing
from lemlat.db.database import Database
from lemlat.db.state import inspect
from lemlat.errors import LemlatError, OutputError
from lemlat.pipelines.files import standard_input_parts
from lemlat.pipelines.prompt import CompactAnswers, Lemlat3Answers

from .console import say, warn

_RESULTS = Path("lemresult")
_ALL_SOURCES = "A"
_SOURCES = {
    "B": "common words",
    "O": "names (Onomasticon)",
    "D": "later Latin (Du Cange)",
    _ALL_SOURCES: "all sources",
}
_HELP = "\n".join(
    [
        "Type Latin words, or a command:",
        *(f"  \\{letter}  use {name}" for letter, name in _SOURCES.items()),
        f"  \\a  add results to the file {_RESULTS}",
        "  \\d  show results on the screen",
        "  \\l  switch between the compact layout and Lemlat 3's",
        "  \\u  show or hide unlikely readings",
        "  \\h  show this help",
        "  \\q  quit, as the word end does",
    ]
)
_HISTORY_LINES = 1000


class Prompt:
    """On Lemlat's own database it starts in Lemlat's layout, which scripts around the original expect."""

    def __init__(self, database: Database, source: str | None) -> None:
        self._database = database
        self._source = source or _ALL_SOURCES
        self._original_layout = inspect(database).imported
        self._to_file = False
        self._shows_unlikely = False
        self._has_quit = False
        #: Made for the first words after the source or the layout changes.
        self._answers: CompactAnswers | Lemlat3Answers | None = None

    def run(self, encoding: str | None = None) -> None:
        """Answer lines until the user quits. `encoding` is that of a file or a pipe that gives them."""
        if sys.stdin.isatty():
            say(f"lemlat {__version__}. Type Latin words, \\h for help or \\q to quit.")
            with _history():
                self._converse()
        else:
            self._follow_script(encoding)

    def _converse(self) -> None:
        """At a keyboard, an error or Ctrl-C ends only its own line."""
        while not self._has_quit:
            try:
                self._take(input(f"{self._source}>"))
            except EOFError:
                print()
                return
            except KeyboardInterrupt:
                say("")
            except LemlatError as error:
                warn(str(error))

    def _follow_script(self, encoding: str | None) -> None:
        lines = (line for part in standard_input_parts(encoding) for line in part.lines())
        while not self._has_quit:
            print(f"{self._source}>", end="", flush=True)
            line = next(lines, None)
            if line is None:
                print()
                return
            self._take(line)

    def _take(self, typed: str) -> None:
        line = typed.strip()
        if line == "end" or line.startswith("\\q"):
            self._has_quit = True
        elif line.startswith("\\"):
            self._obey(line.removeprefix("\\"))
        elif line:
            self._answer(line)

    def _obey(self, command: str) -> None:
        if command in _SOURCES:
            self._source = command
            self._answers = None
            say(f"Using {_SOURCES[command]}.")
        elif command == "l":
            self._original_layout = not self._original_layout
            self._answers = None
            say("Using Lemlat 3's layout." if self._original_layout else "Using the compact layout.")
        elif command == "u":
            self._shows_unlikely = not self._shows_unlikely
            self._answers = None
            say("Showing unlikely readings." if self._shows_unlikely else "Hiding unlikely readings.")
        elif command == "a":
            # A file that cannot be written is reported now, and results stay on the screen.
            with _results_file():
                self._to_file = True
            say(f"Results go to the file {_RESULTS}.")
        elif command == "d":
            self._to_file = False
            say("Results go to the screen.")
        elif command in ("h", "?"):
            print(_HELP)
        else:
            warn(f"there is no command \\{command}: \\h lists the commands")

    def _answer(self, line: str) -> None:
        if self._answers is None:
            sources = None if self._source == _ALL_SOURCES else self._source
            if self._original_layout:
                self._answers = Lemlat3Answers(self._database, sources)
            else:
                self._answers = CompactAnswers(self._database, sources, everything=self._shows_unlikely)
        with _results_file() if self._to_file else writing(None) as out:
            self._answers.answer(line, out)


@contextmanager
def _results_file() -> Iterator[TextIO]:
    try:
        with _RESULTS.open("a", encoding="utf-8", errors="replace") as out:
            yield out
    except OSError as error:
        raise OutputError(f"cannot write {_RESULTS} ({error.strerror}): start in another folder") from None


@contextmanager
def _history() -> Iterator[None]:
    """Line editing, and a history that outlasts the run."""
    try:
        import readline
    except ImportError:
        # A Windows console edits lines by itself.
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
