"""Infers which lemma is formed from which."""
