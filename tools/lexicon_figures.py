"""Figures of the built-in lexicon: python tools/lexicon_figures.py [--gold FILE.conllu.gz ...]

Without --gold: how many entries each dictionary has, and every one that could not be converted.
With it: how often the gold lemma is among a word's readings, and how many lemmas a word has.
"""

import argparse
import gzip
from collections import Counter
from pathlib import Path

from lemlat import Analyser
from lemlat.morphology.spelling import fold
from lemlat.sources.builtin.conversion import Conversion


def conversion() -> None:
    lexicon = Conversion()
    for left in lexicon.unconverted:
        print(*left, sep="\t")
    for source, count in lexicon.lines_read.items():
        missed = sum(left.source == source for left in lexicon.unconverted)
        print(f"{source}: {count} entries, {missed} not converted ({missed / count:.2%})")
    print(f"{len(lexicon.entries)} entries after merging")


def recall(paths: list[Path], analyser: Analyser, misses: int) -> None:
    gold: Counter[tuple[str, str, str]] = Counter()
    for path in paths:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as file:
            rows = (line.split("\t") for line in file)
            gold.update((r[1], fold(r[2]), r[3]) for r in rows if r[0].isdigit() and r[3] != "PUNCT")
    lemmas = 0
    missed: Counter[str] = Counter()
    for ((form, lemma, upos), count), readings in zip(
        gold.items(), analyser.analyse_many(form for form, _, _ in gold), strict=True
    ):
        found = {fold(reading.lemma) for reading in readings if reading.via != "guess"}
        lemmas += count * len(found)
        if lemma not in found:
            missed[f"{lemma}/{upos} read as {','.join(sorted(found)) or f'nothing ({form})'}"] += count
    for miss, count in missed.most_common(misses):
        print(count, miss)
    words = gold.total()
    share = 1 - missed.total() / words
    print(f"{words} words: gold lemma for {share:.2%}, {lemmas / words:.2f} lemmas a word")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gold", type=Path, nargs="+", help="CoNLL-U files with lemmas")
    parser.add_argument("--misses", type=int, default=0, help="how many of the commonest misses to list")
    parser.add_argument("--db")
    options = parser.parse_args()
    if options.gold:
        recall(options.gold, Analyser(options.db), options.misses)
    else:
        conversion()
