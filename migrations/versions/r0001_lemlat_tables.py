"""Lemlat's tables, the modules that their rows belong to, and db_info."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

FIRST_OWN_KEY = 1_000_000_000


def text(name: str, default: str | None = "") -> sa.Column[str]:
    return sa.Column(name, sa.Text, nullable=False, server_default=default)


def texts(names: str) -> list[sa.Column[str]]:
    return [text(name) for name in names.split()]


def optional(names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text) for name in names.split()]


def number(name: str, default: int) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, nullable=False, server_default=str(default))


def places(first: int, default: str = "-") -> list[sa.Column[str]]:
    return [text(f"c{place:02}", default) for place in range(first, 11)]


def key(name: str = "pr_key") -> sa.Column[int]:
    return sa.Column(name, sa.Integer, sa.Identity(start=FIRST_OWN_KEY), nullable=False)


def link(table: str, name: str, target: str, on_delete: str = "CASCADE") -> sa.Column[int]:
    foreign = sa.ForeignKey(target, name=f"fk_{table}_{name}", ondelete=on_delete, onupdate="CASCADE")
    return sa.Column(name, sa.Integer, foreign, nullable=on_delete != "CASCADE")


def folded(name: str, of: str) -> sa.Column[str]:
    expression = f"replace(replace(lower({of}), 'v', 'u'), 'j', 'i')"
    return sa.Column(name, sa.Text, sa.Computed(expression, persisted=True))


def create(name: str, *items: Any, primary: str = "pr_key", indexed: str = "") -> None:
    numbered = any(getattr(item, "identity", None) for item in items)
    module = sa.ForeignKey("modules.name", name=f"fk_{name}_module", onupdate="CASCADE")
    op.create_table(
        name,
        *items,
        sa.Column("ts", sa.DateTime, nullable=False, server_default=sa.func.current_timestamp()),
        sa.Column("module", sa.Text, module, nullable=False, server_default="user"),
        sa.PrimaryKeyConstraint(*primary.split(), name=f"pk_{name}"),
        sqlite_autoincrement=numbered,
    )
    for column in indexed.split():
        op.create_index(f"ix_{name}_{column}", name, [column])
    if numbered and op.get_context().dialect.name == "sqlite":
        op.execute(f"INSERT INTO sqlite_sequence (name, seq) VALUES ('{name}', {FIRST_OWN_KEY - 1})")


def upgrade() -> None:
    op.create_table(
        "db_info", text("name", None), text("value", None), sa.PrimaryKeyConstraint("name", name="pk_db_info")
    )
    op.create_table(
        "modules",
        text("name", None),
        sa.Column("enabled", sa.Boolean, nullable=False, server_default=sa.true()),
        text("description"),
        sa.PrimaryKeyConstraint("name", name="pk_modules"),
    )
    op.execute(
        "INSERT INTO modules (name, description) VALUES "
        "('base', 'The built-in or imported rows'), ('user', 'Your own rows')"
    )
    create(
        "eagles",
        text("codles", None),
        *optional("codlem c01 c02 c03"),
        number("rank", FIRST_OWN_KEY),
        text("description"),
        primary="codles",
    )
    create(
        "cod_morf",
        sa.Column("field_pos", sa.Integer, nullable=False, autoincrement=False),
        *optional("field_descr value_descr"),
        text("value", None),
        sa.CheckConstraint("field_pos BETWEEN 1 AND 10", name=op.f("ck_cod_morf_place")),
        primary="field_pos value",
    )
    create(
        "lessario",
        text("n_id", None),
        *texts("gen clem si smv spf"),
        text("les", None),
        sa.Column(
            "codles", sa.Text, sa.ForeignKey("eagles.codles", name="fk_lessario_codles"), nullable=False
        ),
        *texts("lem s_omo piu codlem type codle pt a_gra gra_u"),
        *optional("notes"),
        key(),
        text("src", "B"),
        *optional("marked"),
        text("usage"),
        *optional("head_id"),
        folded("les_key", "les"),
        sa.CheckConstraint("n_id <> ''", name=op.f("ck_lessario_n_id")),
        sa.CheckConstraint("les <> ''", name=op.f("ck_lessario_les")),
        indexed="n_id les codles les_key",
    )
    create(
        "tabsf",
        text("segment"),
        text("comp_cod", None),
        *places(1),
        *optional("ex"),
        key(),
        *optional("marked"),
        text("usage"),
        indexed="segment comp_cod",
    )
    create(
        "tabsm",
        text("segment", None),
        text("pm", "-"),
        text("comp_cod_prec", None),
        text("comp_cod_succ", None),
        *places(1, "="),
        *optional("ex"),
        key(),
        *optional("marked"),
        text("usage"),
        indexed="segment comp_cod_prec comp_cod_succ",
    )
    create("tabsi", *texts("segment comp_cod"), key())
    create("tabspf", *texts("segment comp_cod"), key(), *optional("marked"))
    create("tabsai", *texts("segment comp_cod"), key())
    create(
        "graph_vars", text("gv_code", None), number("gv_pos", 1), *texts("gv_in gv_out"), primary="gv_code"
    )
    create(
        "forme_ecc",
        link("forme_ecc", "les_id", "lessario.pr_key"),
        link("forme_ecc", "add_lem", "lessario.pr_key", "SET NULL"),
        text("enc"),
        *places(1),
        key(),
        sa.UniqueConstraint(
            "les_id", *(f"c{place:02}" for place in range(1, 11)), name="uq_forme_ecc_les_id"
        ),
        indexed="les_id add_lem",
    )
    create(
        "tab_le",
        text("lemma", None),
        text("codle"),
        link("tab_le", "les_id", "lessario.pr_key"),
        key(),
        *optional("marked"),
        text("usage"),
        folded("lemma_key", "lemma"),
        indexed="les_id lemma_key",
    )
    create("cod_le", text("cod_le", None), *places(4), key(), indexed="cod_le")
    create("lemma_ending", text("codles", None), *texts("in_ending out_ending"), primary="codles in_ending")
    create(
        "lemmario",
        key("id_lemma"),
        text("lemma", None),
        *texts("codlem gen codmorf"),
        text("n_id", None),
        *optional("lemma_reduced upostag upostag_2"),
        text("src", "B"),
        *optional("headword marked citation gloss"),
        number("frequency", 0),
        text("provenance"),
        sa.CheckConstraint("frequency >= 0", name=op.f("ck_lemmario_frequency")),
        primary="id_lemma",
        indexed="lemma n_id lemma_reduced",
    )
    create(
        "lemmas_wfr",
        text("wfr_key", None),
        link("lemmas_wfr", "o_id_lemma", "lemmario.id_lemma"),
        link("lemmas_wfr", "i_id_lemma", "lemmario.id_lemma"),
        number("i_ord", 1),
        *optional("category type affix"),
        sa.Column("inferred", sa.Boolean, nullable=False, server_default="0"),
        key(),
        indexed="wfr_key o_id_lemma i_id_lemma",
    )


def downgrade() -> None:
    lexicon = ("lemmas_wfr", "lemmario", "tab_le", "forme_ecc", "lessario", "cod_le", "lemma_ending")
    grammar = ("graph_vars", "tabsai", "tabspf", "tabsi", "tabsm", "tabsf", "cod_morf", "eagles")
    for name in (*lexicon, *grammar, "modules", "db_info"):
        op.drop_table(name)
