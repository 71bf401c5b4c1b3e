"""A line's scansion as users get it: syllables, feet, elisions and caesurae."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import groupby, pairwise
from typing import Any
from unicodedata import normalize

from lemlat.morphology.spelling import letters
from lemlat.prosody import sounds as s
from lemlat.prosody.licences import FALSE_QUANTITY, Delivery, Onset, is_special, onset
from lemlat.prosody.marks import in_prose
from lemlat.prosody.metre import HEXAMETER, PENTAMETER, Fit, foot_starts
from lemlat.prosody.recognition import Line, fitted
from lemlat.prosody.words import Word

_WEIGHTS = {"L": "long", "A": "long", "S": "short", "X": "anceps"}
#: By the morae before it. The first of these that a hexameter has is its main caesura.
_CAESURAE = {
    HEXAMETER: {10: "penthemimeral", 14: "hephthemimeral", 11: "trochaic", 6: "trithemimeral", 16: "bucolic"},
    PENTAMETER: {10: "diaeresis"},
}
_FEWEST_SYLLABLES, _MOST_SYLLABLES = 12, 17
_WITH_ONE_FAULT = FALSE_QUANTITY + 6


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
        return tuple(one.word for one in self.syllables if one.quantity == "elided")

    @property
    def feet(self) -> tuple[tuple[Syllable, ...], ...]:
        return tuple(tuple(group) for foot, group in groupby(self.syllables, lambda one: one.foot) if foot)

    def as_dict(self) -> dict[str, Any]:
        """The line as JSON Lines gives it."""
        first = {"line": self.line, "text": self.text, "metre": self.metre, "pattern": self.pattern}
        return first | asdict(self) | {"elisions": self.elisions}


def verse(line: Line) -> Verse:
    tokens = [word.token for word in line.tokens]
    text = "".join(
        (one.text if one.text.isprintable() else one.word) + " " * one.space_after for one in tokens
    )
    words = tuple(word.token.word for word in line.words)
    bare = Verse(tokens[0].line, tokens[0].reference, text.rstrip(), words, ())
    if line.fit:
        return _scanned(bare, line, line.fit)
    syllables = tuple(_as_prose(line.words))
    return replace(bare, syllables=syllables, problem=_problem(line, len(syllables)))


def _pieces(word: str, sounds: s.Sounds) -> list[str]:
    parts, starts = letters(word), s.syllable_starts(sounds)
    return [normalize("NFC", "".join(parts[a:b])) for a, b in zip(starts, [*starts[1:], None], strict=False)]


def _scanned(bare: Verse, line: Line, fit: Fit) -> Verse:
    ways = [way for _, way in fit.words]
    starts, place = foot_starts(fit.metre), 0
    syllables: list[Syllable] = []
    caesurae: dict[int, Remark] = {}
    licences = [Remark(name, number) for number, way in enumerate(ways) for name, _ in way.licences]
    for number, (word, way) in enumerate(zip(bare.words, ways, strict=True)):
        for text, weight in zip(_pieces(word, way.sounds), way.weights + "-" * way.elided, strict=True):
            foot = sum(start <= place for start in starts)
            syllables.append(Syllable(text, _WEIGHTS.get(weight, "elided"), number, foot))
            place += {"S": 1, "-": 0}.get(weight, 2)
        if number and ways[number - 1].elided and is_special("aphaeresis", way.sounds):
            kept, lost = syllables[-2:]
            syllables[-2:] = replace(kept, quantity=lost.quantity), replace(lost, quantity="elided")
        if place in _CAESURAE[fit.metre] and not way.elided and (place != 16 or way.weights[-1] == "S"):
            caesurae[place] = Remark(_CAESURAE[fit.metre][place], number)
    order = list(_CAESURAE[fit.metre])
    if (
        14 in caesurae
        and 10 in caesurae
        and _pause(line, caesurae[14].word) > _pause(line, caesurae[10].word)
    ):
        order.insert(0, order.pop(1))
    counted = [one for one in syllables if one.quantity != "elided"]
    feet = "".join("-SD"[len(list(group)) - 1] for _, group in groupby(counted, lambda one: one.foot))
    if fit.metre == HEXAMETER and feet[4] == "S":
        licences.append(Remark("spondaic fifth foot", counted[-3].word))
    return replace(
        bare,
        syllables=tuple(syllables),
        metre=fit.metre,
        pattern=feet[:4] if fit.metre == HEXAMETER else f"{feet[:3]}|{feet[3:]}",
        caesurae=tuple(caesurae[place] for place in order if place in caesurae),
        licences=tuple(licences),
    )


def _pause(line: Line, word: int) -> bool:
    """Whether punctuation follows a word."""
    after = line.tokens.index(line.words[word]) + 1
    return any(one.token.kind == "punctuation" for one in line.tokens[after : after + 1])


def _as_prose(words: Sequence[Word]) -> Iterator[Syllable]:
    """Quantities by nature and position, with no elision, and a mute and a liquid making none."""
    said = [
        in_prose(w.candidates[0].option.sounds, w.candidates[0].reading) if w.candidates else None
        for w in words
    ]
    for number, (word, sounds, following) in enumerate(zip(words, said, [*said[1:], None], strict=False)):
        if not sounds or not (nuclei := sounds.nuclei()):
            yield Syllable(word.token.word, "unknown", number)
            continue
        closed = [s.closure(sounds, *pair) == s.CLOSED for pair in pairwise(nuclei)]
        before_consonant = bool(following and onset(following) is not Onset.VOWEL)
        closed.append(len(sounds.consonants(nuclei[-1])) + before_consonant > 1)
        for text, at, heavy in zip(_pieces(word.token.word, sounds), nuclei, closed, strict=True):
            long = heavy or sounds.roles[at] in (s.LONG, s.DIPHTHONG)
            yield Syllable(
                text, "long" if long else "unknown" if sounds.roles[at] == s.UNKNOWN else "short", number
            )


def _problem(line: Line, syllables: int) -> str:
    if unread := [word.token.word for word in line.words if not word.candidates]:
        return f"it is not known how {unread[0][:40]} is said"
    if syllables < _FEWEST_SYLLABLES:
        return f"too short: {syllables} syllable{'s' * (syllables != 1)}"
    for metre in [line.expected] if line.expected else [HEXAMETER, PENTAMETER]:
        if fit := fitted(line.words, metre, _WITH_ONE_FAULT):
            word, way = max(
                zip(line.words, (way for _, way in fit.words), strict=True), key=lambda p: p[1].cost
            )
            if way.licences:
                return f"as a {metre} it would need {_needed(word.token.word, way)}"
    if syllables > _MOST_SYLLABLES:
        return f"too long: {syllables} syllables"
    return f"its quantities fit {f'no {line.expected}' if line.expected else 'neither metre'}"


def _needed(word: str, way: Delivery) -> str:
    name, at = way.licences[-1]
    if length := {"lengthening": "long", "shortening": "short"}.get(name):
        syllable = sum(vowel < at for vowel in way.sounds.nuclei())
        pieces = _pieces(word, way.sounds)
        return (
            f"{word} to be {length}"
            if len(pieces) == 1
            else f"a {length} {pieces[min(syllable, len(pieces) - 1)]} in {word}"
        )
    return f"{name} in {word}"
