"""Annotated formats other than CoNLL-U, which are read as sentences of CoNLL-U."""
