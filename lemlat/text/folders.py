"""Finds the texts that a user names: files, standard input, and those in folders."""

import errno
import os
import re
from collections.abc import Iterable, Sequence
from logging import getLogger
from pathlib import Path

from lemlat.errors import InputError
from lemlat.text import layouts
from lemlat.text.files import STANDARD_INPUT, StoredBytes, suffix_of, unreadable

_TEXT_SUFFIXES = frozenset(
    ["", ".txt", ".text", ".lat", ".tess", ".xml", ".tei", ".conllu", ".conllup", ".docx", ".odt"]
)
_PAGE_SUFFIXES = frozenset([".html", ".htm", ".shtml", ".xhtml", ".md", ".markdown"])
#: A page with such a name is about the folder.
_ABOUT_THE_FOLDER = re.compile("readme|licen[cs]e|contributing|changelog", re.IGNORECASE)
_NAMES_SHOWN = 3
#: Letters, spaces and punctuation, with no extension and no folder.
_LIKE_A_TEXT = re.compile(r"(?:[^\W\d_]|[\s,;:?!'\"“”‘’()-]|\.(?!\w))+")
_LONGEST_QUOTATION = 40


def find_texts(paths: Iterable[str | os.PathLike[str]]) -> list[str | os.PathLike[str]]:
    """The paths with each folder replaced by its texts, and standard input at most once. Each must exist."""
    found: list[str | os.PathLike[str]] = []
    for given in paths:
        if not os.fspath(given):
            raise InputError("a file name is empty: give a path, or - for standard input")
        if os.fspath(given) == STANDARD_INPUT:
            if STANDARD_INPUT not in found:
                found.append(STANDARD_INPUT)
            continue
        path = Path(given)
        try:
            if path.is_dir():
                found += _texts_in(path)
            else:
                path.stat()
                found.append(given)
        except OSError as error:
            raise _not_found(os.fspath(given), error) from None
    return found


def _not_found(given: str, error: OSError) -> InputError:
    is_missing = error.errno in (errno.ENOENT, errno.ENAMETOOLONG, errno.EINVAL)
    if not is_missing or not _LIKE_A_TEXT.fullmatch(given):
        return unreadable(str(Path(given)), error)
    quoted = given if len(given) <= _LONGEST_QUOTATION else given[:_LONGEST_QUOTATION] + "…"
    return InputError(
        f"{quoted}: no such file; if that is the text itself, give it on standard input "
        '(echo "arma cano" | lemlat COMMAND -), or use `lemlat lookup` for single words'
    )


def _texts_in(folder: Path) -> list[Path]:
    shown = (path for path in folder.rglob("*") if not _is_hidden(path.relative_to(folder)))
    texts = []
    skipped = []
    for path in sorted(filter(Path.is_file, shown)):
        if _is_text(path):
            texts.append(path)
        elif path.suffix != ".unk":
            skipped.append(path.name)
    if not texts:
        others = f", only {_some_of(skipped)}" if skipped else ""
        raise InputError(
            f"{folder} holds no file of a kind that lemlat reads{others}: name the files to read"
        )
    if skipped:
        getLogger("lemlat").warning("%s: skipped %s; name a file to read it", folder, _some_of(skipped))
    return texts


def _is_text(path: Path) -> bool:
    suffix = suffix_of(path)
    if suffix in _PAGE_SUFFIXES:
        return not _ABOUT_THE_FOLDER.match(path.name)
    if suffix == ".tsv":
        try:
            head = next(StoredBytes(str(path), path, None).chunks(), b"")
        except InputError:
            return False
        return layouts.is_pyrrha(head.decode("utf-8-sig", "ignore"))
    return suffix in _TEXT_SUFFIXES


def _is_hidden(path: Path) -> bool:
    """Word keeps a file that starts with ~$ beside each open document."""
    return any(part.startswith((".", "__", "~$")) for part in path.parts)


def _some_of(names: Sequence[str]) -> str:
    shown = ", ".join(names[:_NAMES_SHOWN])
    more = len(names) - _NAMES_SHOWN
    return f"{shown} and {more:,} more" if more > 0 else shown
