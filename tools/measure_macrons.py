"""Scores `macronize` against a text with macrons, which are removed first.

python tools/measure_macrons.py aeneid-1-macrons.txt [--as-prose] [--plain-quantities] [--misses]
"""

import argparse
import re
from collections import Counter
from pathlib import Path
from unicodedata import normalize

from lemlat import Analyser, Prosody
from lemlat.morphology.spelling import MACRON, letters, unmarked

VOWELS = tuple("aeiouyAEIOUY")
WORD = re.compile(r"[\w\u0300-\u036f]+")
#: A vowel before two consonants, whose length the metre hides.
HIDDEN = r"[aeiouy](?=[xzj]|i[aeou]|[b-df-gj-np-tv-z]h?[b-df-gj-np-tv-xz])"
#: Vowels that poets scan either way: a final o, and those of illius, mihi and dixeris.
FREE = (
    r"o$|(?:(?<=ll)|(?<=ps)|(?<=st)|(?<=^un)|(?<=^tot)|(?<=ter))i(?=us$)|(?<=i[bh]|ub)i$|(?<=[^b]er)i(?=s$)"
)
NOT_PLAIN = re.compile(f"{HIDDEN}|{FREE}")


def without_macrons(text: str) -> str:
    return normalize("NFC", normalize("NFD", text).replace(MACRON, ""))


def vowels_are_long(text: str) -> list[bool]:
    return [MACRON in letter for letter in letters(text) if letter.startswith(VOWELS)]


def words(text: str) -> list[str]:
    return WORD.findall(normalize("NFC", text))


def with_plain_quantities(word: str) -> str:
    """The word with no macron on a vowel whose length is hidden or free."""
    marked_letters = letters(word)
    for vowel in NOT_PLAIN.finditer(unmarked(word).lower()):
        marked_letters[vowel.start()] = marked_letters[vowel.start()].replace(MACRON, "")
    return normalize("NFC", "".join(marked_letters))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--misses", action="store_true", help="print the words that differ, commonest first")
    parser.add_argument(
        "--as-prose", action="store_true", help="join the lines, so that the metre is no help"
    )
    parser.add_argument(
        "--plain-quantities", action="store_true", help="leave hidden quantities and poets' licences aside"
    )
    parser.add_argument("--no-context", action="store_true", help="do without the tagger")
    options = parser.parse_args()
    gold = options.file.read_text(encoding="utf-8")
    if options.as_prose:
        gold = gold.replace("\n", " ")
    ours = Prosody(Analyser(), context=not options.no_context).macronize(without_macrons(gold))
    if options.plain_quantities:
        gold = " ".join(map(with_plain_quantities, words(gold)))
        ours = " ".join(map(with_plain_quantities, words(ours)))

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
