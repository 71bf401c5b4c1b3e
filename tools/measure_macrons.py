"""Scores `macronize` against a text with macrons, which are removed first.

python tools/measure_macrons.py aeneid-1-macrons.txt [--misses]
"""

import argparse
import re
from collections import Counter
from pathlib import Path
from unicodedata import normalize

from lemlat import Analyser, Prosody
from lemlat.morphology.spelling import MACRON, letters

VOWELS = tuple("aeiouyAEIOUY")
WORD = re.compile(r"[\w\u0300-\u036f]+")


def without_macrons(text: str) -> str:
    return normalize("NFC", normalize("NFD", text).replace(MACRON, ""))


def vowels_are_long(text: str) -> list[bool]:
    return [MACRON in letter for letter in letters(text) if letter.startswith(VOWELS)]


def words(text: str) -> list[str]:
    return WORD.findall(normalize("NFC", text))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--misses", action="store_true", help="print the words that differ, commonest first")
    parser.add_argument(
        "--as-prose", action="store_true", help="join the lines, so that the metre is no help"
    )
    parser.add_argument("--no-context", action="store_true", help="do without the tagger")
    options = parser.parse_args()
    gold = options.file.read_text(encoding="utf-8")
    if options.as_prose:
        gold = gold.replace("\n", " ")
    ours = Prosody(Analyser(), context=not options.no_context).macronize(without_macrons(gold))

    vowels = list(zip(vowels_are_long(gold), vowels_are_long(ours), strict=True))
    right_vowels = sum(1 for expected, found in vowels if expected == found)
    word_pairs = list(zip(words(gold), words(ours), strict=True))
    misses = Counter(f"{expected}>{found}" for expected, found in word_pairs if expected != found)
    if options.misses:
        print(", ".join(f"{miss} {count}" for miss, count in misses.most_common()))
    print(
        f"{right_vowels / len(vowels):.2%} of {len(vowels)} vowels;"
        f" {1 - misses.total() / len(word_pairs):.2%} of {len(word_pairs)} words"
    )


if __name__ == "__main__":
    main()
