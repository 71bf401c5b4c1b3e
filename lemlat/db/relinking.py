"""Leads stored texts and own stems from the n_id of an entry that is gone to that of its successor."""

from sqlalchemy import Connection

from lemlat.db.modules import BASE_MODULE

_TO_SUCCESSOR = """
    UPDATE {table} SET n_id = (SELECT successor FROM successors s WHERE s.n_id = {table}.n_id)
    WHERE n_id IN ({retired})"""
#: An entry that the user has kept, as a row of their own with a lemma, is not gone.
_RETIRED = "SELECT n_id FROM successors WHERE n_id NOT IN (SELECT n_id FROM lemmario)"


def relink(connection: Connection) -> None:
    """A stored word whose entry has no successor is left with no n_id. Its lemma and tag never change."""
    for table in ("corpus_words", "corpus_readings"):
        connection.exec_driver_sql(_TO_SUCCESSOR.format(table=table, retired=_RETIRED))
    own_stems = _TO_SUCCESSOR.format(table="lessario", retired=f"{_RETIRED} AND successor <> ''")
    connection.exec_driver_sql(f"{own_stems} AND module <> '{BASE_MODULE}'")
