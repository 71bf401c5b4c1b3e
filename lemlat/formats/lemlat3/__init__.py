"""Lemlat 3's text, XML and CSV layouts, to the byte. Each module gives the output of one word."""
