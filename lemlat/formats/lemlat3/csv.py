"""Lemlat 3's CSV: no header, and a row for each dictionary lemma of each analysis."""

import re
from collections.abc import Sequence
from functools import lru_cache

from lemlat.base.escaping import csv_cell
from lemlat.formats.lemlat3.common import REMEMBERED_LEMMAS, has_single_lemma, is_dictionary_lemma
from lemlat.morphology.engine import Analysis, Lemma

#: A cell that is safe as it stands. Lemlat quotes nothing, and a quote inside a cell (e"do) misleads no one.
_PLAIN_CELL = re.compile(r"(?:[\w*][^,;\x00-\x1f]*)?")
_FIVE_PLAIN_CELLS = re.compile(",".join([_PLAIN_CELL.pattern] * 5))


def word_rows(word: str, folded: str, analyses: Sequence[Analysis]) -> str:
    word_cells = f"{csv_cell(word)},{csv_cell(folded)},"
    rows = ""
    for analysis in analyses:
        for lemma_cells in _row_ends(analysis.lemmas):
            rows += word_cells + lemma_cells
    return rows


@lru_cache(REMEMBERED_LEMMAS)
def _row_ends(lemmas: tuple[Lemma, ...]) -> list[str]:
    """The cells of each lemma of an analysis that gets a row."""
    single = has_single_lemma(lemmas)
    return [_lemma_cells(lemma) for lemma in lemmas if is_dictionary_lemma(lemma, single)]


def _lemma_cells(lemma: Lemma) -> str:
    values = (lemma.lemma, lemma.codlem, lemma.n_id, lemma.gen, lemma.codmorf)
    line = ",".join(values)
    if _FIVE_PLAIN_CELLS.fullmatch(line):
        return line + "\n"
    cells = [value if _PLAIN_CELL.fullmatch(value) else csv_cell(value) for value in values]
    return ",".join(cells) + "\n"
