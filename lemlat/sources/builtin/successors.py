"""The rows of the table successors: where each n_id leads that an earlier lexicon had."""

from collections.abc import Collection
from pathlib import Path

from lemlat.base import seed
from lemlat.sources.edited.entries import removed
from lemlat.sources.grammar import Rows


def successors(present: Collection[str], root: Path | None = None) -> Rows:
    """`present` are the n_ids of today's entries. A successor that has gone too is followed to its own."""
    rows = {row["n_id"]: row for row in [*seed.table("lexicon/retired_ids.tsv", root), *removed(root)]}
    found = []
    for n_id, row in sorted(rows.items()):
        if n_id in present:
            continue
        successor = row["successor"]
        passed = {n_id}
        while successor and successor not in present:
            if successor in passed or successor not in rows:
                raise row.error(f"no entry has the n_id {successor}")
            passed.add(successor)
            successor = rows[successor]["successor"]
        found.append({"n_id": n_id, "successor": successor})
    return found
