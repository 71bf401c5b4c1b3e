"""The states that a word may have: the analyser's readings, and what the corpus adds to them."""

from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter

from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold
from lemlat.tagger.counts import GUESS_LETTERS, Counts, Lemma, rename_key
from lemlat.tagger.labels import NOUNS, Tag, inflection, reading_tag

#: A word's shape. At the start of a sentence or verse a capital says little: that is INITIAL.
LOWER, CAPITAL, INITIAL, CAPITALS = range(4)
SHAPES = ("a", "A", "A", "AA")
MAX_STATES = 20
FAMILIARITIES = 6

#: Where a state comes from, and what is known of it, a bit each.
(LEXICON, VARIANT, SYMBOL, GUESS, SEEN, RENAMED, NOVEL_LEMMA, BY_ENDING, USUAL, NAME, SUPERSEDED) = (
    1 << bit for bit in range(11)
)
SOURCE_BITS = 11
_VIA = {"lexicon": LEXICON, "variant": VARIANT, "guess": GUESS}
_DECLINED = frozenset({*NOUNS, "ADJ", "DET", "PRON", "NUM"})

# How much a lemma's frequency in the lexicon, and the back-off as a whole, count beside the corpus.
_LEXICON_WEIGHT, _UNSEEN_LEMMA, _BACKOFF, _UNSEEN_TAG = 0.05, 0.3, 0.7, 1e-4
_NO_LEMMA = Lemma(0, 0)
_NO_LEMMAS: dict[str, Lemma] = {}

folded = lru_cache(maxsize=1 << 15)(fold)


class State:
    """A folded lemma and a tag, with the evidence for them."""

    __slots__ = (
        "backoff",
        "count",
        "fit",
        "frequency",
        "lemma",
        "of_lemma",
        "prior",
        "reading",
        "share",
        "sources",
        "tag",
    )

    def __init__(self, lemma: str, tag: Tag) -> None:
        self.lemma, self.tag = lemma, tag
        self.sources = 0
        #: The first of the analyser's readings that it stands for.
        self.reading: Reading | None = None
        #: How often the corpus has it for this form, and has its lemma; the lemma's frequency in the lexicon.
        self.count = self.of_lemma = self.frequency = 0
        #: Its share of the analyser's own ranking; how well the rule that made it fits, from 0 to 1.
        self.share = self.fit = 0.0
        #: Its probability for this form, without the form's own counts and with them.
        self.backoff = self.prior = 0.0


class _States(dict[tuple[str, str, str], State]):
    def add(self, lemma: str, tag: Tag, source: int, fit: float) -> State:
        key = (lemma, tag.upos, tag.morph)
        state = self.get(key)
        if state is None:
            state = self[key] = State(lemma, tag)
        state.sources |= source
        if fit > state.fit:
            state.fit = fit
        return state


def candidates(counts: Counts, form: str, shape: int, readings: Sequence[Reading]) -> list[State]:
    """The states of a folded form, likeliest first. There is always one."""
    states = _from_readings(readings, shape != LOWER)
    known = any(state.sources & (LEXICON | SYMBOL) for state in states.values())
    _add_renamed(states, counts)
    _add_novel(states, counts, form, anything=not known or shape != LOWER)
    seen = 0
    # Some corpora write their abbreviations without the full stop.
    other = form[:-1] if form[-1:] == "." and not known else form + "."
    for lemma, tag, count in counts.find("forms", form) or counts.find("forms", other):
        state = states.add(lemma, tag, SEEN, 0.02)
        # The corpus has the last word on degree, and the lexicon on the genders that an ending allows.
        genders = state.tag.genders if tag.upos not in NOUNS or not tag.genders else tag.genders
        state.tag, state.count = Tag(tag.upos, tag.morph, genders or tag.genders, tag.extra), count
        seen += count
    named = any(upos == "PROPN" for _, upos, _ in states)
    if (not known and not seen) or (shape != LOWER and not named and (shape == CAPITAL or seen < 20)):
        _add_guesses(states, counts, form, shape, 0.02 if known else 0.2)
    if not states:
        states.add(form, Tag("PROPN" if shape == CAPITAL else "X", "_"), BY_ENDING, 1.0)
    return _weighed(list(states.values()), counts, shape)


def familiarity(states: Sequence[State]) -> int:
    """How well a word is known, from 0 for a guess to FAMILIARITIES - 1 for a common form."""
    if seen := sum([state.count for state in states]):
        return 3 if seen < 3 else 4 if seen < 20 else 5
    return 2 if states[0].of_lemma else 1 if states[0].sources & (LEXICON | SYMBOL) else 0


def _from_readings(readings: Sequence[Reading], capitalised: bool) -> _States:
    states = _States()
    weights = [weight(reading, capitalised) for reading in readings]
    total = sum(weights) or 1.0
    for rank, reading in enumerate(readings):
        tag, source = reading_tag(reading.upos, reading.eagles), _VIA.get(reading.via, SYMBOL)
        fit = 0.3 / (1 + rank) if source == GUESS else 0.1 if reading.rare else 1.0
        source |= (0 if reading.rare else USUAL) | (NAME if reading.lemma[:1].isupper() else 0)
        state = states.add(folded(reading.lemma), tag, source, fit)
        state.share += weights[rank] / total
        state.reading = state.reading or reading
        if reading.frequency > state.frequency:
            state.frequency = reading.frequency
        if tag.genders & ~state.tag.genders and tag.upos not in NOUNS:
            state.tag = Tag(tag.upos, tag.morph, tag.genders | state.tag.genders, state.tag.extra)
    return states


def _add_renamed(states: _States, counts: Counts) -> None:
    """The same words under the lemma or part of speech that the corpus gives them."""
    for state in list(states.values()):
        tag = state.tag
        names = counts.renames.get(rename_key(state.lemma, tag), [])
        parts = counts.lemmas.get(state.lemma, _NO_LEMMAS)
        if not names and tag.upos in _DECLINED and tag.upos not in parts:
            names = [(state.lemma, Tag(upos, "_", 0, tag.extra), 0.3) for upos in parts if upos in _DECLINED]
        elif names and not any(lemma == state.lemma and new.upos == tag.upos for lemma, new, _ in names):
            state.sources |= SUPERSEDED
        for lemma, new, share in names:
            possible = new.upos == tag.upos or (new.upos, tag.morph) in counts.shares
            if possible and (lemma, new.upos, tag.morph) not in states:
                renamed = Tag(new.upos, tag.morph, tag.genders, new.extra)
                other = states.add(
                    lemma, renamed, RENAMED | state.sources & (USUAL | NAME), share * state.fit
                )
                other.share, other.frequency = state.share, state.frequency


def _add_novel(states: _States, counts: Counts, form: str, anything: bool) -> None:
    """Forms of lemmas that only the corpus has: in the cases that the analyser found, unless `anything`."""
    found = None
    for cut in range(max(len(form) - 8, 2), len(form) + 1):
        for lemma, upos in counts.novel_stems.get(form[:cut], ()):
            rules = counts.endings.get((form[cut:], lemma[cut:], upos), ())
            if rules and found is None:
                found = {inflection(morph) for _, _, morph in states}
            for tag, count in rules:
                fits = bool(found and inflection(tag.morph) in found)
                if fits or anything:
                    states.add(lemma, tag, NOVEL_LEMMA, count / (count + 30) * (0.6 if fits else 0.2))


def _add_guesses(states: _States, counts: Counts, form: str, shape: int, trust: float) -> None:
    """What rare words of the corpus with the same shape and last letters turned out to be."""
    for size in range(min(GUESS_LETTERS, len(form) - 1), -1, -1):
        if rows := counts.find("guesses", f"{SHAPES[shape]} {form[len(form) - size :]}"):
            total = sum(count for _, _, count in rows)
            for rule, tag, count in rows:
                cut, _, added = rule.partition(" ")
                states.add(form[: len(form) - int(cut)] + added, tag, BY_ENDING, trust * count / total)
            if total > 20:
                return
            trust /= 2


def _weighed(states: list[State], counts: Counts, shape: int) -> list[State]:
    """The form's counts, backed off to the frequency of the lemma times that of the tag."""
    lemmas, shares = counts.lemmas, counts.shares
    for state in states:
        upos, morph, genders, extra = state.tag
        state.of_lemma, usual = lemmas.get(state.lemma, _NO_LEMMAS).get(upos, _NO_LEMMA)
        if usual and usual != genders:
            state.tag = Tag(upos, morph, usual & genders or usual, extra)
        frequency = state.of_lemma + _UNSEEN_LEMMA
        if state.sources & SUPERSEDED:
            frequency *= 0.1
        else:
            frequency += _LEXICON_WEIGHT * state.frequency
        state.backoff = frequency * shares.get((upos, morph), _UNSEEN_TAG) * state.fit
    total = sum([state.backoff for state in states])
    for state in states:
        state.backoff /= total
        state.prior = state.count + _BACKOFF * state.backoff
        if state.tag.upos == "PROPN":
            state.prior *= (0.02, 1.0, 1.0, 1.0)[shape]
        elif shape == CAPITAL and not state.sources & (NAME | SYMBOL):
            state.prior *= 0.3 if state.tag.upos == "ADJ" else 0.03
    if len(states) > 1:
        states.sort(key=attrgetter("prior"), reverse=True)
        del states[MAX_STATES:]
    total = sum([state.prior for state in states])
    for state in states:
        state.prior /= total
    return states
