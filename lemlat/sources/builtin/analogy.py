"""Fills in the quantities that the dictionaries leave unmarked, from regular affixes and kindred words.

Whitaker marks none, and Collatinus leaves some out. No mark that a word has is changed.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Iterable
from functools import lru_cache
from pathlib import Path
from typing import TypeAlias
from unicodedata import normalize

from lemlat.base import diphthongs, seed
from lemlat.base.grouping import grouped
from lemlat.morphology.spelling import BREVE, MACRON, fold, letters, macrons_only, marks_of, shared_start
from lemlat.sources import classes
from lemlat.sources.entries import Entry, Part
from lemlat.sources.letter_patterns import letter_patterns
from lemlat.sources.notation import marked

#: The marks of some of a word's vowels, by their place.
Marks: TypeAlias = dict[int, str]

_WORD = re.compile(r"(?<![\w-])[^\W\d_]+(?![\w.])")
#: A base shares so many letters with a word at least, and so many after the vowel that it lends.
_SHORTEST_BASE = 6
_LETTERS_AFTER_VOWEL = 2
#: The fewest letters of a word that follows a prefix, and of what a suffix follows.
_SHORTEST_SIMPLE_WORD = 4
_SHORTEST_ROOT = 3


class Analogy:
    def __init__(self, lemmas: Iterable[str], root: Path | None = None) -> None:
        #: By kind, the marked spelling of each folded affix.
        self._affixes: dict[str, dict[str, str]] = {}
        for row in seed.table("prosody/affixes.tsv", root):
            of_its_kind = self._affixes.setdefault(row["kind"], {})
            of_its_kind.update({fold(affix): marked(affix) for affix in row["affixes"].split()})
        self._lemmas = grouped(lemmas, _key)
        self._keys = sorted(self._lemmas)

    def completed(self, lemma: str) -> str:
        """A lemma with the marks that analogy gives it. The surer kinds of evidence come first."""
        lemma = _filled(lemma, self._of_homographs(lemma))
        lemma = _filled(lemma, self._of_compound(lemma))
        lemma = _filled(lemma, self._of_bases(lemma))
        return _filled(lemma, self._of_ending(lemma, "name" if lemma[0].isupper() else "suffix"))

    def complete(self, entry: Entry) -> None:
        """Mark an entry's lemma, and then its stems and citation likewise. A checked citation stays."""
        lemma = entry.lemma
        if not entry.edited and lacks_quantities(lemma):
            lemma = self.completed(lemma)
        parts = [self._completed_part(part, lemma, entry.head) for part in entry.parts]
        if not entry.edited:
            stems = [(old.marked, new.marked) for old, new in zip(entry.parts, parts, strict=True)]
            entry.citation = _respelt_citation(entry.citation, lemma, stems)
        entry.lemma = lemma
        entry.parts = parts

    def _completed_part(self, part: Part, lemma: str, head: Part) -> Part:
        if part.is_whole_form:
            return part
        stem = part.marked
        if part.cited:
            stem = _filled(stem, self._of_ending(stem, "stem"))
        elif part.codles in classes.PERFECTS:
            stem = _filled(stem, self._of_ending(stem, "perfect"))
        lent = _lent(lemma, stem)
        if _may_change_root_vowel(part, head):
            lent = _before(_last_vowel(head.marked), lent)
        stem = _filled(stem, lent)
        part = part.with_cited_forms(lambda form: _filled(form, _lent(lemma, form)))
        return part._replace(marked=stem)

    def _others(self, key: str, lemma: str) -> list[str]:
        return [other for other in self._lemmas.get(key, ()) if other != lemma]

    def _of_homographs(self, lemma: str) -> Marks:
        """Only a long word is safe from chance likeness, such as that of mālus and malus."""
        key = _key(lemma)
        if len(key) < _SHORTEST_BASE:
            return {}
        return _before(_last_vowel(lemma), _agreed(self._others(key, lemma)))

    def _of_compound(self, lemma: str) -> Marks:
        key = _key(lemma)
        for start in range(len(key) - _SHORTEST_SIMPLE_WORD, 0, -1):
            prefix = self._affixes["prefix"].get(key[:start])
            if prefix and key[start:] in self._lemmas and not _is_shortened(key, start):
                return _agreed([prefix + simple for simple in self._lemmas[key[start:]]])
        return {}

    def _of_bases(self, lemma: str) -> Marks:
        """Each vowel is as in the words that share most of the lemma's start, if those agree."""
        key = _key(lemma)
        found: Marks = {}
        for length in range(_SHORTEST_BASE, len(key)):
            kindred = self._starting_with(key[:length], lemma)
            if not kindred:
                break
            found |= _before(length - _LETTERS_AFTER_VOWEL, _agreed(kindred))
        return found

    def _starting_with(self, start: str, lemma: str) -> list[str]:
        keys = self._keys[bisect_left(self._keys, start) : bisect_left(self._keys, start + "~")]
        return [other for key in keys for other in self._others(key, lemma)]

    def _of_ending(self, word: str, kind: str) -> Marks:
        folded = fold(word)
        for start in range(_SHORTEST_ROOT, len(folded)):
            if ending := self._affixes[kind].get(folded[start:]):
                return {start + place: mark for place, mark in _marks(ending).items()}
        return {}


def complete_quantities(entries: Collection[Entry], root: Path | None = None) -> None:
    analogy = Analogy((entry.lemma for entry in entries), root)
    for entry in entries:
        # An ending follows each stem, so its last vowel is not in the last syllable.
        stems = "a ".join([*(part.marked for part in entry.parts), entry.lemma])
        if not entry.irregular and lacks_quantities(stems):
            analogy.complete(entry)


def lacks_quantities(word: str) -> bool:
    return letter_patterns().unknown_vowel.search(normalize("NFD", word)) is not None


def _is_shortened(key: str, start: int) -> bool:
    """Whether the prefix that ends at `start` is short because a vowel follows its own: dĕhortor."""
    latin = letter_patterns()
    return bool(latin.vowel.match(key, start - 1) and latin.shortening.match(key, start))


def _may_change_root_vowel(part: Part, present: Part) -> bool:
    """Whether it is a principal part that is not the present stem with a suffix: vēn-ī, but not mon-u-ī."""
    if part.codles not in classes.PRINCIPAL_PARTS and not classes.is_built_on_perfect(part.codles):
        return False
    stem, present_stem = fold(part.marked), fold(present.marked)
    return stem == present_stem or not stem.startswith(present_stem)


def _key(lemma: str) -> str:
    """Names are kept apart from common words."""
    return fold(lemma).capitalize() if lemma[0].isupper() else fold(lemma)


@lru_cache(maxsize=4096)
def _marks(word: str) -> Marks:
    marks = enumerate(map(marks_of, letters(word)))
    return {place: mark for place, mark in marks if MACRON in mark or BREVE in mark}


def _agreed(words: list[str]) -> Marks:
    """The marks on which no two of the words differ."""
    seen = {item for word in words for item in _marks(word).items()}
    count = Counter(place for place, _ in seen)
    return {place: mark for place, mark in seen if count[place] == 1}


def _before(end: int, marks: Marks) -> Marks:
    return {place: mark for place, mark in marks.items() if place < end}


def _last_vowel(word: str) -> int:
    return max((vowel.start() for vowel in letter_patterns().vowel.finditer(fold(word))), default=-1)


def _lent(lemma: str, word: str) -> Marks:
    """The marks of a lemma as far as a stem or form is spelt like it."""
    if fold(word) == fold(lemma):
        return _marks(lemma)
    # The last syllable of a nominative may have a length of its own: abiēs, abiĕtis.
    return _before(min(shared_start(lemma, word), _last_vowel(lemma)), _marks(lemma))


def _filled(word: str, marks: Marks) -> str:
    """The word with these marks on its unmarked vowels, but for diphthongs and hidden quantities."""
    if not marks:
        return word
    result = letters(word)
    plain = "".join(letter.lower() if len(letter) == 1 else "." for letter in result)
    plain = re.sub("|".join(diphthongs.usual()), "..", plain)
    latin = letter_patterns()
    for place, mark in marks.items():
        if latin.vowel.match(plain, place) and not latin.two_consonants.match(plain, place + 1):
            result[place] += mark
    return normalize("NFC", "".join(result))


def _respelt_citation(citation: str, lemma: str, stems: list[tuple[str, str]]) -> str:
    """Each whole word of a citation is the lemma, or starts with a stem. `stems` are old and new."""
    printed = {macrons_only(old): macrons_only(new) for old, new in reversed(stems)}

    def respelt(word: re.Match[str]) -> str:
        if word.start() == 0 and fold(word[0]) == fold(lemma):
            return macrons_only(lemma)
        starts = [old for old in printed if word[0].startswith(old)]
        old = max(starts, key=len, default="")
        return printed.get(old, "") + word[0].removeprefix(old)

    return _WORD.sub(respelt, citation)
