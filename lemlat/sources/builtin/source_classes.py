"""Reads source_classes.tsv, which gives each inflection class of the two dictionaries a kind of ours."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lemlat.base import seed

#: The kind of a word that no model fits, so that words.tsv must describe it.
DESCRIBED_BY_US = "own"


class SourceClass(NamedTuple):
    #: A kind of models.tsv, or DESCRIBED_BY_US.
    kind: str
    #: What makes the lemma from Whitaker's first stem.
    ending: str = ""


#: By the dictionary's name for the class.
SourceClasses: TypeAlias = Mapping[str, SourceClass]


def read_source_classes(root: Path | None = None) -> SourceClasses:
    return {
        name: SourceClass(row["kind"], row["ending"])
        for row in seed.table("lexicon/source_classes.tsv", root)
        for name in row["classes"].split()
    }
