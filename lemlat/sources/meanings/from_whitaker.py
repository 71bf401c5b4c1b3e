"""Makes an entry's meaning from those of Whitaker's words that were merged into it."""

from collections.abc import Iterable

from lemlat.morphology.genders import genders_of
from lemlat.morphology.spelling import fold
from lemlat.sources import english
from lemlat.sources.entries import Description, Entry
from lemlat.sources.meanings import numerals, wording

#: A sense is added only if the meaning stays within this. The first of a line is never cut.
_LENGTH = 100
_PLURAL = " (pl.)"
_LATER = "(later) "


def meaning(entry: Entry, homonyms: Iterable[Entry]) -> str:
    """`homonyms` are the entries with its spelling, its capital and its part of speech."""
    edited = [english.telling_words(other.gloss) for other in homonyms if _inflects_like(other, entry)]
    listings = [word for word in entry.listings if not any(_is_meant(word, gloss) for gloss in edited)]
    if not listings:
        return ""
    listings.sort(key=lambda word: _misfit(word, entry))
    best = listings[0]
    lines = [wording.senses(line) for line in best.meanings]
    if lines[0] and (numeral := numerals.meaning(best.kind, wording.without_remarks(lines[0][0]))):
        return numeral
    for word in listings[1:]:
        if (word.kind, word.gender) == (best.kind, best.gender):
            label = _LATER if word.late and not best.late else ""
            lines.append([label + sense for sense in wording.senses(word.meanings[0])[:1]])
    joined = _joined([line for line in lines if line])
    if entry.parts and entry.head.plural_only:
        joined = joined.replace(_PLURAL, "")
    is_only_a_remark = joined.startswith("(") and not wording.without_remarks(joined)
    return joined[1:].replace(")", "", 1) if is_only_a_remark else joined


def _inflects_like(other: Entry, entry: Entry) -> bool:
    """Whether `other` is an edited entry that Whitaker, who marks no quantities, cannot tell from this."""
    if not (other.edited and other.parts and entry.parts):
        return False
    return (other.head.group, other.gender) == (entry.head.group, entry.gender)


def _is_meant(word: Description, telling_words: set[str]) -> bool:
    return not telling_words.isdisjoint(english.telling_words(word.meanings[0].partition(";")[0]))


def _misfit(word: Description, entry: Entry) -> tuple[bool, ...]:
    """The signs that a word of Whitaker's does not have the entry's main sense, the weightiest first."""
    stems = {fold(part.marked) for part in entry.parts if not part.rare}
    given = word.stems + [spelling.marked for spelling in word.perfects + word.supines]
    other_stems = bool(given) and stems.isdisjoint(map(fold, given))
    other_gender = bool(word.gender) and set(genders_of(word.gender)).isdisjoint(genders_of(entry.gender))
    return word.late, other_gender, other_stems, fold(word.lemma) != fold(entry.lemma)


def _joined(lines: list[list[str]]) -> str:
    """The first sense of every line that says something new, and as many further senses as fit."""
    places = [(rank, number) for number, line in enumerate(lines) for rank in range(len(line))]
    chosen: dict[tuple[int, int], str] = {}
    for rank, number in sorted(places):
        sense = lines[number][rank]
        so_far = "; ".join(chosen.values())
        is_repeated = number > 0 and english.telling_words(sense) & english.telling_words(so_far)
        if not chosen or (len(so_far) + len(sense) < _LENGTH and not is_repeated):
            chosen[number, rank] = sense
    return "; ".join(chosen[place] for place in sorted(chosen))
