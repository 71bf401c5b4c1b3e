"""Readings as CSV: a row a reading, and one with no lemma for a word that has none."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lemlat.base.escaping import csv_cell, csv_line, one_line
from lemlat.formats.writer import Origins, Writer, feats_text, hyphenated
from lemlat.morphology.reading import Reading
from lemlat.text import Token

#: The last columns, which say where a word stands.
_PLACE_COLUMNS = ("file", "reference", "line", "start", "end")


class _Cells(NamedTuple):
    """The first columns, which are the same wherever a word stands."""

    form: str
    lemma: str = ""
    upos: str = ""
    feats: str = ""
    eagles: str = ""
    description: str = ""
    segments: str = ""
    enclitic: str = ""
    via: str = ""
    classical: str = ""
    n_id: str = ""
    citation: str = ""
    gloss: str = ""


class CsvWriter(Writer):
    """A word's piece is its rows without their last columns. No cell has a line end."""

    _file_cell = ""

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        rows = [_cells(form, reading) for reading in readings] or [_Cells(form)]
        return "".join([csv_line(map(one_line, row)) for row in rows])

    def start(self) -> str:
        return csv_line((*_Cells._fields, *_PLACE_COLUMNS))

    def start_document(self, name: str, *, is_alone: bool) -> str:
        self._file_cell = csv_cell(one_line(name))
        return ""

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        if tokens is None:
            no_place = "," * len(_PLACE_COLUMNS)
            yield from (piece.replace("\n", f"{no_place}\n") for piece in pieces)
            return
        for piece, token in zip(pieces, tokens, strict=True):
            place = f"{self._file_cell},{csv_cell(token.reference)},{token.line},{token.start},{token.end}"
            yield piece.replace("\n", f",{place}\n")


def _cells(form: str, reading: Reading) -> _Cells:
    return _Cells(
        form=form,
        lemma=reading.lemma,
        upos=reading.upos,
        feats=feats_text(reading.feats),
        eagles=reading.eagles,
        description=reading.description,
        segments=hyphenated(reading),
        enclitic=reading.enclitic or "",
        via=reading.via,
        classical=reading.classical or "",
        n_id=reading.n_id,
        citation=reading.citation or "",
        gloss=reading.gloss or "",
    )
