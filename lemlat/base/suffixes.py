"""Chooses an output's format: the one that was asked for, or else the one that the file's name implies."""

from collections.abc import Sequence
from pathlib import Path

from lemlat.base.output import PathLike
from lemlat.errors import OutputError

#: The suffix to suggest for a format. Plain text has none of its own: .txt leaves a command to its default.
_SUFFIX_OF = {
    "conllu": ".conllu",
    "csv": ".csv",
    "dot": ".dot",
    "jsonl": ".jsonl",
    "module": ".jsonl",
    "xml": ".xml",
}
#: The suffixes of formats that are text, each with those of lemlat's formats that such a file may hold.
_TEXT_SUFFIXES: dict[str, tuple[str, ...]] = {
    ".conll": ("conllu",),
    ".conllu": ("conllu",),
    ".csv": ("csv",),
    ".dot": ("dot",),
    ".gv": ("dot",),
    ".htm": (),
    ".html": (),
    ".json": ("module",),
    ".jsonl": ("module", "jsonl"),
    ".ndjson": ("module", "jsonl"),
    ".svg": (),
    ".tsv": ("conllu",),
    ".xml": ("xml",),
    ".yaml": (),
    ".yml": (),
}
_SPREADSHEETS = (".xlsx", ".xlsm", ".xls", ".ods", ".numbers", ".parquet")
_DOCUMENTS = (".docx", ".doc", ".odt", ".pages", ".rtf", ".pdf", ".epub")
_IMAGES = (".png", ".jpg", ".jpeg")
_ARCHIVES = (".zip", ".gz", ".bz2", ".xz", ".sqlite", ".sqlite3")
_BINARY_SUFFIXES = frozenset([*_SPREADSHEETS, *_DOCUMENTS, *_IMAGES, *_ARCHIVES])


def choose_format(asked: str | None, output: PathLike | None, offered: Sequence[str]) -> str:
    """The format `asked` for, or the one of those `offered` that the output's suffix implies, or the first.

    A suffix that implies another format is refused, since the file would not be what its name says.
    """
    if asked is not None:
        return asked
    suffix = _suffix(output)
    if suffix not in _TEXT_SUFFIXES and suffix not in _BINARY_SUFFIXES:
        return offered[0]
    for format in _TEXT_SUFFIXES.get(suffix, ()):
        if format in offered:
            return format
    raise _misnamed(output, [_SUFFIX_OF.get(format, ".txt") for format in offered])


def require_text_name(output: PathLike | None) -> None:
    """For a command that gives a text back in whatever format it came: refuse a name such as x.docx."""
    if _suffix(output) in _BINARY_SUFFIXES:
        raise _misnamed(output, [".txt"])


def _suffix(output: PathLike | None) -> str:
    return "" if output is None else Path(output).suffix.lower()


def _misnamed(output: PathLike | None, suggestions: Sequence[str]) -> OutputError:
    *others, last = dict.fromkeys(suggestions)
    choices = f"{', '.join(others)} or {last}" if others else last
    return OutputError(
        f"cannot write {output}: this command writes no {_suffix(output)} files; end the name in {choices}"
    )
