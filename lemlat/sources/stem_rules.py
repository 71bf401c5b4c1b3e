"""The notation of the column `rows` in models.tsv and verb_stems.tsv. Each item makes one row of lessario."""

import re
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from lemlat.morphology.codes import Gender, Pos
from lemlat.morphology.spelling import fold, letters, unmarked
from lemlat.sources import classes
from lemlat.sources.classes import Infixes, Numbers
from lemlat.sources.entries import Description, Part
from lemlat.sources.notation import marked

_RULE = re.compile(r"(?:(?P<on_lemma>=?)(?P<change>[^:]*):)?(?P<codles>[^/]+)(?P<flags>.*)")
_NUMBER_FLAGS = {"pl": Numbers.PLURAL_ONLY, "sg": Numbers.PLURAL_IS_RARE}
#: What is left of a gender in a class that has no neuter endings. If nothing is, it may be either.
_WITHOUT_NEUTER = {
    Gender.MASCULINE_OR_NEUTER: Gender.MASCULINE,
    Gender.FEMININE_OR_NEUTER: Gender.FEMININE,
    Gender.NEUTER: Gender.MASCULINE_OR_FEMININE,
    "": Gender.MASCULINE_OR_FEMININE,
}


class StemRule(NamedTuple):
    """`=rum:n6s/rare` adds -rum to the lemma, and gives that stem the class n6s, as a rare one."""

    codles: str
    #: Whether it starts from the lemma, not from the word's stem.
    on_lemma: bool
    #: The letters that come off the end, and those that are then added.
    removed: str
    added: str
    # What its flags say. Each is empty if they say nothing of it.
    gen: str
    smv: str
    pt: str
    spf: str
    rare: bool

    def stem_from(self, start: str) -> str:
        if self.removed:
            start = without_last(start, len(fold(self.removed)))
        return start + self.added

    def part(self, word: Description, stem: str, pos: str, rare: bool) -> Part:
        """The row for a word's stem. `pos` is place 1 of the tag of the rule's class."""
        if not stem:
            raise ValueError("its stem is empty")
        gen = smv = pt = ""
        if pos == Pos.NOUN:
            is_name = stem[0].isupper()
            gen = _noun_gender(word.gender, self.codles, is_name)
            pt = Numbers.PLURAL_IS_RARE if is_name else ""
        elif pos in (Pos.ADJECTIVE, Pos.PRONOUN):
            gen = classes.ANY_GENDER
            smv = Infixes.ALL if word.compared else ""
        return Part(
            stem,
            self.codles,
            gen=self.gen or gen,
            smv=self.smv or smv,
            pt=self.pt or pt,
            spf=self.spf,
            rare=self.rare or rare,
        )


@cache
def parse_rules(cell: str) -> tuple[StemRule, ...]:
    return tuple(parse_rule(text) for text in cell.split())


@cache
def parse_rule(text: str) -> StemRule:
    match = _RULE.fullmatch(text)
    if not match:
        raise ValueError(f"{text!r} names no class")
    removed, _, added = marked(match["change"] or "").rpartition(">")
    gen = smv = pt = spf = ""
    rare = False
    for flag in filter(None, match["flags"].split("/")):
        if flag in (Infixes.ALL, Infixes.NONE):
            smv = flag
        elif flag in _NUMBER_FLAGS:
            pt = _NUMBER_FLAGS[flag]
        elif flag in (Gender.MASCULINE, Gender.FEMININE, Gender.NEUTER):
            gen = flag
        elif flag == "rare":
            rare = True
        else:
            spf = flag
    return StemRule(match["codles"], bool(match["on_lemma"]), removed, added, gen, smv, pt, spf, rare)


def without_last(word: str, count: int) -> str:
    """A marked word less its last `count` letters."""
    length = len(unmarked(word))
    if len(word) == length:  # no mark is a character of its own
        return word[: length - count]
    return normalize("NFC", "".join(letters(word)[: length - count]))


def _noun_gender(given: str, codles: str, is_name: bool) -> str:
    """The gender that a dictionary gives, as far as the class has endings for it."""
    if codles == classes.INDECLINABLE_NOUN:
        return given or (Gender.MASCULINE if is_name else Gender.NEUTER)
    if classes.is_neuter(codles):
        return Gender.NEUTER
    if codles == classes.GREEK_NOUN_IN_O:
        return Gender.FEMININE
    return _WITHOUT_NEUTER.get(given, given)
