"""Figures of `lemlat lexicon import` on names: python tools/measure_names.py NAMES.tsv.gz

NAMES is a list with the columns lemma, pos, class and gender, such as the names of the LiLa Lemma Bank.
It is imported into a database that has the grammar and no lexicon. A name counts as converted if its lemma
then has a reading as that name. The stems that the rules guess are compared with those of Collatinus.
"""

import argparse
import re
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from lemlat import Analyser, Document, provision
from lemlat.lexicon import Lexicon, drafts, lists
from lemlat.lexicon.citations import rules
from lemlat.morphology.spelling import fold
from lemlat.sources import grammar
from lemlat.sources.builtin import collatinus
from lemlat.sources.builtin.source_classes import read_source_classes

_THIRD_DECLENSION = re.compile("noun3|turris|poesis|greek3|plural3|neuter3")


def _share(label: str, hits: Counter[bool]) -> None:
    print(f"{label}: {hits[True]:,} of {hits.total():,} ({hits[True] / max(hits.total(), 1):.1%})")


def conversion(path: Path, lines: list[lists.ListRow], verbose: bool) -> None:
    with TemporaryDirectory() as folder:
        target = Path(folder, "names.sqlite")
        provision.initialise(target, rows=grammar.tables())
        outcomes = Lexicon(target).import_file(path, skip_bad=True).outcomes
        with Analyser(target, strict=True) as analyser:
            readings = list(analyser.analyse_many(one.word for one in outcomes))
    every, third = Counter[bool](), Counter[bool]()
    for line, outcome, found in zip(lines, outcomes, readings, strict=True):
        works = outcome.status != "failed" and any(fold(one.lemma) == fold(line.word) for one in found)
        every[works] += 1
        third[works] += line.cells["class"].startswith("n3")
        if verbose and not works:
            print(*line.cells.values(), outcome.detail, sep="\t")
    _share("converted", every)
    _share("converted, third declension", third)


def _recorded() -> dict[str, tuple[set[str], str]]:
    """The stems and the gender of each of Collatinus' third-declension names."""
    source_classes = read_source_classes()
    found: dict[str, tuple[set[str], str]] = {}
    for line in collatinus.lines():
        try:
            word = collatinus.words(line, source_classes)[0]
        except ValueError:
            continue
        lemma = word.lemmas[0].marked
        if lemma[0].isupper() and word.stems and _THIRD_DECLENSION.match(word.kind):
            found.setdefault(fold(lemma), (set(), word.gender))[0].update(map(fold, word.stems))
    return found


def stems(lines: list[lists.ListRow], verbose: bool) -> None:
    recorded, listed = _recorded(), Counter[bool]()
    for line in lines:
        if line.cells["class"].startswith("n3") and fold(line.word) in recorded:
            try:
                stem = fold(drafts.make_draft(line.citation()).entry.parts[0].marked)
            except ValueError:
                stem = ""
            right = recorded[fold(line.word)][0]
            listed[stem in right] += 1
            if verbose and stem not in right:
                print(line.word, line.cells["gender"], stem, *right, sep="\t")
    _share("stems right, names of the list", listed)
    known = {fold(line.word) for line in lines if line.cells["class"].startswith("n3")}
    others = Counter(
        fold(rules.guessed_stem(lemma.capitalize(), "n3", gender) or "") in right
        for lemma, (right, gender) in recorded.items()
        if lemma not in known and not lemma.endswith("ia")
    )
    _share("stems right, Collatinus' other names", others)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", type=Path)
    parser.add_argument("--misses", action="store_true", help="list every miss")
    options = parser.parse_args()
    rows = list(lists.read(Document(options.names)))
    conversion(options.names, rows, options.misses)
    stems(rows, options.misses)
