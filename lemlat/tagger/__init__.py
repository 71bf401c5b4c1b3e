"""Chooses one reading for each word, in context. Analysis alone never imports this package."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lemlat.tagger.results import Choice, TaggedSentence, TaggedWord

if TYPE_CHECKING:
    from lemlat.formats.tagged import to_conllu
    from lemlat.tagger.evaluation import Evaluation, evaluate
    from lemlat.tagger.model import Model
    from lemlat.tagger.tagging import Tagger
    from lemlat.tagger.training import train

__all__ = [
    "Choice",
    "Evaluation",
    "Model",
    "TaggedSentence",
    "TaggedWord",
    "Tagger",
    "evaluate",
    "to_conllu",
    "train",
]

# Imported on first use: the results and their writers need no NumPy.
_HOMES = {
    "Evaluation": "lemlat.tagger.evaluation",
    "Model": "lemlat.tagger.model",
    "Tagger": "lemlat.tagger.tagging",
    "evaluate": "lemlat.tagger.evaluation",
    "to_conllu": "lemlat.formats.tagged",
    "train": "lemlat.tagger.training",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lemlat.tagger' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
