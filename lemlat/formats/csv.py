"""Readings as CSV: a row a reading, and one with no lemma for a word that has none."""

from collections.abc import Iterable, Sequence

from lemlat.base.escaping import csv_cell, csv_line, one_line
from lemlat.formats.writer import Origins, Writer, feats_text
from lemlat.morphology.reading import Reading
from lemlat.text import Token

_OF_READING = (
    *("lemma", "upos", "feats", "eagles", "description", "segments", "enclitic", "via", "classical"),
    *("n_id", "citation", "gloss"),
)
_OF_PLACE = ("file", "reference", "line", "start", "end")


class CsvWriter(Writer):
    _file = ""

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        rows = list(map(_cells, readings)) or [("",) * len(_OF_READING)]
        return "".join([csv_line([one_line(cell) for cell in (form, *row)]) for row in rows])

    def start(self) -> str:
        return csv_line(("form", *_OF_READING, *_OF_PLACE))

    def start_document(self, name: str, only: bool) -> str:
        self._file = csv_cell(name)
        return ""

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        if tokens is None:
            return (piece.replace("\n", "," * len(_OF_PLACE) + "\n") for piece in pieces)
        return (
            piece.replace("\n", f",{self._file},{csv_cell(at.reference)},{at.line},{at.start},{at.end}\n")
            for piece, at in zip(pieces, tokens, strict=True)
        )


def _cells(reading: Reading) -> tuple[str, ...]:
    return (
        reading.lemma,
        reading.upos,
        feats_text(reading),
        reading.eagles,
        reading.description,
        "-".join(filter(None, reading.segments)),
        reading.enclitic or "",
        reading.via,
        reading.classical or "",
        reading.n_id,
        reading.citation or "",
        reading.gloss or "",
    )
