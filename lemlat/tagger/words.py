"""A spelling as the tagger knows it: its states, its enclitic, and the way back to its readings."""

from collections.abc import Sequence

from lemlat.analysis.fallbacks.word import MAX_LENGTH
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold, unmarked
from lemlat.tagger.candidates import (
    CAPITAL,
    CAPITALS,
    INITIAL,
    LOWER,
    SYMBOL,
    State,
    candidates,
    familiarity,
    folded,
)
from lemlat.tagger.enclitics import is_elided, split_enclitic
from lemlat.tagger.labels import Tag, inflection, reading_tag
from lemlat.tagger.lattice import OPENING
from lemlat.tagger.model import Model
from lemlat.tagger.results import Choice
from lemlat.tagger.spellings import shared_start, spelled
from lemlat.text.tokens import is_foreign

_FOREIGN, _NUMBER = Tag("X", "_"), Tag("NUM", "_")
#: Shorter enclitics (ne, ve) are too often the end of an unknown word.
_SURE_ENCLITIC = 3


def lookup_word(key: str) -> str:
    """What the analyser is asked for a key. A corpus may take two words as one: quam primum."""
    return "".join(key.split()) if len(key) <= MAX_LENGTH else ""


def form_and_shape(key: str) -> tuple[str, int]:
    """The folded form of a key that `lattice.placed` gave, and its use of capitals."""
    word = key.removeprefix(OPENING)
    if not word[:1].isupper():
        return spelled(word), LOWER
    if word[1:].isupper():
        return spelled(word), CAPITALS
    return spelled(word), CAPITAL if word == key else INITIAL


def fixed_state(key: str) -> list[State]:
    """The one state of a word in another alphabet or of a number in figures; none for a Latin word."""
    if key.isascii() and key.isalpha():
        return []
    word = key.removeprefix(OPENING)
    lettered = any(map(str.isalpha, word.rstrip("ªº")))
    if lettered and not is_foreign(word):
        return []
    state = State(word.strip().lower(), _FOREIGN if lettered else _NUMBER)
    state.sources, state.prior = SYMBOL, 1.0
    return [state]


def whole_readings(readings: Sequence[Reading]) -> Sequence[Reading]:
    """The readings for a word that must stay in one piece."""
    plain = [reading for reading in readings if not reading.enclitic]
    if len(plain) == len(readings):
        return readings
    return plain or [reading for reading in readings if len(reading.enclitic or "") >= _SURE_ENCLITIC]


class Word:
    """What follows from a spelling alone. With `split`, it is the part before an enclitic, if it has one."""

    __slots__ = (
        "_choices",
        "_readings",
        "_spelling",
        "certainty",
        "enclitic",
        "encoded",
        "host",
        "key",
        "rival",
        "states",
        "uses",
    )

    def __init__(self, model: Model, key: str, readings: Sequence[Reading], split: bool) -> None:
        form, shape = form_and_shape(key)
        word = key.removeprefix(OPENING)
        #: The two words of virumque; otherwise empty.
        self.host = self.enclitic = ""
        #: The probability that one of its states is right.
        self.certainty = 1.0
        #: If it might be split, and might not: the best reading the other way, with its probability.
        self.rival: tuple[Choice, float] | None = None
        if not split:
            readings = whole_readings(readings)
        elif any(reading.enclitic for reading in readings):
            readings = self._divide(model, form, shape, readings)
            if readings and readings[0].enclitic:
                whole_host = "".join(readings[0].segments)
                self.host, self.enclitic = split_enclitic(word, readings[0].enclitic, whole_host)
                word, form = self.host, spelled(self.host)
        states = fixed_state(key) or candidates(model.counts, form, shape, readings)
        self.encoded = model.encoder.encoded(form, shape, states)
        known = familiarity(states)
        #: What `Vocabulary` keeps it by: how often it has come lately, with a start for a common word.
        self.key, self.uses = key, 1.0 + max(known - 3, 0)
        self.certainty *= model.coverage[known] if states[0].fit else 1.0
        self.states = tuple([(state.lemma, state.tag, state.reading) for state in states])
        self._spelling, self._readings = word, readings
        self._choices: dict[int, Choice] = {}

    def _divide(self, model: Model, form: str, shape: int, readings: Sequence[Reading]) -> list[Reading]:
        """Weighs the corpus's counts of the whole form and of its parts, backed off to the lexicon's."""
        enclitic = next(reading.enclitic for reading in readings if reading.enclitic)
        parted = [reading for reading in readings if reading.enclitic == enclitic]
        whole = [reading for reading in readings if not reading.enclitic]
        odds = [
            sum(weight(one, shape != LOWER) * (1 if one.via == "lexicon" else 0.1) for one in side)
            for side in (parted, whole)
        ]
        counts = [sum(row[2] for row in model.counts.find(table, form)) for table in ("splits", "forms")]
        share = (counts[0] + odds[0] / (sum(odds) or 1)) / (sum(counts) + 1)
        if not whole:
            unsure = len(enclitic or "") < _SURE_ENCLITIC and not is_elided(enclitic or "")
            return [] if unsure and counts[1] > counts[0] else parted
        chosen, other = (parted, whole) if share > 0.5 else (whole, parted)
        self.certainty, first = max(share, 1 - share), other[0]
        features = reading_tag(first.upos, first.eagles).features
        self.rival = Choice(first.lemma, first.upos, features, first), 1 - self.certainty
        return chosen

    def choice(self, code: int) -> Choice:
        """The choice for a code: 8 times the rank of a state, plus the genders that agreement has left."""
        found = self._choices.get(code)
        if found is None:
            lemma, tag, reading = self.states[code >> 3]
            if code & 7 != tag.genders:
                tag = Tag(tag.upos, tag.morph, code & 7, tag.extra)
            if reading is None or (code & 7 and not code & reading_tag(reading.upos, reading.eagles).genders):
                reading = self._nearest(lemma, tag)
            if reading and reading.upos == tag.upos and folded(reading.lemma) == lemma:
                lemma = reading.lemma
            else:
                lemma = self._respelled(lemma, tag)
            found = self._choices[code] = Choice(lemma, tag.upos, tag.features, reading)
        return found

    def _nearest(self, lemma: str, tag: Tag) -> Reading | None:
        """The first reading that fits best, if one has the same lemma or the same inflection."""
        best, nearest = 0, None
        for reading in self._readings:
            other = reading_tag(reading.upos, reading.eagles)
            same = folded(reading.lemma) == lemma
            alike = other.morph == tag.morph or inflection(other.morph) == inflection(tag.morph)
            if same or (alike and reading.via != "guess"):
                shared = 20 if same else min(shared_start(lemma, folded(reading.lemma)), 3)
                gender = bool(other.genders & tag.genders)
                fit = (
                    1
                    + shared
                    + 8 * alike
                    + 4 * (other.morph == tag.morph)
                    + 2 * (other.upos == tag.upos)
                    + gender
                )
                if same and other == tag:
                    return reading
                if fit > best:
                    best, nearest = fit, reading
        return nearest

    def _respelled(self, lemma: str, tag: Tag) -> str:
        """A folded lemma with the v of the lexicon or of the text, and with a capital if it is a name."""
        spellings = [*(reading.lemma for reading in self._readings), unmarked(self._spelling)]
        shared = (word[: shared_start(fold(word), lemma)] for word in spellings)
        start = max(shared, key=len).lower().replace("j", "i")
        lemma = start + lemma[len(start) :]
        if tag.upos == "NUM" and self._spelling.isupper():
            return lemma.upper().replace("U", "V")
        return lemma.capitalize() if tag.upos == "PROPN" else lemma
