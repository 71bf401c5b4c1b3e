"""Scores `scan` against poems scanned by Pede Certo, from their bare text.

python tools/measure_scansion.py VERG-aene.xml.gz OV-fast.xml.gz [--misses]
"""

import argparse
import gzip
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from lemlat import Analyser, Prosody

#: A hexameter's pattern is compared in these feet, which may be dactyls or spondees.
VARIABLE_FEET = 4


class GoldVerse(NamedTuple):
    text: str
    #: Empty for an incomplete or corrupt line.
    pattern: str


def read_verses(path: Path) -> list[GoldVerse]:
    with gzip.open(path) as stream:
        poem = ElementTree.parse(stream)
    verses = []
    for line in poem.iter("line"):
        text = " ".join(word.text or "" for word in line)
        verses.append(GoldVerse(text, our_notation(line.get("pattern", ""))))
    return verses


def our_notation(pattern: str) -> str:
    if "corrupt" in pattern:
        return ""
    is_pentameter = "|" in pattern
    return pattern if is_pentameter else pattern[:VARIABLE_FEET]


def score(path: Path, prosody: Prosody, show_misses: bool) -> None:
    gold = read_verses(path)
    by_line = {verse.line: verse for verse in prosody.scan("\n".join(verse.text for verse in gold))}
    complete = 0
    unscanned = 0
    scanned_otherwise = 0
    for line, expected in enumerate(gold, 1):
        if not expected.pattern:
            continue
        complete += 1
        verse = by_line[line]
        if verse.pattern == expected.pattern:
            continue
        if verse.pattern is None:
            unscanned += 1
        else:
            scanned_otherwise += 1
        if show_misses:
            print(f"{verse.text} | {expected.pattern} | {verse.pattern or verse.problem}")
    share = 1 - (unscanned + scanned_otherwise) / complete
    print(
        f"{path.name}: {share:.2%} of {complete} complete verses;"
        f" {unscanned} not scanned, {scanned_otherwise} scanned otherwise"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--misses", action="store_true", help="print each line that is scanned otherwise")
    parser.add_argument("--no-context", action="store_true", help="do without the tagger")
    options = parser.parse_args()
    prosody = Prosody(Analyser(), context=not options.no_context)
    for path in options.files:
        score(path, prosody, options.misses)


if __name__ == "__main__":
    main()
