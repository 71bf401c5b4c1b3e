"""Tagged texts in the database."""

from lemlat.corpus.corpus import Corpus
from lemlat.corpus.model import Added, Choice, ConflictError, Frequency, Hit, Page, StoredToken, Text, Word

__all__ = [
    "Added",
    "Choice",
    "ConflictError",
    "Corpus",
    "Frequency",
    "Hit",
    "Page",
    "StoredToken",
    "Text",
    "Word",
]
