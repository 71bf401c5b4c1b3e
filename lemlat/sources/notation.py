"""The notation of seed_data/grammar: features in words, rows of endings, and classes that inherit."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple, TypeAlias
from unicodedata import normalize

from lemlat.base import seed
from lemlat.morphology.spelling import BREVE

MOOD, TENSE, CASE, GENDER, NUMBER, PERSON, DEGREE = range(7)
_VOICE = 7
_WORDS = {
    MOOD: "ind:a sub:c imp:e inf:g ptc:j gerund:m supine:p gerundive:r",
    TENSE: "pres:1 impf:2 fut:3 perf:4 plup:5 futperf:6",
    CASE: "nom:n voc:v acc:a gen:g dat:d abl:b loc:l adverbial:r",
    GENDER: "m:m f:f n:n",
    NUMBER: "sg:s pl:p",
    PERSON: "1:1 2:2 3:3",
    DEGREE: "pos:1 cmp:2 sup:3",
    _VOICE: "act:a pass:p",
}
_FEATURES = {item[:-2]: (place, item[-1]) for place, text in _WORDS.items() for item in text.split()}
_PASSIVE = dict(zip("acegjp", "bdfhkq", strict=True))
_SIX_CASES = ["nom", "voc", "acc", "gen", "dat", "abl"]
_SIX_PERSONS = [f"{person} {number}" for number in ("sg", "pl") for person in "123"]
# In order: what stays unmarked (in brackets, qu, a diphthong), and a vowel that has no mark yet.
_UNMARKED_VOWEL = re.compile(
    "\\(([^)]*)\\)|([Qq]u|[Aa]e|[Aa]u|[Oo]e)(?![\u0304\u0306])|([AEIOUYaeiouy])(?![\u0304\u0306])"
)


class Spelling(NamedTuple):
    marked: str
    rare: bool = False


#: The spellings of each feature pattern (places 4-10 of a tag).
Paradigm: TypeAlias = dict[str, list[Spelling]]


@cache
def marked(text: str) -> str:
    """Seed data marks only long vowels: give the others their breves."""
    decomposed = normalize("NFD", text)
    return normalize("NFC", _UNMARKED_VOWEL.sub(lambda m: m[1] or m[2] or m[3] + BREVE, decomposed))


def spellings(cell: str) -> list[Spelling]:
    """The alternatives of a cell: `ae,*āī`."""
    texts = [text for text in cell.split(",") if text not in ("", "-")]
    return [Spelling(marked(text.lstrip("*").replace("0", "")), text.startswith("*")) for text in texts]


def _choices(features: str) -> dict[int, str]:
    choices: dict[int, str] = {}
    for word in features.split():
        if word not in _FEATURES:
            raise ValueError(f"unknown feature {word!r}: use {', '.join(_FEATURES)}")
        place, code = _FEATURES[word]
        choices[place] = choices.get(place, "") + code
    voice = choices.pop(_VOICE, "")
    if voice:
        active = choices.get(MOOD, "".join(_PASSIVE))
        choices[MOOD] = active if voice == "a" else "".join(_PASSIVE.get(mood, mood) for mood in active)
    return choices


@cache
def patterns(features: str, blank: str = "-") -> tuple[str, ...]:
    """The patterns that some features stand for: `m f sg nom; n pl acc` is three."""
    groups = map(_choices, features.split(";"))
    return tuple(
        "".join(codes) for one in groups for codes in product(*(one.get(p, blank) for p in range(7)))
    )


def _matches(pattern: str, features: str) -> bool:
    groups = (_choices(group) for group in features.split(";") if group)
    return any(all(pattern[place] in codes for place, codes in one.items()) for one in groups)


def overlaid(pattern: str, over: str) -> str:
    return "".join(under if top == "=" else top for under, top in zip(pattern, over, strict=True))


def cells(features: str, text: str) -> Iterator[tuple[str, str]]:
    """Each pattern of a row, with its cell."""
    found = text.split()
    if len(found) == 1:
        slots = [""]
    elif len(found) == 6:
        slots = _SIX_PERSONS if {"ind", "sub", "imp"} & set(features.split()) else _SIX_CASES
    else:
        raise ValueError(f"{len(found)} cells: a row has one or six")
    for slot, cell in zip(slots, found, strict=True):
        yield from ((pattern, cell) for pattern in patterns(f"{features} {slot}"))


def paradigms(root: Path | None = None) -> dict[str, Paradigm]:
    """The endings of every class, with all that it inherits."""
    classes = {row["codles"]: row for row in seed.table("grammar/classes.tsv", root)}
    own: dict[str, list[seed.Row]] = {codles: [] for codles in classes}
    for row in seed.table("grammar/endings.tsv", root):
        if row["codles"] not in classes:
            raise row.error(f"{row['codles']} is not in classes.tsv")
        own[row["codles"]].append(row)
    done: dict[str, Paradigm] = {}

    def expand(row: seed.Row, heirs: tuple[str, ...]) -> Paradigm:
        codles, like = row["codles"], row["like"]
        if codles not in done:
            if like and (like not in classes or like in heirs):
                raise row.error(f"{like} is not in classes.tsv, or inherits from {codles}")
            parent = expand(classes[like], (*heirs, like)) if like else {}
            with row.blamed():
                paradigm = _inherited(parent, row)
            for line in own[codles]:
                with line.blamed():
                    _override(paradigm, line["features"], line["endings"])
            done[codles] = {pattern: found for pattern, found in paradigm.items() if found}
        return done[codles]

    return {codles: expand(row, (codles,)) for codles, row in classes.items()}


def _inherited(parent: Paradigm, row: seed.Row) -> Paradigm:
    before, added = marked(row["before"]), patterns(row["as"], "=")[0]
    return {
        overlaid(pattern, added): [
            Spelling(before + one.marked, one.rare or _matches(pattern, row["rare"])) for one in found
        ]
        for pattern, found in parent.items()
        if not row["only"] or _matches(pattern, row["only"])
    }


def _override(paradigm: Paradigm, features: str, text: str) -> None:
    for pattern, cell in cells(features, text):
        if cell.startswith("="):
            if pattern not in paradigm:
                raise ValueError(f"= stands for nothing: no ending is inherited for {pattern}")
            paradigm[pattern] = paradigm[pattern] + spellings(cell[1:])
        else:
            paradigm[pattern] = spellings(cell)
