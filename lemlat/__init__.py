"""A Latin morphological analyser whose knowledge lives in a relational database.

The public interface is what this module exports and what docs/python.md describes.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lemlat.errors import DatabaseError, InputError, LemlatError, OutputError

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser
    from lemlat.corpus import Corpus
    from lemlat.derivation import Derivations
    from lemlat.lexicon import Lexicon
    from lemlat.morphology.reading import Reading, Segments
    from lemlat.prosody.reader import Prosody
    from lemlat.tagger import Tagger
    from lemlat.text import Document, Token, tokenise

__version__ = "0.2.0"
__all__ = [
    "Analyser",
    "Corpus",
    "DatabaseError",
    "Derivations",
    "Document",
    "InputError",
    "LemlatError",
    "Lexicon",
    "OutputError",
    "Prosody",
    "Reading",
    "Segments",
    "Tagger",
    "Token",
    "tokenise",
]

# Imported on first use, so that a command pays only for what it needs.
_HOMES = {
    "Analyser": "lemlat.analysis.analyser",
    "Corpus": "lemlat.corpus",
    "Derivations": "lemlat.derivation",
    "Document": "lemlat.text",
    "Token": "lemlat.text",
    "tokenise": "lemlat.text",
    "Prosody": "lemlat.prosody.reader",
    "Lexicon": "lemlat.lexicon",
    "Reading": "lemlat.morphology.reading",
    "Tagger": "lemlat.tagger",
    "Segments": "lemlat.morphology.reading",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lemlat' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
