"""Reads a word as a dictionary cites it: `parse` takes the text apart, and `interpret` finds its stems."""

from lemlat.sources.citations.citation import Citation, latin_word, parse, plain_text, with_capital
from lemlat.sources.citations.matching import interpret

__all__ = ["Citation", "interpret", "latin_word", "parse", "plain_text", "with_capital"]
