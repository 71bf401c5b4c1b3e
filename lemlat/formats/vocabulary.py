"""A text's vocabulary list: each dictionary word once, the commonest first."""

from collections import Counter
from collections.abc import Iterable, Sequence
from io import StringIO
from typing import NamedTuple

from lemlat.base.escaping import one_line
from lemlat.base.tabular import write_rows
from lemlat.formats.for_people import citation, part_of_speech, short_gloss
from lemlat.formats.writer import Origins, Writer
from lemlat.morphology.codes import Pos
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold
from lemlat.morphology.tags import Tag
from lemlat.text import Document, Token

_COLUMNS = ("count", "word", "part of speech", "meaning")


class _Entry(NamedTuple):
    """A line of the list. Entries that are equally common sort by these fields."""

    folded_heading: str
    n_id: str
    citation: str
    part_of_speech: str
    meaning: str


class VocabularyWriter(Writer):
    """Counts each word for its likeliest reading out of context. Guesses and figures are left out.

    A word's piece is the fields of its entry, parted by tabs. The list is in one of the `ROW_FORMATS`.
    """

    def __init__(self, row_format: str = "table") -> None:
        self._row_format = row_format
        self._counts: Counter[str] = Counter()

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        if not readings:
            return ""
        likeliest = readings[0]
        if not likeliest.n_id or likeliest.via == "guess":
            return ""
        return "\t".join([one_line(field) for field in _entry(likeliest)])

    def needs_tokens(self, document: Document) -> bool:
        return False

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        self._counts.update([piece for piece in pieces if piece])
        return ()

    def end(self) -> str:
        rows = []
        for piece in sorted(self._counts, key=lambda piece: (-self._counts[piece], piece)):
            entry = _Entry(*piece.split("\t"))
            rows.append((self._counts[piece], entry.citation, entry.part_of_speech, entry.meaning))
        table = StringIO()
        write_rows(table, _COLUMNS, rows, self._row_format)
        return table.getvalue()


def _entry(reading: Reading) -> _Entry:
    # An adverb in -e or -iter is listed under its adjective.
    under_adjective = reading.upos == "ADV" and Tag.of(reading.eagles).pos == Pos.ADJECTIVE
    return _Entry(
        folded_heading=fold(reading.heading),
        n_id=reading.n_id,
        citation=citation(reading),
        part_of_speech="adjective" if under_adjective else part_of_speech(reading),
        meaning=short_gloss(reading),
    )
