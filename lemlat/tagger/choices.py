"""Makes a state into a Choice for the user: with the analyser's reading, and its lemma spelled for print."""

from collections.abc import Sequence
from dataclasses import dataclass

from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import headword, shared_start, unmarked
from lemlat.tagger.results import Choice
from lemlat.tagger.tagset import Tag, inflection, reading_tag
from lemlat.tagger.written import fold_lemma
from lemlat.text.tokens import is_foreign

# The points that a reading gets for each thing that it has in common with a state.
_SAME_LEMMA = 20
_SAME_INFLECTION = 8
_SAME_FEATURES = 4
_SAME_UPOS = 2
_SAME_GENDER = 1
#: A different lemma gets a point for each of up to this many first letters in common.
_SHARED_LETTERS = 3


@dataclass(slots=True)
class Candidate:
    """As much of a state as is needed to make its Choice."""

    #: Folded.
    lemma: str
    tag: Tag
    reading: Reading | None


def make_choice(candidate: Candidate, genders: int, text: str, readings: Sequence[Reading]) -> Choice:
    """The choice for a candidate of the word `text`, with the genders that agreement has left it."""
    tag = candidate.tag.with_genders(genders)
    reading = candidate.reading
    if reading is None or (genders and not genders & reading_tag(reading).genders):
        reading = _nearest_reading(candidate.lemma, tag, readings)
    if reading and reading.upos == tag.upos and fold_lemma(reading.lemma) == candidate.lemma:
        lemma = reading.lemma
    else:
        lemma = _printed_lemma(candidate.lemma, tag, text, readings)
    return Choice(lemma, tag.upos, tag.features, reading)


def choice_of_reading(reading: Reading) -> Choice:
    """A reading as a choice, in the lexicon's own convention."""
    return Choice(reading.lemma, reading.upos, reading_tag(reading).features, reading)


def _nearest_reading(lemma: str, tag: Tag, readings: Sequence[Reading]) -> Reading | None:
    """The first of the readings most like a lemma and tag. It must have the lemma or the inflection."""
    nearest = None
    most_points = 0
    for reading in readings:
        if reading_tag(reading) == tag and fold_lemma(reading.lemma) == lemma:
            return reading
        points = _likeness(reading, lemma, tag)
        if points > most_points:
            nearest = reading
            most_points = points
    return nearest


def _likeness(reading: Reading, lemma: str, tag: Tag) -> int:
    """A reading's points for what it has in common with a lemma and tag; 0 if it cannot stand for them."""
    its_lemma = fold_lemma(reading.lemma)
    its_tag = reading_tag(reading)
    same_inflection = inflection(its_tag.morph) == inflection(tag.morph)
    if its_lemma == lemma:
        points = _SAME_LEMMA
    elif same_inflection and reading.via != "guess":
        points = min(shared_start(lemma, its_lemma), _SHARED_LETTERS)
    else:
        return 0
    if same_inflection:
        points += _SAME_INFLECTION
    if its_tag.morph == tag.morph:
        points += _SAME_FEATURES
    if its_tag.upos == tag.upos:
        points += _SAME_UPOS
    if its_tag.genders & tag.genders:
        points += _SAME_GENDER
    return points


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
