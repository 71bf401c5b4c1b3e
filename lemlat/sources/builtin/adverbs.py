"""Settles the final e of adverbs: long from an adjective in -us (doctē), short from one in -is (facile)."""

from collections.abc import Collection

from lemlat.morphology.spelling import fold, macrons_only
from lemlat.sources.entries import Entry
from lemlat.sources.named_endings import endings
from lemlat.sources.stem_rules import without_last


def settle_final_vowels(entries: Collection[Entry]) -> None:
    adjectives = {fold(entry.lemma) for entry in entries if entry.upos == "ADJ"}
    for entry in entries:
        if entry.upos != "ADV" or entry.edited or entry.irregular:
            continue
        if vowel := _final_vowel(entry, adjectives):
            _set_final_vowel(entry, vowel)


def _final_vowel(adverb: Entry, adjectives: set[str]) -> str:
    """Empty if it is not an e, or nothing shows its length."""
    lemma = fold(adverb.lemma)
    long, short = endings().long_adverb, endings().short_adverb
    if not lemma.endswith(fold(long)):
        return ""
    if adverb.head.marked.endswith(short):
        return short
    stem = lemma.removesuffix(fold(long))
    if stem + endings().masculine in adjectives:
        return long
    return short if stem + endings().third_adjective in adjectives else ""


def _set_final_vowel(adverb: Entry, vowel: str) -> None:
    lemma = without_last(adverb.lemma, 1) + vowel
    adverb.citation = adverb.citation.replace(macrons_only(adverb.lemma), macrons_only(lemma), 1)
    adverb.lemma = lemma
    if fold(adverb.head.marked) == fold(lemma):
        adverb.parts[0] = adverb.head._replace(marked=lemma)
