"""What the program writes to standard error: messages, the library's warnings, and the progress bar."""

from __future__ import annotations

import logging
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING

from lemlat.base.escaping import one_line
from lemlat.base.output import is_standard_output

if TYPE_CHECKING:
    from rich.progress import Progress

_SECONDS_BETWEEN_FRAMES = 0.1
# A database's URL that was put in the wrong place is quoted back as a command, an argument or a file.
_PASSWORD = re.compile(r"(:/+[^:/@\s]*:)\S*(?=@)|(password=)[^&\s]+")


def say(message: str) -> None:
    """Tell the user something that is not a result, in one line that cannot steer a terminal."""
    print(one_line(message), file=sys.stderr)


def warn(message: str) -> None:
    """Report an error or a warning, under the program's name and without any password."""
    with suppress(OSError):
        say("lemlat: " + _PASSWORD.sub(r"\1\2***", message))


def counted(number: int, singular: str, plural: str | None = None) -> str:
    """A number with its noun: 1 word, 1,200 words."""
    noun = singular if number == 1 else plural or f"{singular}s"
    return f"{number:,} {noun}"


def to_screen(output: Path | None) -> bool:
    """Whether the results go to a terminal, where a progress bar would be in their way."""
    return is_standard_output(output) and sys.stdout.isatty()


class _WarningPrinter(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        warn(self.format(record))


@contextmanager
def library_warnings() -> Iterator[None]:
    """Print what the library logs, such as a wait for a lock, while the block runs."""
    logger = logging.getLogger("lemlat")
    printer = _WarningPrinter(logging.WARNING)
    logger.addHandler(printer)
    try:
        yield
    finally:
        logger.removeHandler(printer)


@contextmanager
def progress(*, enabled: bool = True) -> Iterator[Callable[[str, float], None]]:
    """A function of a label and the fraction done, which draws a bar if standard error is a terminal.

    Nothing is drawn, or imported, for a short job. Turn it off while results go to the screen.
    """
    visible = enabled and sys.stderr.isatty()
    bar: Progress | None = None
    last_frame = monotonic()

    def report(label: str, done: float) -> None:
        nonlocal bar, last_frame
        if not visible or monotonic() - last_frame <= _SECONDS_BETWEEN_FRAMES:
            return
        if bar is None:
            bar = _start_bar()
        last_frame = monotonic()
        [task] = bar.task_ids
        bar.update(task, description=one_line(label), completed=done, refresh=True)

    try:
        yield report
    finally:
        if bar is not None:
            # The terminal may have been closed, which is then why the block ended.
            with suppress(OSError):
                bar.stop()


def _start_bar() -> Progress:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True, soft_wrap=True),
        transient=True,
        redirect_stdout=False,
        # Messages are printed above the bar, each as one line.
        redirect_stderr=True,
        # With no thread of its own, the bar lets the process fork.
        auto_refresh=False,
    )
    bar.add_task("", total=1)
    bar.start()
    return bar
