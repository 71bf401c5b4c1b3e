"""The user's own entries."""

from lemlat.lexicon.lexicon import Lexicon
from lemlat.lexicon.results import Addition, Import, Listed, Module, Outcome

__all__ = ["Addition", "Import", "Lexicon", "Listed", "Module", "Outcome"]
