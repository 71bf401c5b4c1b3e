"""The user's own entries, and the modules that they belong to."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from pathlib import Path

from sqlalchemy import Connection, distinct, func, select

from lemlat.analysis.headwords import Headword
from lemlat.analysis.strict import Tables
from lemlat.db.ddl import lemmario, lessario, modules
from lemlat.db.modules import BASE_MODULE, USER_MODULE
from lemlat.db.opening import open_database
from lemlat.errors import InputError
from lemlat.lexicon import drafts, exchange, grammar, listing, lists, storage
from lemlat.lexicon.citations import parse, plain
from lemlat.lexicon.editor import Editor, blamed
from lemlat.lexicon.grammar import GRAMMAR_MODULE
from lemlat.lexicon.results import Addition, Import, Listed, Module, Outcome
from lemlat.morphology.spelling import fold
from lemlat.text import Document

NEW, PRESENT, FAILED = "new", "present", "failed"
_MODULE_NAME = re.compile(r"\w[\w .+-]{0,63}")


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
        with blamed(citation):
            parsed = parse(citation)
            parsed.gloss = plain(gloss) or parsed.gloss
            draft = drafts.draft(parsed)
            with storage.transaction(self._database, dry_run) as connection:
                editor = Editor(self._database, connection, _own(module))
                [(entry, new)] = editor.add([draft], force)
                extended = editor.extend(entry, _several(variants), _several(forms))
                return editor.described(entry, new or extended, draft.notes if new else ())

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
        with storage.transaction(self._database, dry_run) as connection:
            editor = Editor(self._database, connection, _own(module))
            entry = editor.find(word.strip())
            try:
                return editor.described(entry, editor.extend(entry, _several(variants), _several(forms)))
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
        """Add a CSV or TSV list, or a module's export: all of it or, if a row fails, none unless `skip_bad`.

        The module is by default the exported one, or is named after the list's file.
        """
        document = source if isinstance(source, Document) else Document(source)
        if exchange.is_export(next((line for line in document.lines() if line.strip()), "")):
            parcel = exchange.read(document.lines(), document.name)
            return self._import_module(parcel, _own(module or parcel.name), document.name, dry_run)
        module = _own(module or _named_after(document.path))
        lines = list(lists.read(document))
        if not lines:
            raise InputError(f"{document.name} has no rows under its header: list a word a line")
        with storage.transaction(self._database) as connection:
            outcomes = sorted(_import_lines(Editor(self._database, connection, module), lines, force))
            written = not dry_run and (skip_bad or all(one.status != FAILED for one in outcomes))
            if not written:
                connection.rollback()
        return Import(module, tuple(outcomes), written)

    def _import_module(self, parcel: exchange.Parcel, module: str, name: str, dry_run: bool) -> Import:
        with storage.transaction(self._database, dry_run) as connection:
            editor = Editor(self._database, connection, module)
            storage.ensure_module(connection, module, plain(parcel.description))
            try:
                written = exchange.store(connection, editor.analyser.tables, parcel, module)
            except ValueError as error:
                raise InputError(f"cannot import {name}: {error}") from None
            editor.refresh()
            n_ids = {row["n_id"] for row in parcel.rows.get("lessario", ())}
            new = {row["n_id"] for row in written.get("lessario", ())}
            outcomes = (
                Outcome(0, one.lemma, NEW if one.n_id in new else PRESENT, one.citation)
                for one in listing.entries(editor.analyser.tables, n_ids=n_ids)
            )
            return Import(module, tuple(outcomes), not dry_run)

    def export(self, module: str = USER_MODULE) -> list[str]:
        """The lines of a file that `import_file` takes, with every row of a module."""
        with storage.snapshot(self._database) as connection:
            return list(exchange.export(connection, _existing(connection, _own(module))))

    def entries(self, module: str | None = None, *, everything: bool = False) -> list[Listed]:
        """The entries of a module, or of all own modules. `everything` is all that is switched on."""
        known = self.modules()
        if module is not None and module not in (one.name for one in known):
            raise _no_module(module)
        wanted = [one.name for one in known if (one.enabled if everything else one.name != BASE_MODULE)]
        tables = Tables(self._database)
        with closing(tables.store):
            return listing.entries(tables, modules=wanted if module is None else [module])

    def modules(self) -> list[Module]:
        counts = select(lessario.c.module, func.count(distinct(lessario.c.n_id))).group_by(lessario.c.module)
        with self._database.reading() as connection:
            entries = {row[0]: row[1] for row in connection.execute(counts)}
            rows = connection.execute(select(modules).where(modules.c.name != GRAMMAR_MODULE))
            return sorted(Module(name, on, entries.get(name, 0), about) for name, on, about in rows)

    def switch(self, module: str, *, on: bool) -> None:
        """Switch a module on or off. One that is off keeps its rows, but no analysis uses them."""
        with storage.transaction(self._database) as connection:
            name = _existing(connection, module if on else _own(module))
            connection.execute(modules.update().where(modules.c.name == name).values(enabled=on))

    def remove(self, *words: str, module: str | None = None, dry_run: bool = False) -> list[Listed]:
        """Remove own entries, each named by its lemma or n_id. A built-in one loses what was added to it."""
        with storage.transaction(self._database, dry_run) as connection:
            names = list(connection.scalars(select(modules.c.name).where(modules.c.name != BASE_MODULE)))
            wanted = names if module is None else [_existing(connection, _own(module))]
            own = listing.entries(Tables(storage.Within(self._database, connection)), modules=wanted)
            found = list(dict.fromkeys(_one_of(own, word.strip(), names) for word in words))
            for table in (lessario, lemmario):
                for one in found:
                    connection.execute(
                        table.delete().where(table.c.n_id == one.n_id, table.c.module.in_(wanted))
                    )
            grammar.drop_if_unused(connection)
            return found

    def remove_module(self, module: str, *, dry_run: bool = False) -> list[Listed]:
        """Remove a module with all its rows. The module `user` is only emptied."""
        with storage.transaction(self._database, dry_run) as connection:
            name = _existing(connection, _own(module))
            found = listing.entries(Tables(storage.Within(self._database, connection)), modules=[name])
            storage.empty(connection, name)
            if name != USER_MODULE:
                connection.execute(modules.delete().where(modules.c.name == name))
            grammar.drop_if_unused(connection)
            return found


def _several(texts: Sequence[str]) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts


def _own(module: str) -> str:
    if module in (BASE_MODULE, GRAMMAR_MODULE):
        raise InputError(f"the module {module} is lemlat's own: name one of yours")
    if not _MODULE_NAME.fullmatch(module):
        raise InputError(
            f"{module[:70]!r} cannot name a module: use up to 64 letters, digits, spaces and .+-_"
        )
    return module


def _no_module(module: str) -> InputError:
    return InputError(f"there is no module {module[:70]!r}: see them with `lemlat lexicon modules`")


def _existing(connection: Connection, module: str) -> str:
    if module not in set(connection.scalars(select(modules.c.name))):
        raise _no_module(module)
    return module


def _named_after(path: Path | None) -> str:
    with suppress(InputError):
        return _own(path.name.partition(".")[0] if path else "")
    return USER_MODULE


def _one_of(entries: Sequence[Listed], word: str, modules: Sequence[str]) -> Listed:
    for found in (
        [one for one in entries if word in (one.n_id, one.citation)],
        [one for one in entries if one.lemma == word],
        [one for one in entries if fold(one.lemma) == fold(word.partition(",")[0])],
    ):
        if len({one.n_id for one in found}) > 1:
            choices = "; ".join(f"{one.n_id} ({one.citation or one.codles})" for one in found)
            raise InputError(f"{word} is the lemma of several of your entries: give one n_id of {choices}")
        if found:
            return found[0]
    cure = f"remove that module with --module {word}" if word in modules else "see `lemlat lexicon list`"
    raise InputError(f"none of your entries has the lemma or n_id {word[:60]!r}: {cure}")


def _import_lines(editor: Editor, lines: Iterable[lists.Line], force: bool) -> Iterator[Outcome]:
    drafted, entries = {}, {}
    by_number = {line.number: line for line in lines}
    known = editor.by_ids(line.cells.get("n_id", "") for line in by_number.values())
    for number, line in by_number.items():
        entry = known.get(line.cells.get("n_id", ""))
        try:
            if entry and _is_unchanged(line, entry):
                entries[number] = entry, False
            else:
                drafted[number] = drafts.draft(line.citation())
        except ValueError as error:
            yield Outcome(number, line.word, FAILED, str(error))
    entries |= zip(drafted, editor.add(list(drafted.values()), force), strict=True)
    for number, (entry, new) in entries.items():
        line = by_number[number]
        try:
            new |= editor.extend(entry, line.several("variants"), line.several("forms"))
            yield Outcome(number, line.word, NEW if new else PRESENT, entry.citation or entry.lemma)
        except ValueError as error:
            yield Outcome(number, line.word, FAILED, str(error))


def _is_unchanged(line: lists.Line, entry: Headword) -> bool:
    """Whether a row of an exported list says of the entry with its n_id what the database does."""
    stored = {"lemma": entry.lemma, "citation": entry.citation, "gloss": entry.gloss}
    return all(line.cells.get(name, "") in ("", plain(text or "")) for name, text in stored.items())
