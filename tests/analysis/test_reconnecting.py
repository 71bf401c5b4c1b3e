"""What holds a connection to PostgreSQL goes on working after the server has dropped it."""

from contextlib import closing

import pytest

from lemlat import Analyser, Derivations, dictionary
from lemlat.db.database import Database
from lemlat.derivation import origins

pytestmark = pytest.mark.parametrize("backend", ["postgresql"], indirect=True)

_MILLISECONDS_TO_END = 10_000


def drop_connections(url):
    """End the other connections to this one database, and tell how many there were."""
    with closing(Database(url).reader()) as session:
        ended = session.rows(
            f"SELECT pg_terminate_backend(pid, {_MILLISECONDS_TO_END}) FROM pg_stat_activity "
            "WHERE datname = current_database() AND pid <> pg_backend_pid() "
            "AND backend_type = 'client backend'"
        )
    return len(ended)


def test_each_use_of_an_analyser_connects_again(scratch_database):
    with Analyser(scratch_database) as analyser:
        medieval = analyser.as_medieval()
        uses = [
            (lambda: analyser.analyse("rosam")[0].lemma, "rosa"),
            (lambda: analyser.analyse("blorgaverunt")[0].lemma, "blorgo"),
            (lambda: medieval.analyse("puelle")[0].classical, "puellae"),
            (lambda: analyser.inflect("rex", Case="Gen", Number="Plur")[0].form, "regum"),
            (lambda: dictionary.define(analyser, "abacorum")[0].lemma, "abacus"),
            (lambda: "amo" in {entry.lemma for entry in dictionary.from_english(analyser, "love")}, True),
        ]
        for use, expected in uses:
            assert drop_connections(scratch_database)
            assert use() == expected


def test_families_are_read_after_the_connections_were_dropped(scratch_database):
    derivations = Derivations(scratch_database)
    [before] = derivations.family("amabilis", depth=0)
    [amabilis] = before.children
    with Analyser(scratch_database) as analyser:
        assert drop_connections(scratch_database)
        assert derivations.family("amabilis", depth=0) == [before]
        assert origins(analyser.tables.store, [amabilis.n_id]) == {amabilis.n_id: (amabilis.origin,)}
