"""Readings as the pages show them: by entry for a look-up, and as the options for a token of a text."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lemlat.analysis.analyser import Analyser
from lemlat.base import seed
from lemlat.corpus import Choice, StoredToken
from lemlat.formats.short_features import in_words
from lemlat.morphology.grammar import grouped
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold, unmarked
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
    segments: list[Segment]
    readings: Sequence[Reading]


class Option(NamedTuple):
    """A reading that a token has, or may be given."""

    choice: Choice
    #: The analyser's own, which knows the segments and the gloss.
    reading: Reading | None

    @property
    def brief(self) -> str:
        return in_words(format_features(self.choice.feats))

    @property
    def description(self) -> str:
        """The features in full, if they are those of the analyser's reading."""
        own, feats = self.reading, self.choice.feats
        return own.description if own and feats and feats.items() <= own.feats.items() else self.brief


def segments(word: str, reading: Reading) -> list[Segment]:
    """The pieces of a word, with its own capital, v and j where the tables have none."""
    pieces = [(code, text) for code, text in reading.segments._asdict().items() if text]
    spelled, done, found = unmarked(reading.classical or word), 0, []
    for code, text in pieces:
        own, done = spelled[done : done + len(text)], done + len(text)
        name = _SEGMENT_NAMES[code] if len(pieces) > 1 else "word"
        found.append(Segment(own if fold(own) == fold(text) else text, code, name))
    return [*found, Segment(reading.enclitic, "enclitic", "enclitic")] if reading.enclitic else found


def by_entry(word: str, readings: Sequence[Reading]) -> list[list[Division]]:
    """For each entry, each way of dividing the word, with its readings."""
    entries = grouped(readings, lambda r: (r.lemma, r.n_id, r.upos, r.via, r.classical))
    divided = (grouped(entry, lambda r: (r.segments, r.enclitic)) for entry in entries.values())
    return [[Division(segments(word, group[0]), group) for group in one.values()] for one in divided]


def matching(choice: Choice, readings: Sequence[Reading]) -> Reading | None:
    """The analyser's reading that is most like a stored one, among those of its entry."""

    def likeness(one: Reading) -> tuple[object, ...]:
        shared = len(one.feats.items() & choice.feats.items())
        return one.enclitic == choice.enclitic, shared, one.eagles == choice.eagles, one.upos == choice.upos

    same = [one for one in readings if choice.n_id and one.n_id == choice.n_id]
    same = same or [one for one in readings if fold(one.lemma) == fold(choice.lemma)]
    return max(same, key=likeness, default=None)


def options(analyser: Analyser, token: StoredToken) -> list[Option]:
    """The chosen reading, then those of entries that are newer than the text, then the stored others."""
    readings = analyser.analyse(token.form) if token.kind == "word" else ()
    chosen = [token.reading] if token.reading else []
    known = {one.n_id for one in (*chosen, *token.others)}
    new = [Choice.of(one) for one in readings if one.n_id and one.n_id not in known]
    others = [one for one in token.others if one.via != "guess" or not any(r.n_id for r in readings)]
    found: dict[object, Option] = {}
    for choice in (*chosen, *new, *others):
        reading = matching(choice, readings)
        if reading is None and choice.via == "variant":
            reading = matching(choice, analyser.as_medieval().analyse(token.form))
        option = Option(choice, reading)
        # Options that would look alike are offered once.
        found.setdefault(
            (fold(choice.lemma), choice.n_id, choice.upos, choice.enclitic, option.brief), option
        )
    return list(found.values())


def possible_enclitic(token: StoredToken) -> str | None:
    """The enclitic that a token which is now whole may be parted from."""
    stored = (one.enclitic for one in token.others if one.enclitic)
    return next(stored, None) or next(_enclitics_of(token.form), None)


def is_among(word: str, forms: Iterable[str]) -> bool:
    """Whether a word, with or without an enclitic, is one of these."""
    key = fold(word)
    return not {key, *(key[: -len(one)] for one in _enclitics_of(word))}.isdisjoint(map(fold, forms))


def _enclitics_of(word: str) -> Iterator[str]:
    listed = (row["forms"].split()[0] for row in seed.table("enclitic_words.tsv"))
    return (one for one in listed if len(word) > len(one) > 1 and fold(word).endswith(fold(one)))
