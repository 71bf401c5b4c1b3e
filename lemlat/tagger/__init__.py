"""Chooses one reading for each word, in context."""
