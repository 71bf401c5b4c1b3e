"""A model's file: a zip archive of JSON, text tables and NumPy arrays. Nothing in it is pickled.

model.json                  the format, its version, the size of the LSTM, and the model's `about`
tagset.tsv                  a UPOS and FEATS on each line; the tables name a tag by its line, from 0
forms.tsv, lemmas.tsv ...   the TABLES of `counts`
labels.txt, trigrams.npy    the HMM
names.txt, vectors.npy ...  the network, as `scoring.weights` lists it; without one, names.txt is empty
coverage.npy                see ModelContents
sources.tsv, habits.tsv     the `Treebanks`

`format_1` reads what lemlat 0.1 made.
"""

import json
import re
import zipfile
import zlib
from collections.abc import Iterable, Mapping, Sequence
from io import BytesIO
from lzma import LZMAError
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from lemlat.errors import InputError
from lemlat.tagger import format_1
from lemlat.tagger.candidates.later_spellings import Period
from lemlat.tagger.candidates.state import Familiarity
from lemlat.tagger.counts import MAX_SOURCES, SPREAD_TABLES, TABLES, Counts
from lemlat.tagger.lattice.arrays import Floats, Ints
from lemlat.tagger.scoring.weights import VECTOR_UNIT, dequantise, layer_weights, quantise, shapes
from lemlat.tagger.sorted_lines import SortedLines
from lemlat.tagger.tagset import Tag, make_tag
from lemlat.tagger.ud.treebanks import SourceFacts, Treebanks
from lemlat.text.conllu import parse_features

_FORMAT = "lemlat tagger model"
_VERSION = 2
_READABLE_VERSIONS = (1, 2)
_COMPRESSION_LEVEL = 7

_MAX_UNPACKED_BYTES = 1024**3
#: The HMM has tables with a cell for each pair of labels.
_MAX_LABELS = 5000
_TABLE_ROW = re.compile(r"[^\t]*\t[^\t]*\t(?P<tag_index>[0-9]{1,6})\t[1-9][0-9]{0,11}(?P<spread>\t[0-z]*)?")
#: The text of a guess starts with the number of letters to cut.
_GUESS_ROW = re.compile(r"[^\t]*\t[0-9] .*")
_SOURCE_ROW = re.compile(r"(?P<words>[0-9]{1,12})\t(?P<treebank>[^\t]*)\t(?P<period>[012])")
_HABIT_ROW = re.compile(r"[^\t]*\t[^\t]*\t[^\t]+\t[01]\.[0-9]+")

# NumPy's letters for the kinds of number that an array may hold.
_INTEGERS = "iu"
_FLOATS = "f"
_SIGNED_NUMBERS = "if"


class ModelContents(NamedTuple):
    """The arguments of a Model."""

    counts: Counts
    #: The HMM's labels, and the counts of three of them in a row.
    labels: Sequence[str]
    trigrams: Ints
    #: The names that the network has a vector for, and its weights.
    names: Sequence[str]
    weights: Mapping[str, Floats] | None
    about: Mapping[str, Any]
    #: For each Familiarity of a word, how often its states include the right one.
    coverage: Sequence[float]
    treebanks: Treebanks


def archive_bytes(contents: ModelContents) -> bytes:
    """The file for a model. It has no dates in it, so the same model gives the same bytes."""
    hidden_size = layer_weights(contents.weights, 0).hidden_size if contents.weights else 0
    header = {"format": _FORMAT, "version": _VERSION, "hidden": hidden_size, "about": contents.about}
    members = {
        "model.json": _text_bytes([json.dumps(header, indent=1)]),
        "tagset.tsv": _text_bytes(f"{tag.upos}\t{tag.features}" for tag in contents.counts.tags),
        **{f"{name}.tsv": _text_bytes(lines) for name, lines in contents.counts.tables.items()},
        "sources.tsv": _text_bytes(
            f"{words}\t{treebank}\t{period:d}" for words, treebank, period in contents.treebanks.sources
        ),
        "habits.tsv": _text_bytes(contents.treebanks.habits),
        "labels.txt": _text_bytes(contents.labels),
        "names.txt": _text_bytes(contents.names),
        # Stored column by column, the trigrams compress better.
        "trigrams.npy": _array_bytes(np.asfortranarray(contents.trigrams)),
        "coverage.npy": _array_bytes(np.array(contents.coverage)),
    }
    if contents.weights:
        for name, array in quantise(contents.weights).items():
            members[f"{name}.npy"] = _array_bytes(array)

    buffer = BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, _COMPRESSION_LEVEL)
    return buffer.getvalue()


def _text_bytes(lines: Iterable[str]) -> bytes:
    return "".join(line + "\n" for line in lines).encode()


def _array_bytes(array: Ints | Floats) -> bytes:
    buffer = BytesIO()
    np.save(buffer, array, allow_pickle=False)
    return buffer.getvalue()


def read_model_file(path: Path, check_rows: bool = True) -> ModelContents:
    """Checks the file as it reads. An InputError names the member and the line of any fault."""
    archive = _Archive(path)
    version, hidden_size, about = _read_header(archive)
    labels = archive.distinct_lines("labels.txt")
    names = archive.distinct_lines("names.txt")
    if not 2 <= len(labels) <= _MAX_LABELS:
        raise archive.fault("labels.txt", f"there must be from 2 to {_MAX_LABELS} labels")
    trigrams = _read_trigrams(archive, len(labels))
    weights = _read_weights(archive, len(names), version, hidden_size) if names else None
    coverage = archive.array("coverage.npy", _FLOATS, (len(Familiarity),)).clip(0, 1).tolist()
    tags = _read_tags(archive)
    tables = {}
    for name in TABLES:
        is_lacking = version == 1 and name in format_1.LACKING_TABLES
        lines = [] if is_lacking else archive.lines(f"{name}.tsv")
        if version == 1 and name in SPREAD_TABLES:
            lines = [line + "\t" for line in lines]
        if check_rows:
            _check_rows(archive, name, lines, len(tags))
        tables[name] = SortedLines(lines)
    treebanks = Treebanks() if version == 1 else _read_treebanks(archive)
    return ModelContents(Counts(tags, tables), labels, trigrams, names, weights, about, coverage, treebanks)


class _Archive:
    """The members of a model's file. Each can be taken once, which frees its bytes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
                    raise InputError(f"{path} unpacks to over 1 GB: give a file that `lemlat train` made")
                self._members = {name: archive.read(name) for name in archive.namelist()}
        except (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, RuntimeError, ValueError):
            raise InputError(
                f"{path} is not a tagger model, or is damaged: give a file that `lemlat train` made"
            ) from None
        except OSError as error:
            raise InputError(f"cannot read the model {path} ({error.strerror}): check the path") from None

    def fault(self, member: str, problem: str, line: int | None = None) -> InputError:
        where = f"{member}, line {line}" if line else member
        return InputError(f"{self.path}: {where}: {problem}; make the model again with `lemlat train`")

    def _take(self, member: str) -> bytes:
        if member not in self._members:
            raise self.fault(member, "it is missing")
        return self._members.pop(member)

    def lines(self, member: str) -> list[str]:
        try:
            text = self._take(member).decode()
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            raise self.fault(member, "not UTF-8", line) from None
        if not text:
            return []
        return text.removesuffix("\n").split("\n")

    def distinct_lines(self, member: str) -> list[str]:
        lines = self.lines(member)
        seen = set()
        for number, line in enumerate(lines, 1):
            if line in seen:
                raise self.fault(member, "a repeat", number)
            seen.add(line)
        return lines

    def array(self, member: str, kinds: str, shape: tuple[int | None, ...]) -> Any:
        """An array of finite numbers of one of these kinds. In `shape`, None stands for any size."""
        try:
            array = np.lib.format.read_array(BytesIO(self._take(member)), allow_pickle=False)
        except (ValueError, SyntaxError, MemoryError):
            raise self.fault(member, "not an array of numbers") from None
        has_shape = array.ndim == len(shape) and all(
            wanted in (size, None) for size, wanted in zip(array.shape, shape, strict=True)
        )
        if not has_shape or array.dtype.kind not in kinds or not np.isfinite(array).all():
            raise self.fault(member, "the array has the wrong size or values")
        return array


def _read_header(archive: _Archive) -> tuple[int, int, dict[str, Any]]:
    """The version of the format, the size of the LSTM, and the model's `about`."""
    try:
        header = json.loads("\n".join(archive.lines("model.json")))
    except json.JSONDecodeError as error:
        raise archive.fault("model.json", error.msg, error.lineno) from None
    if not isinstance(header, dict) or header.get("format") != _FORMAT:
        raise archive.fault("model.json", f"it does not say that this is a {_FORMAT}")
    if header.get("version") not in _READABLE_VERSIONS:
        raise InputError(
            f"{archive.path} is a model of format {header.get('version')!r}, and this lemlat reads formats "
            f"up to {_VERSION}: upgrade lemlat, or make the model again with `lemlat train`"
        )
    hidden_size = header.get("hidden", 0)
    if not isinstance(hidden_size, int):
        raise archive.fault("model.json", "the size of the LSTM is no number")
    about = header.get("about")
    return header["version"], hidden_size, about if isinstance(about, dict) else {}


def _read_trigrams(archive: _Archive, label_count: int) -> Ints:
    # A row has three labels and a count.
    trigrams: Ints = archive.array("trigrams.npy", _INTEGERS, (None, 4))
    labels = trigrams[:, :-1]
    if trigrams.min(initial=0) < 0 or labels.max(initial=0) >= label_count:
        raise archive.fault("trigrams.npy", "it counts labels that labels.txt lacks")
    return trigrams


def _read_weights(archive: _Archive, name_count: int, version: int, hidden_size: int) -> dict[str, Floats]:
    of_today = shapes(name_count, hidden=hidden_size)
    stored_shapes = format_1.shapes(name_count) if version == 1 else of_today
    arrays = {
        name: archive.array(f"{name}.npy", _SIGNED_NUMBERS, shape)
        for name, shape in (stored_shapes | {VECTOR_UNIT: (1,)}).items()
    }
    weights = dequantise(arrays)
    return format_1.upgraded(weights) if version == 1 else weights


def _read_treebanks(archive: _Archive) -> Treebanks:
    sources = []
    for number, line in enumerate(archive.lines("sources.tsv"), 1):
        row = _SOURCE_ROW.fullmatch(line)
        if not row or number > MAX_SOURCES:
            raise archive.fault("sources.tsv", "not a count, a name and a period, or one too many", number)
        sources.append(SourceFacts(int(row["words"]), row["treebank"], Period(int(row["period"]))))
    habits = archive.lines("habits.tsv")
    for number, line in enumerate(habits, 1):
        if not _HABIT_ROW.fullmatch(line):
            raise archive.fault("habits.tsv", "not a treebank, a key, changes and a share", number)
    return Treebanks(sources, SortedLines(habits))


def _read_tags(archive: _Archive) -> list[Tag]:
    tags = []
    for number, line in enumerate(archive.lines("tagset.tsv"), 1):
        if line.count("\t") != 1:
            raise archive.fault("tagset.tsv", "a line must have a UPOS, a tab and FEATS", number)
        upos, features = line.split("\t")
        tags.append(make_tag(upos, parse_features(features)))
    return tags


def _check_rows(archive: _Archive, name: str, lines: list[str], tag_count: int) -> None:
    member = f"{name}.tsv"
    previous = ""
    for number, line in enumerate(lines, 1):
        row = _TABLE_ROW.fullmatch(line)
        if (
            not row
            or (row["spread"] is not None) != (name in SPREAD_TABLES)
            or int(row["tag_index"]) >= tag_count
            or (name == "guesses" and not _GUESS_ROW.match(line))
        ):
            raise archive.fault(member, "not a key, a text, a tag's number and a count", number)
        if line < previous:
            raise archive.fault(member, "the lines are out of order", number)
        previous = line
