"""The rules of word formation, as seed_data/word_formation*.tsv state them."""

import re
from typing import NamedTuple

from lemlat.base import seed

#: The classes that the rules sort words into: conjugations, declensions, adjectives, and two more.
INFLECTED_CLASSES = ("V1", "V2", "V3", "V4", "V5", "VA", "N1", "N2", "N3", "N4", "N5", "A1", "A3")
ADVERB = "I"
#: A name, or its adjective.
NAME = "P"
WORD_CLASSES = (*INFLECTED_CLASSES, ADVERB, NAME)

#: Lemlat's name for each kind of rule.
TYPES = {
    "prefix": "Derivation_Prefix",
    "suffix": "Derivation_Suffix",
    "conversion": "Derivation_Conversion",
    "compound": "Compounding",
}
#: The column that a rule of each kind must fill, and no other may.
_COLUMN_OF_KIND = {"prefix": "prefixes", "suffix": "affix", "compound": "second"}
_COST = re.compile(r"\d+(\.\d+)?")


class StemKind:
    """What of its base a derivative is built on."""

    LEMMA = "lemma"
    STEM = "stem"
    SUPINE = "supine"
    #: The lemma with its first vowel weakened: -ficio.
    WEAKENED = "weak"
    ALL = (LEMMA, STEM, SUPINE, WEAKENED)


class Members(NamedTuple):
    """The words that a rule takes."""

    classes: frozenset[str]
    #: If it takes just one.
    lemma: str = ""


class Ending(NamedTuple):
    #: How the derivative's lemma ends.
    text: str
    #: The end of the base's stem whose place it takes.
    replaces: str


class Rule(NamedTuple):
    kind: str
    base: Members
    #: The classes of the derivative. None stands for the class of the base.
    yields: frozenset[str] | None
    stem_kind: str
    endings: tuple[Ending, ...]
    prefix_group: str
    #: How easily it misleads.
    cost: float
    affix: str
    #: The second member of a compound.
    second: Members | None
    #: Finds the words in a derivative's gloss that speak for the rule.
    cues: re.Pattern[str] | None

    @property
    def is_free_compound(self) -> bool:
        """Whether it makes compounds whose second member is not one fixed word."""
        return self.second is not None and not self.second.lemma


class Prefix(NamedTuple):
    """One spelling of a prefix."""

    affix: str
    groups: tuple[str, ...]
    spelling: str
    #: How the base must begin for the prefix to be spelled so.
    base_start: str


def rules() -> list[Rule]:
    prefix_groups = {group for prefix in prefixes() for group in prefix.groups}
    return [_rule(row, prefix_groups) for row in seed.table("word_formation.tsv")]


def prefixes() -> list[Prefix]:
    found = []
    for row in seed.table("word_formation_prefixes.tsv"):
        for item in row["spellings"].split():
            spelling, _, base_start = item.partition("-")
            found.append(Prefix(row["affix"], tuple(row["groups"].split()), spelling, base_start))
    return found


def weakenings() -> dict[str, list[str]]:
    """What each vowel or diphthong may become after a prefix."""
    found: dict[str, list[str]] = {}
    for row in seed.table("word_formation_vowels.tsv"):
        found.setdefault(row["vowel"], []).append(row["becomes"])
    return found


def _rule(row: seed.Row, prefix_groups: set[str]) -> Rule:
    _check(row, prefix_groups)
    cues = "|".join(map(re.escape, row["cues"].split()))
    return Rule(
        kind=row["kind"],
        base=_members(row, "from"),
        yields=None if row["to"] == "=" else _members(row, "to").classes,
        stem_kind=row["stem"],
        endings=tuple(_ending(item) for item in row["endings"].split()),
        prefix_group=row["prefixes"],
        cost=float(row["cost"]),
        affix=row["affix"],
        second=_members(row, "second") if row["second"] else None,
        cues=re.compile(rf"\b(?:{cues})") if cues else None,
    )


def _check(row: seed.Row, prefix_groups: set[str]) -> None:
    allowed_values = {"kind": set(TYPES), "stem": set(StemKind.ALL), "prefixes": {"", *prefix_groups}}
    for column, allowed in allowed_values.items():
        if row[column] not in allowed:
            choices = ", ".join(sorted(allowed - {""}))
            raise row.error(f"{column} is {row[column]!r}; use one of {choices}")
    for kind, column in _COLUMN_OF_KIND.items():
        if (row["kind"] == kind) != bool(row[column]):
            raise row.error(f"fill the column {column} for a {kind}, and for nothing else")
    if not _COST.fullmatch(row["cost"]) or not row["endings"]:
        raise row.error("give endings, and a cost such as 1.5")


def _ending(item: str) -> Ending:
    """From `tio`, `ellus<r`, or `-` for none."""
    text, _, replaces = item.strip("-").partition("<")
    return Ending(text, replaces)


def _members(row: seed.Row, column: str) -> Members:
    """From `V1 V2`, `N` for every declension, or `do:V1` for one word."""
    lemma, _, names = row[column].rpartition(":")
    classes_by_name = [
        {word_class for word_class in WORD_CLASSES if word_class.startswith(name)} for name in names.split()
    ]
    if not classes_by_name or not all(classes_by_name):
        raise row.error(f"{column} is {row[column]!r}; the classes are {' '.join(WORD_CLASSES)}")
    return Members(frozenset().union(*classes_by_name), lemma)
