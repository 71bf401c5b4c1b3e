"""The share of a text's words whose likeliest reading has an English gloss.

python tools/measure_glosses.py FILE_OR_FOLDER...
"""

import argparse
from collections import Counter
from typing import NamedTuple

from lemlat import Analyser, Document
from lemlat.text import documents


class WordKind(NamedTuple):
    is_name: bool
    is_glossed: bool


def count_words(document: Document, analyser: Analyser) -> Counter[WordKind]:
    words = [token.word for token in document.tokens() if token.kind == "word"]
    counts: Counter[WordKind] = Counter()
    for readings in analyser.analyse_many(words):
        if readings:
            likeliest = readings[0]
            kind = WordKind(is_name=likeliest.lemma[:1].isupper(), is_glossed=bool(likeliest.gloss))
        else:
            kind = WordKind(is_name=False, is_glossed=False)
        counts[kind] += 1
    return counts


def glossed_share(counts: Counter[WordKind]) -> float:
    glossed = sum(count for kind, count in counts.items() if kind.is_glossed)
    return glossed / max(counts.total(), 1)


def report(title: str, counts: Counter[WordKind]) -> None:
    names = Counter({kind: count for kind, count in counts.items() if kind.is_name})
    others = counts - names
    print(
        f"{title}: {glossed_share(counts):.1%} of {counts.total()} words;"
        f" names {glossed_share(names):.1%}, others {glossed_share(others):.1%}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+")
    options = parser.parse_args()
    analyser = Analyser()
    totals: Counter[WordKind] = Counter()
    for document in documents(options.paths):
        counts = count_words(document, analyser)
        report(document.name, counts)
        totals += counts
    report("all", totals)


if __name__ == "__main__":
    main()
