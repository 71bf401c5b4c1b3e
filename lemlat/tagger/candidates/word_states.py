"""All the states of a written word: as one word, and as a host with an enclitic."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from lemlat.morphology.reading import Reading
from lemlat.tagger.candidates.division import Division, divide, undivided_readings
from lemlat.tagger.candidates.gathering import candidate_states, fixed_state
from lemlat.tagger.candidates.priors import MAX_STATES
from lemlat.tagger.candidates.state import Origin, State
from lemlat.tagger.counts import Counts
from lemlat.tagger.enclitics import Split, split_enclitic
from lemlat.tagger.spellings import spelled
from lemlat.tagger.written import WrittenWord


class WordStates(NamedTuple):
    #: Likeliest first.
    states: list[State]
    #: The folded form that they are of: the host's, if the word is sure to have an enclitic.
    form: str
    #: The two parts, if it has an enclitic or may have one.
    split: Split | None = None
    #: Whether context is to decide that. The states of the host then have the origin HOST.
    is_doubtful: bool = False


def word_states(
    counts: Counts, word: WrittenWord, readings: Sequence[Reading], split_enclitics: bool
) -> WordStates:
    form = word.form
    if readings and readings[0].via == "abbreviation" and readings[0].classical and not word.foreign:
        # A scribe's amāt is to be judged by what the corpus has for amant.
        form = spelled(readings[0].classical)
    elif fixed := fixed_state(word):
        return WordStates([fixed], form)
    if split_enclitics:
        division = divide(counts, word, readings)
    else:
        division = Division(whole=undivided_readings(readings))
    if not division.split:
        return WordStates(candidate_states(counts, form, word.shape, division.whole), form)

    likeliest = division.split[0]
    split = split_enclitic(word.text, likeliest.enclitic or "", whole_host="".join(likeliest.segments))
    host = spelled(split.host)
    host_states = candidate_states(counts, host, word.shape, division.split)
    if not division.whole:
        return WordStates(host_states, host, split)

    whole_states = candidate_states(counts, form, word.shape, division.whole)
    for state in whole_states:
        state.prior *= 1 - division.split_probability
    for state in host_states:
        state.prior *= division.split_probability
        state.origins |= Origin.HOST
    states = sorted(whole_states + host_states, key=attrgetter("prior"), reverse=True)
    return WordStates(states[:MAX_STATES], form, split, is_doubtful=True)
