"""Gives each of a state's homonyms a state of its own, so that context can choose: populus, the poplar."""

from dataclasses import replace

from lemlat.morphology.reading import TRACE_FREQUENCY, Reading
from lemlat.tagger.candidates.state import Origin, State
from lemlat.tagger.tagset import genders_of


def part_homonyms(states: list[State]) -> list[State]:
    parted = []
    for state in states:
        if len(state.readings) > 1:
            parted += _homonym_states(state)
        else:
            parted.append(state)
    return parted


def _homonym_states(state: State) -> list[State]:
    """A state for each entry that is in use. They share the probability by their frequencies."""
    by_entry: dict[str, list[Reading]] = {}
    first = state.readings[0]
    for reading in state.readings:
        if reading.n_id == first.n_id or _competes_with(first, reading):
            by_entry.setdefault(reading.n_id, []).append(reading)
    if len(by_entry) == 1:
        return [state]

    total = sum(readings[0].frequency for readings in by_entry.values())
    homonyms = []
    for readings in by_entry.values():
        share = readings[0].frequency / total
        homonym = replace(
            state,
            readings=readings,
            lexicon_frequency=readings[0].frequency,
            form_count=state.form_count * share,
            analyser_share=state.analyser_share * share,
            backoff=state.backoff * share,
            prior=state.prior * share,
        )
        if readings[0] is not first:
            homonym.origins |= Origin.RARER_HOMONYM
            homonym.tag = state.tag.with_genders(genders_of(readings))
        homonyms.append(homonym)
    return homonyms


def _competes_with(first: Reading, other: Reading) -> bool:
    """One that is commoner, and yet not first, has been put behind by the word's own macrons or capital."""
    is_in_use = TRACE_FREQUENCY < other.frequency <= first.frequency
    is_same_word = (other.main_id or other.n_id) == (first.main_id or first.n_id)
    return is_in_use and not is_same_word and other.via == first.via and other.gloss != first.gloss
