"""Makes a state into a Choice for the user: with the analyser's reading, and its lemma spelled for print."""

from collections.abc import Sequence
from dataclasses import dataclass

from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import headword, shared_start, unmarked
from lemlat.tagger.results import Choice
from lemlat.tagger.tagset import Tag, reading_tag
from lemlat.tagger.written import fold_lemma
from lemlat.text.tokens import is_foreign


@dataclass(slots=True)
class Candidate:
    """As much of a state as is needed to make its Choice."""

    #: Folded.
    lemma: str
    tag: Tag
    readings: Sequence[Reading]
    #: Whether choosing it parts a word from an enclitic that context was to decide on.
    is_host: bool


def make_choice(candidate: Candidate, genders: int, text: str, readings: Sequence[Reading]) -> Choice:
    """The choice for a candidate of the word `text`, with the genders that agreement has left it."""
    tag = candidate.tag.with_genders(genders)
    reading = _reading_in_gender(candidate.readings, genders)
    if reading and reading.upos == tag.upos and fold_lemma(reading.lemma) == candidate.lemma:
        lemma = reading.lemma
    else:
        lemma = _printed_lemma(candidate.lemma, tag, text, readings)
    return Choice(lemma, tag.upos, tag.features, reading)


def _reading_in_gender(readings: Sequence[Reading], genders: int) -> Reading | None:
    """The likeliest reading that has one of these genders, or else the likeliest."""
    if len(readings) > 1 and genders:
        for reading in readings:
            if reading_tag(reading).genders & genders:
                return reading
    return readings[0] if readings else None


def _printed_lemma(lemma: str, tag: Tag, text: str, readings: Sequence[Reading]) -> str:
    """A folded lemma with the v of the lexicon or of the text, and with a capital if it is a name."""
    if is_foreign(text):
        # Such a lemma is not folded, and keeps its accents.
        return lemma
    spellings = [reading.lemma for reading in readings]
    spellings.append(unmarked(text))
    shared_starts = [spelling[: shared_start(spelling, lemma)] for spelling in spellings]
    start = headword(max(shared_starts, key=len)).lower()
    printed = start + lemma[len(start) :]

    is_roman_numeral = tag.upos == "NUM" and text.isupper()
    if is_roman_numeral:
        return printed.upper().replace("U", "V")
    if tag.upos == "PROPN":
        return printed.capitalize()
    return printed
