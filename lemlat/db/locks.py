"""How long to wait for another program's lock, and what to say meanwhile."""

#: A wait that is longer than this is announced.
SECONDS_IN_SILENCE = 2.0
#: On SQLite, a wait that is longer than this is given up. PostgreSQL has its own setting, lock_timeout.
SECONDS_FOR_A_LOCK = 120.0


def announce_wait(database: str) -> None:
    import logging  # Few runs wait, and every look-up imports this module.

    logging.getLogger("lemlat").warning("waiting for another program that is using %s", database)
