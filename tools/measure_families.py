"""Scores a database's word-formation links against the word families of the LiLa Lemma Bank.

python tools/measure_families.py FAMILIES.tsv.gz [--stated] [--db PATH_OR_URL]

The file has the columns lemma, pos, class, gender, families, prefixes and suffixes.
"""

import argparse
import csv
import gzip
from collections import defaultdict
from graphlib import TopologicalSorter
from typing import NamedTuple

from lemlat.morphology.spelling import fold
from lemlat.sql import query


class Link(NamedTuple):
    """A lemma and the one that it is formed from, both folded."""

    lemma: str
    base: str


class LemmaBank(NamedTuple):
    families_of: dict[str, set[str]]
    #: The lemmas that have a prefix or a suffix.
    affixed: set[str]


def read_lemma_bank(path: str) -> LemmaBank:
    bank = LemmaBank(families_of={}, affixed=set())
    with gzip.open(path, "rt", encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            lemma = fold(row["lemma"])
            bank.families_of.setdefault(lemma, set()).update(row["families"].split())
            if row["prefixes"] or row["suffixes"]:
                bank.affixed.add(lemma)
    return bank


def print_share(label: str, part: int, whole: int) -> None:
    print(f"{label}: {part:,} of {whole:,} ({part / whole:.1%})")


def print_precision(links: list[Link], bank: LemmaBank) -> None:
    families_of = bank.families_of
    lemma_listed = [link for link in links if link.lemma in families_of]
    both_listed = [link for link in lemma_listed if link.base in families_of]
    right = [link for link in both_listed if families_of[link.lemma] & families_of[link.base]]
    print_share("Links within one family, of those with both ends in the file", len(right), len(both_listed))
    print_share("The same, counting as wrong every base that the file lacks", len(right), len(lemma_listed))


def print_recall(lemmas: set[str], links: list[Link], bank: LemmaBank) -> None:
    affixed = bank.affixed & lemmas
    with_base = affixed & {link.lemma for link in links}
    print_share("Lemmas with an affix that get a base", len(with_base), len(affixed))


def check_for_cycles(links: list[Link]) -> None:
    """Raises CycleError if a lemma is formed from itself, by however many links."""
    bases_of: dict[str, list[str]] = defaultdict(list)
    for link in links:
        bases_of[link.lemma].append(link.base)
    TopologicalSorter(bases_of).prepare()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families")
    parser.add_argument("--stated", action="store_true", help="leave out the doubtful links")
    parser.add_argument("--db")
    options = parser.parse_args()
    bank = read_lemma_bank(options.families)
    lemmas = {fold(lemma) for (lemma,) in query("SELECT lemma FROM lemmas", options.db).rows}
    derivations = query("SELECT lemma, base, doubtful FROM derivations", options.db).rows
    links = [
        Link(fold(lemma), fold(base))
        for lemma, base, doubtful in derivations
        if not (doubtful and options.stated)
    ]

    print_precision(links, bank)
    print_recall(lemmas, links, bank)
    check_for_cycles(links)
    print(f"{len(links):,} links, with no cycle")


if __name__ == "__main__":
    main()
