"""Where results go. A file is replaced only when its new text is complete, and an input never is."""

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, TextIO, TypeAlias, cast

from lemlat.base.escaping import for_terminal
from lemlat.errors import OutputError

PathLike: TypeAlias = str | os.PathLike[str]

#: The name of standard input or output on a command line.
STANDARD = "-"

_SQLITE_HEADER = b"SQLite format 3\0"
#: The paths that start so stand for a stream that is already open, even if that leads to a file.
_OPEN_STREAMS = ("/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
_BUFFER_BYTES = 1 << 16
#: A draft's name has this much of the output's, and so is never too long for the file system.
_DRAFT_NAME_LETTERS = 40


@contextmanager
def writing(path: PathLike | None, inputs: Iterable[PathLike] = ()) -> Iterator[TextIO]:
    """A UTF-8 stream to `path`, or to standard output for None or -.

    It refuses to be one of `inputs`, among which - is the file that standard input comes from, if any.
    If the block fails, an earlier file of that name stays as it was. Devices and pipes are written directly.
    """
    if path is None or is_standard_output(path):
        _refuse_inputs(_status(sys.stdout), "standard output", inputs)
        yield cast(TextIO, _Terminal(sys.stdout)) if sys.stdout.isatty() else sys.stdout
        sys.stdout.flush()
        return
    _refuse_inputs(_status(path), path, inputs)
    with _open(path, "a", shown=path) if is_stream(path) else _replacing(path) as stream:
        yield stream


def is_standard_output(path: PathLike | None) -> bool:
    return path is None or os.fspath(path) in (STANDARD, "/dev/stdout")


def is_stream(path: PathLike) -> bool:
    """Whether a path names a standard stream, a pipe or a device: anything but a file or a place for one."""
    name = os.fspath(path)
    if name == STANDARD or name.startswith(_OPEN_STREAMS):
        return True
    status = _status(path)
    return status is not None and not stat.S_ISREG(status.st_mode)


def refuse_twice(paths: Iterable[PathLike | None]) -> None:
    """Raise if two outputs are the same file, since one would take the other's place. None is no output."""
    seen = set()
    for path in paths:
        if path is None or os.path.realpath(path) == os.devnull:
            continue
        place = "standard output" if is_standard_output(path) else os.path.realpath(path)
        if place in seen:
            raise OutputError(f"two outputs would go to {place}: give each a file of its own")
        seen.add(place)


class _Terminal(io.TextIOBase):
    """Standard output on a screen, which an escape in a text or in a file's name must not steer."""

    def __init__(self, screen: TextIO) -> None:
        self._screen = screen

    @property
    def buffer(self) -> IO[bytes]:
        raise OutputError("this result is not text, and cannot go to a terminal: name a file with -o")

    def write(self, text: str) -> int:
        return self._screen.write(for_terminal(text))

    def flush(self) -> None:
        self._screen.flush()


class _File(io.FileIO):
    """A file whose write errors name the output as the user gave it."""

    def __init__(self, path: PathLike, mode: str, shown: PathLike) -> None:
        super().__init__(path, mode)
        self._shown = shown

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise _unwritable(self._shown, error) from None


@contextmanager
def _replacing(path: PathLike) -> Iterator[TextIO]:
    """A stream to a hidden draft, which takes the place of `path` if the block succeeds."""
    earlier = _status(path)
    if earlier is not None:
        _refuse_protected(path)
    # Through a symbolic link, it is the file behind it that is replaced.
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:_DRAFT_NAME_LETTERS]}.{os.urandom(4).hex()}.part")
    try:
        with _open(draft, "x", shown=path) as stream:
            if earlier is not None:
                with suppress(OSError):
                    draft.chmod(stat.S_IMODE(earlier.st_mode))
            yield stream
        try:
            draft.replace(target)
        except OSError as error:
            raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _open(path: PathLike, mode: str, shown: PathLike) -> TextIO:
    try:
        file = _File(path, mode, shown)
    except OSError as error:
        raise _unwritable(shown, error) from None
    return io.TextIOWrapper(io.BufferedWriter(file, _BUFFER_BYTES), "utf-8", "replace", newline="")


def _status(source: PathLike | IO[str] | None) -> os.stat_result | None:
    """What the system knows of a path or a stream; None if there is no such file."""
    if source is None:
        return None
    try:
        if isinstance(source, str | os.PathLike):
            return Path(source).stat()
        return os.fstat(source.fileno())
    except (OSError, ValueError):
        return None


def _refuse_inputs(output: os.stat_result | None, shown: PathLike, inputs: Iterable[PathLike]) -> None:
    if output is None or not stat.S_ISREG(output.st_mode):
        return
    for source in inputs:
        status = _status(sys.stdin if os.fspath(source) == STANDARD else source)
        if status is not None and os.path.samestat(status, output):
            raise OutputError(f"{shown} is also an input: write the result to another file")


def _refuse_protected(path: PathLike) -> None:
    if not os.access(path, os.W_OK):
        raise OutputError(f"cannot write {path}: it is read-only; choose another file")
    with suppress(OSError), Path(path).open("rb") as file:
        if file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER:
            raise OutputError(f"{path} is a database: write the result to another file")


def _unwritable(path: PathLike, error: OSError) -> OutputError:
    if isinstance(error, FileNotFoundError):
        reason = "its folder does not exist"
    else:
        sentence = error.strerror or "error"
        reason = sentence[0].lower() + sentence[1:]
    return OutputError(f"cannot write {path}: {reason}; choose another place")
