"""The meaning of an ordinal, a distributive or a numeral adverb, from that of its cardinal."""

import re

_IRREGULAR_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}
_IRREGULAR_ADVERBS = {"one": "once", "two": "twice"}
_CARDINAL = re.compile(
    r"(?:(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty|hundred|thousand)"
    r"(?:[- ]|$))+"
)


def meaning(kind: str, sense: str) -> str:
    """For a word of a kind of models.tsv, if Whitaker's sense is only a cardinal number; else empty."""
    if not _CARDINAL.fullmatch(sense):
        return ""
    number = sense.replace("ty ", "ty-")
    if kind == "ordinal":
        return re.sub(r"\w+$", lambda last: _ordinal(last[0]), number.removeprefix("one "))
    if kind == "distributive":
        return f"{number} each"
    if kind == "adverb0":
        return _IRREGULAR_ADVERBS.get(number, f"{number} times")
    return ""


def _ordinal(cardinal: str) -> str:
    return _IRREGULAR_ORDINALS.get(cardinal) or re.sub("y$", "ie", cardinal) + "th"
