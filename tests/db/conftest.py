from contextlib import closing

import pytest

from lemlat.db import bulk
from lemlat.db.database import Database
from lemlat.db.migrate import migrate

OWN_ROWS = (
    "INSERT INTO modules (name, enabled) VALUES ('mine', false)",
    "INSERT INTO lessario (n_id, gen, les, codles) VALUES ('u1', 'f', 'pizz', 'n1')",
    "INSERT INTO tab_le (lemma, les_id) SELECT les || 'e', pr_key FROM lessario",
    "INSERT INTO forme_ecc (les_id, add_lem, c06, module) VALUES (1, 2, 'g', 'mine')",
    "INSERT INTO lemmas_wfr (wfr_key, o_id_lemma, i_id_lemma) VALUES ('w', 2, 1)",
)


@pytest.fixture
def sql():
    """Runs statements on a database and returns the rows of the last."""

    def run(target, *statements):
        with closing(Database(target).connect(create=True)) as connection:
            for statement in statements:
                cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    return run


@pytest.fixture
def tiny():
    """Makes the rows of a lexicon of first-declension stems, numbered in the order given."""

    def rows(*stems, codles="n1"):
        stems = stems or ("ros", "uit")
        return [
            ("eagles", [{"codles": codles, "codlem": "N1", "c01": "N", "c02": "c", "c03": "A"}]),
            ("tabsf", [{"segment": "am", "comp_cod": codles, "c06": "a", "c07": "f", "c08": "s"}]),
            ("tabsi", [{"segment": ""}]),
            ("tabspf", [{"segment": ""}]),
            ("lemma_ending", [{"codles": codles, "out_ending": "a"}]),
            ("lessario", [{"n_id": f"id-{les}", "les": les, "codles": codles, "gen": "f"} for les in stems]),
            ("lemmario", [{"n_id": f"id-{les}", "lemma": f"{les}a"} for les in stems]),
        ]

    return rows


@pytest.fixture
def old(new_database, tiny, sql):
    """A database of the first revision, with rows of the user's."""
    sql(target := new_database(), "SELECT 1")
    with Database(target).writing() as connection:
        migrate(connection, "0001")
        bulk.insert(connection, "db_info", [{"name": "origin", "value": "built-in"}])
        for table, rows in tiny():
            key = {"eagles": None, "lemma_ending": None, "lemmario": "id_lemma"}.get(table, "pr_key")
            rows = [row | {key: number} if key else row for number, row in enumerate(rows, 1)]
            bulk.insert(connection, table, rows, module="base")
    sql(target, *OWN_ROWS)
    return target
