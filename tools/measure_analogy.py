"""Tests the quantities that analogy supplies, on lemmas of Collatinus whose own are hidden from it.

python tools/measure_analogy.py [--misses]
"""

import argparse
from collections import Counter
from contextlib import suppress

from lemlat.morphology.spelling import MACRON, letters, marks_of, quantities_clash, unmarked
from lemlat.sources.builtin import collatinus
from lemlat.sources.builtin.analogy import Analogy, lacks_quantities
from lemlat.sources.builtin.source_classes import read_source_classes

#: One lemma in so many is tried.
STEP = 20
#: The last letters are left out, since an ending has its quantities from the grammar.
ENDING_LENGTH = 2


def marked_lemmas() -> list[str]:
    source_classes = read_source_classes(None)
    lemmas: set[str] = set()
    for line in collatinus.lines():
        with suppress(ValueError):
            lemmas.update(word.lemma for word in collatinus.words(line, source_classes))
    return sorted(lemmas)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--misses", action="store_true", help="print the lemmas that get a false macron")
    options = parser.parse_args()
    lemmas = marked_lemmas()
    hidden = {lemma for lemma in lemmas[::STEP] if not lacks_quantities(lemma)}
    analogy = Analogy(lemma for lemma in lemmas if lemma not in hidden)

    counts: Counter[str] = Counter()
    for lemma in sorted(hidden):
        supplied = analogy.completed(unmarked(lemma))
        pairs = list(zip(letters(lemma), letters(supplied), strict=True))
        for own, ours in pairs[:-ENDING_LENGTH]:
            counts["long"] += marks_of(own) == MACRON
            counts["right"] += marks_of(own) == marks_of(ours) == MACRON
            if marks_of(ours) == MACRON and quantities_clash(own, ours):
                counts["wrong"] += 1
                if options.misses:
                    print(f"{lemma}>{supplied}")
    print(
        f"{len(hidden)} lemmas: {counts['right'] / counts['long']:.1%} of long vowels get a macron,"
        f" and {counts['right'] / (counts['right'] + counts['wrong']):.1%} of the macrons are right"
    )


if __name__ == "__main__":
    main()
