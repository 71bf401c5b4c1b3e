"""The changes that one transaction makes to a module."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from sqlalchemy import Connection, select

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.headwords import Headword, headwords
from lemlat.db.database import Database
from lemlat.db.ddl import eagles, lemmario, lessario, modules
from lemlat.db.modules import BASE_MODULE
from lemlat.errors import InputError
from lemlat.lexicon import drafts, extras, grammar, listing, storage
from lemlat.lexicon.drafts import Draft
from lemlat.lexicon.results import Addition, Les
from lemlat.lexicon.storage import RowSet
from lemlat.morphology.spelling import fold, headword
from lemlat.paradigms.paradigm import paradigms


@contextmanager
def blamed(what: str) -> Iterator[None]:
    """Report a ValueError as the user's fault."""
    try:
        yield
    except ValueError as error:
        raise InputError(f"cannot add {what[:80]!r}: {error}") from None


class Editor:
    def __init__(self, database: Database, connection: Connection, module: str) -> None:
        self._connection, self._module = connection, module
        self._within = storage.Within(database, connection)
        self._analyser: Analyser | None = None
        self._off = set(connection.scalars(select(modules.c.name).where(~modules.c.enabled)))
        self._require_on(module)

    def _require_on(self, module: str) -> None:
        if module in self._off:
            raise InputError(
                f"the module {module} is switched off: run `lemlat lexicon enable {module}` first"
            )

    @property
    def analyser(self) -> Analyser:
        """One that knows all that has been written so far."""
        if self._analyser is None:
            self._analyser = Analyser(self._within, strict=True)  # type: ignore[arg-type]
        return self._analyser

    def _write(self, rows: RowSet) -> bool:
        grammar.install(self._connection, rows)
        return bool(storage.write(self._connection, self._module, rows))

    def add(self, wanted: Sequence[Draft], force: bool) -> list[tuple[Headword, bool]]:
        """The entry of each draft, and whether it is new. With `force`, only its very twin counts as it."""
        there = storage.among(self._connection, lemmario.c.n_id, (one.n_id for one in wanted))
        known = {row["n_id"]: row for row in there}
        alike = [None] * len(wanted) if force else drafts.counterparts(self.analyser.tables, wanted)
        new: dict[str, Draft] = {}
        found = []
        for one, reading in zip(wanted, alike, strict=True):
            entry, twin = one.entry, known.get(one.n_id)
            if reading and not twin:
                found.append((Headword.of_reading(reading), False))
                continue
            changed = not twin and one.n_id not in new
            if changed:
                new[one.n_id] = one
            elif twin and twin["module"] == self._module and entry.gloss not in ("", twin["gloss"]):
                statement = lemmario.update().where(lemmario.c.n_id == one.n_id).values(gloss=entry.gloss)
                self._connection.execute(statement)
                twin["gloss"], changed = entry.gloss, True
            gloss = twin["gloss"] if twin else entry.gloss or None
            found.append(
                (Headword(headword(entry.lemma), one.n_id, entry.upos, entry.citation, gloss, 0), changed)
            )
        if new:
            self._write(drafts.rows_of(new.values()))
            self._analyser = None
        return found

    def by_ids(self, n_ids: Iterable[str]) -> dict[str, Headword]:
        wanted = {n_id for n_id in n_ids if n_id and n_id.isprintable()}
        return {
            one.n_id: Headword(one.lemma, one.n_id, one.pos, one.citation or None, one.gloss or None, 0)
            for one in (listing.entries(self.analyser.tables, n_ids=wanted) if wanted else ())
        }

    def find(self, word: str) -> Headword:
        """The one entry that has this n_id or this lemma or, failing those, this form."""
        if entry := self.by_ids([word]).get(word):
            return entry
        found = headwords(self.analyser, word)
        if not found:
            raise InputError(f"no entry has the lemma or n_id {word[:60]!r}: add it, by its whole citation")
        if len(found) > 1:
            choices = "; ".join(f"{one.n_id} ({one.citation or one.upos})" for one in found)
            raise InputError(f"{word} is the lemma of several entries: give one n_id of {choices}")
        return found[0]

    def extend(self, entry: Headword, variants: Iterable[str], forms: Iterable[str]) -> bool:
        """Whether any was new. Call `refresh` before reading them. Raises ValueError and then writes none."""
        makers: list[tuple[str, Callable[[extras.Host, str], RowSet]]] = [
            *((text, partial(extras.variant_rows, self._connection)) for text in variants),
            *((text, extras.form_rows) for text in forms),
        ]
        if not makers:
            return False
        self._require_on(self._home(entry))
        host, made = extras.host(self._connection, self.analyser.tables, entry), []
        for text, make in makers:
            try:
                made.append(make(host, text))
            except ValueError as error:
                raise ValueError(f"{text[:60]}: {error}") from None
        return sum(map(self._write, made)) > 0

    def refresh(self) -> None:
        self._analyser = None

    def _home(self, entry: Headword) -> str:
        rows = storage.among(self._connection, lessario.c.n_id, [entry.n_id])
        return str(min(rows, key=lambda row: (extras.is_extra(row), row["module"] != BASE_MODULE))["module"])

    def described(self, entry: Headword, added: bool, notes: Sequence[str] = ()) -> Addition:
        home = self._home(entry)
        self._require_on(home)
        self.refresh()
        [readings] = self.analyser.tables.readings([fold(entry.lemma)])
        reading = next((one for one in readings if one.n_id == entry.n_id), None)
        if reading is None:
            raise ValueError("the entry would not accept its own lemma: check its forms and its gender")
        [paradigm] = paradigms(self.analyser, reading)
        named = {row["codles"]: row["description"] for row in storage.read(self._connection, eagles)}
        stems = self.analyser.tables.store.stems_of([entry.n_id])
        found = tuple(Les(stem.les, stem.codles, named[stem.codles]) for stem in stems)
        return Addition(paradigm.entry, added, home, found, paradigm, tuple(notes))
