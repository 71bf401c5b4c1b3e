"""The user's own entries, and the modules that they belong to."""

import os
from collections.abc import Collection, Sequence

from lemlat.db import headword_queries
from lemlat.db.lexicon.store import LexiconStore, changing, snapshot
from lemlat.db.modules import BASE_MODULE, USER_MODULE
from lemlat.db.opening import open_database
from lemlat.errors import InputError
from lemlat.lexicon import exchange, grammar, listing, lists, module_files
from lemlat.lexicon.drafts import make_draft
from lemlat.lexicon.editor import Editor
from lemlat.lexicon.grammar import GRAMMAR_MODULE
from lemlat.lexicon.list_import import import_list
from lemlat.lexicon.modules import named_after, require_enabled, require_existing, require_own_name
from lemlat.lexicon.results import FAILED, Addition, Import, Listed, Module
from lemlat.morphology.headings import heading_of
from lemlat.morphology.spelling import fold
from lemlat.sources.citations import parse, plain_text
from lemlat.text import Document


class Lexicon:
    """Adds, lists, exports and removes own entries. Each call is one transaction; threads may share it.

    `db` is as for `Analyser`. An analyser that was made before a change may not see it.
    """

    def __init__(self, db: str | os.PathLike[str] | None = None) -> None:
        self._database = open_database(db)

    def add(
        self,
        citation: str,
        *,
        gloss: str = "",
        variants: Sequence[str] = (),
        forms: Sequence[str] = (),
        module: str = USER_MODULE,
        force: bool = False,
        dry_run: bool = False,
    ) -> Addition:
        """Add a word as a dictionary cites it, unless the lexicon has it; `force` adds it as a homonym."""
        require_own_name(module)
        try:
            parsed = parse(citation)
            parsed.gloss = plain_text(gloss) or parsed.gloss
            draft = make_draft(parsed)
            with changing(self._database, dry_run=dry_run) as store:
                editor = Editor(store, module)
                [(entry, changed)] = editor.add([draft], force=force)
                extended = editor.extend(entry, _as_list(variants), _as_list(forms))
                return editor.describe(entry, added=changed or extended, notes=draft.notes if changed else ())
        except ValueError as error:
            raise InputError(f"cannot add {citation[:80]!r}: {error}") from None

    def extend(
        self,
        word: str,
        *,
        variants: Sequence[str] = (),
        forms: Sequence[str] = (),
        module: str = USER_MODULE,
        dry_run: bool = False,
    ) -> Addition:
        """Add spelling variants and exceptional forms to the entry, own or not, of an n_id or a lemma."""
        require_own_name(module)
        with changing(self._database, dry_run=dry_run) as store:
            editor = Editor(store, module)
            entry = editor.find(word.strip())
            try:
                extended = editor.extend(entry, _as_list(variants), _as_list(forms))
                return editor.describe(entry, added=extended)
            except ValueError as error:
                raise InputError(f"cannot add to {entry.lemma}: {error}") from None

    def import_file(
        self,
        source: str | os.PathLike[str] | Document,
        *,
        module: str | None = None,
        skip_bad: bool = False,
        force: bool = False,
        dry_run: bool = False,
    ) -> Import:
        """Add a CSV, TSV or .xlsx list, or a module's export. If a row fails, add none unless `skip_bad`.

        The module is by default the exported one, or is named after the list's file.
        """
        document = source if isinstance(source, Document) else Document(source)
        if not document.is_archive and module_files.is_module_file(document.lines()):
            return self._import_module(document, module, dry_run=dry_run)
        module = module or named_after(document.path)
        require_own_name(module)
        rows = list(lists.read(document))
        if not rows:
            raise InputError(f"{document.name} has no rows under its header: list a word a line")
        with changing(self._database) as store:
            outcomes = import_list(Editor(store, module), rows, force=force)
            any_failed = any(outcome.status == FAILED for outcome in outcomes)
            written = not dry_run and (skip_bad or not any_failed)
            if not written:
                store.roll_back()
        return Import(module, tuple(outcomes), written)

    def _import_module(self, document: Document, module: str | None, *, dry_run: bool) -> Import:
        file = module_files.read(document.lines(), document.name)
        module = module or file.name
        require_own_name(module)
        with changing(self._database, dry_run=dry_run) as store:
            require_enabled(store.modules(), module)
            try:
                outcomes = exchange.import_module(store, file, module)
            except ValueError as error:
                raise InputError(f"cannot import {document.name}: {error}") from None
        return Import(module, tuple(outcomes), written=not dry_run)

    def export(self, module: str = USER_MODULE) -> list[str]:
        """The lines of a file that `import_file` takes, with every row of a module."""
        require_own_name(module)
        with snapshot(self._database) as store:
            require_existing(store.modules(), module)
            return module_files.lines_of(exchange.export_module(store, module))

    def entries(self, module: str | None = None, *, everything: bool = False) -> list[Listed]:
        """The entries of a module, or of all own modules. `everything` is all that is switched on."""
        with snapshot(self._database) as store:
            if module is not None:
                require_existing(store.modules(), module)
                wanted = [module]
            elif everything:
                wanted = [row.name for row in store.modules().values() if row.enabled]
            else:
                wanted = _own_modules(store)
            return listing.entries_in_modules(store, wanted)

    def modules(self) -> list[Module]:
        """The base module and the user's, by name."""
        with snapshot(self._database) as store:
            counts = store.entry_counts()
            return sorted(
                Module(row.name, row.enabled, counts.get(row.name, 0), row.description)
                for row in store.modules().values()
                if row.name != GRAMMAR_MODULE
            )

    def switch(self, module: str, *, on: bool) -> None:
        """Switch a module on or off. One that is off keeps its rows, but no analysis uses them."""
        if not on:
            require_own_name(module)
        with changing(self._database) as store:
            require_existing(store.modules(), module)
            store.switch_module(module, on=on)

    def remove(self, *words: str, module: str | None = None, dry_run: bool = False) -> list[Listed]:
        """Remove own entries, each named by its lemma or n_id. A built-in one loses what was added to it."""
        with changing(self._database, dry_run=dry_run) as store:
            own_modules = _own_modules(store)
            if module is None:
                searched = own_modules
            else:
                require_own_name(module)
                require_existing(store.modules(), module)
                searched = [module]
            entries = listing.entries_in_modules(store, searched)
            names = [headword_queries.current_id(store.database.reader(), word.strip()) for word in words]
            removed = list(dict.fromkeys(_entry_named(name, entries, own_modules) for name in names))
            for entry in removed:
                store.delete_entry(entry.n_id, searched)
            grammar.drop_if_unused(store)
            return removed

    def remove_module(self, module: str, *, dry_run: bool = False) -> list[Listed]:
        """Remove a module with all its rows. The module `user` is only emptied."""
        require_own_name(module)
        with changing(self._database, dry_run=dry_run) as store:
            require_existing(store.modules(), module)
            removed = listing.entries_in_modules(store, [module])
            if module == USER_MODULE:
                store.empty_module(module)
            else:
                store.drop_module(module)
            grammar.drop_if_unused(store)
            return removed


def _as_list(texts: Sequence[str]) -> list[str]:
    """A single text is one item, not a sequence of letters."""
    return [texts] if isinstance(texts, str) else list(texts)


def _own_modules(store: LexiconStore) -> list[str]:
    return [name for name in store.modules() if name != BASE_MODULE]


def _entry_named(word: str, entries: Sequence[Listed], own_modules: Collection[str]) -> Listed:
    """The one entry that has this n_id or citation, or else this lemma, however it is spelled."""
    lemma, _, _ = word.partition(",")
    matches = (
        [entry for entry in entries if word in (entry.n_id, entry.citation)]
        or [entry for entry in entries if entry.lemma == word]
        or [entry for entry in entries if fold(entry.lemma) == fold(lemma)]
        or [entry for entry in entries if fold(heading_of(entry.lemma, entry.citation)) == fold(lemma)]
    )
    if not matches:
        cure = (
            f"remove that module with --module {word}" if word in own_modules else "see `lemlat lexicon list`"
        )
        raise InputError(f"none of your entries has the lemma or n_id {word[:60]!r}: {cure}")
    if len({entry.n_id for entry in matches}) > 1:
        choices = "; ".join(f"{entry.n_id} ({entry.citation or entry.codles})" for entry in matches)
        raise InputError(f"{word} is the lemma of several of your entries: give one n_id of {choices}")
    return matches[0]
