"""What own entries need when a Lemlat dump replaces the base rows."""

from collections.abc import Iterator
from contextlib import contextmanager

from lemlat.analysis.strict import Tables
from lemlat.db.database import Database
from lemlat.db.lexicon.store import LexiconStore, Transaction
from lemlat.db.migrate import migrate
from lemlat.lexicon import extras, grammar


@contextmanager
def keeping_entries(database: Database, transaction: Transaction) -> Iterator[None]:
    """Replace the base rows within this, and own entries keep their grammar.

    Variants and exceptional forms whose entry has gone then join the new entry of their lemma.
    """
    migrate(transaction)
    store = LexiconStore(database, transaction)
    grammar.detach(store)
    yield
    if orphans := extras.orphans(store, store.own_rows("lessario")):
        for old_n_id, new_n_id in extras.successors(Tables(store.database), orphans).items():
            store.move_own_stems(old_n_id, new_n_id)
