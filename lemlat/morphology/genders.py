"""Lemlat's codes for a gender: m, f and n, and 1, 2 and 3 for a word that has either of two."""

from collections.abc import Iterable

_GENDERS = {"m": "m", "f": "f", "n": "n", "1": "mn", "2": "mf", "3": "fn"}


def genders_of(code: str) -> str:
    """The genders that a code allows, as letters in a grammar's order; none if it names no gender."""
    return _GENDERS.get(code, "")


def gender_code(genders: Iterable[str]) -> str:
    """The code of some of the letters m, f and n. There is none for all three, so the neuter gives way."""
    wanted = set(genders)
    if len(wanted) == 3:
        wanted.remove("n")
    return next((code for code, letters in _GENDERS.items() if set(letters) == wanted), "")
