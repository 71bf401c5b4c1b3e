"""Lemlat 3's way of working: the tables alone, written in its layouts."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from functools import cached_property
from typing import Any, Literal, NamedTuple, TextIO, TypeAlias

from lemlat.analysis.fallbacks.word import normalise
from lemlat.analysis.strict import Tables
from lemlat.base.batch import AHEAD, Block, Result, rendered
from lemlat.db import lemlat3_queries
from lemlat.db.database import Database
from lemlat.formats import lemlat3 as layouts
from lemlat.text import Document

Layout: TypeAlias = Literal["text", "xml", "csv", "unk"]

#: The sources that -s 0, 1, 2 and 3 stand for.
SOURCES = ("B", "O", "D", None)
#: A word's CSV is small, so more of it may be under way.
_AHEAD_FOR_CSV = 6 * AHEAD


class Counts(NamedTuple):
    words: int
    unknown: int


class Lemlat3:
    """Gives each word's piece of some layouts, followed by its line of the .unk file. It can be pickled."""

    def __init__(self, database: Database, sources: str | None, wanted: Sequence[Layout]) -> None:
        self._arguments = (database, sources, wanted)
        self._wanted = wanted
        self._tables = Tables(database, sources)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def close(self) -> None:
        self._tables.store.close()

    @cached_property
    def _text(self) -> layouts.TextLayout:
        return layouts.TextLayout(lemlat3_queries.labels(self._tables.store))

    def __call__(self, _: str, words: list[str]) -> list[Result]:
        # Lemlat has no abbreviations or elisions: a stop or an apostrophe after a word is punctuation.
        words = [word.rstrip(".'") or word for word in words]
        folded = [normalise(word).key for word in words]
        found = self._tables.analyses(folded)
        known = [item for item in zip(words, folded, found, strict=True) if item[2]]
        derivations = lemlat3_queries.Derivations(
            self._tables.store,
            {lemma.n_id for analyses in found for one in analyses for lemma in one.lemmas}
            if {"text", "xml"}.intersection(self._wanted)
            else (),
        )
        columns = []
        for layout in self._wanted:
            if layout == "csv":
                columns.append([layouts.csv_rows(*item) for item in known])
            else:
                write = layouts.xml_element if layout == "xml" else self._text.block
                columns.append([write(*item, derivations.of) for item in known])
        results = zip(*columns, [""] * len(known), strict=True)
        nothing = ("",) * len(columns)
        return [
            next(results) if analyses else (*nothing, layouts.unknown_line(word))
            for word, analyses in zip(words, found, strict=True)
        ]


def write_batch(
    document: Document,
    database: Database,
    outputs: Mapping[Layout, TextIO],
    *,
    sources: str | None = None,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> Counts:
    """Analyse a document as `lemlat -i` does, writing each layout to its stream."""
    wanted = [layout for layout in outputs if layout != "unk"]
    blocks = (Block(words, document.done) for words in document.word_blocks())
    ahead = _AHEAD_FOR_CSV if wanted == ["csv"] else AHEAD
    words = unknown = 0
    # The XML starts with the first result, so that an input that cannot be read gives no output.
    start = layouts.XML_START
    with closing(Lemlat3(database, sources, wanted)) as lemlat:
        for block, results in rendered(blocks, lemlat, jobs, ahead):
            *columns, unknown_lines = zip(*results, strict=True)
            for layout, column in zip(wanted, columns, strict=True):
                outputs[layout].write((start if layout == "xml" else "") + "".join(column))
            start = ""
            if "unk" in outputs:
                outputs["unk"].write("".join(unknown_lines))
            words += len(results)
            unknown += len(results) - unknown_lines.count("")
            if progress:
                progress(f"{words:,} words", block.context)
    if "xml" in outputs:
        outputs["xml"].write(start + layouts.XML_END)
    return Counts(words, unknown)
