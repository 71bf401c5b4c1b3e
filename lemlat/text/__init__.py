"""From bytes to tokens and sentences: plain text, TEI and CoNLL-U."""
