"""Checks seed_data/: python -m lemlat.sources.check [FOLDER]. Each fault is named with its file and line."""

import sys
from collections.abc import Iterator
from pathlib import Path

from lemlat.base import seed
from lemlat.errors import InputError
from lemlat.morphology.tails import fits
from lemlat.sources import classes, grammar
from lemlat.sources.builtin.conversion import Conversion
from lemlat.sources.builtin.source_classes import DESCRIBED_BY_US
from lemlat.sources.edited import entries as edited
from lemlat.sources.endings import Paradigm, paradigms
from lemlat.sources.models import Models
from lemlat.sources.notation import patterns
from lemlat.sources.stem_rules import parse_rules

#: The files that give stems their classes, each with the column that does so.
_RULE_COLUMNS = {"lexicon/models.tsv": "rows", "lexicon/verb_stems.tsv": "rows", "lexicon/words.tsv": "more"}
_FILES_WITH_KINDS = ("lexicon/source_classes.tsv", "lexicon/words.tsv", "lexicon/later_words.tsv")
#: No file names these classes: the conversion gives them to stems.
_CHOSEN_BY_CODE = {classes.WHOLE_FORM, *classes.INTRANSITIVE, *classes.INTRANSITIVE.values()}
_MOST_INFIXES_IN_A_WORD = 2


def faults(root: Path | None = None) -> list[str]:
    """All the faults. If the quick checks find none, the dictionaries are converted, as for a build."""
    if found := quick_faults(root):
        return found
    try:
        Conversion(root)
    except InputError as error:
        return str(error).splitlines()
    return []


def quick_faults(root: Path | None = None) -> list[str]:
    """The faults that show without converting the dictionaries."""
    try:
        list(grammar.tables(root))
        endings = paradigms(root)
        found = [*_rule_faults(endings, root), *_kind_faults(root)]
        used = _used_classes(root)
        found += _infix_faults(used, root)
        found += _class_faults(endings, used, root)
    except InputError as error:
        found = [error]
    return [str(fault) for fault in found]


def _named_classes(root: Path | None) -> Iterator[tuple[seed.Row, str]]:
    """Each class that a file gives to a stem, after the row that does so."""
    for name, column in _RULE_COLUMNS.items():
        for row in seed.table(name, root):
            with row.blamed():
                rules = parse_rules(row[column])
            for rule in rules:
                yield row, rule.codles


def _used_classes(root: Path | None) -> set[str]:
    """The classes that a stem can have, or can reach through infixes."""
    used = _CHOSEN_BY_CODE | {codles for _, codles in _named_classes(root)}
    used |= {note for row in edited.described(root) for note in row["notes"].split()}
    for row in seed.table("lexicon/edited/inflection.tsv", root):
        used |= {rule.codles for rule in parse_rules(row["stems"])}
    infixes = seed.table("grammar/infixes.tsv", root)
    for _ in range(_MOST_INFIXES_IN_A_WORD):
        used |= {row["yields"] for row in infixes if used.intersection(row["after"].split())}
    return used


def _rule_faults(endings: dict[str, Paradigm], root: Path | None) -> Iterator[InputError]:
    for row, codles in _named_classes(root):
        if codles not in endings:
            yield row.error(f"{codles} is not in classes.tsv")
    for row in seed.table("lexicon/regular_stems.tsv", root):
        if row["codles"] not in endings:
            yield row.error(f"{row['codles']} is not in classes.tsv")
    for row in seed.table("lexicon/models.tsv", root):
        with row.blamed():
            patterns(row["cited"])


def _kind_faults(root: Path | None) -> Iterator[InputError]:
    kinds = {*Models(root).kinds, DESCRIBED_BY_US, ""}
    for name in _FILES_WITH_KINDS:
        for row in seed.table(name, root):
            if row["kind"] not in kinds:
                yield row.error(f"{row['kind']} is not a kind of models.tsv")


def _infix_faults(used: set[str], root: Path | None) -> Iterator[InputError]:
    for row in seed.table("grammar/infixes.tsv", root):
        if used.isdisjoint(row["after"].split()):
            yield row.error("no stem can take this infix")


def _class_faults(endings: dict[str, Paradigm], used: set[str], root: Path | None) -> Iterator[InputError]:
    rows = seed.table("grammar/classes.tsv", root)
    parents = {row["like"] for row in rows}
    seen: set[str] = set()
    for row in rows:
        codles = row["codles"]
        if codles in seen:
            yield row.error(f"{codles} is defined twice")
        seen.add(codles)
        if not endings[codles]:
            yield row.error(f"{codles} has no endings")
        if codles not in used and codles not in parents:
            yield row.error(f"no model, word, infix or class uses {codles}")
        for other in endings:
            if other != codles and fits(codles, other):
                yield row.error(f"{codles} would take the endings of {other} too: rename one")


if __name__ == "__main__":
    problems = faults(Path(sys.argv[1]) if len(sys.argv) > 1 else None)
    print("\n".join(problems) or "seed_data is sound")
    sys.exit(1 if problems else 0)
