"""The share of a text's words whose likeliest reading has a meaning, and of the entries offered for them.

python tools/measure_glosses.py [--missing N] FILE_OR_FOLDER...

A name is a word whose likeliest lemma has a capital. A word with no reading counts as a common word with no
meaning, or as a name if it has a capital. Every running word counts, and each entry offered for it.
"""

import argparse
from collections import Counter
from dataclasses import dataclass, field

from lemlat import Analyser, Document
from lemlat.text import documents

COMMON, NAMES, OFFERED = "common words", "names", "entries offered"


@dataclass
class Tally:
    counted: Counter[str] = field(default_factory=Counter)
    glossed: Counter[str] = field(default_factory=Counter)
    #: The lemmas of the likeliest readings that have no meaning.
    missing: Counter[str] = field(default_factory=Counter)

    def add(self, kind: str, gloss: str | None, times: int) -> None:
        self.counted[kind] += times
        if gloss:
            self.glossed[kind] += times

    def report(self, title: str) -> None:
        shares = [
            f"{self.glossed[kind] / max(self.counted[kind], 1):.2%} of {self.counted[kind]} {kind}"
            for kind in (COMMON, NAMES, OFFERED)
        ]
        print(f"{title}: {', '.join(shares)}")


def words_of(document: Document) -> Counter[str]:
    return Counter(token.word for token in document.tokens() if token.kind == "word")


def tally(words: Counter[str], analyser: Analyser) -> Tally:
    result = Tally()
    for (word, times), readings in zip(words.items(), analyser.analyse_many(list(words)), strict=True):
        lemma, gloss = (readings[0].lemma, readings[0].gloss) if readings else (word, None)
        result.add(NAMES if lemma[:1].isupper() else COMMON, gloss, times)
        if not gloss:
            result.missing[lemma] += times
        for offered in {reading.n_id: reading.gloss for reading in readings if reading.n_id}.values():
            result.add(OFFERED, offered, times)
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--missing", type=int, default=0, help="list the N commonest lemmas with no meaning")
    options = parser.parse_args()
    analyser = Analyser()
    all_words: Counter[str] = Counter()
    for document in documents(options.paths):
        words = words_of(document)
        tally(words, analyser).report(document.name)
        all_words += words
    total = tally(all_words, analyser)
    total.report("all")
    for lemma, times in total.missing.most_common(options.missing):
        print(f"{times}\t{lemma}")


if __name__ == "__main__":
    main()
