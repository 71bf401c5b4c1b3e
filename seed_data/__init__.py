"""The Latin: short text tables that the built-in database is made from."""
