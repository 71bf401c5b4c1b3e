"""Lists the states that a word may have: the analyser's readings, and what the corpus adds to them."""

from collections.abc import Iterator, Sequence

from lemlat.morphology.reading import Reading, weight
from lemlat.tagger.candidates.priors import likeliest_states
from lemlat.tagger.candidates.state import COMMON_FROM, Origin, State
from lemlat.tagger.candidates.support import find_support, is_ruled_out
from lemlat.tagger.counts import GUESS_LETTERS, Counts, Rename, guess_key, rename_key
from lemlat.tagger.features import permitted_tag
from lemlat.tagger.tagset import NOMINALS, Tag, genders_of, inflection, reading_tag
from lemlat.tagger.written import Shape, WrittenWord, fold_lemma
from lemlat.text.tokens import is_foreign

#: By a reading's `via`. Any other reading is a numeral or an abbreviation.
_ORIGIN_OF_READING = {"lexicon": Origin.LEXICON, "variant": Origin.VARIANT, "guess": Origin.GUESS}

# How far each way of finding a state is trusted. An ordinary reading of the analyser's has 1.
_TRUST_RARE_READING = 0.1
_TRUST_FIRST_GUESSED_READING = 0.3
_TRUST_ONLY_IN_CORPUS = 0.02
_TRUST_OTHER_PART_OF_SPEECH = 0.3
_TRUST_NOVEL_IN_KNOWN_INFLECTION = 0.6
_TRUST_NOVEL_IN_OTHER_INFLECTION = 0.2
_TRUST_ENDING_OF_KNOWN_WORD = 0.02
_TRUST_ENDING_OF_UNKNOWN_WORD = 0.2

#: An ending that the corpus has in this many forms gets half of the full trust.
_HALF_TRUSTED_ENDING_COUNT = 30
_LONGEST_ENDING = 8
_SHORTEST_STEM = 2
#: If more rare words than this share a word's last letters, no shorter ending is tried.
_ENOUGH_EXAMPLES = 20
#: As in 1º.
_ORDINAL_SIGNS = "ªº"


def fixed_state(word: WrittenWord) -> State | None:
    """The only state of a foreign word or of a number in figures; None for a Latin word."""
    text = word.text
    if text.isascii() and text.isalpha() and not word.foreign:
        return None
    has_letters = any(character.isalpha() for character in text.rstrip(_ORDINAL_SIGNS))
    if has_letters and not is_foreign(text) and not word.foreign:
        return None
    tag = Tag("X" if has_letters else "NUM")
    return State(text.strip().lower(), tag, origins=Origin.SYMBOL, prior=1.0)


def candidate_states(counts: Counts, form: str, shape: Shape, readings: Sequence[Reading]) -> list[State]:
    """The states of a folded Latin form, likeliest first. There is always at least one."""
    capitalised = shape is not Shape.LOWER
    states = _StateSet(counts, readings)
    _add_readings(states, readings, capitalised)
    known = any(state.origins & Origin.KNOWN for state in states)

    _add_renamed(states, counts)
    _add_forms_of_novel_lemmas(states, counts, form, any_inflection=capitalised or not known)
    seen = _add_seen(states, counts, form, known)
    is_abbreviation = form.endswith(".")
    if not is_abbreviation and ((not known and not seen) or _may_be_unlisted_name(states, shape, seen)):
        trust = _TRUST_ENDING_OF_KNOWN_WORD if known else _TRUST_ENDING_OF_UNKNOWN_WORD
        _add_guesses_by_ending(states, counts, form, shape, trust)
    if not states:
        upos = "PROPN" if shape is Shape.CAPITAL else "X"
        last_resort = Tag(upos, extra="Abbr=Yes") if is_abbreviation else Tag(upos)
        states.add(form, last_resort, Origin.BY_ENDING | Origin.NO_READING, trust=1.0)
    return likeliest_states(list(states), counts, shape)


class _StateSet:
    """A word's states in the order of finding. Tags that differ only in gender or degree share a state."""

    def __init__(self, counts: Counts, readings: Sequence[Reading]) -> None:
        self._counts = counts
        self.readings = readings
        self._states: dict[tuple[str, str, str], State] = {}

    def __iter__(self) -> Iterator[State]:
        return iter(self._states.values())

    def __len__(self) -> int:
        return len(self._states)

    def has(self, lemma: str, upos: str, morph: str) -> bool:
        return (lemma, upos, morph) in self._states

    def add(self, lemma: str, tag: Tag, origins: int, trust: float) -> State:
        """The state, new or not. One that is found twice has both origins and the greater trust."""
        key = (lemma, tag.upos, tag.morph)
        state = self._states.get(key)
        if state is None:
            state = State(lemma, tag)
            self._states[key] = state
        state.origins |= origins
        if trust > state.trust:
            state.trust = trust
        return state

    def add_from_corpus(self, lemma: str, tag: Tag, origins: int, trust: float) -> State | None:
        """Like `add`, but a new state takes the reading behind it. None if the lexicon rules it out."""
        tag = permitted_tag(tag)
        if self.has(lemma, tag.upos, tag.morph):
            return self.add(lemma, tag, origins, trust)
        reading, contradicts = find_support(lemma, tag, self.readings, self._counts.tag_shares)
        if contradicts:
            return None
        if reading is None:
            return self.add(lemma, tag, origins | Origin.NO_READING, trust)
        readings = [
            other
            for other in self.readings
            if other.n_id == reading.n_id and reading_tag(other).morph == reading_tag(reading).morph
        ]
        state = self.add(lemma, _with_genders_of(readings, tag), origins, trust)
        state.readings = readings
        return state


def _with_genders_of(readings: Sequence[Reading], tag: Tag) -> Tag:
    """A corpus's tag with the lexicon's genders. An adjective that has become a noun has only its own."""
    genders = genders_of(readings)
    if tag.is_noun and genders & tag.genders:
        genders &= tag.genders
    return permitted_tag(tag.with_genders(genders or tag.genders))


def _add_readings(states: _StateSet, readings: Sequence[Reading], capitalised: bool) -> None:
    weights = [weight(reading, capitalised) for reading in readings]
    total_weight = sum(weights) or 1.0
    for rank, reading in enumerate(readings):
        tag = permitted_tag(reading_tag(reading))
        state = states.add(fold_lemma(reading.lemma), tag, _origins_of(reading), _trust_in(reading, rank))
        state.analyser_share += weights[rank] / total_weight
        state.readings = (*state.readings, reading)
        if reading.frequency > state.lexicon_frequency:
            state.lexicon_frequency = reading.frequency
        # An adjective allows the genders of all its readings. A noun keeps those of its likeliest entry.
        genders = state.tag.genders | tag.genders
        if genders != state.tag.genders and (not tag.is_noun or reading.n_id == state.readings[0].n_id):
            state.tag = state.tag.with_genders(genders)


def _origins_of(reading: Reading) -> int:
    origins = _ORIGIN_OF_READING.get(reading.via, Origin.SYMBOL)
    if not reading.rare:
        origins |= Origin.USUAL
    if reading.lemma[:1].isupper():
        origins |= Origin.NAME
    return origins


def _trust_in(reading: Reading, rank: int) -> float:
    if reading.via == "guess":
        return _TRUST_FIRST_GUESSED_READING / (1 + rank)
    return _TRUST_RARE_READING if reading.rare else 1.0


def _add_renamed(states: _StateSet, counts: Counts) -> None:
    """Adds the same words under the lemma or part of speech that the corpus gives them."""
    for state in list(states):
        tag = state.tag
        renames = counts.renames.get(rename_key(state.lemma, tag))
        if not renames:
            renames = _other_parts_of_speech(state, counts)
        elif not any(rename.lemma == state.lemma and rename.tag.upos == tag.upos for rename in renames):
            state.origins |= Origin.SUPERSEDED

        for rename in renames:
            upos = rename.tag.upos
            is_possible_tag = upos == tag.upos or (upos, tag.morph) in counts.tag_shares
            if not is_possible_tag or states.has(rename.lemma, upos, tag.morph):
                continue
            renamed_tag = permitted_tag(Tag(upos, tag.morph, tag.genders, rename.tag.extra))
            if is_ruled_out(rename.lemma, renamed_tag, states.readings, counts.tag_shares):
                continue
            inherited = state.origins & (Origin.USUAL | Origin.NAME)
            trust = rename.share * state.trust
            renamed = states.add(rename.lemma, renamed_tag, Origin.RENAMED | inherited, trust)
            renamed.readings = state.readings
            renamed.analyser_share = state.analyser_share
            renamed.lexicon_frequency = state.lexicon_frequency


def _other_parts_of_speech(state: State, counts: Counts) -> list[Rename]:
    """For a nominal that the corpus never has as such: the kinds of nominal that it has the lemma as."""
    if state.tag.upos not in NOMINALS:
        return []
    in_corpus = counts.of_lemma(state.lemma)
    if not in_corpus or state.tag.upos in in_corpus:
        return []
    return [
        Rename(state.lemma, Tag(upos, extra=state.tag.extra), _TRUST_OTHER_PART_OF_SPEECH)
        for upos in in_corpus
        if upos in NOMINALS
    ]


def _add_forms_of_novel_lemmas(states: _StateSet, counts: Counts, form: str, any_inflection: bool) -> None:
    """Adds lemmas that only the corpus has. Unless `any_inflection`, only in the cases found so far."""
    matches = _novel_lemma_matches(counts, form)
    if not matches:
        return
    inflections = {inflection(state.tag.morph) for state in states}
    for lemma, tag, ending_count in matches:
        if inflection(tag.morph) in inflections:
            full_trust = _TRUST_NOVEL_IN_KNOWN_INFLECTION
        elif any_inflection:
            full_trust = _TRUST_NOVEL_IN_OTHER_INFLECTION
        else:
            continue
        reliability = ending_count / (ending_count + _HALF_TRUSTED_ENDING_COUNT)
        states.add_from_corpus(lemma, tag, Origin.NOVEL_LEMMA, reliability * full_trust)


def _novel_lemma_matches(counts: Counts, form: str) -> list[tuple[str, Tag, int]]:
    """Each way to read a form as a novel lemma's stem and an ending: the lemma, tag and ending's count."""
    matches = []
    novel_stems = counts.novel_stems
    shortest_stem = max(len(form) - _LONGEST_ENDING, _SHORTEST_STEM)
    for stem_length in range(shortest_stem, len(form) + 1):
        for lemma, upos in novel_stems.get(form[:stem_length], ()):
            form_ending = form[stem_length:]
            lemma_ending = lemma[stem_length:]
            for tag, times in counts.endings.get((form_ending, lemma_ending, upos), ()):
                matches.append((lemma, tag, times))
    return matches


def _add_seen(states: _StateSet, counts: Counts, form: str, known: bool) -> int:
    """Adds what the corpus has for this very form, and returns how often it has the form."""
    rows = counts.of_form(form)
    if not rows:
        # Some corpora write their abbreviations without the full stop, and so do some texts.
        other_spelling = form.removesuffix(".") if form.endswith(".") and not known else form + "."
        rows = counts.of_form(other_spelling)
    seen = 0
    for _, lemma, tag, times, spread in rows:
        state = states.add_from_corpus(lemma, tag, Origin.SEEN, _TRUST_ONLY_IN_CORPUS)
        if state is None:
            continue
        if not state.tag.genders and tag.genders:
            state.tag = permitted_tag(state.tag.with_genders(tag.genders))
        state.form_count = times
        state.form_spread = spread
        seen += times
    return seen


def _may_be_unlisted_name(states: _StateSet, shape: Shape, seen: int) -> bool:
    """Whether a word's capital suggests a name, though none of its states is one."""
    if shape is Shape.LOWER or any(state.tag.upos == "PROPN" for state in states):
        return False
    return shape is Shape.CAPITAL or seen < COMMON_FROM


def _add_guesses_by_ending(states: _StateSet, counts: Counts, form: str, shape: Shape, trust: float) -> None:
    """Adds what the corpus's rare words of the same shape and last letters are, longest ending first."""
    longest = min(GUESS_LETTERS, len(form) - 1)
    for letters in reversed(range(longest + 1)):
        guesses = counts.guesses(guess_key(shape.pattern, form, letters))
        if not guesses:
            continue
        examples = sum(guess.times for guess in guesses)
        for guess in guesses:
            share = guess.times / examples
            states.add_from_corpus(guess.lemma_of(form), guess.tag, Origin.BY_ENDING, trust * share)
        if examples > _ENOUGH_EXAMPLES:
            return
        trust /= 2
