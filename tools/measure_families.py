"""Scores a database's word-formation links against the word families of the LiLa Lemma Bank.

python tools/measure_families.py FAMILIES.tsv.gz [--db PATH_OR_URL]

The file has the columns lemma, pos, class, gender, families, prefixes and suffixes.
"""

import argparse
import csv
import gzip
from collections import defaultdict
from collections.abc import Collection
from graphlib import TopologicalSorter

from lemlat.morphology.spelling import fold
from lemlat.sql import query


def share(label: str, part: int, whole: int) -> None:
    print(f"{label}: {part:,} of {whole:,} ({part / whole:.1%})")


def score(path: str, lemmas: Collection[str], links: Collection[tuple[str, str]]) -> None:
    families: dict[str, set[str]] = defaultdict(set)
    affixed = set()
    with gzip.open(path, "rt", encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            families[fold(row["lemma"])].update(row["families"].split())
            if row["prefixes"] or row["suffixes"]:
                affixed.add(fold(row["lemma"]))
    begun = [(lemma, base) for lemma, base in links if lemma in families]
    judged = [(lemma, base) for lemma, base in begun if base in families]
    right = sum(bool(families[lemma] & families[base]) for lemma, base in judged)
    share("Links within one family, of those with both ends in the file", right, len(judged))
    share("The same, counting as wrong every base that the file lacks", right, len(begun))
    ours = affixed.intersection(lemmas)
    share("Lemmas with an affix that get a base", len(ours & {lemma for lemma, _ in links}), len(ours))
    bases: dict[str, list[str]] = defaultdict(list)
    for lemma, base in links:
        bases[lemma].append(base)
    TopologicalSorter(bases).prepare()
    print(f"{len(links):,} links, with no cycle")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families")
    parser.add_argument("--db")
    options = parser.parse_args()
    score(
        options.families,
        {fold(lemma) for (lemma,) in query("SELECT lemma FROM lemmas", options.db).rows},
        [
            (fold(one), fold(base))
            for one, base in query("SELECT lemma, base FROM derivations", options.db).rows
        ],
    )
