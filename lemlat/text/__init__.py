"""Reading Latin as it comes: bytes to text, text to tokens, tokens to sentences."""

from lemlat.text.documents import Document, documents
from lemlat.text.layouts import LAYOUTS
from lemlat.text.sentences import split_sentences
from lemlat.text.tokens import Token, tokenise, words

__all__ = ["LAYOUTS", "Document", "Token", "documents", "split_sentences", "tokenise", "words"]
