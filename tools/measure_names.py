"""Figures of `lemlat lexicon import` on names: python tools/measure_names.py NAMES.tsv.gz

NAMES is a list with the columns lemma, pos, class and gender, such as the names of the LiLa Lemma Bank.
It is imported into a database that has the grammar and no lexicon. A name counts as converted if its lemma
then has a reading as that name. The stems that the rules guess are compared with those of Collatinus.
"""

import argparse
import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lemlat import Analyser, Document, provision
from lemlat.lexicon import Lexicon, drafts, lists
from lemlat.morphology.spelling import fold
from lemlat.sources import grammar
from lemlat.sources.builtin import collatinus
from lemlat.sources.builtin.source_classes import read_source_classes
from lemlat.sources.citations import rules

THIRD_DECLENSION_KINDS = re.compile("noun3|turris|poesis|greek3|plural3|neuter3")


class RecordedName(NamedTuple):
    """A third-declension name as Collatinus has it."""

    #: Folded.
    stems: set[str]
    gender: str


def is_third_declension(row: lists.ListRow) -> bool:
    return row.cells["class"].startswith("n3")


def print_share(label: str, successes: list[bool]) -> None:
    right = successes.count(True)
    print(f"{label}: {right:,} of {len(successes):,} ({right / max(len(successes), 1):.1%})")


def score_conversion(path: Path, rows: list[lists.ListRow], show_misses: bool) -> None:
    with TemporaryDirectory() as folder:
        database = Path(folder, "names.sqlite")
        provision.initialise(database, rows=grammar.tables())
        outcomes = Lexicon(database).import_file(path, skip_bad=True).outcomes
        with Analyser(database, strict=True) as analyser:
            analyses = list(analyser.analyse_many(outcome.word for outcome in outcomes))

    of_all = []
    of_third_declension = []
    for row, outcome, readings in zip(rows, outcomes, analyses, strict=True):
        lemmas = {fold(reading.lemma) for reading in readings}
        converted = outcome.status != "failed" and fold(row.word) in lemmas
        of_all.append(converted)
        if is_third_declension(row):
            of_third_declension.append(converted)
        if show_misses and not converted:
            print(*row.cells.values(), outcome.detail, sep="\t")
    print_share("converted", of_all)
    print_share("converted, third declension", of_third_declension)


def recorded_names() -> dict[str, RecordedName]:
    """By their folded lemmas."""
    source_classes = read_source_classes()
    names: dict[str, RecordedName] = {}
    for line in collatinus.lines():
        try:
            word = collatinus.words(line, source_classes)[0]
        except ValueError:
            continue
        lemma = word.lemmas[0].marked
        if lemma[0].isupper() and word.stems and THIRD_DECLENSION_KINDS.match(word.kind):
            name = names.setdefault(fold(lemma), RecordedName(set(), word.gender))
            name.stems.update(fold(stem) for stem in word.stems)
    return names


def imported_stem(row: lists.ListRow) -> str:
    """The folded stem that an import gives a row; empty if it refuses the row."""
    try:
        entry = drafts.make_draft(row.citation()).entry
    except ValueError:
        return ""
    return fold(entry.parts[0].marked)


def score_listed_stems(
    rows: list[lists.ListRow], recorded: dict[str, RecordedName], show_misses: bool
) -> None:
    successes = []
    for row in rows:
        name = recorded.get(fold(row.word))
        if name is None:
            continue
        stem = imported_stem(row)
        successes.append(stem in name.stems)
        if show_misses and stem not in name.stems:
            print(row.word, row.cells["gender"], stem, *name.stems, sep="\t")
    print_share("stems right, names of the list", successes)


def score_other_stems(rows: list[lists.ListRow], recorded: dict[str, RecordedName]) -> None:
    listed = {fold(row.word) for row in rows}
    successes = []
    for lemma, name in recorded.items():
        is_neuter_plural = lemma.endswith("ia")
        if lemma not in listed and not is_neuter_plural:
            stem = rules.guessed_stem(lemma.capitalize(), "n3", name.gender) or ""
            successes.append(fold(stem) in name.stems)
    print_share("stems right, Collatinus' other names", successes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", type=Path)
    parser.add_argument("--misses", action="store_true", help="list every miss")
    options = parser.parse_args()
    rows = list(lists.read(Document(options.names)))
    score_conversion(options.names, rows, options.misses)

    recorded = recorded_names()
    third_declension = [row for row in rows if is_third_declension(row)]
    score_listed_stems(third_declension, recorded, options.misses)
    score_other_stems(third_declension, recorded)


if __name__ == "__main__":
    main()
