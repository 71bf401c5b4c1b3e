"""Judges whether two entries with one headword are the same word, or homonyms."""

from typing import TypeAlias

from lemlat.morphology.genders import genders_of
from lemlat.morphology.spelling import headword, quantities_agree
from lemlat.sources import classes
from lemlat.sources.classes import Group, LemmaClass
from lemlat.sources.entries import Entry, Part
from lemlat.sources.models import Models
from lemlat.sources.named_endings import endings
from lemlat.sources.variants import Variants

#: A stem and the way that it inflects. Two rows with the same key are taken to be one.
PartKey: TypeAlias = tuple[str, str]


class Likeness:
    def __init__(self, models: Models, variants: Variants) -> None:
        self._variants = variants
        self._codlems = {codles: row["codlem"] for codles, row in models.classes.items()}

    def part_key(self, part: Part) -> PartKey:
        stem = self._variants.key(part.marked)
        if part.codles in classes.WITH_I_IN_ENDING:
            stem += endings().i_of_stem
        return stem, self._inflection(part)

    def _inflection(self, part: Part) -> str:
        """A name for a row's declension or conjugation, without the details that dictionaries differ on."""
        codlem = self._codlems[part.codles]
        if codlem in LemmaClass.FIRST_OR_SECOND_DECLENSION:
            declension = classes.without_variety(part.codles)
            return f"{declension} plural" if part.plural_only else declension
        if codlem in LemmaClass.THIRD_TO_FIFTH_DECLENSION or codlem in LemmaClass.CONJUGATIONS:
            inflection = codlem + part.smv
            return f"{inflection} deponent" if classes.is_deponent(part.codles) else inflection
        if classes.is_ordinary_adjective(part.codles):
            return codlem
        return part.codles

    def same_word(self, kept: Entry, other: Entry) -> bool:
        """For two of the dictionaries' entries that agree in headword and part of speech."""
        if not quantities_agree(kept.lemma, other.lemma):
            return False
        if kept.broad_upos == "VERB":
            return self._same_verb(kept, other)
        if kept.broad_upos == "NOUN":
            return self._same_noun(kept, other)
        return True

    def _same_verb(self, kept: Entry, other: Entry) -> bool:
        conjugations = {self._lemma_class(kept), self._lemma_class(other)}
        conjugated_alike = (
            len(conjugations) == 1
            or LemmaClass.IRREGULAR_VERB in conjugations
            or conjugations <= LemmaClass.THIRD_FOURTH_OR_MIXED_CONJUGATION
        )
        two_sources = kept.provenance != other.provenance
        if conjugated_alike:
            # Only the same dictionary's two entries can be told apart by their principal parts alone.
            return two_sources or not self._perfects_differ(kept, other)
        return two_sources and not self._perfects(kept).isdisjoint(self._perfects(other))

    def _same_noun(self, kept: Entry, other: Entry) -> bool:
        declension = self._lemma_class(kept)
        if declension != self._lemma_class(other):
            return False
        two_sources = kept.provenance != other.provenance
        if set(genders_of(kept.head.gen)).isdisjoint(genders_of(other.head.gen)):
            return two_sources and self._shared_parts(kept, other) > 0
        if declension == LemmaClass.THIRD_DECLENSION:  # os, oris and os, ossis
            return two_sources or self._shared_parts(kept, other) > 0
        return True

    def describes(self, own: Entry, other: Entry) -> bool:
        """Whether an entry of words.tsv is the same word as a dictionary's homograph of its headword."""
        if not quantities_agree(own.lemma, other.lemma):
            return False
        if own.broad_upos == "VERB":
            # A homonym of an irregular verb is of the first conjugation, as volo is, or has another perfect.
            return other.head.group != Group.FIRST_CONJUGATION and not self._perfects_differ(own, other)
        if own.broad_upos == "NOUN":
            return own.gender == other.gender or self._shared_parts(own, other) > 0
        return True

    def closest(self, homonyms: list[Entry], other: Entry) -> Entry:
        """The one that is likeliest to be the other entry's word."""
        if len(homonyms) == 1:
            return homonyms[0]
        return max(homonyms, key=lambda kept: self._closeness(kept, other))

    def _closeness(self, kept: Entry, other: Entry) -> tuple[int, ...]:
        """The signs that two entries are one word, the weightiest first."""
        same_gender = kept.gender == other.gender
        same_spelling = headword(kept.lemma) == headword(other.lemma)
        lacks_gloss = not kept.gloss
        return self._shared_parts(kept, other), same_gender, same_spelling, lacks_gloss, kept.frequency

    def _lemma_class(self, entry: Entry) -> str:
        return self._codlems[entry.head.codles]

    def _perfects(self, verb: Entry) -> set[PartKey]:
        return {self.part_key(part) for part in verb.parts if part.codles in classes.PERFECTS}

    def _perfects_differ(self, verb: Entry, other: Entry) -> bool:
        """Whether both verbs have perfects, and none in common."""
        perfects, other_perfects = self._perfects(verb), self._perfects(other)
        return bool(perfects and other_perfects) and perfects.isdisjoint(other_perfects)

    def _shared_parts(self, entry: Entry, other: Entry) -> int:
        keys = {self.part_key(part) for part in entry.parts}
        other_keys = {self.part_key(part) for part in other.parts}
        return len(keys & other_keys)
