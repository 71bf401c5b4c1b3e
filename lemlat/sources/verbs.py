"""A verb's stems beside the present: which of them infixes make, and the rows that the others need."""

import re
from collections.abc import Iterator
from pathlib import Path

from lemlat.base import seed
from lemlat.morphology.spelling import fold
from lemlat.sources import classes
from lemlat.sources.classes import Group, Infixes
from lemlat.sources.entries import Description, Part
from lemlat.sources.notation import Spelling
from lemlat.sources.stem_rules import StemRule, parse_rules


class VerbStems:
    """What regular_stems.tsv, verb_stems.tsv and intransitives.txt say of verbs."""

    def __init__(self, root: Path | None = None) -> None:
        self._suffixes = {
            (row["conjugation"], row["codles"]): row["suffixes"].split()
            for row in seed.table("lexicon/regular_stems.tsv", root)
        }
        self._rows = [(re.compile(row["when"]), row) for row in seed.table("lexicon/verb_stems.tsv", root)]
        lines = seed.lines("lexicon/intransitives.txt", root)
        self._intransitives = {verb for _, line in lines for verb in fold(line).split()}

    def regular_suffixes(self, present: Part, codles: str) -> list[str]:
        """What a regular verb adds to its present stem to make a stem of a class. The usual one is first."""
        return self._suffixes.get((present.group, codles)) or self._suffixes.get(("other", codles), [])

    def completed(self, verb: Description, parts: list[Part]) -> list[Part]:
        """A verb's present stems in their final classes, followed by the rows of its perfects and supines."""
        present = parts[0] if parts else Part("", "")  # some verbs have no present
        perfects, supines = verb.perfects, verb.supines
        if self._is_regular(verb, present):
            perfects = self._irregular(perfects, present, classes.PERFECT)
            supines = self._irregular(supines, present, classes.SUPINE)
            parts = [
                part._replace(smv=Infixes.ALL) if part.codles == present.codles else part for part in parts
            ]
        elif present.codles == classes.REGULAR_FIRST_CONJUGATION:
            parts = reclassed(parts, {present.codles: classes.FIRST_CONJUGATION_WITHOUT_AVI})
        if verb.intransitive or fold(verb.lemma) in self._intransitives:
            parts = reclassed(parts, classes.INTRANSITIVE)
        return [
            *parts,
            *self._parts("perfect", perfects, present, gen=""),
            *self._parts("supine", supines, present, gen=classes.ANY_GENDER),
        ]

    def _is_regular(self, verb: Description, present: Part) -> bool:
        """Whether the regular perfect and supine are among those that the verb is given, if any are."""
        if present.group not in Group.WITH_REGULAR_STEMS:
            return False
        has_all = verb.supines and (verb.perfects or classes.is_deponent(present.codles))
        if verb.complete and not has_all and not classes.is_impersonal(present.codles):
            return False
        for given, codles in ((verb.perfects, classes.PERFECT), (verb.supines, classes.SUPINE)):
            usual = self._regular_stems(present, codles)[0]
            if given and not any(fold(stem.marked) == usual for stem in given):
                return False
        return True

    def _regular_stems(self, present: Part, codles: str) -> list[str]:
        return [fold(present.marked) + fold(suffix) for suffix in self.regular_suffixes(present, codles)]

    def _irregular(self, stems: list[Spelling], present: Part, codles: str) -> list[Spelling]:
        regular = self._regular_stems(present, codles)
        return [stem for stem in stems if fold(stem.marked) not in regular]

    def _parts(self, principal_part: str, stems: list[Spelling], present: Part, gen: str) -> Iterator[Part]:
        for stem in stems:
            for rule in self._rules(principal_part, stem, present):
                yield Part(rule.stem_from(stem.marked), rule.codles, gen, rare=stem.rare or rule.rare)

    def _rules(self, principal_part: str, stem: Spelling, present: Part) -> tuple[StemRule, ...]:
        """Those of the first row of verb_stems.tsv that applies to a perfect or supine stem."""
        subject = f"{present.codles} {fold(present.marked)} {fold(stem.marked)}"
        for when, row in self._rows:
            if row["part"] == principal_part and when.search(subject):
                return parse_rules(row["rows"])
        raise ValueError(f"no row of verb_stems.tsv fits the {principal_part} {stem.marked}")


def reclassed(parts: list[Part], new_classes: dict[str, str]) -> list[Part]:
    return [part._replace(codles=new_classes.get(part.codles, part.codles)) for part in parts]
