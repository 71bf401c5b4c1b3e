"""The engine joined to a database: what the tables alone say of words."""

from collections.abc import Iterable, Sequence
from operator import attrgetter

from lemlat.base.grouping import grouped
from lemlat.db.database import Database
from lemlat.db.store import Store
from lemlat.morphology.engine import Analysis, Engine
from lemlat.morphology.grammar import Grammar
from lemlat.morphology.reading import Reading, readings


class Tables:
    """The methods take folded words, and cost a fixed number of queries however many there are."""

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
        analyses_by_word = self.analyses(words)
        n_ids = {analysis.head.n_id for analyses in analyses_by_word for analysis in analyses}
        entries = grouped(self.store.entries(n_ids), attrgetter("n_id"))
        return [readings(analyses, entries) if analyses else [] for analyses in analyses_by_word]

    def readings_by_word(self, words: Iterable[str]) -> dict[str, list[Reading]]:
        """`readings`, for words that may repeat."""
        distinct = list(dict.fromkeys(words))
        return dict(zip(distinct, self.readings(distinct), strict=True))
