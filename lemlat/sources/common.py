"""The rows that every database gets, whether its lexicon is built in or imported.

They go in tables of their own, never in Lemlat's, so that an upgrade can renew them beside a dump's rows.
"""

from collections.abc import Iterator
from typing import Any


def tables() -> Iterator[tuple[str, list[dict[str, Any]]]]:
    """Each table's name and rows, parents first."""
    yield from ()
