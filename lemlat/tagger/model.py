"""A trained model, and its file: a zip archive of JSON, text tables and NumPy arrays. Nothing is pickled."""

import json
import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from io import BytesIO
from lzma import LZMAError
from pathlib import Path
from typing import Any

import numpy as np

from lemlat.base.output import writing
from lemlat.errors import InputError
from lemlat.tagger import network
from lemlat.tagger.candidates import FAMILIARITIES
from lemlat.tagger.chain import Floats, Ints
from lemlat.tagger.counts import TABLES, Counts
from lemlat.tagger.hmm import Hmm
from lemlat.tagger.labels import make_tag
from lemlat.tagger.lattice import Encoder
from lemlat.tagger.network import VECTORS, Network
from lemlat.text.conllu import parse_features

DEFAULT = Path(__file__).with_name("default-model.zip")
_FORMAT, _VERSION = "lemlat tagger model", 1
_MAX_BYTES, _MAX_LABELS = 1 << 30, 5000
_ROW = re.compile(r"[^\t]*\t[^\t]*\t([0-9]{1,6})\t[1-9][0-9]{0,11}")
_GUESS = re.compile(r"[^\t]*\t[0-9] .*")


class Model:
    """What `train` makes and a `Tagger` uses. It holds counts and weights, and no sentences."""

    def __init__(
        self,
        counts: Counts,
        labels: Sequence[str],
        trigrams: Ints,
        names: Sequence[str] = (),
        weights: Mapping[str, Floats] | None = None,
        about: Mapping[str, Any] | None = None,
        coverage: Sequence[float] = (1.0,) * FAMILIARITIES,
    ) -> None:
        #: How many words and sentences it was trained on, and any note of its maker's.
        self.about: Mapping[str, Any] = about or {}
        #: The rest is for lemlat's own modules, not part of the public interface.
        self.counts, self.trigrams = counts, trigrams
        self.labels = {label: n for n, label in enumerate(labels)}
        self.names = {name: n for n, name in enumerate(names)}
        self.encoder = Encoder(self.names, self.labels)
        #: For each `familiarity` of a word, how often its lattice holds the right state.
        self.coverage = coverage
        self.network = Network(weights) if weights else None

    @cached_property
    def hmm(self) -> Hmm:
        return Hmm(self.trigrams, len(self.labels))

    @classmethod
    def load(cls, path: str | os.PathLike[str] | None = None) -> "Model":
        """The model in a file; without a path, the one that comes with lemlat."""
        return _default() if path is None else _Reader(Path(path)).model()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file, whole or not at all."""
        with writing(path) as out:
            out.buffer.write(self.as_bytes())

    def as_bytes(self) -> bytes:
        """What `save` writes: for the same model, always the same."""
        with zipfile.ZipFile(buffer := BytesIO(), "w") as archive:
            for name, data in self._members().items():
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 7)
        return buffer.getvalue()

    def _members(self) -> dict[str, bytes]:
        texts: dict[str, Iterable[str]] = {
            "model.json": [
                json.dumps({"format": _FORMAT, "version": _VERSION, "about": self.about}, indent=1)
            ],
            "tagset.tsv": [f"{tag.upos}\t{tag.features}" for tag in self.counts.tags],
            **{f"{name}.tsv": lines for name, lines in self.counts.tables.items()},
            "labels.txt": list(self.labels),
            "names.txt": list(self.names),
        }
        members = {name: "".join(line + "\n" for line in lines).encode() for name, lines in texts.items()}
        arrays = {"trigrams": np.asfortranarray(self.trigrams), "coverage": np.array(self.coverage)}
        for name, array in ({**arrays, **stored(self.network.weights)} if self.network else arrays).items():
            np.save(buffer := BytesIO(), array, allow_pickle=False)
            members[f"{name}.npy"] = buffer.getvalue()
        return members


def stored(weights: Mapping[str, Floats]) -> dict[str, Any]:
    """The arrays at the precision of the file: half floats, and for the vectors a byte and a common unit."""
    unit = 2.0 ** np.ceil(np.log2(np.abs(weights[VECTORS]).max() / 127))
    arrays: dict[str, Any] = {name: array.astype(np.float16) for name, array in weights.items()}
    return arrays | {
        VECTORS: np.rint(weights[VECTORS] / unit).astype(np.int8),
        "unit": np.array([unit], np.float32),
    }


def restored(arrays: Mapping[str, Any]) -> dict[str, Floats]:
    weights = {name: array.astype(np.float32) for name, array in arrays.items()}
    weights[VECTORS] *= weights.pop("unit")
    return weights


@cache
def _default() -> Model:
    return _Reader(DEFAULT).model()


class _Reader:
    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > _MAX_BYTES:
                    raise InputError(f"{path} unpacks to over 1 GB: give a file that `lemlat train` made")
                self._members = {name: archive.read(name) for name in archive.namelist()}
        except (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, RuntimeError, ValueError):
            raise InputError(
                f"{path} is not a tagger model, or is damaged: give a file that `lemlat train` made"
            ) from None
        except OSError as error:
            raise InputError(f"cannot read the model {path} ({error.strerror}): check the path") from None

    def _broken(self, member: str, problem: str, line: int = 0) -> InputError:
        where = f"{member}, line {line}" if line else member
        return InputError(f"{self._path}: {where}: {problem}; make the model again with `lemlat train`")

    def _bytes(self, member: str) -> bytes:
        if member not in self._members:
            raise self._broken(member, "it is missing")
        return self._members.pop(member)

    def _lines(self, member: str) -> list[str]:
        try:
            text = self._bytes(member).decode()
        except UnicodeDecodeError as error:
            raise self._broken(member, "not UTF-8", error.object.count(b"\n", 0, error.start) + 1) from None
        return text.removesuffix("\n").split("\n") if text else []

    def _array(self, name: str, kinds: str, shape: tuple[int, ...]) -> Any:
        """An array of numbers, in whose `shape` -1 stands for any size."""
        member = f"{name}.npy"
        try:
            array = np.lib.format.read_array(BytesIO(self._bytes(member)), allow_pickle=False)
        except (ValueError, SyntaxError, MemoryError):
            raise self._broken(member, "not an array of numbers") from None
        fits = array.ndim == len(shape) and all(b in (a, -1) for a, b in zip(array.shape, shape, strict=True))
        if not fits or array.dtype.kind not in kinds or not np.isfinite(array).all():
            raise self._broken(member, "the array has the wrong size or values")
        return array

    def model(self) -> Model:
        about = self._about()
        labels, names = self._distinct("labels.txt"), self._distinct("names.txt")
        if not 2 <= len(labels) <= _MAX_LABELS:
            raise self._broken("labels.txt", f"there must be from 2 to {_MAX_LABELS} labels")
        trigrams = self._array("trigrams", "iu", (-1, 4))
        if trigrams.min(initial=0) < 0 or trigrams[:, :3].max(initial=0) >= len(labels):
            raise self._broken("trigrams.npy", "it counts labels that labels.txt lacks")
        weights = None
        if names:
            shapes = network.shapes(len(names)) | {"unit": (1,)}
            weights = restored({name: self._array(name, "if", shape) for name, shape in shapes.items()})
        coverage = self._array("coverage", "f", (FAMILIARITIES,)).clip(0, 1).tolist()
        return Model(self._counts(), labels, trigrams, names, weights, about, coverage)

    def _about(self) -> dict[str, Any]:
        try:
            header = json.loads("\n".join(self._lines("model.json")))
        except json.JSONDecodeError as error:
            raise self._broken("model.json", error.msg, error.lineno) from None
        if not isinstance(header, dict) or header.get("format") != _FORMAT:
            raise self._broken("model.json", f"it does not say that this is a {_FORMAT}")
        if header.get("version") != _VERSION:
            raise InputError(
                f"{self._path} is a model of format {header.get('version')!r}, and this lemlat reads format "
                f"{_VERSION}: upgrade lemlat, or make the model again with `lemlat train`"
            )
        return header["about"] if isinstance(header.get("about"), dict) else {}

    def _distinct(self, member: str) -> list[str]:
        lines = self._lines(member)
        if len(set(lines)) < len(lines):
            first = {line: n for n, line in reversed(list(enumerate(lines)))}
            raise self._broken(member, "a repeat", next(n for n, s in enumerate(lines) if first[s] < n) + 1)
        return lines

    def _counts(self) -> Counts:
        tags = []
        for number, line in enumerate(self._lines("tagset.tsv"), 1):
            if line.count("\t") != 1:
                raise self._broken("tagset.tsv", "a line must have a UPOS, a tab and FEATS", number)
            upos, features = line.split("\t")
            tags.append(make_tag(upos, parse_features(features)))
        tables = {name: self._lines(f"{name}.tsv") for name in TABLES}
        for name, lines in tables.items():
            previous = ""
            for number, line in enumerate(lines, 1):
                match = _ROW.fullmatch(line)
                if not match or int(match[1]) >= len(tags) or (name == "guesses" and not _GUESS.match(line)):
                    raise self._broken(f"{name}.tsv", "not a key, a text, a tag's number and a count", number)
                if line < previous:
                    raise self._broken(f"{name}.tsv", "the lines are out of order", number)
                previous = line
        return Counts(tags, tables)
