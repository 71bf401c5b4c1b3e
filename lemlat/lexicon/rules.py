"""The tables of seed_data/lexicon by which citations are read and stems are guessed."""

import re
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from lemlat.base import seed
from lemlat.morphology.spelling import fold, letters


class Rule(NamedTuple):
    """A row of citations.tsv."""

    pos: str
    inflection: str
    lemma: str
    second: str
    third: str
    own_stem: bool
    kind: str
    genders: str
    usual: str
    needs: str
    when: re.Pattern[str]


class ClassCode(NamedTuple):
    classes: tuple[str, ...]
    gender: str
    pos: str


def _with_patterns(name: str, column: str) -> list[tuple[re.Pattern[str], seed.Row]]:
    found = []
    for row in seed.table(f"lexicon/{name}.tsv"):
        with row.blamed():
            found.append((re.compile(row[column]), row))
    return found


_table = cache(_with_patterns)


@cache
def citation_rules() -> list[Rule]:
    return [
        Rule(
            *(row["pos"], row["class"], row["lemma"].strip("0"), row["second"], row["third"]),
            row["stem"] == "own",
            *(row["kind"], row["genders"], row["usual"], row["needs"]),
            when,
        )
        for when, row in _table("citations", "when")
    ]


@cache
def labels() -> dict[str, tuple[str, str]]:
    """The sort and the value of each label."""
    rows = seed.table("lexicon/labels.tsv")
    return {word: (row["sort"], row["value"]) for row in rows for word in row["words"].split()}


def class_code(name: str) -> ClassCode | None:
    name = " ".join(name.lower().rstrip(".").split())
    for code, row in _table("class_codes", "code"):
        if code.fullmatch(name):
            return ClassCode(tuple(row["classes"].split()), row["gender"], row["pos"])
    return None


def shortened(word: str, count: int) -> str:
    """A marked word less its last `count` letters."""
    found = letters(word)
    return normalize("NFC", "".join(found[: max(len(found) - count, 0)]))


def guessed_stem(lemma: str, inflection: str, gender: str = "") -> str | None:
    """The stem that a lemma of a class most likely has, by its ending. A name has a capital."""
    text, sort = fold(lemma), "names" if lemma[:1].isupper() else "words"
    for when, row in _table("stems", "when"):
        applies = row["for"] in ("", sort) and row["gender"] in ("", gender)
        if applies and inflection in row["classes"].split() and when.search(text):
            old, _, new = row["change"].partition(">")
            return shortened(lemma, len(old)) + new or None
    return None


def joined(word: str, rest: str, part: str, hyphen: bool = True) -> str | None:
    """The whole of a form that is cut short to `rest`, as abridged.tsv has it."""
    text = fold(word)
    for when, row in _table("abridged", "when"):
        if row["part"] == part and (hyphen or row["bare"]) and (found := when.match(f"{text}-{fold(rest)}")):
            return shortened(word, len(text) - len(found[1])) + rest
    return None
