"""Arranges a word's readings for a reader: by entry, with the far-fetched ones set apart."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from lemlat.base.grouping import grouped
from lemlat.morphology.codes import Case
from lemlat.morphology.reading import TRACE_FREQUENCY, Reading, weight
from lemlat.morphology.spelling import fold

# tools/measure_shown.py tells what these cost in right readings.
#: A reading is far-fetched if the likeliest is this many times as likely,
_FAR_FETCHED = 300
#: unless its entry has this frequency, so that a student meets it,
_FAMILIAR = 20
#: and the form has this weight, which is about the number of times that the counted corpora would have it.
_MET_WITH = 0.15
#: Beside a whole word, a reading with an enclitic is far-fetched sooner: si-ne.
_FAR_FETCHED_ENCLITIC = 50
#: A deponent's finite forms are this much commoner than the passives whose tags they have.
_DEPONENT_FORM = 6

#: What the readings under one heading have in common.
_same_heading = attrgetter("lemma", "n_id", "upos", "via", "classical")
#: What the readings that are shown or set apart together have in common.
_same_word = attrgetter("lemma", "n_id", "upos", "via", "classical", "enclitic")


class Group(NamedTuple):
    """The readings of one entry."""

    readings: Sequence[Reading]
    #: A reading of each entry that is shown under this one, as the noun omnia is under omnis.
    subentries: list[Reading]


class Arrangement(NamedTuple):
    likely: list[Group]
    unlikely: list[Group]


def arranged(form: str, readings: Sequence[Reading]) -> Arrangement:
    """The readings of a form, which come likeliest first, in groups."""
    likely, unlikely = sifted(form, readings)
    return Arrangement(_groups(likely), _groups(unlikely) if unlikely else [])


def sifted(form: str, readings: Sequence[Reading]) -> tuple[Sequence[Reading], Sequence[Reading]]:
    """The readings that a reader would consider, of which there is always one, and the others."""
    if len(readings) < 2 or readings[0].frequency <= TRACE_FREQUENCY:
        return readings, ()
    words = list(grouped(readings, _same_word).values())
    if len(words) < 2:
        return readings, ()
    likeliest, *others = words
    shown = [likeliest]
    doubted = []
    for word in others:
        if _is_real_rival(word, form) or _is_close(word, likeliest, form):
            shown.append(word)
        else:
            doubted.append(word)
    if not doubted:
        return readings, ()
    shown += [word for word in doubted if any(_is_other_use(word, other) for other in shown)]
    kept = {id(reading) for word in shown for reading in word}
    likely = [reading for reading in readings if id(reading) in kept]
    unlikely = [reading for reading in readings if id(reading) not in kept]
    return likely, unlikely


def _weight(word: Sequence[Reading], form: str) -> float:
    capitalised = form[:1].isupper()
    total = sum([weight(reading, capitalised) for reading in word])
    is_deponent_form = word[0].tag.is_finite and word[0].is_deponent
    return total * _DEPONENT_FORM if is_deponent_form else total


def _is_close(word: Sequence[Reading], likeliest: Sequence[Reading], form: str) -> bool:
    adds_enclitic = word[0].enclitic and not likeliest[0].enclitic
    limit = _FAR_FETCHED_ENCLITIC if adds_enclitic else _FAR_FETCHED
    return _weight(word, form) * limit >= _weight(likeliest, form)


def _is_real_rival(word: Sequence[Reading], form: str) -> bool:
    """Whether some readings of an entry are shown however much likelier another is."""
    first = word[0]
    if first.enclitic:
        return False
    if not first.counted:
        return True
    is_name = first.lemma[:1].isupper()
    if is_name and not form[:1].isupper():
        return False
    # Whoever types a heading may well be looking for that entry.
    if first.gloss and fold(first.heading) == fold(form) and (is_name or first.frequency > TRACE_FREQUENCY):
        return True
    # A verb's rare forms are such as a grammar teaches: est for edit, isti for ivisti.
    if first.upos != "VERB" and all(reading.rare for reading in word):
        return False
    return first.frequency >= _FAMILIAR and _weight(word, form) >= _MET_WITH


def _is_other_use(word: Sequence[Reading], shown: Sequence[Reading]) -> bool:
    """Whether it is a shown word as another part of speech. The corpora's counts hardly tell those apart."""
    first = word[0]
    if not first.gloss or first.tag.is_adverbial:
        return False
    if _goes_under(first, shown[0]):
        return first.frequency > 0 and _repeats(word, shown)
    is_invariable = not first.tag.is_declined and first.upos != "VERB"
    return is_invariable and (first.lemma, first.enclitic) == (shown[0].lemma, shown[0].enclitic)


def _groups(readings: Sequence[Reading]) -> list[Group]:
    """A main entry takes the place of the likeliest of those that go under it."""
    entries = list(grouped(readings, _same_heading).values())
    if len(entries) < 2:
        return [Group(entry, []) for entry in entries]
    groups: dict[object, Group] = {}
    for entry in entries:
        main = _main_entry(entry, entries)
        group = groups.setdefault(_same_heading(main[0]), Group(main, []))
        if main is not entry:
            group.subentries.append(entry[0])
    return list(groups.values())


def _main_entry(entry: Sequence[Reading], entries: Sequence[Sequence[Reading]]) -> Sequence[Reading]:
    """The entry that this one goes under, directly or through another; or else itself."""
    others = [other for other in entries if other is not entry]
    for other in others:
        if _goes_under(entry[0], other[0]) and _repeats(entry, other):
            return _main_entry(other, others)
    return entry


def _goes_under(reading: Reading, main: Reading) -> bool:
    """Whether the lexicon says so, or a rare adjective is just a participle or degree of the other."""
    if reading.main_id:
        return reading.main_id == main.n_id
    is_rare_adjective = reading.upos == "ADJ" and reading.counted and reading.frequency <= TRACE_FREQUENCY
    return (
        is_rare_adjective and (main.tag.is_participle or main.tag.is_compared) and reading.lemma in main.chain
    )


def _repeats(entry: Sequence[Reading], main: Sequence[Reading]) -> bool:
    """Whether the main entry's readings give every ordinary case that the entry has."""
    ordinary = [reading for reading in entry if not reading.rare and reading.tag.case != Case.VOCATIVE]
    return all(any(_same_case(reading, other) for other in main) for reading in ordinary or entry)


def _same_case(reading: Reading, main: Reading) -> bool:
    if (reading.enclitic, reading.classical) != (main.enclitic, main.classical):
        return False
    tag = reading.tag
    if tag.is_compared != main.tag.is_compared:
        return False
    return not tag.is_declined or (tag.case, tag.number) == (main.tag.case, main.tag.number)
