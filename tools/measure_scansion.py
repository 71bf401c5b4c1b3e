"""Scores `scan` against poems scanned by Pede Certo, from their bare text.

python tools/measure_scansion.py VERG-aene.xml.gz OV-fast.xml.gz [--misses]
"""

import argparse
import gzip
from pathlib import Path
from xml.etree import ElementTree

from lemlat import Analyser
from lemlat.prosody.reader import Prosody


def verses(path: Path) -> list[tuple[str, str]]:
    """Each line's text and pattern. That of an incomplete or corrupt line is empty."""
    with gzip.open(path) as stream:
        lines = ElementTree.parse(stream).iter("line")
    found = ((" ".join(word.text or "" for word in line), line.get("pattern", "")) for line in lines)
    return [
        (text, "" if "corrupt" in pattern else pattern if "|" in pattern else pattern[:4])
        for text, pattern in found
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--misses", action="store_true", help="print each line that is scanned otherwise")
    parser.add_argument("--no-context", action="store_true", help="do without the tagger")
    arguments = parser.parse_args()
    prosody = Prosody(Analyser(), context=not arguments.no_context)
    for path in arguments.files:
        gold = verses(path)
        ours = {verse.line: verse for verse in prosody.scan("\n".join(text for text, _ in gold))}
        pairs = [(ours[number], pattern) for number, (_, pattern) in enumerate(gold, 1) if pattern]
        misses = [(verse, pattern) for verse, pattern in pairs if verse.pattern != pattern]
        for verse, pattern in misses if arguments.misses else ():
            print(f"{verse.text} | {pattern} | {verse.pattern or verse.problem}")
        unscanned = sum(verse.pattern is None for verse, _ in misses)
        print(
            f"{path.name}: {1 - len(misses) / len(pairs):.2%} of {len(pairs)} complete verses;"
            f" {unscanned} not scanned, {len(misses) - unscanned} scanned otherwise"
        )


if __name__ == "__main__":
    main()
