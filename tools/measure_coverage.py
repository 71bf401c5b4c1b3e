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
from typing import NamedTuple

from lemlat import Analyser, Reading
from lemlat.text import documents

RUN_OF_LETTERS = re.compile(r"[^\W\d_]+")


class Coverage(NamedTuple):
    #: The shares of the tokens that are known, and of the types.
    tokens: float
    types: float
    #: The share of the tokens that are in the lexicon as they are spelled.
    in_lexicon: float
    token_count: int
    unknown: Counter[str]


def is_known(readings: Sequence[Reading]) -> bool:
    return any(reading.via != "guess" for reading in readings)


def measure(text: str, analyser: Analyser) -> Coverage:
    tokens = Counter(RUN_OF_LETTERS.findall(text))
    unknown: Counter[str] = Counter()
    in_lexicon = 0
    for word, readings in zip(tokens, analyser.analyse_many(tokens), strict=True):
        if not is_known(readings):
            unknown[word] = tokens[word]
        if any(reading.via == "lexicon" for reading in readings):
            in_lexicon += tokens[word]

    types = {word.lower() for word in tokens}
    known_types = sum(1 for readings in analyser.analyse_many(types) if is_known(readings))
    return Coverage(
        tokens=1 - unknown.total() / tokens.total(),
        types=known_types / len(types),
        in_lexicon=in_lexicon / tokens.total(),
        token_count=tokens.total(),
        unknown=unknown,
    )


def percentages(*shares: float) -> str:
    return "\t".join(f"{100 * share:.2f}" for share in shares)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--db")
    parser.add_argument("--show", type=int, default=0, help="list this many unknown words of each text")
    parser.add_argument("--strict", action="store_true", help="keep to the tables")
    options = parser.parse_args()
    analyser = Analyser(options.db, strict=options.strict)

    print("tokens\ttypes\tlexicon\twords\ttext")
    results = []
    for document in documents(options.paths):
        result = measure(document.read(), analyser)
        results.append(result)
        shares = percentages(result.tokens, result.types, result.in_lexicon)
        print(shares, result.token_count, document.name, sep="\t")
        if options.show:
            print(*(f"{word}:{count}" for word, count in result.unknown.most_common(options.show)))
    means = percentages(
        mean(result.tokens for result in results),
        mean(result.types for result in results),
        mean(result.in_lexicon for result in results),
    )
    print(means, "", "mean", sep="\t")


if __name__ == "__main__":
    main()
