"""How much a database holds. These queries work on every revision."""

from lemlat.db.session import Session, quoted
from lemlat.db.state import table_names

_BOOKKEEPING = {"alembic_version", "db_info", "modules"}


def entries_by_source(session: Session) -> dict[str, int]:
    return dict(session.rows("SELECT src, count(DISTINCT n_id) FROM lessario GROUP BY src ORDER BY src"))


def entries_by_module(session: Session) -> dict[str, int]:
    """Every module is there, even one with no entries."""
    entries = dict(session.rows("SELECT module, count(DISTINCT n_id) FROM lessario GROUP BY module"))
    names = sorted(name for (name,) in session.rows("SELECT name FROM modules"))
    return {name: entries.get(name, 0) for name in names}


def disabled_modules(session: Session) -> frozenset[str]:
    return frozenset(name for (name,) in session.rows("SELECT name FROM modules WHERE NOT enabled"))


def rows_by_table(session: Session) -> dict[str, int]:
    counts = {}
    for table in sorted(table_names(session) - _BOOKKEEPING):
        [(counts[table],)] = session.rows(f"SELECT count(*) FROM {quoted(table)}")
    return counts
