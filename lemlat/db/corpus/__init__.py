"""The queries on stored texts. docs/corpora.md describes their tables."""
