"""A trained model: all that the tagger has learned from a corpus."""

import os
from collections.abc import Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from lemlat.base.output import writing
from lemlat.tagger.candidates.state import Familiarity
from lemlat.tagger.counts import Counts
from lemlat.tagger.lattice.arrays import Floats, Ints
from lemlat.tagger.lattice.encoding import Encoder, numbered
from lemlat.tagger.model_file import ModelContents, archive_bytes, read_model_file
from lemlat.tagger.scoring.hmm import Hmm
from lemlat.tagger.scoring.network import Network
from lemlat.tagger.ud.treebanks import Treebanks

DEFAULT_PATH = Path(__file__).with_name("default-model.zip")
_FULL_COVERAGE = tuple(1.0 for _ in Familiarity)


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
        coverage: Sequence[float] = _FULL_COVERAGE,
        treebanks: Treebanks | None = None,
    ) -> None:
        #: How many words and sentences it was trained on, and any note of its maker's.
        self.about: Mapping[str, Any] = about or {}

        # The rest is for lemlat's own modules, not part of the public interface. See ModelContents.
        self.counts = counts
        self.labels = numbered(labels)
        self.trigrams = trigrams
        self.names = numbered(names)
        self.coverage = coverage
        self.treebanks = treebanks or Treebanks()
        self.encoder = Encoder(self.names, self.labels)
        self.network = Network(weights) if weights else None

    @cached_property
    def hmm(self) -> Hmm:
        return Hmm(self.trigrams, len(self.labels))

    @classmethod
    def load(cls, path: str | os.PathLike[str] | None = None) -> "Model":
        """The model in a file; without a path, the one that comes with lemlat."""
        if path is None:
            return _default_model()
        return Model(**read_model_file(Path(path))._asdict())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file, whole or not at all."""
        with writing(path) as out:
            out.buffer.write(self.as_bytes())

    def as_bytes(self) -> bytes:
        """What `save` writes: for the same model, always the same."""
        contents = ModelContents(
            counts=self.counts,
            labels=list(self.labels),
            trigrams=self.trigrams,
            names=list(self.names),
            weights=self.network.weights if self.network else None,
            about=self.about,
            coverage=self.coverage,
            treebanks=self.treebanks,
        )
        return archive_bytes(contents)


@cache
def _default_model() -> Model:
    # Its rows are checked by the tests, and not at every start.
    return Model(**read_model_file(DEFAULT_PATH, check_rows=False)._asdict())
