"""Scores `macronize` against a text with macrons, which are removed first.

python tools/measure_macrons.py aeneid-1-macrons.txt [--misses]
"""

import argparse
import re
from collections import Counter
from pathlib import Path
from unicodedata import normalize

from lemlat import Analyser
from lemlat.morphology.spelling import MACRON, letters
from lemlat.prosody.reader import Prosody


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--misses", action="store_true", help="print the words that differ, commonest first")
    parser.add_argument(
        "--as-prose", action="store_true", help="join the lines, so that the metre is no help"
    )
    parser.add_argument("--no-context", action="store_true", help="do without the tagger")
    arguments = parser.parse_args()
    gold = normalize("NFC", arguments.file.read_text(encoding="utf-8"))
    gold = gold.replace("\n", " ") if arguments.as_prose else gold
    bare = normalize("NFC", normalize("NFD", gold).replace(MACRON, ""))
    ours = Prosody(Analyser(), context=not arguments.no_context).macronize(bare)

    pairs = [pair for pair in zip(letters(gold), letters(ours), strict=True) if pair[0][0] in "aeiouyAEIOUY"]
    right = sum((MACRON in theirs) == (MACRON in own) for theirs, own in pairs)
    words = list(zip(*(re.findall(r"[\w\u0300-\u036f]+", text) for text in (gold, ours)), strict=True))
    misses = Counter(pair for pair in words if pair[0] != normalize("NFC", pair[1]))
    if arguments.misses:
        print(", ".join(f"{theirs}>{own} {count}" for (theirs, own), count in misses.most_common()))
    print(
        f"{right / len(pairs):.2%} of {len(pairs)} vowels;"
        f" {1 - misses.total() / len(words):.2%} of {len(words)} words"
    )


if __name__ == "__main__":
    main()
