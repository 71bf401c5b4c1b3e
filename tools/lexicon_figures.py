"""Figures of the built-in lexicon: python tools/lexicon_figures.py [--gold FILE.conllu.gz ...]

Without --gold: how many entries each dictionary has, and every one that could not be converted.
With it: how often the gold lemma is among a word's readings, and how many lemmas a word has.
"""

import argparse
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from lemlat import Analyser, Document
from lemlat.morphology.spelling import fold
from lemlat.sources.builtin.conversion import Conversion


class GoldWord(NamedTuple):
    form: str
    #: Folded.
    lemma: str
    upos: str


def print_conversion() -> None:
    conversion = Conversion()
    for left_out in conversion.unconverted:
        print(left_out.source, left_out.line, left_out.reason, sep="\t")
    left_out_counts = Counter(left_out.source for left_out in conversion.unconverted)
    for source, count in conversion.lines_read.items():
        missed = left_out_counts[source]
        print(f"{source}: {count} entries, {missed} not converted ({missed / count:.2%})")
    print(f"{len(conversion.entries)} entries after merging")


def read_gold(paths: list[Path]) -> Counter[GoldWord]:
    gold: Counter[GoldWord] = Counter()
    for path in paths:
        for sentence in Document(path).conllu():
            for row in sentence.words:
                if row.upos != "PUNCT":
                    gold[GoldWord(row.form, fold(row.lemma), row.upos)] += 1
    return gold


def print_recall(gold: Counter[GoldWord], analyser: Analyser, misses_to_show: int) -> None:
    lemmas_offered = 0
    misses: Counter[str] = Counter()
    analyses = analyser.analyse_many(word.form for word in gold)
    for (word, count), readings in zip(gold.items(), analyses, strict=True):
        lemmas = {fold(reading.lemma) for reading in readings if reading.via != "guess"}
        lemmas_offered += count * len(lemmas)
        if word.lemma not in lemmas:
            found = ",".join(sorted(lemmas)) or f"nothing ({word.form})"
            misses[f"{word.lemma}/{word.upos} read as {found}"] += count
    for miss, count in misses.most_common(misses_to_show):
        print(count, miss)
    words = gold.total()
    share = 1 - misses.total() / words
    print(f"{words} words: gold lemma for {share:.2%}, {lemmas_offered / words:.2f} lemmas a word")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gold", type=Path, nargs="+", help="CoNLL-U files with lemmas")
    parser.add_argument("--misses", type=int, default=0, help="how many of the commonest misses to list")
    parser.add_argument("--db")
    options = parser.parse_args()
    if options.gold:
        print_recall(read_gold(options.gold), Analyser(options.db), options.misses)
    else:
        print_conversion()


if __name__ == "__main__":
    main()
