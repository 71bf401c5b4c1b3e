"""The changes that one transaction makes to a module."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.headwords import Headword, headwords
from lemlat.db import headword_queries
from lemlat.db.layout import Row, RowSet
from lemlat.db.lexicon.store import LexiconStore
from lemlat.db.modules import BASE_MODULE
from lemlat.errors import InputError
from lemlat.lexicon import drafts, extras, grammar, listing
from lemlat.lexicon.drafts import Draft
from lemlat.lexicon.duplicates import existing_entries
from lemlat.lexicon.exceptional_forms import form_rows
from lemlat.lexicon.modules import require_enabled
from lemlat.lexicon.results import Addition, Les
from lemlat.lexicon.storage import add_missing
from lemlat.lexicon.variants import variant_rows
from lemlat.morphology.spelling import fold, headword
from lemlat.paradigms.paradigm import paradigms


class EditedEntry(NamedTuple):
    entry: Headword
    #: Whether it is new, or has a new gloss.
    changed: bool


class Editor:
    """Writes to one module, which must not be switched off."""

    def __init__(self, store: LexiconStore, module: str) -> None:
        self._store = store
        self._module = module
        self._modules = store.modules()
        self._analyser: Analyser | None = None
        require_enabled(self._modules, module)

    @property
    def analyser(self) -> Analyser:
        """An analyser that knows the entries added so far, but perhaps not their variants and forms."""
        if self._analyser is None:
            self._analyser = Analyser(self._store.database, strict=True)  # type: ignore[arg-type]
        return self._analyser

    def entries_by_id(self, n_ids: Iterable[str]) -> dict[str, Headword]:
        """The entries of those n_ids that are in the database, or that have a successor there."""
        possible = {n_id for n_id in n_ids if n_id and n_id.isprintable()}
        successors = headword_queries.successors(self._store.database.reader(), possible)
        entries = {
            entry.n_id: Headword(
                lemma=entry.lemma,
                n_id=entry.n_id,
                upos=entry.pos,
                citation=entry.citation or None,
                gloss=entry.gloss or None,
                frequency=0,
            )
            for entry in listing.entries_with_ids(self._store, {*possible, *successors.values()})
        }
        return entries | {retired: entries[n_id] for retired, n_id in successors.items() if n_id in entries}

    def find(self, word: str) -> Headword:
        """The one entry that has this n_id or this lemma or, failing those, this form."""
        if entry := self.entries_by_id([word]).get(word):
            return entry
        entries = headwords(self.analyser, word)
        if not entries:
            raise InputError(f"no entry has the lemma or n_id {word[:60]!r}: add it, by its whole citation")
        if len(entries) > 1:
            choices = "; ".join(f"{entry.n_id} ({entry.citation or entry.upos})" for entry in entries)
            raise InputError(f"{word} is the lemma of several entries: give one n_id of {choices}")
        return entries[0]

    def add(self, wanted: Sequence[Draft], *, force: bool) -> list[EditedEntry]:
        """Add the drafts that the lexicon lacks, and return the entry of each.

        With `force`, the lexicon lacks every draft whose n_id it does not have.
        """
        lemma_rows = self._store.rows_having("lemmario", "n_id", (draft.n_id for draft in wanted))
        stored = {row["n_id"]: row for row in lemma_rows}
        duplicates = [None] * len(wanted) if force else existing_entries(self.analyser.tables, wanted)
        new: dict[str, Draft] = {}
        edited = []
        for draft, duplicate in zip(wanted, duplicates, strict=True):
            if lemma_row := stored.get(draft.n_id):
                changed = self._change_gloss(lemma_row, draft.entry.gloss)
                edited.append(EditedEntry(_headword(draft, lemma_row["gloss"]), changed))
            elif duplicate:
                edited.append(EditedEntry(Headword.of_reading(duplicate), changed=False))
            else:
                is_first = draft.n_id not in new
                new.setdefault(draft.n_id, draft)
                edited.append(EditedEntry(_headword(draft, draft.entry.gloss or None), is_first))
        if new:
            self._write(drafts.rows_of(new.values()))
            self._analyser = None
        return edited

    def extend(self, entry: Headword, variants: Sequence[str], forms: Sequence[str]) -> bool:
        """Add variants and exceptional forms to an entry, and say whether any was new.

        If one is faulty, it raises ValueError and writes none.
        """
        if not variants and not forms:
            return False
        require_enabled(self._modules, self._module_of(entry))
        host = extras.host_of(self._store, self.analyser.tables, entry)
        row_sets = []
        for variant in variants:
            with _naming_in_errors(variant):
                row_sets.append(variant_rows(self._store, host, variant))
        for form in forms:
            with _naming_in_errors(form):
                row_sets.append(form_rows(host, form))
        were_new = [self._write(rows) for rows in row_sets]
        return any(were_new)

    def describe(self, entry: Headword, *, added: bool, notes: Sequence[str] = ()) -> Addition:
        """The entry as it is now. Raises ValueError if it does not accept its own lemma."""
        module = self._module_of(entry)
        require_enabled(self._modules, module)
        self._analyser = None
        [readings] = self.analyser.tables.readings([fold(entry.lemma)])
        own_readings = [reading for reading in readings if reading.n_id == entry.n_id]
        if not own_readings:
            raise ValueError("the entry would not accept its own lemma: check its forms and its gender")
        [paradigm] = paradigms(self.analyser, own_readings[0])
        descriptions = {row["codles"]: row["description"] for row in self._store.all_rows("eagles")}
        stems = tuple(
            Les(stem.les, stem.codles, descriptions[stem.codles])
            for stem in self.analyser.tables.store.stems_of([entry.n_id])
        )
        return Addition(paradigm.entry, added, module, stems, paradigm, tuple(notes))

    def _write(self, rows: RowSet) -> bool:
        """Write portable rows, and say whether any was new."""
        grammar.install(self._store, rows)
        return bool(add_missing(self._store, self._module, rows))

    def _change_gloss(self, lemma_row: Row, gloss: str) -> bool:
        """Give an entry of this module another gloss, and say whether that was a change."""
        if lemma_row["module"] != self._module or gloss in ("", lemma_row["gloss"]):
            return False
        self._store.set_gloss(lemma_row["n_id"], gloss)
        lemma_row["gloss"] = gloss
        return True

    def _module_of(self, entry: Headword) -> str:
        """The module of the entry itself, whichever modules have added to it."""
        stems = self._store.rows_having("lessario", "n_id", [entry.n_id])
        modules: list[str] = [stem["module"] for stem in extras.without_extras(stems) or stems]
        return BASE_MODULE if BASE_MODULE in modules else modules[0]


def _headword(draft: Draft, gloss: str | None) -> Headword:
    entry = draft.entry
    return Headword(headword(entry.lemma), draft.n_id, entry.upos, entry.citation, gloss, frequency=0)


@contextmanager
def _naming_in_errors(text: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{text[:60]}: {error}") from None
