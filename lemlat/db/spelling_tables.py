"""The rules that lead from an archaic or medieval spelling to the classical one."""

from sqlalchemy import CheckConstraint, Column, Integer

from lemlat.db.tables import _code, _key, _table

spelling_rules = _table(
    "spelling_rules",
    *map(_code, ("preceded_by", "written", "followed_by", "classical")),
    Column("cost", Integer, nullable=False, server_default="2"),
    _code("period", "later"),
    _code("example"),
    _key(),
    CheckConstraint("cost BETWEEN 1 AND 5", name="cost"),
    CheckConstraint("period IN ('archaic', 'medieval', 'later')", name="period"),
)
