"""The share of a text's words whose likeliest reading has an English gloss.

python tools/measure_glosses.py FILE_OR_FOLDER...
"""

import sys
from collections import Counter

from lemlat import Analyser
from lemlat.text import documents


def main() -> None:
    analyser = Analyser()
    totals: Counter[str] = Counter()
    for document in documents(sys.argv[1:]):
        words = [token.word for token in document.tokens() if token.kind == "word"]
        counts: Counter[str] = Counter(words=len(words))
        for readings in analyser.analyse_many(words):
            name = bool(readings) and readings[0].lemma[:1].isupper()
            glossed = bool(readings and readings[0].gloss)
            counts.update(glossed=glossed, names=name, glossed_names=name and glossed)
        report(document.name, counts)
        totals += counts
    report("all", totals)


def report(title: str, counts: Counter[str]) -> None:
    others = (counts["glossed"] - counts["glossed_names"]) / (counts["words"] - counts["names"])
    print(
        f"{title}: {counts['glossed'] / counts['words']:.1%} of {counts['words']} words;"
        f" names {counts['glossed_names'] / max(counts['names'], 1):.1%}, others {others:.1%}"
    )


if __name__ == "__main__":
    main()
