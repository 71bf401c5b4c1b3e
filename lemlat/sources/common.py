"""The rows that every database gets, whether its lexicon is built in or imported.

They go in tables of their own, never in Lemlat's, so that an upgrade can renew them beside a dump's rows.
"""

from collections.abc import Iterator
from typing import Any

from lemlat.base import seed

TABLES = ("spelling_rules",)


def tables() -> Iterator[tuple[str, list[dict[str, Any]]]]:
    """Each table's name and rows, parents first."""
    yield "spelling_rules", [_spelling_rule(row) for row in seed.table("spelling.tsv")]


def _spelling_rule(row: seed.Row) -> dict[str, Any]:
    if row["cost"] not in ("1", "2", "3", "4", "5"):
        raise row.error(f"the cost is {row['cost']!r}; give a number from 1 to 5")
    return {name: "" if cell == "-" else cell for name, cell in row.items()} | {"cost": int(row["cost"])}
