"""Lemlat's tables under their own names, with the columns that we add to them.

Names are in lower case, so that SQL written for MySQL (``codLE``) runs unquoted on PostgreSQL.
docs/database.md describes every column.
"""

from typing import Any

from sqlalchemy import (
    Boolean,
    CheckConstraint,
    Column,
    Computed,
    DateTime,
    ForeignKey,
    Identity,
    Integer,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
    func,
    true,
)

from lemlat.db.modules import FIRST_OWN_KEY, USER_MODULE

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
    }
)


def _code(name: str, default: str = "", **options: Any) -> Column[str]:
    return Column(name, Text, nullable=False, server_default=default, **options)


def _places(first: int, default: str = "-") -> list[Column[str]]:
    return [_code(f"c{place:02}", default) for place in range(first, 11)]


def _key(name: str = "pr_key") -> Column[int]:
    return Column(name, Integer, Identity(start=FIRST_OWN_KEY), primary_key=True)


def _link(name: str, target: str, on_delete: str = "CASCADE") -> Column[int]:
    key = ForeignKey(target, ondelete=on_delete, onupdate="CASCADE")
    return Column(name, Integer, key, nullable=on_delete != "CASCADE", index=True)


def _folded(name: str, of: str) -> Column[str]:
    """What the engine searches: the column in lower case, with u for v and i for j."""
    expression = f"replace(replace(lower({of}), 'v', 'u'), 'j', 'i')"
    return Column(name, Text, Computed(expression, persisted=True), index=True)


def _spelling() -> list[Column[str]]:
    return [Column("marked", Text), _code("usage")]


def _table(name: str, *items: Any) -> Table:
    """A table whose rows each have a time stamp and belong to a module."""
    return Table(
        name,
        metadata,
        *items,
        Column("ts", DateTime, nullable=False, server_default=func.current_timestamp()),
        Column(
            "module",
            Text,
            ForeignKey("modules.name", onupdate="CASCADE"),
            nullable=False,
            server_default=USER_MODULE,
        ),
        sqlite_autoincrement=any(getattr(item, "identity", None) for item in items),
    )


db_info = Table(
    "db_info",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

modules = Table(
    "modules",
    metadata,
    Column("name", Text, primary_key=True),
    Column("enabled", Boolean, nullable=False, server_default=true()),
    _code("description"),
)

eagles = _table(
    "eagles",
    Column("codles", Text, primary_key=True),
    Column("codlem", Text),
    Column("c01", Text),
    Column("c02", Text),
    Column("c03", Text),
    Column("rank", Integer, nullable=False, server_default=str(FIRST_OWN_KEY)),
    _code("description"),
)

cod_morf = _table(
    "cod_morf",
    Column("field_pos", Integer, primary_key=True, autoincrement=False),
    Column("field_descr", Text),
    Column("value_descr", Text),
    Column("value", Text, primary_key=True),
    CheckConstraint("field_pos BETWEEN 1 AND 10", name="place"),
)

lessario = _table(
    "lessario",
    Column("n_id", Text, nullable=False, index=True),
    *map(_code, ("gen", "clem", "si", "smv", "spf")),
    Column("les", Text, nullable=False, index=True),
    Column("codles", Text, ForeignKey("eagles.codles"), nullable=False, index=True),
    *map(_code, ("lem", "s_omo", "piu", "codlem", "type", "codle", "pt", "a_gra", "gra_u")),
    Column("notes", Text),
    _key(),
    _code("src", "B"),
    *_spelling(),
    Column("head_id", Text),
    _folded("les_key", "les"),
    CheckConstraint("n_id <> ''", name="n_id"),
    CheckConstraint("les <> ''", name="les"),
)

tabsf = _table(
    "tabsf",
    _code("segment", index=True),
    Column("comp_cod", Text, nullable=False, index=True),
    *_places(1),
    Column("ex", Text),
    _key(),
    *_spelling(),
)

tabsm = _table(
    "tabsm",
    Column("segment", Text, nullable=False, index=True),
    _code("pm", "-"),
    Column("comp_cod_prec", Text, nullable=False, index=True),
    Column("comp_cod_succ", Text, nullable=False, index=True),
    *_places(1, "="),
    Column("ex", Text),
    _key(),
    *_spelling(),
)

tabsi = _table("tabsi", _code("segment"), _code("comp_cod"), _key())
tabspf = _table("tabspf", _code("segment"), _code("comp_cod"), _key(), Column("marked", Text))
tabsai = _table("tabsai", _code("segment"), _code("comp_cod"), _key())

graph_vars = _table(
    "graph_vars",
    Column("gv_code", Text, primary_key=True),
    Column("gv_pos", Integer, nullable=False, server_default="1"),
    _code("gv_in"),
    _code("gv_out"),
)

forme_ecc = _table(
    "forme_ecc",
    _link("les_id", "lessario.pr_key"),
    _link("add_lem", "lessario.pr_key", "SET NULL"),
    _code("enc"),
    *_places(1),
    _key(),
    UniqueConstraint("les_id", *(f"c{place:02}" for place in range(1, 11))),
)

tab_le = _table(
    "tab_le",
    Column("lemma", Text, nullable=False),
    _code("codle"),
    _link("les_id", "lessario.pr_key"),
    _key(),
    *_spelling(),
    _folded("lemma_key", "lemma"),
)

cod_le = _table("cod_le", Column("cod_le", Text, nullable=False, index=True), *_places(4), _key())

lemma_ending = _table(
    "lemma_ending",
    Column("codles", Text, primary_key=True),
    _code("in_ending", primary_key=True),
    _code("out_ending"),
)

lemmario = _table(
    "lemmario",
    _key("id_lemma"),
    Column("lemma", Text, nullable=False, index=True),
    *map(_code, ("codlem", "gen", "codmorf")),
    Column("n_id", Text, nullable=False, index=True),
    Column("lemma_reduced", Text, index=True),
    Column("upostag", Text),
    Column("upostag_2", Text),
    _code("src", "B"),
    Column("headword", Text),
    Column("marked", Text),
    Column("citation", Text),
    Column("gloss", Text),
    Column("frequency", Integer, nullable=False, server_default="0"),
    _code("provenance"),
    Column("core_rank", Integer),
    Column("main_id", Text),
    CheckConstraint("frequency >= 0", name="frequency"),
)

lemmas_wfr = _table(
    "lemmas_wfr",
    Column("wfr_key", Text, nullable=False, index=True),
    _link("o_id_lemma", "lemmario.id_lemma"),
    _link("i_id_lemma", "lemmario.id_lemma"),
    Column("i_ord", Integer, nullable=False, server_default="1"),
    Column("category", Text),
    Column("type", Text),
    Column("affix", Text),
    Column("inferred", Boolean, nullable=False, server_default="0"),
    Column("doubtful", Boolean, nullable=False, server_default="0"),
    _key(),
)

#: For the n_id of a built-in entry that is gone, that of the entry which took its place, or nothing.
successors = _table("successors", Column("n_id", Text, primary_key=True), _code("successor"))

#: The rules that lead from an archaic or medieval spelling to the classical one.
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
