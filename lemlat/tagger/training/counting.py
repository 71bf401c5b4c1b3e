"""Makes the tables of counts that `lemlat.tagger.counts` describes."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lemlat.morphology.spelling import shared_start
from lemlat.tagger.counts import (
    GUESS_LETTERS,
    LEMMA_ENDING_LENGTHS,
    NOVEL,
    Counts,
    guess_key,
    lemma_rule,
    rename_key,
)
from lemlat.tagger.tagset import GENDER_BITS, NO_GENDERS, Label, Tag
from lemlat.tagger.training.corpus import Attestation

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


def make_counts(
    attestations: Mapping[Attestation, int], splits: Mapping[str, int], lexicon: _LexiconLabels
) -> Counts:
    """The tables for a corpus that has these words, and parts these forms from their enclitics."""
    forms = _forms(attestations)
    tables = {
        "forms": forms,
        "lemmas": _lemmas(forms, lexicon),
        "renames": _renames(forms, lexicon),
        "endings": _endings(forms),
        "guesses": _guesses(attestations),
        "splits": Counter({_Entry(form, "", Tag("X")): times for form, times in splits.items()}),
        "tags": _tags(forms),
    }
    tags = sorted({entry.tag for table in tables.values() for entry in table})
    index_of = {tag: index for index, tag in enumerate(tags)}
    lines = {
        name: sorted(f"{key}\t{text}\t{index_of[tag]}\t{times}" for (key, text, tag), times in table.items())
        for name, table in tables.items()
    }
    return Counts(tags, lines)


def _forms(attestations: Mapping[Attestation, int]) -> _Table:
    table: _Table = Counter()
    for word, times in attestations.items():
        table[_Entry(word.form, word.lemma, word.tag)] += times
    return _merged(table)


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


def _guesses(attestations: Mapping[Attestation, int]) -> _Table:
    """The commonest ways to read a rare word, by its shape and last letters."""
    lemma_counts: Counter[str] = Counter()
    for word, times in attestations.items():
        lemma_counts[word.lemma] += times

    table: _Table = Counter()
    for word in attestations:
        if lemma_counts[word.lemma] <= _RARE_LEMMA_COUNT:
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
