"""The hits of a search, as a concordance for people or as rows."""

from collections.abc import Iterable, Iterator
from typing import TextIO

from lemlat.base.escaping import one_line
from lemlat.base.tabular import padded, width, write_rows
from lemlat.corpus import Frequency, Hit

#: The room on each side of a match is this many columns for this many tokens of context.
_COLUMNS, _TOKENS = 38, 6
_NARROWEST_REFERENCE = 8


def write_hits(out: TextIO, hits: Iterable[Hit], format: str, context: int) -> None:
    """Write hits in one of the ROW_FORMATS. `context` is how many tokens they have on each side."""
    if format == "table":
        out.writelines(_concordance(hits, side_width=_COLUMNS * context // _TOKENS))
    else:
        write_rows(out, Hit._fields, hits, format)


def write_frequencies(
    out: TextIO, frequencies: Iterable[Frequency], format: str, *, by: str, per: str | None
) -> None:
    """Write what `Corpus.frequencies` gave for this `by` and `per`, which name the first columns."""
    columns = (by, "count", "per_10000")
    if per:
        write_rows(out, (per, *columns), frequencies, format)
    else:
        rows = ((counted.value, counted.occurrences, counted.per_10000) for counted in frequencies)
        write_rows(out, columns, rows, format)


def _concordance(hits: Iterable[Hit], side_width: int) -> Iterator[str]:
    """Each text's hits under its name, with the matches one below the other."""
    current_text = None
    # The hits stream, so this column can only widen when a longer reference comes.
    reference_width = _NARROWEST_REFERENCE
    for hit in hits:
        if hit.text != current_text:
            if current_text is not None:
                yield "\n"
            yield one_line(_heading(hit)) + "\n"
            current_text = hit.text
        reference_width = max(reference_width, width(hit.reference))
        reference = padded(hit.reference, reference_width)
        left = padded(_last_words(hit.left, side_width), side_width, flush_right=True)
        right = _first_words(hit.right, side_width)
        yield one_line(f"  {reference} {left}  [{hit.match}]  {right}").rstrip() + "\n"


def _heading(hit: Hit) -> str:
    title = ", ".join(part for part in (hit.author, hit.work) if part)
    if not title:
        return hit.text
    return title if hit.work == hit.text else f"{title} ({hit.text})"


def _first_words(text: str, room: int) -> str:
    if len(text) <= room:
        return text
    whole_words, _, _ = text[: room + 1].rpartition(" ")
    return whole_words


def _last_words(text: str, room: int) -> str:
    if len(text) <= room:
        return text
    _, _, whole_words = text[-(room + 1) :].partition(" ")
    return whole_words
