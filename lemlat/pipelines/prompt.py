"""Answers the lines that are typed at the prompt, in the layout of `lemlat lookup` or in Lemlat 3's."""

from typing import TextIO

from lemlat.analysis.analyser import Analyser
from lemlat.base.batch import Job
from lemlat.base.escaping import one_line
from lemlat.db.database import Database
from lemlat.pipelines.analyse import write_words
from lemlat.pipelines.lemlat3 import Lemlat3, cut_words
from lemlat.text import words


class CompactAnswers:
    """`sources` is as for an Analyser. `everything` shows far-fetched readings too."""

    def __init__(self, database: Database, sources: str | None, *, everything: bool = False) -> None:
        self._everything = everything
        # A guess would hide that the chosen source does not have the word.
        self._analyser = Analyser(database.target, sources=sources, guess=sources is None)

    def answer(self, line: str, out: TextIO) -> None:
        write_words(self._analyser, [words(line) or [line]], out, everything=self._everything, hint="\\u")


class Lemlat3Answers:
    """`sources` is as for an Analyser."""

    def __init__(self, database: Database, sources: str | None) -> None:
        self._lemlat = Lemlat3(database, sources, ["text"])

    def answer(self, line: str, out: TextIO) -> None:
        for analyses, unknown_line in self._lemlat(Job(cut_words(line) or [line])):
            out.write(analyses or f"{one_line(unknown_line.strip())}: unknown word form\n")
