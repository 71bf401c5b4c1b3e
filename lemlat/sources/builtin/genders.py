"""Gives a gender to the nouns that the first dictionary to list them left without one."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology.codes import Gender
from lemlat.morphology.genders import gender_code, genders_of
from lemlat.morphology.spelling import headword
from lemlat.sources import citing
from lemlat.sources.entries import CitedForm, Entry, Part


class GenderRule(NamedTuple):
    """A row of genders.tsv."""

    declension: str
    lemma_test: re.Pattern[str]
    gender: str
    sure: bool


class GenderRules:
    def __init__(self, root: Path | None = None) -> None:
        self._rules = []
        for row in seed.table("lexicon/genders.tsv", root):
            with row.blamed():
                lemma_test = re.compile(row["when"])
            self._rules.append(GenderRule(row["declension"], lemma_test, row["gender"], bool(row["sure"])))

    def rule_for(self, noun: Entry) -> GenderRule | None:
        lemma = headword(noun.lemma)
        declension = noun.head.group
        for rule in self._rules:
            if rule.declension == declension and rule.lemma_test.search(lemma):
                return rule
        return None


def settle_genders(entries: Iterable[Entry], root: Path | None = None) -> None:
    """A noun whose gender stays unknown is analysed as either, and cited with none."""
    rules = GenderRules(root)
    for entry in entries:
        if entry.edited or entry.irregular or not has_open_gender(entry):
            continue
        if gender := _known_gender(entry, rules.rule_for(entry)):
            _set_gender(entry, gender)
        else:
            _set_gender(entry, Gender.MASCULINE_OR_FEMININE)
            entry.citation = _without_gender(entry)


def _known_gender(noun: Entry, rule: GenderRule | None) -> str:
    """Empty if nothing tells it, or if a dictionary calls it neuter though its class is not."""
    if rule and (rule.sure or not noun.stated_gender):
        return rule.gender
    return gender_code(genders_of(noun.stated_gender).replace(Gender.NEUTER, ""))


def has_open_gender(entry: Entry) -> bool:
    """Whether it is a noun whose endings suit both a masculine and a feminine."""
    return entry.broad_upos == "NOUN" and bool(entry.gender) and Gender.NEUTER not in genders_of(entry.gender)


def _without_gender(noun: Entry) -> str:
    return noun.citation.removesuffix(f", {citing.gender_label(noun.head)}")


def _set_gender(noun: Entry, gender: str) -> None:
    if gender == noun.gender:
        return
    forms = _without_gender(noun)
    noun.parts = [_of_gender(part, gender) if part.gen == noun.gender else part for part in noun.parts]
    noun.gender = gender
    noun.citation = f"{forms}, {citing.gender_label(noun.head)}"


def _of_gender(part: Part, gender: str) -> Part:
    """The features of its cited forms name the gender too: `m f sg nom voc`."""
    old, new = " ".join(genders_of(part.gen)), " ".join(genders_of(gender))
    cited = [
        CitedForm(spelling, re.sub(f"^{old} ", f"{new} ", features)) for spelling, features in part.cited
    ]
    return part._replace(gen=gender, cited=tuple(cited))
