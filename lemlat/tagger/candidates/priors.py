"""The probability of each of a word's states out of context.

It is the state's count for the form, backed off to the frequency of its lemma times that of its tag.
So a reading that training never saw stays possible.
"""

from operator import attrgetter

from lemlat.tagger.candidates.homonyms import part_homonyms
from lemlat.tagger.candidates.state import Origin, State
from lemlat.tagger.counts import Counts
from lemlat.tagger.written import Shape

#: A word keeps no more states than this.
MAX_STATES = 20

#: The back-off of all a form's states together counts as this many occurrences of the form.
_BACKOFF_WEIGHT = 0.7
#: Every lemma counts as this many occurrences more than the corpus has.
_UNSEEN_LEMMA_COUNT = 0.3
#: A unit of a lemma's frequency in the lexicon counts as this many occurrences in the corpus.
_LEXICON_WEIGHT = 0.05
_UNSEEN_TAG_SHARE = 1e-4
#: With a capital inside a sentence, the lexicon's names together count as this many occurrences more.
_LISTED_NAME_COUNT = 1.0

# Factors that make a state less likely.
_SUPERSEDED_LEMMA = 0.1
_NAME_WITHOUT_CAPITAL = 0.02
_ADJECTIVE_WITH_CAPITAL = 0.3
_COMMON_WORD_WITH_CAPITAL = 0.03


def likeliest_states(states: list[State], counts: Counts, shape: Shape) -> list[State]:
    """Gives the states their probabilities, and returns the likeliest in order. Their priors add up to 1."""
    for state in states:
        _note_lemma_in_corpus(state, counts)
        tag_share = counts.tag_shares.get((state.tag.upos, state.tag.morph), _UNSEEN_TAG_SHARE)
        state.backoff = _lemma_weight(state) * tag_share * state.trust

    total_backoff = sum([state.backoff for state in states])
    for state in states:
        state.backoff /= total_backoff
        state.prior = (state.form_count + _BACKOFF_WEIGHT * state.backoff) * _capital_factor(state, shape)

    if shape is Shape.CAPITAL:
        _favour_listed_names(states)

    kept = sorted(part_homonyms(states), key=attrgetter("prior"), reverse=True)[:MAX_STATES]
    total_prior = sum([state.prior for state in kept])
    for state in kept:
        state.prior /= total_prior
    return kept


def _favour_listed_names(states: list[State]) -> None:
    """Agricola with a capital is likely to be the name, though the corpus has only the farmer."""
    names = [state for state in states if state.tag.upos == "PROPN" and state.origins & Origin.LEXICON]
    total_backoff = sum([state.backoff for state in names])
    for state in names:
        state.prior += _LISTED_NAME_COUNT * state.backoff / total_backoff


def _note_lemma_in_corpus(state: State, counts: Counts) -> None:
    """Sets how often the corpus has the state's lemma, and narrows a noun's genders to those it has there."""
    in_corpus = counts.of_lemma(state.lemma).get(state.tag.upos)
    if in_corpus is None:
        return
    state.lemma_count = in_corpus.times
    state.lemma_spread = in_corpus.spread
    genders = state.tag.genders
    if not in_corpus.genders or in_corpus.genders == genders:
        return
    if shared := in_corpus.genders & genders:
        state.tag = state.tag.with_genders(shared)
    elif not genders or not state.readings or state.readings[0].via == "guess":
        state.tag = state.tag.with_genders(in_corpus.genders)


def _lemma_weight(state: State) -> float:
    in_corpus = state.lemma_count + _UNSEEN_LEMMA_COUNT
    if state.origins & Origin.SUPERSEDED:
        return in_corpus * _SUPERSEDED_LEMMA
    return in_corpus + _LEXICON_WEIGHT * state.lexicon_frequency


def _capital_factor(state: State, shape: Shape) -> float:
    """How well the word's use of capitals suits the state."""
    if state.tag.upos == "PROPN":
        return _NAME_WITHOUT_CAPITAL if shape is Shape.LOWER else 1.0
    if shape is Shape.CAPITAL and not state.origins & (Origin.NAME | Origin.SYMBOL):
        return _ADJECTIVE_WITH_CAPITAL if state.tag.upos == "ADJ" else _COMMON_WORD_WITH_CAPITAL
    return 1.0
