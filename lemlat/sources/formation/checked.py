"""The links of seed_data/lexicon/edited/etymologies.tsv, which hold whatever the rules would infer."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lemlat.base import seed
from lemlat.sources.formation.lexemes import Row

FILE = "lexicon/edited/etymologies.tsv"


class Formation(NamedTuple):
    """How a word is formed. The word and its bases are rows of lemmario."""

    word: Row
    #: A key of `rules.TYPES`.
    kind: str
    affix: str
    #: Two for a compound, and none for a word that is to have no link.
    bases: tuple[Row, ...]


def formations(lemmario: Iterable[Row], successors: Mapping[str, str]) -> list[Formation]:
    """One for each row whose word is in the lexicon. A base that was merged gives way to its successor."""
    entries = {entry["n_id"]: entry for entry in lemmario}
    found = []
    for row in seed.table(FILE):
        kind = _kind(row)
        if word := entries.get(row["n_id"]):
            base_ids = [successors.get(n_id, n_id) for n_id in row["base_ids"].split()]
            bases = tuple(entries[n_id] for n_id in base_ids if n_id in entries)
            is_whole = len(bases) == len(base_ids) and word["n_id"] not in base_ids
            found.append(Formation(word, kind, row["affix"].strip("-"), bases if is_whole else ()))
    return found


def _kind(row: seed.Row) -> str:
    affix = row["affix"]
    base_count = len(row["base_ids"].split())
    if bool(row["base"]) != bool(base_count):
        raise row.error("give both base and base_ids, or neither")
    if not affix:
        return "compound" if base_count > 1 else "conversion"
    if base_count != 1 or affix.startswith("-") == affix.endswith("-"):
        raise row.error(f"the affix {affix!r} needs one base, and one hyphen: con- or -bil")
    return "suffix" if affix.startswith("-") else "prefix"
