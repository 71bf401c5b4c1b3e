"""Where results go. A file is replaced only when its new text is complete, and an input never is."""

import io
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO, Any, TextIO, TypeAlias

from lemlat.errors import OutputError

PathLike: TypeAlias = str | os.PathLike[str]

_SQLITE_HEADER = b"SQLite format 3\0"
_STREAMS = ("/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
_STANDARD_OUTPUT = ("-", "/dev/stdout")


class _File(io.FileIO):
    """A file whose write errors name the output."""

    shown: PathLike

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise _unwritable(self.shown, error) from None


@contextmanager
def writing(path: PathLike | None, inputs: Iterable[PathLike] = ()) -> Iterator[TextIO]:
    """A UTF-8 stream to `path`, or to standard output for None or -. It refuses to be one of `inputs`.

    If the block fails, an earlier file of that name stays as it was. Devices and pipes are written directly.
    """
    if path is None or is_standard_output(path):
        _refuse_inputs(_status(sys.stdout), "standard output", inputs)
        yield sys.stdout
        sys.stdout.flush()
        return
    earlier = _status(path)
    _refuse_inputs(earlier, path, inputs)
    if os.fspath(path).startswith(_STREAMS) or (earlier and not stat.S_ISREG(earlier.st_mode)):
        with _open(path, "a", path) as stream:
            yield stream
        return
    if earlier:
        _refuse_protected(path)
    # Through a symbolic link, it is the file behind it that is replaced.
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.part")
    try:
        with _open(draft, "x", path) as stream:
            if earlier:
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


def is_standard_output(path: PathLike | None) -> bool:
    return path is None or os.fspath(path) in _STANDARD_OUTPUT


def unk_path(source: PathLike | None) -> Path | None:
    """Where the unknown words of a file go. A pipe or a device has no such place."""
    if source is None or os.fspath(source).startswith(_STREAMS) or os.fspath(source) == "-":
        return None
    status = _status(source)
    return None if status and not stat.S_ISREG(status.st_mode) else Path(f"{os.fspath(source)}.unk")


@contextmanager
def writing_if_possible(
    path: PathLike | None, inputs: Iterable[PathLike], warn: Callable[[str], None]
) -> Iterator[TextIO | None]:
    """`writing` for a by-product: where there is no path, or it cannot be opened, the stream is None."""
    with ExitStack() as stack:
        stream = None
        try:
            stream = None if path is None else stack.enter_context(writing(path, inputs))
        except OutputError as error:
            warn(str(error))
        yield stream


def refuse_twice(paths: Iterable[PathLike | None]) -> None:
    """Raise if two outputs are the same file, since one would take the other's place."""
    seen = set()
    for path in paths:
        if path is not None and os.path.realpath(path) != os.devnull:
            place = "standard output" if is_standard_output(path) else os.path.realpath(path)
            if place in seen:
                raise OutputError(f"two outputs would go to {place}: give each a file of its own")
            seen.add(place)


def _open(path: PathLike, mode: str, shown: PathLike) -> TextIO:
    try:
        file = _File(path, mode)
    except OSError as error:
        raise _unwritable(shown, error) from None
    file.shown = shown
    return io.TextIOWrapper(io.BufferedWriter(file, 1 << 16), "utf-8", "replace", newline="")


def _status(source: PathLike | IO[str] | None) -> os.stat_result | None:
    try:
        if isinstance(source, str | os.PathLike):
            return Path(source).stat()
        return os.fstat(source.fileno()) if source else None
    except (OSError, ValueError):
        return None


def _refuse_inputs(output: os.stat_result | None, shown: PathLike, inputs: Iterable[PathLike]) -> None:
    if output and stat.S_ISREG(output.st_mode):
        for source in inputs:
            status = _status(sys.stdin if os.fspath(source) == "-" else source)
            if status and os.path.samestat(status, output):
                raise OutputError(f"{shown} is also an input: write the result to another file")


def _refuse_protected(path: PathLike) -> None:
    if not os.access(path, os.W_OK):
        raise OutputError(f"cannot write {path}: it is read-only; choose another file")
    with suppress(OSError), Path(path).open("rb") as file:
        if file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER:
            raise OutputError(f"{path} is a database: write the result to another file")


def _unwritable(path: PathLike, error: OSError) -> OutputError:
    reason = (
        "its folder does not exist" if isinstance(error, FileNotFoundError) else error.strerror or "error"
    )
    return OutputError(f"cannot write {path}: {reason[0].lower()}{reason[1:]}; choose another place")
