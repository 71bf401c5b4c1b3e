"""Checks seed_data/: python -m lemlat.sources.check [FOLDER]. Each fault is named with its file and line."""

import sys
from collections.abc import Iterator
from pathlib import Path

from lemlat.base import seed
from lemlat.errors import InputError
from lemlat.morphology.grammar import fits
from lemlat.sources import grammar
from lemlat.sources.builtin.conversion import Conversion
from lemlat.sources.models import INTRANSITIVE, Models
from lemlat.sources.notation import paradigms, patterns


def grammar_faults(root: Path | None = None) -> list[str]:
    """The faults that show without converting the dictionaries."""
    try:
        list(grammar.tables(root))
        return [str(fault) for fault in _grammar_faults(root)]
    except InputError as error:
        return [str(error)]


def faults(root: Path | None = None) -> list[str]:
    if found := grammar_faults(root):
        return found
    try:
        lexicon = Conversion(root)
    except InputError as error:
        return [str(error)]
    unused = lexicon.headwords.unused.items()
    return [str(row.error(f"no dictionary has the {upos} {word}")) for (word, upos), row in unused]


def _classes_of(rows: str) -> list[str]:
    """The classes that a cell in the notation of models.tsv names."""
    return [text.rpartition(":")[2].partition("/")[0] for text in rows.split()]


def _grammar_faults(root: Path | None) -> Iterator[InputError]:
    models, endings = Models(root), paradigms(root)
    reached = {"fe", "v1p", *INTRANSITIVE.values()}  # chosen by models.py
    for name, column in (("models", "rows"), ("verb_stems", "rows"), ("words", "more")):
        for row in seed.table(f"lexicon/{name}.tsv", root):
            for codles in _classes_of(row[column]):
                reached.add(codles)
                if codles not in endings:
                    yield row.error(f"{codles} is not in classes.tsv")
            with row.blamed():
                patterns(row.get("cited", ""))
    for name in ("source_classes", "words", "later_words"):
        for row in seed.table(f"lexicon/{name}.tsv", root):
            if row["kind"] not in (*models.kinds, "own", ""):
                yield row.error(f"{row['kind']} is not a kind of models.tsv")
    infixes = seed.table("grammar/infixes.tsv", root)
    for _ in range(2):
        reached |= {row["yields"] for row in infixes if reached & set(row["after"].split())}
    for row in infixes:
        if not reached & set(row["after"].split()):
            yield row.error("no stem can take this infix")
    yield from _class_faults(
        seed.table("grammar/classes.tsv", root), {name for name in endings if endings[name]}, reached
    )


def _class_faults(classes: list[seed.Row], with_endings: set[str], reached: set[str]) -> Iterator[InputError]:
    parents = {row["like"] for row in classes}
    seen: set[str] = set()
    for row in classes:
        codles = row["codles"]
        if codles in seen:
            yield row.error(f"{codles} is defined twice")
        seen.add(codles)
        if codles not in with_endings:
            yield row.error(f"{codles} has no endings")
        if codles not in reached | parents:
            yield row.error(f"no model, word, infix or class uses {codles}")
        for other in classes:
            if other["codles"] != codles and fits(codles, other["codles"]):
                yield row.error(f"{codles} would take the endings of {other['codles']} too: rename one")


if __name__ == "__main__":
    problems = faults(Path(sys.argv[1]) if len(sys.argv) > 1 else None)
    print("\n".join(problems) or "seed_data is sound")
    sys.exit(bool(problems))
