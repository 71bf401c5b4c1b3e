"""Readings as the pages show them: by entry for a look-up, and as the options for a token of a text."""

from collections.abc import Sequence
from typing import NamedTuple

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.arrangement import Group
from lemlat.base.grouping import grouped
from lemlat.corpus import Choice, StoredToken
from lemlat.formats.short_features import heading_for, in_words, is_deponent
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold, unmarked
from lemlat.tagger.enclitics import whole_enclitics
from lemlat.text.conllu import format_features

_SEGMENT_NAMES = {
    "si": "prefix",
    "les": "stem",
    "sm1": "suffix",
    "sm2": "suffix",
    "sf": "ending",
    "spf": "particle",
}


class Segment(NamedTuple):
    text: str
    #: Lemlat's name for it, and a grammar's.
    code: str
    name: str


class Division(NamedTuple):
    """One way to divide a word, with the readings that divide it so."""

    segments: list[Segment]
    readings: Sequence[Reading]


class Option(NamedTuple):
    """A reading that a token has, or may be given."""

    choice: Choice
    #: The analyser's own, which knows the segments and the gloss.
    reading: Reading | None

    @property
    def heading(self) -> str:
        return heading_for(self.choice.lemma, self.reading)

    @property
    def brief(self) -> str:
        """The features in short."""
        deponent = is_deponent(self.choice.lemma, self.choice.upos, self.reading)
        return in_words(format_features(self.choice.feats), deponent)

    @property
    def description(self) -> str:
        """The features in full, if they are those of the analyser's reading."""
        features = self.choice.feats
        if self.reading and features and features.items() <= self.reading.feats.items():
            return self.reading.description
        return self.brief


def segments(word: str, reading: Reading) -> list[Segment]:
    """The pieces of a word, with its own capital, v and j where the tables have none."""
    pieces = {code: text for code, text in reading.segments._asdict().items() if text}
    rest = unmarked(reading.classical or word)
    found = []
    for code, text in pieces.items():
        written = rest[: len(text)]
        rest = rest.removeprefix(written)
        name = _SEGMENT_NAMES[code] if len(pieces) > 1 else "word"
        found.append(Segment(written if fold(written) == fold(text) else text, code, name))
    if reading.enclitic:
        found.append(Segment(reading.enclitic, "enclitic", "enclitic"))
    return found


def divisions(word: str, entry: Group) -> list[Division]:
    """Each way in which an entry divides the word."""
    groups = grouped(entry.readings, lambda reading: (reading.segments, reading.enclitic))
    return [Division(segments(word, group[0]), group) for group in groups.values()]


def closest_reading(choice: Choice, readings: Sequence[Reading]) -> Reading | None:
    """The analyser's reading that is most like a stored one, among those of its entry."""

    def likeness(reading: Reading) -> tuple[bool, int, bool, bool]:
        shared_features = reading.feats.items() & choice.feats.items()
        return (
            reading.enclitic == choice.enclitic,
            len(shared_features),
            reading.eagles == choice.eagles,
            reading.upos == choice.upos,
        )

    of_entry = [reading for reading in readings if choice.n_id and reading.n_id == choice.n_id]
    of_lemma = [reading for reading in readings if fold(reading.lemma) == fold(choice.lemma)]
    return max(of_entry or of_lemma, key=likeness, default=None)


def options(analyser: Analyser, token: StoredToken) -> list[Option]:
    """The chosen reading, then those of entries that are newer than the text, then the stored others."""
    readings = analyser.analyse(token.form) if token.kind == "word" else ()
    in_lexicon = [reading for reading in readings if reading.n_id]
    chosen = [token.reading] if token.reading else []
    stored_ids = {choice.n_id for choice in (*chosen, *token.others)}
    newer = [Choice.of(reading) for reading in in_lexicon if reading.n_id not in stored_ids]
    # A guess is of no more use once the lexicon has the word.
    others = [choice for choice in token.others if not (in_lexicon and choice.via == "guess")]
    distinct: dict[object, Option] = {}
    for choice in (*chosen, *newer, *others):
        reading = closest_reading(choice, readings)
        if reading is None and choice.via == "variant":
            reading = closest_reading(choice, analyser.as_medieval().analyse(token.form))
        option = Option(choice, reading)
        appearance = (fold(choice.lemma), choice.n_id, choice.upos, choice.enclitic, option.brief)
        distinct.setdefault(appearance, option)
    return list(distinct.values())


def possible_enclitic(token: StoredToken) -> str | None:
    """The enclitic that a token which is now whole may be parted from."""
    stored = [choice.enclitic for choice in token.others if choice.enclitic]
    return next(iter(stored or enclitics_ending(token.form)), None)


def enclitics_ending(word: str) -> list[str]:
    """The enclitics that a word may end in, by its letters alone."""
    return [
        enclitic
        for enclitic in whole_enclitics()
        if len(word) > len(enclitic) and fold(word).endswith(fold(enclitic))
    ]
