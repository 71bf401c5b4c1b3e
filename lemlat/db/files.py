"""Makes an SQLite file under another name and renames it when it is whole, one program at a time."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from lemlat.db import locks
from lemlat.errors import DatabaseError


def beside(path: Path, suffix: str) -> Path:
    return path.with_name(path.name + suffix)


def remove(path: Path) -> None:
    """Delete a database, and a journal that would be played into the next file of its name."""
    for suffix in ("", "-journal", "-wal", "-shm"):
        beside(path, suffix).unlink(missing_ok=True)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise DatabaseError(
            f"cannot make {path}: {error.strerror}; give --db or LEMLAT_DB a path that you can write to"
        ) from None


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Wait until no other program is making this file."""
    lock = FileLock(beside(path, ".lemlat-lock"))
    with _explained(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=locks.SECONDS_IN_SILENCE)
        except Timeout:
            locks.announce_wait(str(path))
            lock.acquire()
    try:
        yield
    finally:
        lock.release()
        # Only once the database is there: until then, all must wait on the same file.
        with suppress(OSError):
            if path.exists():
                Path(lock.lock_file).unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """An empty file that becomes `path` on success. The caller holds the lock."""
    temporary = beside(path, ".lemlat-new")
    with _explained(path):
        remove(temporary)
        temporary.touch()
    try:
        yield temporary
        temporary.replace(path)
    finally:
        remove(temporary)


@contextmanager
def creating(path: Path) -> Iterator[Path | None]:
    """An empty file that becomes `path` on success, or None if another program has made that meanwhile."""
    with locked(path):
        if path.exists():
            yield None
            return
        with _explained(path):
            remove(path)
        with replacing(path) as temporary:
            yield temporary


def copy(source: Path, target: Path) -> None:
    with _explained(target):
        shutil.copyfile(source, target)
