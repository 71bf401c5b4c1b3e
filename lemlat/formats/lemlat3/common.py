"""How Lemlat 3 presents an analysis, whatever the layout."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from lemlat.db.lemlat3_queries import Rule
from lemlat.morphology.engine import ADDITIONAL, IPER, Analysis, Lemma

#: The word-formation rules that yield a lemma; None if lemmario does not have the lemma.
Rules: TypeAlias = tuple[Rule, ...] | None
RulesOf: TypeAlias = Callable[[Lemma], Rules]

#: How many lemmas keep their finished output, which all their forms share.
REMEMBERED_LEMMAS = 10_000


class Segmentation(NamedTuple):
    """The pieces of a word in order, named as in Lemlat's XML. A piece that it lacks is empty."""

    #: The initial h.
    alt: str
    les: str
    sm1: str
    #: The second infix, or the only one.
    sm2: str
    sf: str
    #: A particle that the stem needs, such as -dam.
    spf: str


def segmentation(analysis: Analysis) -> Segmentation:
    match = analysis.match
    infixes = match.tail.infixes
    particle = match.final.particle
    return Segmentation(
        alt=match.initial,
        les=match.les,
        sm1=infixes[0] if len(infixes) == 2 else "",
        sm2=infixes[-1] if infixes else "",
        sf=match.tail.ending,
        spf=particle.segment if particle and particle.is_bound else "",
    )


def loose_particle(analysis: Analysis) -> str:
    """A particle that the stem can do without, which Lemlat shows apart from the segments."""
    particle = analysis.match.final.particle
    return particle.segment if particle and not particle.is_bound else ""


def has_single_lemma(lemmas: Sequence[Lemma]) -> bool:
    """Whether there is only one lemma besides additional ones, such as the cum of mecum."""
    if len(lemmas) == 1:
        return True
    return len([lemma for lemma in lemmas if lemma.type != ADDITIONAL]) == 1


def is_dictionary_lemma(lemma: Lemma, single: bool) -> bool:
    """Whether a lemma gets a row of CSV and a derivation. `single` is `has_single_lemma` of its analysis."""
    return single or lemma.type == IPER
