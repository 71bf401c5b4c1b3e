"""Scans whole files into finished output: the work of `lemlat scan`."""

from collections import Counter
from collections.abc import Sequence
from typing import TextIO

from lemlat.base.escaping import one_line
from lemlat.base.tabular import json_line
from lemlat.formats.scansion import verse_lines
from lemlat.prosody.reader import Prosody
from lemlat.text import Document


def write_scansion(
    prosody: Prosody, documents: Sequence[Document], out: TextIO, format: str, *, only_faulty: bool = False
) -> Counter[str | None]:
    """Write each verse as text or jsonl. Gives the number of lines by metre, with None for the faulty."""
    counts: Counter[str | None] = Counter()
    for document in documents:
        if format == "text" and len(documents) > 1:
            out.write(one_line(document.name) + "\n\n")
        for verse in prosody.scan(document):
            counts[verse.metre] += 1
            if only_faulty and verse.metre:
                continue
            if format == "jsonl":
                out.write(json_line(verse.as_dict() | {"file": document.name}))
            else:
                out.write("\n".join(verse_lines(verse)) + "\n\n")
    return counts
