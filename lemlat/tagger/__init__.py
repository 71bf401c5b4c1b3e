"""Chooses one reading for each word, in context. Analysis alone never imports this package.

`tagging.Tagger` takes a batch of sentences through these steps:

    positions     drops the punctuation, and notes beside each word what stood around it
    candidates/   lists each distinct word's states (a lemma and a tag), with and without an enclitic;
                  `word_types` holds the outcome, and `cache` keeps it for later batches
    lattice/      turns the states into arrays, and finds the best paths through them
    scoring/      gives the scores that those paths add up: by the network, or by the HMM
    sequences     makes the paths into tagged sentences; `choices` spells each lemma and finds its reading
    ud/           rewrites them in the convention of Universal Dependencies, if that is asked for

`tagset`, `features`, `written`, `spellings` and `enclitics` define the tags and words that they work with.
`model` is what they know of a corpus. `training/` makes one, and `evaluation` scores it.
"""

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
_MODULE_OF = {
    "Evaluation": "lemlat.tagger.evaluation",
    "Model": "lemlat.tagger.model",
    "Tagger": "lemlat.tagger.tagging",
    "evaluate": "lemlat.tagger.evaluation",
    "to_conllu": "lemlat.formats.tagged",
    "train": "lemlat.tagger.training",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'lemlat.tagger' has no attribute {name!r}")
    return getattr(import_module(_MODULE_OF[name]), name)
