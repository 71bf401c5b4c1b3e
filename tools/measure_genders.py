"""Compares the genders of nouns with those of the LASLA corpus and of LiLa's list of names.

python tools/measure_genders.py LASLA_FOLDER names.tsv.gz [--misses]
"""

import argparse
import csv
import gzip
import re
from collections import defaultdict
from collections.abc import Collection
from pathlib import Path

from lemlat.base.grouping import grouped
from lemlat.morphology.genders import genders_of
from lemlat.morphology.spelling import fold
from lemlat.sources.builtin.conversion import Conversion
from lemlat.sources.builtin.genders import GenderRules, has_open_gender
from lemlat.sources.entries import Entry

#: A noun's lemma and gender in a line of CoNLL-U, if it is given only one.
NOUN = re.compile(r"\t([^\t]+)\tNOUN\t.*Gender=([MFN])[a-z]+[|\t]")


def in_corpus(folder: Path) -> dict[str, set[str]]:
    genders = defaultdict(set)
    for file in folder.glob("*.conllu.gz"):
        for lemma, gender in set(NOUN.findall(gzip.decompress(file.read_bytes()).decode())):
            genders[fold(lemma)].add(gender.lower())
    return genders


def in_list(file: Path) -> dict[str, set[str]]:
    genders = defaultdict(set)
    with gzip.open(file, "rt", encoding="utf-8") as stream:
        for row in csv.DictReader(stream, delimiter="\t"):
            genders[fold(row["lemma"])].update(re.findall(r"\b[mfn]", row["gender"]))
    return genders


def score(entries: Collection[Entry], upos: str, gold: dict[str, set[str]], show_misses: bool) -> None:
    """Only nouns that have no homograph are counted."""
    homographs = grouped((entry for entry in entries if entry.upos == upos), lambda entry: fold(entry.lemma))
    nouns = {group[0]: gold[lemma] for lemma, group in homographs.items() if len(group) == 1 and gold[lemma]}
    misses = [noun for noun, genders in nouns.items() if genders.isdisjoint(genders_of(noun.gender))]
    if show_misses:
        print("; ".join(f"{noun.citation} > {''.join(nouns[noun])}" for noun in misses))
    rules = GenderRules()
    by_rule = [
        rule.gender in genders
        for noun, genders in nouns.items()
        if has_open_gender(noun) and (rule := rules.rule_for(noun))
    ]
    print(
        f"{upos}: the lexicon agrees on {1 - len(misses) / len(nouns):.1%} of {len(nouns)},"
        f" and the rules alone on {sum(by_rule) / len(by_rule):.1%} of the {len(by_rule)} that they cover"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("names", type=Path)
    parser.add_argument("--misses", action="store_true", help="print the nouns whose gender differs")
    options = parser.parse_args()
    entries = Conversion().entries.values()
    score(entries, "NOUN", in_corpus(options.corpus), options.misses)
    score(entries, "PROPN", in_list(options.names), options.misses)


if __name__ == "__main__":
    main()
