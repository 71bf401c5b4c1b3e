"""Takes the first sense of an article of Lewis & Short, where it is whole and plainly the entry's.

The digital edition gives as a sense only the first words that the dictionary prints in italics, and it has
no quantities or classes. So a sense is refused at any sign of being cut short, or of being a homonym's.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Sequence

from lemlat.base.grouping import grouped
from lemlat.morphology.codes import Gender
from lemlat.morphology.spelling import fold, unmarked
from lemlat.sources import english, lewis_short, lewis_short_senses
from lemlat.sources.entries import Entry
from lemlat.sources.meanings import wording

_LENGTH = 90
_MOST_ARTICLES = 2
#: A word that nothing else has is no misreading if so many articles use it.
_TIMES_TO_TRUST = 3
#: A name as far as the letter after its œ.
_LIGATURE = re.compile(r"\b[A-ZÆ]\w*œ\w?")
_OF_A_MAN = re.compile(r"(?:an? |the )?(?:\w+ )?(?:son|king|father|brother|husband|man|poet)\b")
_OF_A_WOMAN = re.compile(
    r"(?:an? |the )?(?:\w+ )?(?:daughter|queen|mother|sister|wife|woman|nymph|goddess|she)\b"
)
#: These mean little, or something false, without the words that should follow them.
_UNFINISHED = re.compile(
    r"^to (?:be|become|make|have|get|grow|render|put|take|give|bring|set|do|go|come)$"
    r"|^(?:an?|the) (?:state|act|office|art|quality|condition|name|kind|sort|part|half|son|daughter|wife)$"
    r"|^the [a-z]+$|^(?:containing|having|consisting|resembling|bearing|producing|wearing|made|provided)$"
    r"|\bbetween (?:the )?[A-Z]\w+$|^(?:one|he|she|that) (?:who|that|which)(?: is| has)?$"
)
#: The last noun phrase of a meaning.
_LAST_PHRASE = re.compile(r"(?:^|\s)(?:an?|the|of|with|having|in|into) (?:[\w-]+,? )?([\w-]+)$")
_LIKE_AN_ADJECTIVE = re.compile(
    r"(?:very |not )?[\w-]+(?:ed|ing|ous|ful|less|ble|ish|ive|ic|al|like|ly|most|[ie]an)\b"
)
_LIKE_AN_ADVERB = re.compile(
    r"(?:very )?\w+(?:ly|wise|wards?)\b|(?:in|by|with|at|from|after|on|like) |\w+ times"
)


class FirstSenses:
    """`entries` are all that the lexicon has, with Whitaker's meanings."""

    def __init__(self, entries: Collection[Entry]) -> None:
        openings = list(lewis_short.openings())
        self._times_used = Counter(english.words(" ".join(opening.second for opening in openings)))
        self._openings = grouped(
            openings, lambda opening: (fold(opening.headword), opening.headword[:1].isupper())
        )
        self._adjectives = _english_adjectives(entries)
        self._names = sorted(fold(entry.lemma) for entry in entries if entry.is_name)

    def meaning(self, entry: Entry, homographs: Sequence[Entry]) -> str:
        """`homographs` are the entries with its spelling and its capital, itself among them."""
        openings = self._openings.get((fold(entry.lemma), entry.is_name), [])
        senses = [self._whole(opening) for opening in openings]
        if len(homographs) > 1 and not all(senses):
            return ""
        own = [sense for sense in senses if sense and self._owners(sense, homographs) == [entry]]
        own = [_LIGATURE.sub(self._spelt_out, sense) for sense in dict.fromkeys(own)]
        if entry.is_name:
            own = [unmarked(sense) for sense in own if self._identifies(sense, entry)]
        return "; ".join(_in_our_style(sense, entry) for sense in own[:_MOST_ARTICLES])

    def _identifies(self, sense: str, name: Entry) -> bool:
        """Whether it does more than repeat the name, and does not end in a misreading: a town of lonia."""
        words = english.words(sense)
        last = words[-1]
        if words == ["the", fold(name.lemma)]:
            return False
        if last in lewis_short_senses.common_english() or self._starts_a_name(last):
            return True
        return self._times_used[last] >= _TIMES_TO_TRUST

    def _spelt_out(self, start: re.Match[str]) -> str:
        """The digital edition often misreads an italic æ as œ: Achœans."""
        with_oe, with_ae = start[0].replace("œ", "oe"), start[0].replace("œ", "ae")
        is_misread = self._starts_a_name(with_ae) and not self._starts_a_name(with_oe)
        return with_ae if is_misread else with_oe

    def _starts_a_name(self, letters: str) -> bool:
        start = fold(letters)
        place = bisect_left(self._names, start)
        return place < len(self._names) and self._names[place].startswith(start)

    def _whole(self, opening: lewis_short.Opening) -> str:
        """The article's first sense, or nothing if it may be cut short."""
        sense = lewis_short_senses.meaning(opening.first, opening.second)
        if len(sense) > _LENGTH:
            sense = re.split("[,;:]", sense)[0]
        if not sense or len(sense) > _LENGTH:
            return ""
        if english.part_of_speech(sense) == "NOUN" or not sense[1:2].isupper():
            sense = self._without_opening_capital(sense)
        if _UNFINISHED.search(sense):
            return ""
        last_phrase = _LAST_PHRASE.search(sense)
        return "" if last_phrase and last_phrase[1].lower() in self._adjectives else sense

    def _without_opening_capital(self, sense: str) -> str:
        first_word = re.split(r"\W", sense)[0]
        is_common = first_word.lower() in lewis_short_senses.common_english()
        return sense[0].lower() + sense[1:] if is_common else sense

    def _owners(self, sense: str, homographs: Sequence[Entry]) -> list[Entry]:
        return [entry for entry in homographs if self._fits(sense, entry)]

    def _fits(self, sense: str, entry: Entry) -> bool:
        """Whether a sense may be that of a word with this part of speech and gender."""
        shown = english.part_of_speech(sense)
        if entry.broad_upos == "NOUN":
            if entry.gender == Gender.FEMININE and _OF_A_MAN.match(sense):
                return False
            if entry.gender == Gender.MASCULINE and _OF_A_WOMAN.match(sense):
                return False
            return shown == "NOUN" or not (shown or self._is_like_an_adjective(sense))
        if entry.broad_upos == "ADJ":
            return shown == "ADJ" or (not shown and self._is_like_an_adjective(sense))
        if entry.broad_upos == "ADV":
            return not shown and bool(_LIKE_AN_ADVERB.match(sense))
        return shown == entry.broad_upos

    def _is_like_an_adjective(self, sense: str) -> bool:
        first_word = re.split("[ ,;]", sense)[0].lower()
        if first_word in english.PREPOSITIONS or first_word in ("very", "not"):
            return True
        is_alone = " " not in re.split("[,;]", sense)[0]
        if first_word in self._adjectives:
            return is_alone or english.words(sense)[1] in english.PREPOSITIONS
        return bool(_LIKE_AN_ADJECTIVE.match(sense))


def _english_adjectives(entries: Collection[Entry]) -> frozenset[str]:
    """The words that are by themselves a meaning of adjectives much oftener than of nouns."""
    counts: dict[str, Counter[str]] = {"ADJ": Counter(), "NOUN": Counter()}
    for entry in entries:
        if entry.gloss and entry.broad_upos in counts:
            counts[entry.broad_upos].update(re.split("[,;] ", entry.gloss.lower()))
    return frozenset(word for word, count in counts["ADJ"].items() if count > 2 * counts["NOUN"][word])


def _in_our_style(sense: str, entry: Entry) -> str:
    """With no `to` before a verb and no `a` before a common noun."""
    sense = sense.replace("one's self", "oneself").replace("œ", "oe").replace("æ", "ae")
    sense = sense.replace("Œ", "Oe").replace("Æ", "Ae")
    sense = wording.without_half_compounds(sense)
    if entry.upos == "VERB":
        return re.sub(r"(^|[,;:] )to ", r"\1", sense)
    if entry.upos == "NOUN":
        return re.sub(r"(^|[,;] )an? ", r"\1", sense)
    return sense
