"""Lemlat 3's way of working: its cutting of words, the tables alone, and its layouts."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import cached_property, partial
from typing import Any, Literal, NamedTuple, TextIO, TypeAlias

from lemlat.analysis.fallbacks.word import key_of
from lemlat.analysis.strict import Tables
from lemlat.base.batch import AHEAD, Block, Job, Result, rendered
from lemlat.base.output import PathLike, refuse_twice, writing
from lemlat.db import lemlat3_queries
from lemlat.db.database import Database
from lemlat.formats.lemlat3 import csv, text, xml
from lemlat.formats.lemlat3.common import RulesOf
from lemlat.morphology.engine import Analysis
from lemlat.pipelines.files import Progress, input_paths, unk_path, writing_unk
from lemlat.text import Document, words
from lemlat.text.tokens import blocks

Layout: TypeAlias = Literal["text", "xml", "csv", "unk"]

#: The sources that -s 0, 1, 2 and 3 stand for. None is all of them.
SOURCES = ("B", "O", "D", None)

#: Hyphens, apostrophes, round brackets and scribes' signs, which lemlat's own tokeniser may keep in a word.
_CUTS = re.compile("[-\u2010\u2011¬⸗'’ʼ();&⁊]")
#: A word's CSV is small, so more of it may be under way.
_AHEAD_FOR_CSV = 6 * AHEAD


class Counts(NamedTuple):
    """Running words."""

    words: int
    unknown: int

    @property
    def analysed(self) -> int:
        return self.words - self.unknown


def cut_words(running_text: str) -> list[str]:
    """The words of a text as Lemlat 3 cuts them: Imp(erator) is two, as is a word divided at a line's end."""
    return words(_CUTS.sub(" ", running_text))


class Lemlat3:
    """Gives each word's piece of some layouts, followed by its line of the .unk file. It can be pickled."""

    def __init__(self, database: Database, sources: str | None, layouts: Sequence[Layout]) -> None:
        self._database = database
        self._sources = sources
        self._layouts = layouts
        self._tables = Tables(database, sources)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._database, self._sources, self._layouts)

    def close(self) -> None:
        self._tables.store.close()

    def __call__(self, job: Job) -> list[Result]:
        # Lemlat has no abbreviations or elisions: a stop or an apostrophe after a word is punctuation.
        forms = [word.rstrip(".'") or word for word in job.words]
        folded_forms = [key_of(form) for form in forms]
        analyses_by_word = self._tables.analyses(folded_forms)
        rules_of = self._rules_of(analyses_by_word)
        no_pieces = tuple("" for _ in self._layouts)
        writers = [self._writer(layout, rules_of) for layout in self._layouts]
        results: list[Result] = []
        for form, folded, analyses in zip(forms, folded_forms, analyses_by_word, strict=True):
            if analyses:
                pieces = [write(form, folded, analyses) for write in writers]
                results.append((*pieces, ""))
            else:
                results.append((*no_pieces, text.unknown_line(form)))
        return results

    def _writer(self, layout: Layout, rules_of: RulesOf) -> Callable[[str, str, Sequence[Analysis]], str]:
        """What makes a word's piece from its form, its folded form and its analyses."""
        if layout == "csv":
            return csv.word_rows
        if layout == "xml":
            return partial(xml.word_element, rules_of=rules_of)
        return partial(self._text_layout.word_block, rules_of=rules_of)

    def _rules_of(self, analyses_by_word: Sequence[Sequence[Analysis]]) -> RulesOf:
        n_ids = set()
        if "text" in self._layouts or "xml" in self._layouts:
            for analyses in analyses_by_word:
                n_ids.update([lemma.n_id for analysis in analyses for lemma in analysis.lemmas])
        return lemlat3_queries.Derivations(self._tables.store, n_ids).of

    @cached_property
    def _text_layout(self) -> text.TextLayout:
        return text.TextLayout(lemlat3_queries.labels(self._tables.store))


@contextmanager
def batch_outputs(
    document: Document, paths: Mapping[Layout, PathLike], unk: PathLike | None = None
) -> Iterator[dict[Layout, TextIO]]:
    """A stream to each of these paths, and one to `unk` or, if possible, to the document's .unk file."""
    inputs = input_paths([document])
    first_output = next(iter(paths.values()), None)
    unk_file = unk or unk_path(document.path, first_output)
    refuse_twice([*paths.values(), unk_file])
    with ExitStack() as stack:
        streams = {layout: stack.enter_context(writing(path, inputs)) for layout, path in paths.items()}
        unk_stream = stack.enter_context(writing(unk, inputs) if unk else writing_unk(unk_file, inputs))
        if unk_stream is not None:
            streams["unk"] = unk_stream
        yield streams
        # If one file cannot be finished, none replaces its predecessor.
        for stream in streams.values():
            stream.flush()


def write_batch(
    document: Document,
    database: Database,
    outputs: Mapping[Layout, TextIO],
    *,
    sources: str | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Counts:
    """Analyse a document as `lemlat -i` does, writing each layout to its stream."""
    layouts = [layout for layout in outputs if layout != "unk"]
    ahead = _AHEAD_FOR_CSV if layouts == ["csv"] else AHEAD
    total = 0
    unknown = 0
    # The XML starts with the first result, so that an input that cannot be read gives no output.
    pending_xml_start = xml.START
    with (
        closing(Lemlat3(database, sources, layouts)) as lemlat,
        closing(rendered(_blocks(document), lemlat, jobs, ahead)) as all_results,
    ):
        for block, results in all_results:
            pieces = dict(zip([*layouts, "unk"], zip(*results, strict=True), strict=True))
            if "xml" in outputs:
                outputs["xml"].write(pending_xml_start)
                pending_xml_start = ""
            for layout, stream in outputs.items():
                stream.write("".join(pieces[layout]))
            total += len(results)
            unknown += len(results) - pieces["unk"].count("")
            if progress:
                progress(f"{total:,} words", block.context)
    if "xml" in outputs:
        outputs["xml"].write(pending_xml_start + xml.END)
    return Counts(total, unknown)


def _blocks(document: Document) -> Iterator[Block[float]]:
    """A document's words, with the fraction of it that has been read. TEI and CoNLL-U keep their own."""
    if document.layout == "text":
        word_lists: Iterator[list[str]] = map(cut_words, blocks(document.pieces()))
    else:
        word_lists = document.word_blocks()
    for word_list in word_lists:
        if word_list:
            yield Block(word_list, document.done)
