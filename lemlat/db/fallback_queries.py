"""What the fallbacks read besides readings: the spelling rules, and the spellings of all stems."""

from typing import NamedTuple

from lemlat.db.modules import enabled
from lemlat.db.session import Session
from lemlat.morphology.codes import Type

# SQLite's upper() knows no macrons. An adjective such as Romanus has a capital without being a proper noun.
_CAPITALS = ", ".join(f"'{letter}'" for letter in "ABCDEFGHIJKLMNOPQRSTUVXYZĀĒĪŌŪĂĔĬŎŬ")
_IS_NAME = f"(l.type = '{Type.PROPER}' OR substr(coalesce(l.marked, '-'), 1, 1) IN ({_CAPITALS}))"


class SpellingRule(NamedTuple):
    """A row of spelling_rules. seed_data/spelling.tsv explains the columns."""

    pr_key: int
    preceded_by: str
    written: str
    followed_by: str
    classical: str
    cost: int
    period: str


class Spellings(NamedTuple):
    """The spellings of the rows that agree in the other four fields."""

    codles: str
    gen: str
    pt: str
    is_name: bool
    #: Folded, and parted by |.
    joined: str


def spelling_rules(session: Session) -> list[SpellingRule]:
    columns = ", ".join(SpellingRule._fields)
    rows = session.rows(f"SELECT {columns} FROM spelling_rules r WHERE {enabled('r')} ORDER BY pr_key")
    return [SpellingRule._make(row) for row in rows]


def stem_spellings(session: Session) -> list[Spellings]:
    return _spellings(session, "l.les_key", "lessario l", enabled("l"))


def citation_form_spellings(session: Session) -> list[Spellings]:
    tables = "tab_le t JOIN lessario l ON l.pr_key = t.les_id"
    return _spellings(session, "t.lemma_key", tables, enabled("l", "t"))


def _spellings(session: Session, column: str, tables: str, condition: str) -> list[Spellings]:
    # With a bare l.codles, SQLite would hop through the table by that column's index, and still sort.
    rows = session.rows(
        f"SELECT l.codles || '', l.gen, l.pt, {_IS_NAME}, {session.joined(column)} "
        f"FROM {tables} WHERE {condition} GROUP BY 1, 2, 3, 4"
    )
    return sorted(
        Spellings(codles, gen, pt, bool(is_name), joined) for codles, gen, pt, is_name, joined in rows
    )
