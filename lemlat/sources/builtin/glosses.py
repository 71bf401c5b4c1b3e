"""Lends a gloss to an entry that has none, from the word that it is plainly made from."""

from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from lemlat.morphology.codes import Gender
from lemlat.morphology.spelling import fold, headword, quantities_agree
from lemlat.sources import classes
from lemlat.sources.classes import Group
from lemlat.sources.entries import Entry
from lemlat.sources.verbs import VerbStems

_ADJECTIVE = "adjective"
_PARTICIPLE = "participle"


class _Stem(NamedTuple):
    """A stem through which a gloss may pass from one entry to another."""

    #: What it is the stem of: an adjective, a participle, or a noun of the class with this code.
    of: str
    marked: str

    @property
    def key(self) -> tuple[str, str]:
        return self.of, fold(self.marked)

    def agrees_with(self, other: "_Stem") -> bool:
        # An ending is added because the last two letters of a word are not compared.
        return quantities_agree(self.marked + "us", other.marked + "us")


def lend_glosses(entries: list[Entry], verbs: VerbStems) -> None:
    """Gloss tarde by tardus, castra by castrum, multi by multus and spectatus by specto."""
    lenders: dict[tuple[str, str], tuple[Entry, _Stem]] = {}
    glossed = [entry for entry in entries if entry.gloss]
    for entry in sorted(glossed, key=attrgetter("frequency")):  # so that the commonest homonym prevails
        for stem in _stems_that_lend(entry, verbs):
            lenders[stem.key] = (entry, stem)

    for entry in entries:
        if entry.gloss or entry.is_name:
            continue
        for stem in _stems_that_borrow(entry):
            if stem.key not in lenders:
                continue
            lender, lenders_stem = lenders[stem.key]
            if stem.agrees_with(lenders_stem):
                entry.gloss = f"from {headword(lender.lemma)}: {lender.gloss}"
                break


def _stems_that_lend(entry: Entry, verbs: VerbStems) -> Iterator[_Stem]:
    head = entry.head
    if entry.upos in ("ADJ", "DET"):
        yield _Stem(_ADJECTIVE, _whole_stem(entry))
    elif entry.upos == "NOUN" and not head.plural_only:
        yield _Stem(head.codles, head.marked)
    elif entry.upos == "VERB":
        for stem in _participle_stems(entry, verbs):
            yield _Stem(_PARTICIPLE, stem)


def _stems_that_borrow(entry: Entry) -> Iterator[_Stem]:
    head = entry.head
    if entry.upos == "ADV" and len(entry.parts) > 1:
        # An adverb's head is the whole word. Its next row, for comparison, has the adjective's stem.
        stem = entry.parts[1].marked
        yield _Stem(_ADJECTIVE, stem)
        yield _Stem(_PARTICIPLE, stem)
    elif entry.upos == "ADJ":
        yield _Stem(_PARTICIPLE, head.marked)
    elif entry.upos == "NOUN":
        if head.plural_only:
            yield _Stem(head.codles, head.marked)
        if head.codles in classes.FROM_ADJECTIVES and (head.plural_only or head.gen == Gender.NEUTER):
            yield _Stem(_ADJECTIVE, _whole_stem(entry))


def _participle_stems(verb: Entry, verbs: VerbStems) -> list[str]:
    present = verb.head
    listed = [part.marked for part in verb.parts if part.codles == classes.PERFECT_PARTICIPLE]
    suffixes = verbs.regular_suffixes(present, classes.PRESENT_PARTICIPLE)
    if present.group == Group.FIRST_CONJUGATION:
        suffixes = verbs.regular_suffixes(present, classes.PERFECT_PARTICIPLE) + suffixes
    return listed + [present.marked + suffix for suffix in suffixes]


def _whole_stem(entry: Entry) -> str:
    """The stem of its head, with the i that some classes count to the ending."""
    head = entry.head
    return head.marked + "i" if head.codles in classes.COMMON_WITH_I_IN_ENDING else head.marked
