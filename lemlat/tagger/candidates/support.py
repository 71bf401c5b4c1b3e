"""Finds the reading behind a corpus's name for a word. A corpus may rename a reading, not contradict it."""

from collections.abc import Container, Sequence
from functools import cache
from typing import NamedTuple

from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import shared_start
from lemlat.tagger.tagset import NOMINALS, VERBS, Tag, inflection, reading_tag
from lemlat.tagger.written import fold_lemma
from lemlat.text.conllu import parse_features

#: Every convention agrees on these.
_PLAIN_FEATURES = ("Case", "Number", "Person")
#: Two lemmas of one form are taken for names of the same word if they begin with this many letters alike.
_SHARED_LETTERS = 2


class Support(NamedTuple):
    """What the lexicon says to a lemma and tag for a form."""

    #: The reading of which they are another name; None if the lexicon does not know that word here.
    reading: Reading | None = None
    #: Whether it knows the word, and rules the tag out.
    contradicts: bool = False


def find_support(
    lemma: str, tag: Tag, readings: Sequence[Reading], corpus_tags: Container[tuple[str, str]]
) -> Support:
    """`corpus_tags` has the `upos` and `morph` of every tag that the corpus uses."""
    same_word: list[Reading] = []
    other_words: list[Reading] = []
    for reading in readings:
        if reading.via != "guess":
            (same_word if fold_lemma(reading.lemma) == lemma else other_words).append(reading)

    # The entry of a noun or verb has the last word on it, whatever other entries allow.
    own_entry = [reading for reading in same_word if _is_same_class(reading_tag(reading), tag)]
    if own_entry:
        restating = [reading for reading in own_entry if _restates(tag, reading_tag(reading), corpus_tags)]
        return Support(restating[0]) if restating else Support(contradicts=True)

    restating = [
        reading
        for reading in (*same_word, *other_words)
        if _restates(tag, reading_tag(reading), corpus_tags)
        and (fold_lemma(reading.lemma) == lemma or _may_be_renamed(reading, lemma, tag))
    ]
    if len(restating) == 1:
        return Support(restating[0])
    if restating:
        return Support(max(restating, key=lambda reading: _nearness(reading, lemma, tag)))
    return Support(contradicts=bool(same_word) and tag.is_noun and not tag.is_inflected)


def is_ruled_out(
    lemma: str, tag: Tag, readings: Sequence[Reading], corpus_tags: Container[tuple[str, str]]
) -> bool:
    same_word = [reading for reading in readings if fold_lemma(reading.lemma) == lemma]
    return bool(same_word) and find_support(lemma, tag, same_word, corpus_tags).contradicts


def _is_same_class(first: Tag, second: Tag) -> bool:
    if first.is_noun:
        return second.is_noun
    if first.upos in VERBS:
        return second.upos in VERBS
    return first.upos in NOMINALS and second.upos in NOMINALS and not second.is_noun


def _may_be_renamed(reading: Reading, lemma: str, tag: Tag) -> bool:
    """Whether a reading with another lemma can be the same word: factum is facio, but Maria is not mare."""
    if tag.upos == "PROPN" and not reading.lemma[:1].isupper():
        return False
    its_tag = reading_tag(reading)
    if tag.is_inflected and not its_tag.is_inflected:
        return False
    if lemma in map(fold_lemma, reading.chain) or its_tag.upos == tag.upos:
        return True
    if lemma == fold_lemma("".join(reading.segments)):
        return True
    return shared_start(lemma, fold_lemma(reading.lemma)) >= _SHARED_LETTERS


def _nearness(reading: Reading, lemma: str, tag: Tag) -> tuple[int, ...]:
    its_tag = reading_tag(reading)
    return (
        not tag.is_inflected and (its_tag.upos, its_tag.morph) == (tag.upos, tag.morph),
        lemma == fold_lemma(reading.lemma),
        lemma in map(fold_lemma, reading.chain),
        its_tag.morph == tag.morph,
        bool(its_tag.genders & tag.genders),
        its_tag.upos == tag.upos,
        shared_start(lemma, fold_lemma(reading.lemma)),
    )


def _restates(tag: Tag, of_reading: Tag, corpus_tags: Container[tuple[str, str]]) -> bool:
    """Whether a corpus's tag says of a form what a reading's tag does, in the corpus's own convention."""
    if tag.morph == of_reading.morph or not of_reading.is_inflected:
        return True
    conflicts = conflicting_features(tag.morph, of_reading.morph)
    if not conflicts.isdisjoint(_PLAIN_FEATURES):
        return False
    if tag.upos in VERBS and of_reading.upos in VERBS:
        is_unused = (of_reading.upos, of_reading.morph) not in corpus_tags
        return is_unused or (tag.upos != of_reading.upos and not conflicts)
    if inflection(tag.morph) == inflection(of_reading.morph):
        return True
    if tag.is_noun and of_reading.upos in VERBS:
        # An infinitive or a supine as a noun.
        return tag.is_inflected and parse_features(of_reading.morph).keys().isdisjoint(_PLAIN_FEATURES)
    if tag.is_noun or tag.upos in VERBS:
        return False
    if tag.upos in NOMINALS:
        # Corpora differ on whether sui has a number, or nihil a case.
        return of_reading.upos in NOMINALS
    # A word that is used as an adverb or the like has lost its inflection.
    return not tag.is_inflected


@cache
def conflicting_features(first: str, second: str) -> frozenset[str]:
    """The features that two FEATS columns both have, with different values."""
    first_feats = parse_features(first)
    second_feats = parse_features(second)
    return frozenset(name for name, value in first_feats.items() if second_feats.get(name, value) != value)
