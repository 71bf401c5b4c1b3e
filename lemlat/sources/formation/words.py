"""Lemmas as the rules of word formation see them, and the evidence that two are related."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from math import log10
from typing import Any
from unicodedata import normalize

from lemlat.base import seed
from lemlat.morphology.spelling import BREVE, MACRON

_CLASSES = {"N2/1": "A1", "N3A": "A3", "N3B": "N3"}
_SUPINES = ("n41", "n6p1")
# Glosses are compared by the first four letters of their words, less an un- or a dis-.
_GLOSS_WORD = re.compile(r"\b(?:un|dis)?([a-z]{3,4})[a-z]*")
_FIRST_VOWEL = re.compile(f"[aeiouy]({MACRON}{BREVE}|{MACRON}|{BREVE}|)")


@cache
def _stop_words() -> frozenset[str]:
    return frozenset(
        _GLOSS_WORD.findall(" ".join(line for _, line in seed.lines("word_formation_stop_words.txt")))
    )


class Lexeme:
    __slots__ = (
        "_senses",
        "frequency",
        "gloss",
        "key",
        "kind",
        "late",
        "lemma",
        "letter",
        "magnitude",
        "marked",
        "plural",
    )

    def __init__(self, row: Mapping[str, Any], kind: str) -> None:
        self.key: int = row["id_lemma"]
        self.lemma: str = row["lemma"]
        #: Its class in the rules, and its letter in Lemlat's categories.
        self.kind = kind
        self.letter = "I" if kind == "I" else row["codmorf"][0]
        self.marked: str = row["marked"] or ""
        self.gloss: str = row["gloss"] or ""
        self.frequency: int = row["frequency"]
        self.magnitude = log10(self.frequency + 1)
        self.plural = False
        self.late = row["src"] == "D"
        self._senses: frozenset[str] | None = None

    @property
    def senses(self) -> frozenset[str]:
        if self._senses is None:
            self._senses = frozenset(_GLOSS_WORD.findall(self.gloss.lower())) - _stop_words()
        return self._senses

    def quantity(self, start: int = 0) -> str:
        """The mark on the first vowel from this letter on, if it is certainly long or certainly short."""
        match = _FIRST_VOWEL.search(normalize("NFD", self.marked[start:].lower()))
        return match[1] if match and len(match[1]) == 1 else ""


def read(
    lemmario: Iterable[Mapping[str, Any]], lessario: Iterable[Mapping[str, Any]], supines: Mapping[str, str]
) -> tuple[list[Lexeme], dict[str, dict[str, list[tuple[Lexeme, bool]]]]]:
    """The words, and by kind of stem the words that have each stem, with whether it is their usual one.

    `supines` gives the infix that makes the supine of each regular class.
    """
    words: dict[str, Lexeme] = {}
    stems: dict[str, dict[str, list[tuple[Lexeme, bool]]]] = {
        name: defaultdict(list) for name in ("lemma", "stem", "supine")
    }
    for row in lemmario:
        if kind := _kind(row):
            word = words[row["n_id"]] = Lexeme(row, kind)
            stems["lemma"][word.lemma].append((word, True))
    for row in lessario:
        if not (found := words.get(row["n_id"])):
            continue
        les, usual = row["les"], not row["usage"]
        if row["codles"] in _SUPINES:
            if (found, usual) not in (same := stems["supine"][les]):
                same.append((found, usual))
        elif row["clem"] == "v":
            found.plural = found.letter == "N" and row["pt"] == "x"
            # The LES of filius is fil, but its derivatives mostly keep the i.
            keeps_i = found.letter != "V" and found.lemma[len(les) :] in ("ius", "ium")
            stems["stem"][les].append((found, not keeps_i))
            if keeps_i:
                stems["stem"][les + "i"].append((found, True))
            elif les.endswith("i") and found.letter != "V":
                stems["stem"][les[:-1]].append((found, False))
            if infix := supines.get(row["codles"]):
                stems["supine"][les + infix].append((found, True))
    return list(words.values()), stems


def _kind(row: Mapping[str, Any]) -> str:
    letter, codlem = row["codmorf"][0], row["codlem"]
    if row["src"] == "O":
        return "P" if letter in "NA" else ""
    if letter == "R":
        return "I"
    kind: str = _CLASSES.get(codlem, codlem)
    return kind if kind[0] == letter and kind[1:] in ("1", "2", "3", "4", "5", "A") else ""
