from contextlib import closing

import pytest

from lemlat.db.database import Database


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
