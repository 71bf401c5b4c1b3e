"""Makes the built-in entries: our own words, then Collatinus' and Whitaker's, merged into one list."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lemlat.morphology.spelling import fold
from lemlat.sources.builtin import collatinus, frequencies, whitaker
from lemlat.sources.builtin.adverbs import settle_final_vowels
from lemlat.sources.builtin.analogy import complete_quantities
from lemlat.sources.builtin.by_forms import without_by_forms
from lemlat.sources.builtin.genders import settle_genders
from lemlat.sources.builtin.headwords import Headwords
from lemlat.sources.builtin.merge import Merger
from lemlat.sources.builtin.own_words import OwnWords, later_entries
from lemlat.sources.builtin.source_classes import DESCRIBED_BY_US, read_source_classes
from lemlat.sources.builtin.successors import successors
from lemlat.sources.builtin.whole_forms import add_whole_forms
from lemlat.sources.edited.entries import edit
from lemlat.sources.edited.inflection import correct_inflection
from lemlat.sources.edited.reciting import Reciter
from lemlat.sources.entries import Description, Entry
from lemlat.sources.lessario import EntryRows
from lemlat.sources.meanings.glosses import add_glosses
from lemlat.sources.models import Models
from lemlat.sources.variants import Variants

#: The first to list a word decides its spelling and quantities.
_DICTIONARIES = (collatinus, whitaker)
_LINES_PER_REPORT = 5000
_EXCERPT_LENGTH = 100


class Unconverted(NamedTuple):
    """A dictionary's line that was left out."""

    source: str
    line: str
    reason: str


class Conversion:
    """Converts the dictionaries as it is made. Raises InputError for a fault in the seed data.

    `root` is a folder to read in place of seed_data/, and `progress` is told the share of lines read.
    """

    def __init__(self, root: Path | None = None, progress: Callable[[float], None] = lambda _: None) -> None:
        self.models = Models(root)
        self.variants = Variants(root)
        #: How many lines each dictionary has.
        self.lines_read: Counter[str] = Counter()
        self.unconverted: list[Unconverted] = []
        self._source_classes = read_source_classes(root)
        self._headwords = Headwords(self.models, root)
        self._own_words = OwnWords(self.models, self.variants, root)
        self._merger = Merger(self.models, self.variants)

        self._read_dictionaries(progress)
        self._headwords.require_all_used()
        for entry in later_entries(self.models, root):
            self._merger.add(entry)
        merged = self._own_words.entries + without_by_forms(self._merger, self._headwords.chosen, root)
        add_whole_forms(merged, root)
        #: By n_id. The ids are made before the entries are edited, so a correction never changes one.
        self.entries = self._with_ids(merged)
        edit(self.entries, self._merger, Reciter(self.models, self.variants), root)
        correct_inflection(self.entries, self.models, root)
        settle_genders(self.entries.values(), root)
        complete_quantities(self.entries.values(), root)
        settle_final_vowels(self.entries.values())
        frequencies.count(self.entries, root)
        add_glosses(self.entries, self.models.verbs)
        self.successors = successors(self.entries, root)

    def _with_ids(self, entries: list[Entry]) -> dict[str, Entry]:
        rows = EntryRows(self.models, self.variants)
        # Prepositions come first, since forms such as mecum refer to them.
        in_order = sorted(entries, key=lambda entry: (entry.upos != "ADP", fold(entry.lemma)))
        return {rows.new_id(entry): entry for entry in in_order}

    def _read_dictionaries(self, progress: Callable[[float], None]) -> None:
        lines = [(dictionary, line) for dictionary in _DICTIONARIES for line in dictionary.lines()]
        for done, (dictionary, line) in enumerate(lines):
            if done % _LINES_PER_REPORT == 0:
                progress(done / len(lines))
            self.lines_read[dictionary.NAME] += 1
            try:
                for word in dictionary.words(line, self._source_classes):
                    self._add(word)
            except ValueError as error:
                excerpt = " ".join(line[:_EXCERPT_LENGTH].split())
                self.unconverted.append(Unconverted(dictionary.NAME, excerpt, str(error)))

    def _add(self, word: Description) -> None:
        if word.kind == DESCRIBED_BY_US:
            self._own_words.absorb_irregular(word)
            return
        self._headwords.apply(word)
        entry = self.models.entry(word)
        if word.meanings:
            entry.listings.append(word)
        if own := self._own_words.replacement_for(entry):
            own.absorb(entry)
        else:
            self._merger.add(entry, by_forms=[lemma.marked for lemma in word.lemmas[1:]])
