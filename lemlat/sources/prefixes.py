"""Expands the rules of assimilation into the spellings of each prefix, which are the rows of tabsai."""

from pathlib import Path
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology.spelling import fold


class Prefix(NamedTuple):
    """A prefix together with the first sounds of a root."""

    code: str
    #: Folded, with the standard one first.
    spellings: tuple[str, ...]
    #: Whether a headword always has the standard spelling.
    imposed: bool

    @property
    def standard(self) -> str:
        return self.spellings[0]


def prefixes(root: Path | None = None) -> list[Prefix]:
    found = []
    for row in seed.table("grammar/prefixes.tsv", root):
        patterns = row["spellings"].split()
        if len(patterns) < 2 or row["headword"] not in ("", "always"):
            raise row.error("give two spellings or more, and `always` or nothing under headword")
        for sounds in row["before"].split():
            spellings = tuple(fold(pattern.replace("C", sounds)) for pattern in patterns)
            found.append(Prefix(f"{row['prefix']}+{sounds}", spellings, imposed=bool(row["headword"])))
    return found


def tabsai(root: Path | None = None) -> list[dict[str, str]]:
    """Each spelling under its code, and again under the older code that users' rows may have."""
    spellings = {prefix.code: prefix.spellings for prefix in prefixes(root)}
    for row in seed.table("grammar/prefix_aliases.tsv", root):
        if row["code"] not in spellings:
            raise row.error(f"prefixes.tsv makes no code {row['code']}")
        spellings[row["alias"]] = spellings[row["code"]]
    return [
        {"segment": spelling, "comp_cod": code} for code, group in spellings.items() for spelling in group
    ]
