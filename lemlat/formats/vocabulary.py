"""A text's vocabulary list: each dictionary word once, the commonest first."""

from collections import Counter
from collections.abc import Iterable, Sequence
from io import StringIO

from lemlat.base.escaping import one_line
from lemlat.base.tabular import write_rows
from lemlat.formats.for_people import citation, part_of_speech, short_gloss
from lemlat.formats.writer import Origins, Writer
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold
from lemlat.text import Document, Token


class VocabularyWriter(Writer):
    """Counts each word for its likeliest reading out of context. Guesses and figures are left out."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        if not readings or not readings[0].n_id or readings[0].via == "guess":
            return ""
        first = readings[0]
        # An adverb in -e or -iter is listed under its adjective.
        kind = "adjective" if first.upos == "ADV" and first.eagles[0] == "A" else part_of_speech(first)
        return "\t".join(
            map(one_line, (fold(first.lemma), first.n_id, citation(first), kind, short_gloss(first)))
        )

    def needs_tokens(self, document: Document) -> bool:
        return False

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        self._counts.update(filter(None, pieces))
        return ()

    def end(self) -> str:
        entries = sorted(self._counts.items(), key=lambda item: (-item[1], item[0]))
        table = StringIO()
        rows = ((count, *entry.split("\t")[2:]) for entry, count in entries)
        write_rows(table, ("count", "word", "part of speech", "meaning"), rows)
        return table.getvalue()
