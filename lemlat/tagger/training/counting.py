"""Makes the tables of counts that `lemlat.tagger.counts` describes."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lemlat.morphology.spelling import shared_start
from lemlat.tagger.counts import (
    GUESS_LETTERS,
    LEMMA_ENDING_LENGTHS,
    MAX_SOURCES,
    NOVEL,
    Counts,
    guess_key,
    lemma_rule,
    rename_key,
    spread,
)
from lemlat.tagger.features import permitted_tag
from lemlat.tagger.sorted_lines import SortedLines
from lemlat.tagger.tagset import GENDER_BITS, NO_GENDERS, Label, Tag
from lemlat.tagger.training.corpus import OPEN, Attestation, Tally, TrainingSource, source_slot
from lemlat.tagger.training.readings import Lexicon

#: Guesses are learned from the lemmas that occur no more often than this: unknown words are like them.
_RARE_LEMMA_COUNT = 12
#: An ending is kept if at least this many forms have it.
_FEWEST_FORMS_FOR_ENDING = 3
#: Guesses are kept for the last letters that at least this many forms have.
_FEWEST_FORMS_FOR_GUESS = 4
_GUESSES_PER_KEY = 10
_SHORTEST_STEM = 2
#: A merged row has each gender that more than one in this many of its occurrences allow.
_GENDER_ONE_IN = 5
#: Whether a lemma is NOVEL: a form that the lexicon lacks weighs this many times one that it offers.
_MISSING_FORM_WEIGHT = 2


class _Entry(NamedTuple):
    """A row of a table, less its count."""

    key: str
    text: str
    tag: Tag


_Table = Counter[_Entry]
#: The lemmas and tags that the lexicon offers for each folded form.
_LexiconLabels = Mapping[str, Sequence[Label]]


def make_counts(tally: Tally, lexicon: Lexicon, sources: Sequence[TrainingSource]) -> Counts:
    attestations = _with_features(tally.attestations, lexicon.labels)
    forms = _forms(attestations, sources)
    tables = {
        "forms": forms,
        "lemmas": _lemmas(forms, lexicon.labels),
        "renames": _renames(forms, lexicon.labels),
        "endings": _endings(forms),
        "guesses": _guesses(attestations),
        "splits": _of_forms(tally.splits),
        "later": _of_forms(Counter(form for form, lemma, _ in forms if (form, lemma) in lexicon.later)),
        "tags": _tags(forms),
    }
    spreads = _spreads(attestations)
    tags = sorted({entry.tag for table in tables.values() for entry in table})
    index_of = {tag: index for index, tag in enumerate(tags)}
    sorted_tables = {}
    for name, table in tables.items():
        lines = []
        for (key, text, tag), times in table.items():
            line = f"{key}\t{text}\t{index_of[tag]}\t{times}"
            if name == "forms":
                line += "\t" + spreads[key, text, tag.upos, tag.morph]
            elif name == "lemmas":
                line += "\t" + spreads[key, tag.upos]
            lines.append(line)
        sorted_tables[name] = SortedLines(sorted(lines))
    return Counts(tags, sorted_tables)


def _with_features(
    attestations: Mapping[Attestation, int], lexicon: _LexiconLabels
) -> dict[Attestation, float]:
    """Gives each word whose features are open those that it has elsewhere, or else the lexicon's first."""
    completed: dict[Attestation, float] = defaultdict(float)
    tags_of: dict[tuple[str, str, str], Counter[Tag]] = {
        (word.form, word.lemma, word.tag.upos): Counter() for word in attestations if word.tag.morph == OPEN
    }
    for word, times in attestations.items():
        if word.tag.morph != OPEN:
            completed[word] = times
            if (tags := tags_of.get((word.form, word.lemma, word.tag.upos))) is not None:
                tags[word.tag] += times
    for word, times in attestations.items():
        if word.tag.morph == OPEN:
            tags = tags_of[word.form, word.lemma, word.tag.upos] or Counter([_first_tag(word, lexicon)])
            for tag, its_times in tags.items():
                completed[word._replace(tag=tag)] += times * its_times / tags.total()
    return completed


def _first_tag(word: Attestation, lexicon: _LexiconLabels) -> Tag:
    offered = lexicon[word.form]
    same_lemma = [label for label in offered if label.lemma == word.lemma]
    same_upos = [label for label in offered if label.tag.upos == word.tag.upos]
    for label in (*_same_word(offered, word.lemma, word.tag.upos), *same_lemma, *same_upos):
        return permitted_tag(label.tag._replace(upos=word.tag.upos))
    return Tag(word.tag.upos)


def _forms(attestations: Mapping[Attestation, float], sources: Sequence[TrainingSource]) -> _Table:
    weighted: dict[_Entry, float] = defaultdict(float)
    for word, times in attestations.items():
        weighted[_Entry(word.form, word.lemma, word.tag)] += times * sources[word.source].weight
    return _merged(Counter({entry: max(round(times), 1) for entry, times in weighted.items()}))


def _spreads(attestations: Mapping[Attestation, float]) -> dict[tuple[str, ...], str]:
    """By a form's lemma, `upos` and `morph`, and by a lemma's `upos`."""
    by_source: dict[tuple[str, ...], list[float]] = defaultdict(lambda: [0.0] * MAX_SOURCES)
    for (form, _, lemma, tag, source), times in attestations.items():
        by_source[form, lemma, tag.upos, tag.morph][source_slot(source)] += times
        by_source[lemma, tag.upos][source_slot(source)] += times
    return {key: spread(times) for key, times in by_source.items()}


def _of_forms(counts: Mapping[str, int]) -> _Table:
    return Counter({_Entry(form, "", Tag("X")): times for form, times in counts.items()})


def _tags(forms: _Table) -> _Table:
    table: _Table = Counter()
    for (_, _, tag), times in forms.items():
        table[_Entry("", "", Tag(tag.upos, tag.morph))] += times
    return table


def _same_word(offered: Sequence[Label], lemma: str, upos: str) -> list[Label]:
    """Those of the lexicon's labels for a form that have the corpus's lemma and part of speech."""
    return [label for label in offered if label.lemma == lemma and label.tag.upos == upos]


def _lemmas(forms: _Table, lexicon: _LexiconLabels) -> _Table:
    unmarked: _Table = Counter()
    lexicon_support: Counter[tuple[str, str]] = Counter()
    for (form, lemma, tag), times in forms.items():
        genders = tag.genders if tag.is_noun else NO_GENDERS
        unmarked[_Entry(lemma, "", Tag(tag.upos, genders=genders))] += times
        if _same_word(lexicon[form], lemma, tag.upos):
            lexicon_support[lemma, tag.upos] += 1
        else:
            lexicon_support[lemma, tag.upos] -= _MISSING_FORM_WEIGHT

    table: _Table = Counter()
    for (lemma, _, tag), times in _merged(unmarked).items():
        mark = "" if lexicon_support[lemma, tag.upos] > 0 else NOVEL
        table[_Entry(lemma, mark, tag)] = times
    return table


def _renames(forms: _Table, lexicon: _LexiconLabels) -> _Table:
    """For each word of the lexicon that the corpus ever renames, how many forms have each of its names."""
    table: _Table = Counter()
    renamed_keys = set()
    for form, lemma, tag in forms:
        if not tag.is_inflected:
            continue
        # If the lexicon has the corpus's own word for the form, no other is taken to be renamed to it.
        offered = _same_word(lexicon[form], lemma, tag.upos) or lexicon[form]
        matching = {
            Label(label.lemma, label.tag.with_genders(NO_GENDERS))
            for label in offered
            if label.tag.morph == tag.morph and label.tag.is_noun == tag.is_noun
        }
        for label in matching:
            key = rename_key(label.lemma, label.tag)
            table[_Entry(key, lemma, Tag(tag.upos, extra=tag.extra))] += 1
            if label.lemma != lemma or label.tag.upos != tag.upos:
                renamed_keys.add(key)
    return Counter({entry: times for entry, times in table.items() if entry.key in renamed_keys})


def _endings(forms: _Table) -> _Table:
    """How many forms have each ending, beside each ending of the lemma."""
    table: _Table = Counter()
    for form, lemma, tag in forms:
        stem_length = min(shared_start(form, lemma), len(lemma) - min(LEMMA_ENDING_LENGTHS))
        lemma_ending = lemma[stem_length:]
        if tag.is_inflected and stem_length >= _SHORTEST_STEM and len(lemma_ending) in LEMMA_ENDING_LENGTHS:
            table[_Entry(form[stem_length:], lemma_ending, tag)] += 1
    merged = _merged(table)
    return Counter({entry: times for entry, times in merged.items() if times >= _FEWEST_FORMS_FOR_ENDING})


def _guesses(attestations: Mapping[Attestation, float]) -> _Table:
    """The commonest ways to read a rare word, by its shape and last letters."""
    lemma_counts: dict[str, float] = defaultdict(float)
    for word, times in attestations.items():
        lemma_counts[word.lemma] += times

    table: _Table = Counter()
    for word in {word._replace(source=0) for word in attestations}:
        if lemma_counts[word.lemma] <= _RARE_LEMMA_COUNT and not word.form.endswith("."):
            table.update(_guess_entries(word))

    by_key: dict[str, list[tuple[int, _Entry]]] = defaultdict(list)
    for entry, times in _merged(table).items():
        by_key[entry.key].append((times, entry))
    commonest: _Table = Counter()
    for rows in by_key.values():
        if sum(times for times, _ in rows) >= _FEWEST_FORMS_FOR_GUESS:
            for times, entry in sorted(rows, reverse=True)[:_GUESSES_PER_KEY]:
                commonest[entry] = times
    return commonest


def _guess_entries(word: Attestation) -> list[_Entry]:
    """An entry for each run of the word's last letters that holds all that its lemma lacks."""
    stem_length = shared_start(word.form, word.lemma)
    if stem_length < _SHORTEST_STEM:
        return []
    letters_to_cut = len(word.form) - stem_length
    rule = lemma_rule(letters_to_cut, word.lemma[stem_length:])
    most_letters = min(GUESS_LETTERS, len(word.form) - 1)
    return [
        _Entry(guess_key(word.shape_pattern, word.form, letters), rule, word.tag)
        for letters in range(letters_to_cut, most_letters + 1)
    ]


def _merged(table: _Table) -> _Table:
    """The table with one row for those that differ only in gender or in the extra features."""
    groups: dict[tuple[str, str, str, str], list[tuple[int, Tag]]] = defaultdict(list)
    for (key, text, tag), times in table.items():
        groups[key, text, tag.upos, tag.morph].append((times, tag))
    merged: _Table = Counter()
    for (key, text, _, _), rows in groups.items():
        total, tag = max(rows)
        if len(rows) > 1:
            total = sum(times for times, _ in rows)
            tag = tag.with_genders(_usual_genders(rows))
        merged[_Entry(key, text, tag)] = total
    return merged


def _usual_genders(rows: list[tuple[int, Tag]]) -> int:
    with_any_gender = sum(times for times, tag in rows if tag.genders)
    genders = NO_GENDERS
    for gender in GENDER_BITS.values():
        with_this_gender = sum(times for times, tag in rows if tag.genders & gender)
        if with_this_gender * _GENDER_ONE_IN > with_any_gender:
            genders |= gender
    return genders
