"""A line's scansion as users get it: syllables, feet, elisions and caesurae."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import groupby, pairwise
from typing import Any

from lemlat.prosody import metre
from lemlat.prosody.licences import (
    ANCEPS,
    ELIDED,
    FALSE_QUANTITY,
    HEAVY,
    HEAVY_IN_ARSIS,
    LENGTHENING,
    LIGHT,
    SHORTENING,
    Delivery,
    Onset,
    onset,
)
from lemlat.prosody.marks import in_prose
from lemlat.prosody.metre import HEXAMETER, PENTAMETER, Fit
from lemlat.prosody.phonology import is_listed
from lemlat.prosody.pronunciations import SpokenToken
from lemlat.prosody.recognition import Line
from lemlat.prosody.sounds import DIPHTHONG, LONG, UNKNOWN, Sounds
from lemlat.prosody.syllables import Closure, closure, syllable_texts
from lemlat.tagger.results import shown

_QUANTITIES = {HEAVY: "long", HEAVY_IN_ARSIS: "long", LIGHT: "short", ANCEPS: "anceps", ELIDED: "elided"}
#: By place. The first of these that a hexameter has is its main caesura.
_CAESURAE = {
    HEXAMETER: {
        metre.PENTHEMIMERAL: "penthemimeral",
        metre.HEPHTHEMIMERAL: "hephthemimeral",
        metre.TROCHAIC: "trochaic",
        metre.TRITHEMIMERAL: "trithemimeral",
        metre.BUCOLIC: "bucolic",
    },
    PENTAMETER: {metre.MIDDLE_OF_PENTAMETER: "diaeresis"},
}
#: By the number of its syllables: a half foot, a spondee or a dactyl.
_FOOT_SIGNS = {1: "-", 2: "S", 3: "D"}
_FIFTH_FOOT = 5
_FEWEST_SYLLABLES = 12
_MOST_SYLLABLES = 17
#: The cost of a line with one false quantity and a licence or two.
_LIMIT_WITH_ONE_FAULT = FALSE_QUANTITY + 6
_LONGEST_QUOTED_WORD = 40


@dataclass(frozen=True, slots=True)
class Syllable:
    text: str
    #: long, short, anceps (the last of a verse), elided, or unknown.
    quantity: str
    #: The index of its word in `Verse.words`.
    word: int
    #: From 1; None in a line that does not scan.
    foot: int | None = None


@dataclass(frozen=True, slots=True)
class Remark:
    """A caesura after a word, or a licence in it."""

    kind: str
    #: An index in `Verse.words`.
    word: int


@dataclass(frozen=True, slots=True)
class Verse:
    """A line of a text, whether it scans or not."""

    line: int
    #: Its book and verse in TEI.
    reference: str
    text: str
    words: tuple[str, ...]
    syllables: tuple[Syllable, ...]
    #: hexameter or pentameter; None if it does not scan.
    metre: str | None = None
    #: Dactyl or Spondee for a hexameter's first four feet (DDSS); DS-|DD- for a pentameter.
    pattern: str | None = None
    #: The main one first.
    caesurae: tuple[Remark, ...] = ()
    licences: tuple[Remark, ...] = ()
    #: Why it does not scan.
    problem: str | None = None

    @property
    def elisions(self) -> tuple[int, ...]:
        """The indices of the words that lose a syllable."""
        return tuple(syllable.word for syllable in self.syllables if syllable.quantity == "elided")

    @property
    def feet(self) -> tuple[tuple[Syllable, ...], ...]:
        by_foot = groupby(self.syllables, lambda syllable: syllable.foot)
        return tuple(tuple(syllables) for foot, syllables in by_foot if foot)

    def as_dict(self) -> dict[str, Any]:
        """The line as JSON Lines gives it."""
        first = {"line": self.line, "text": self.text, "metre": self.metre, "pattern": self.pattern}
        return first | asdict(self) | {"elisions": self.elisions}


def verse(line: Line) -> Verse:
    tokens = [spoken.token for spoken in line.tokens]
    text = "".join(shown(token) + (" " if token.space_after else "") for token in tokens).rstrip()
    words = tuple(word.token.word for word in line.words)
    unscanned = Verse(tokens[0].line, tokens[0].reference, text, words, syllables=())
    if not line.fit:
        syllables = tuple(_syllables_in_prose(line.words))
        return replace(unscanned, syllables=syllables, problem=_problem(line, len(syllables)))
    syllables = tuple(_syllables_in_verse(words, line.fit))
    counted = [syllable for syllable in syllables if syllable.quantity != "elided"]
    feet = [list(foot) for _, foot in groupby(counted, lambda syllable: syllable.foot)]
    return replace(
        unscanned,
        syllables=syllables,
        metre=line.fit.metre,
        pattern=_pattern(line.fit.metre, feet),
        caesurae=_caesurae(line, line.fit),
        licences=tuple(_licences(line.fit, feet)),
    )


def _syllables_in_verse(words: Sequence[str], fit: Fit) -> list[Syllable]:
    syllables: list[Syllable] = []
    place = 0
    follows_elision = False
    for number, (word, (_, delivery)) in enumerate(zip(words, fit.words, strict=True)):
        weights = [*delivery.weights, ELIDED] if delivery.elided else list(delivery.weights)
        for text, weight in zip(syllable_texts(word, delivery.sounds), weights, strict=True):
            foot = bisect_right(metre.FOOT_STARTS[fit.metre], place)
            syllables.append(Syllable(text, _QUANTITIES[weight], number, foot))
            if weight != ELIDED:
                place += metre.morae(weight)
        if follows_elision and is_listed("aphaeresis", delivery.sounds.letters):
            # It is est that loses its vowel, and the syllable before it stays.
            lost = syllables.pop()
            kept = syllables.pop()
            syllables += [replace(kept, quantity=lost.quantity), replace(lost, quantity="elided")]
        follows_elision = delivery.elided
    return syllables


def _pattern(name_of_metre: str, feet: list[list[Syllable]]) -> str:
    signs = "".join(_FOOT_SIGNS[len(foot)] for foot in feet)
    if name_of_metre == HEXAMETER:
        return signs[: _FIFTH_FOOT - 1]
    middle = len(signs) // 2
    return f"{signs[:middle]}|{signs[middle:]}"


def _licences(fit: Fit, feet: list[list[Syllable]]) -> Iterator[Remark]:
    for number, word in enumerate(fit.words):
        for licence in word.delivery.licences:
            yield Remark(licence.name, number)
    fifth_foot = feet[_FIFTH_FOOT - 1]
    if fit.metre == HEXAMETER and len(fifth_foot) == 2:
        yield Remark("spondaic fifth foot", fifth_foot[-1].word)


def _caesurae(line: Line, fit: Fit) -> tuple[Remark, ...]:
    """The main one first."""
    names = _CAESURAE[fit.metre]
    word_ending_at = {}
    place = 0
    for number, (_, delivery) in enumerate(fit.words):
        place += sum(map(metre.morae, delivery.weights))
        # Only a dactyl makes a bucolic diaeresis.
        is_spondaic_bucolic = place == metre.BUCOLIC and not delivery.weights.endswith(LIGHT)
        if place in names and not delivery.elided and not is_spondaic_bucolic:
            word_ending_at[place] = number
    places = [place for place in names if place in word_ending_at]
    paused = [place for place in places if _is_before_punctuation(line, word_ending_at[place])]
    if metre.HEPHTHEMIMERAL in paused and metre.PENTHEMIMERAL not in paused:
        places.remove(metre.HEPHTHEMIMERAL)
        places.insert(0, metre.HEPHTHEMIMERAL)
    return tuple(Remark(names[place], word_ending_at[place]) for place in places)


def _is_before_punctuation(line: Line, word: int) -> bool:
    return any(
        spoken is line.words[word] and following.token.kind == "punctuation"
        for spoken, following in pairwise(line.tokens)
    )


def _syllables_in_prose(words: Sequence[SpokenToken]) -> Iterator[Syllable]:
    """Quantities by nature and position, with no elision, and a mute and a liquid making none."""
    said = [_likeliest_sounds(word) for word in words]
    for number, (word, sounds, following) in enumerate(zip(words, said, [*said[1:], None], strict=False)):
        if sounds is None or not sounds.nuclei():
            yield Syllable(word.token.word, "unknown", number)
            continue
        texts = syllable_texts(word.token.word, sounds)
        for text, (vowel, next_vowel) in zip(texts, sounds.nuclei_with_next(), strict=True):
            if sounds.roles[vowel] in (LONG, DIPHTHONG) or _is_closed(sounds, vowel, next_vowel, following):
                yield Syllable(text, "long", number)
            else:
                yield Syllable(text, "unknown" if sounds.roles[vowel] == UNKNOWN else "short", number)


def _likeliest_sounds(word: SpokenToken) -> Sounds | None:
    if not word.pronunciations:
        return None
    likeliest = word.pronunciations[0]
    return in_prose(likeliest.sounds, likeliest.reading)


def _is_closed(sounds: Sounds, vowel: int, next_vowel: int | None, next_word: Sounds | None) -> bool:
    if next_vowel is not None:
        return closure(sounds, vowel, next_vowel) is Closure.CLOSED
    ending = sounds.consonants(vowel)
    if len(ending) == 1:
        return next_word is not None and onset(next_word) is not Onset.VOWEL
    return len(ending) > 1


def _problem(line: Line, syllables: int) -> str:
    """Why a line does not scan."""
    for word in line.words:
        if not word.pronunciations:
            return f"it is not known how {word.token.word[:_LONGEST_QUOTED_WORD]} is said"
    if syllables < _FEWEST_SYLLABLES:
        return "too short: 1 syllable" if syllables == 1 else f"too short: {syllables} syllables"
    for name in [line.expected] if line.expected else [HEXAMETER, PENTAMETER]:
        if fit := metre.fit(name, line.words, _LIMIT_WITH_ONE_FAULT):
            costs = [fitted.delivery.cost for fitted in fit.words]
            dearest = costs.index(max(costs))
            delivery = fit.words[dearest].delivery
            if delivery.licences:
                return f"as a {name} it would need {_needed(line.words[dearest].token.word, delivery)}"
    if syllables > _MOST_SYLLABLES:
        return f"too long: {syllables} syllables"
    return f"its quantities fit no {line.expected}" if line.expected else "its quantities fit neither metre"


def _needed(word: str, delivery: Delivery) -> str:
    """The last licence of a delivery, in words."""
    licence = delivery.licences[-1]
    if licence.name not in (LENGTHENING, SHORTENING):
        return f"{licence.name} in {word}"
    length = "long" if licence.name == LENGTHENING else "short"
    texts = syllable_texts(word, delivery.sounds)
    if len(texts) == 1:
        return f"{word} to be {length}"
    earlier_vowels = [vowel for vowel in delivery.sounds.nuclei() if vowel < licence.letter]
    syllable = texts[min(len(earlier_vowels), len(texts) - 1)]
    return f"a {length} {syllable} in {word}"
