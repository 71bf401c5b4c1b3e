"""Gives entries the counts of seed_data/lexicon/frequencies.tsv, and the commonest words their rank."""

from collections.abc import Mapping
from pathlib import Path

from lemlat.base import seed
from lemlat.sources.entries import Entry

#: This many of the commonest words have a rank. Names have none.
CORE_SIZE = 5000


def count(entries: Mapping[str, Entry], root: Path | None = None) -> None:
    """The entries are given by n_id. A count of one that is gone is passed over."""
    counts = {row["n_id"]: int(row["count"]) for row in seed.table("lexicon/frequencies.tsv", root)}
    for n_id, entry in entries.items():
        entry.frequency = counts.get(n_id, 0)
    words = [entries[n_id] for n_id in counts if n_id in entries and not entries[n_id].is_name]
    words.sort(key=lambda entry: -entry.frequency)
    for rank, entry in enumerate(words[:CORE_SIZE], 1):
        entry.core_rank = rank
