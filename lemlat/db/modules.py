"""Whose rows are whose: each belongs to a module, which may be switched off."""

#: The module of the built-in or imported rows.
BASE_MODULE = "base"
#: The module that a plain INSERT adds to.
USER_MODULE = "user"
#: Built-in and imported rows carry keys below this; the database numbers the user's rows from here,
#: so that renewing the former never collides with the latter.
FIRST_OWN_KEY = 1_000_000_000


def enabled(*tables: str) -> str:
    """The SQL condition that the rows of these tables, or aliases, are in modules that are switched on."""
    return " AND ".join(f"{table}.module IN (SELECT name FROM modules WHERE enabled)" for table in tables)
