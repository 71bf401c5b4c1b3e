"""Coverage of each text, counted as other analysers' figures are: a word is a run of letters.

python tools/measure_coverage.py [--db DB] [--strict] [--show N] FILE_OR_FOLDER...

Unlike `lemlat coverage`, this keeps no full stop with an abbreviation, joins no brackets or hyphens, and
counts Greek as unknown. Types are lower-cased before they are analysed. Guesses do not count.
"""

import argparse
import re
from collections import Counter
from collections.abc import Sequence
from statistics import mean

from lemlat import Analyser, Reading
from lemlat.text import documents


def known(readings: Sequence[Reading]) -> bool:
    return any(one.via != "guess" for one in readings)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--db")
    parser.add_argument("--show", type=int, default=0, help="list this many unknown words of each text")
    parser.add_argument("--strict", action="store_true", help="keep to the tables")
    arguments = parser.parse_args()
    analyser = Analyser(arguments.db, strict=arguments.strict)
    shares = []
    print("tokens\ttypes\tlexicon\twords\ttext")
    for document in documents(arguments.paths):
        tokens = Counter(re.findall(r"[^\W\d_]+", document.read()))
        types = {word.lower() for word in tokens}
        found = dict(zip(tokens, analyser.analyse_many(tokens), strict=True))
        unknown = Counter({word: count for word, count in tokens.items() if not known(found[word])})
        listed = sum(n for word, n in tokens.items() if any(one.via == "lexicon" for one in found[word]))
        known_types = sum(map(known, analyser.analyse_many(types)))
        shares.append(
            (1 - unknown.total() / tokens.total(), known_types / len(types), listed / tokens.total())
        )
        print(*(f"{100 * share:.2f}" for share in shares[-1]), tokens.total(), document.name, sep="\t")
        if arguments.show:
            print(" ".join(f"{word}:{count}" for word, count in unknown.most_common(arguments.show)))
    print(*(f"{100 * mean(column):.2f}" for column in zip(*shares, strict=True)), "", "mean", sep="\t")


if __name__ == "__main__":
    main()
