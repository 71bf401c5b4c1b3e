"""What own entries need when a Lemlat dump replaces the base rows."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import Connection

from lemlat.analysis.strict import Tables
from lemlat.db.database import Database
from lemlat.db.ddl import lessario
from lemlat.db.migrate import migrate
from lemlat.db.modules import BASE_MODULE
from lemlat.lexicon import extras, grammar, storage


@contextmanager
def keeping_entries(database: Database, connection: Connection) -> Iterator[None]:
    """Entries keep their grammar, and variants and exceptional forms join the new entry of their lemma."""
    migrate(connection)
    grammar.detach(connection)
    yield
    own = lessario.c.module != BASE_MODULE
    if orphans := extras.orphans(connection, storage.read(connection, lessario, own)):
        tables = Tables(storage.Within(database, connection))
        for old, new in extras.successors(tables, orphans).items():
            connection.execute(lessario.update().where(own, lessario.c.n_id == old).values(n_id=new))
