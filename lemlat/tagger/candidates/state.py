"""A state is one thing that a word may be: a lemma and a tag, with the evidence for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Final

from lemlat.morphology.reading import Reading
from lemlat.tagger.tagset import Tag


class Origin:
    """Where a state comes from, and what is known of it. A state's origins are a sum of these flags.

    The numbers are part of the model format. They are plain integers for the same reason as `Position`.
    """

    #: The analyser found it in the lexicon, as it is spelled.
    LEXICON: Final = 1
    #: The analyser found it under another spelling.
    VARIANT: Final = 2
    #: A numeral, an abbreviation, a number in figures or a word in another alphabet.
    SYMBOL: Final = 4
    #: The analyser guessed it.
    GUESS: Final = 8
    #: The corpus has it for this very form.
    SEEN: Final = 16
    #: A reading of the analyser's, under the lemma or part of speech that the corpus gives that word.
    RENAMED: Final = 32
    #: A form of a lemma that the corpus has and the lexicon lacks.
    NOVEL_LEMMA: Final = 64
    #: Guessed from the corpus's rare words with the same last letters.
    BY_ENDING: Final = 128
    #: The lexicon does not mark the reading as rare.
    USUAL: Final = 256
    #: The lexicon writes the lemma with a capital.
    NAME: Final = 512
    #: The corpus always calls this word something else.
    SUPERSEDED: Final = 1024
    #: It is a state of the word less an enclitic, and stands beside those of the whole word.
    HOST: Final = 2048
    #: Another entry with the same lemma and tag is commoner.
    RARER_HOMONYM: Final = 4096
    #: No reading of the analyser's stands behind it.
    NO_READING: Final = 8192

    #: Either of these means that the analyser knows the word as it stands.
    KNOWN: Final = LEXICON | SYMBOL


ORIGIN_FLAG_COUNT = 14


@dataclass(slots=True, eq=False)
class State:
    #: Folded.
    lemma: str
    tag: Tag
    #: A sum of `Origin` flags.
    origins: int = 0
    #: The analyser's readings that it stands for, likeliest first.
    readings: Sequence[Reading] = ()
    #: How often the corpus has it for this form.
    form_count: float = 0
    #: How often the corpus has its lemma with its part of speech.
    lemma_count: int = 0
    #: The same two, for each of the corpus's sources. See `counts.spread`.
    form_spread: bytes = b""
    lemma_spread: bytes = b""
    #: The lemma's frequency in the lexicon.
    lexicon_frequency: int = 0
    #: Its share of the weight that the analyser gives to the form's readings.
    analyser_share: float = 0.0
    #: How far the rule that made it is trusted, from 0 to 1.
    trust: float = 0.0
    #: Its probability for this form, judged by its lemma and its tag alone.
    backoff: float = 0.0
    #: Its probability for this form, given the form's own counts and its capitals as well.
    prior: float = 0.0


class Familiarity(IntEnum):
    """How well a model knows a word. The numbers are part of the model format."""

    GUESSED = 0
    IN_LEXICON = 1
    LEMMA_IN_CORPUS = 2
    RARE_FORM = 3
    OCCASIONAL_FORM = 4
    COMMON_FORM = 5


#: From how many occurrences in the corpus a form is occasional, and common.
_OCCASIONAL_FROM = 3
COMMON_FROM = 20


def times_seen(states: Sequence[State]) -> float:
    """How often the corpus has the form whose states these are."""
    return sum([state.form_count for state in states])


def familiarity(states: Sequence[State]) -> Familiarity:
    """How well the word is known whose states these are, likeliest first."""
    seen = round(times_seen(states))
    if seen >= COMMON_FROM:
        return Familiarity.COMMON_FORM
    if seen >= _OCCASIONAL_FROM:
        return Familiarity.OCCASIONAL_FORM
    if seen:
        return Familiarity.RARE_FORM
    likeliest = states[0]
    if likeliest.lemma_count:
        return Familiarity.LEMMA_IN_CORPUS
    if likeliest.origins & Origin.KNOWN:
        return Familiarity.IN_LEXICON
    return Familiarity.GUESSED
