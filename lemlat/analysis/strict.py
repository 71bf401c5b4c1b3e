"""The engine joined to a database: what the tables alone say of words."""

from collections.abc import Sequence
from operator import attrgetter

from lemlat.db.database import Database
from lemlat.db.store import Store
from lemlat.morphology.engine import Analysis, Engine
from lemlat.morphology.grammar import Grammar, grouped
from lemlat.morphology.reading import Reading, readings


class Tables:
    """Both methods take folded words, and cost a fixed number of queries however many there are."""

    def __init__(self, database: Database, sources: str | None = None) -> None:
        self.database = database
        self.store = Store(database, sources)
        self.grammar = Grammar(self.store.grammar())
        self.store.complete_bare_stems(self.grammar)
        self._engine = Engine(self.grammar, self.store)

    def analyses(self, words: Sequence[str]) -> list[list[Analysis]]:
        """Each word's analyses, as Lemlat 3 has them."""
        return self._engine.analyse(words)

    def readings(self, words: Sequence[str]) -> list[list[Reading]]:
        """Each word's readings, not yet ranked."""
        analyses = self.analyses(words)
        n_ids = {analysis.head.n_id for found in analyses for analysis in found}
        entries = grouped(self.store.entries(n_ids), attrgetter("n_id"))
        return [readings(found, entries) if found else [] for found in analyses]
