"""The rules of word formation, as seed_data/ states them."""

import re
from typing import NamedTuple

from lemlat.base import seed

CLASSES = ("V1", "V2", "V3", "V4", "V5", "VA", "N1", "N2", "N3", "N4", "N5", "A1", "A3", "I", "P")
STEMS = ("lemma", "stem", "supine", "weak")
#: Lemlat's name for each kind of rule.
TYPES = {
    "prefix": "Derivation_Prefix",
    "suffix": "Derivation_Suffix",
    "conversion": "Derivation_Conversion",
    "compound": "Compounding",
}


class Members(NamedTuple):
    """The words that a rule takes."""

    classes: frozenset[str]
    #: If it takes just one.
    lemma: str = ""


class Rule(NamedTuple):
    kind: str
    base: Members
    #: None stands for the class of the base.
    yields: frozenset[str] | None
    stem: str
    #: Each ending of the lemma, and the end of the stem whose place it takes.
    endings: tuple[tuple[str, str], ...]
    prefix_group: str
    cost: float
    affix: str
    second: Members | None
    cues: re.Pattern[str] | None


class Prefix(NamedTuple):
    affix: str
    groups: tuple[str, ...]
    spelling: str
    #: How the base must begin.
    before: str


def rules() -> list[Rule]:
    groups = {"", *(group for prefix in prefixes() for group in prefix.groups)}
    return [_rule(row, groups) for row in seed.table("word_formation.tsv")]


def prefixes() -> list[Prefix]:
    return [
        Prefix(row["affix"], tuple(row["groups"].split()), *spelling.partition("-")[::2])
        for row in seed.table("word_formation_prefixes.tsv")
        for spelling in row["spellings"].split()
    ]


def weakenings() -> dict[str, list[str]]:
    """What each vowel or diphthong may become after a prefix."""
    found: dict[str, list[str]] = {}
    for row in seed.table("word_formation_vowels.tsv"):
        found.setdefault(row["vowel"], []).append(row["becomes"])
    return found


def _rule(row: seed.Row, groups: set[str]) -> Rule:
    for column, allowed in (("kind", TYPES), ("stem", STEMS), ("prefixes", groups)):
        if row[column] not in allowed:
            raise row.error(
                f"{column} is {row[column]!r}; use one of {', '.join(sorted(filter(None, allowed)))}"
            )
    for kind, column in (("prefix", "prefixes"), ("suffix", "affix"), ("compound", "second")):
        if (row["kind"] == kind) != bool(row[column]):
            raise row.error(f"fill the column {column} for a {kind}, and for nothing else")
    if not re.fullmatch(r"\d+(\.\d+)?", row["cost"]) or not row["endings"]:
        raise row.error("give endings, and a cost such as 1.5")
    cues = "|".join(map(re.escape, row["cues"].split()))
    return Rule(
        kind=row["kind"],
        base=_members(row, "from"),
        yields=None if row["to"] == "=" else _members(row, "to").classes,
        stem=row["stem"],
        endings=tuple(ending.strip("-").partition("<")[::2] for ending in row["endings"].split()),
        prefix_group=row["prefixes"],
        cost=float(row["cost"]),
        affix=row["affix"],
        second=_members(row, "second") if row["second"] else None,
        cues=re.compile(rf"\b(?:{cues})") if cues else None,
    )


def _members(row: seed.Row, column: str) -> Members:
    lemma, _, names = row[column].rpartition(":")
    found = [[one for one in CLASSES if one.startswith(name)] for name in names.split()]
    if not found or not all(found):
        raise row.error(f"{column} is {row[column]!r}; the classes are {' '.join(CLASSES)}")
    return Members(frozenset(one for some in found for one in some), lemma)
