"""Adds macrons or accents to a text and changes nothing else in it."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple
from unicodedata import category, combining, normalize

from lemlat.morphology.spelling import BREVE, MACRON, letters
from lemlat.prosody import sounds as s
from lemlat.prosody.licences import Delivery
from lemlat.prosody.marks import ACUTE, in_prose, long_vowels, stress
from lemlat.prosody.recognition import Line
from lemlat.prosody.words import Candidate, Word
from lemlat.tagger.results import DOUBTFUL_BELOW
from lemlat.text import Token

DOUBT, SYLLABLE_BREAK = "(?)", "·"
_ENCODING = re.compile(r"""\A(<\?xml[^>]*encoding\s*=\s*["'])[^"']*""")


class Insertion(NamedTuple):
    #: An offset in the source.
    at: int
    text: str


class Said(NamedTuple):
    """A word as the context, and in verse the metre, would have it."""

    word: Word
    chosen: Candidate
    sounds: s.Sounds
    #: The candidates that are still possible.
    rivals: list[Candidate]


def said(lines: Iterable[Line]) -> Iterator[Said]:
    for line in lines:
        for number, word in enumerate(line.words):
            if line.fit:
                index, way = line.fit.words[number]
                chosen = word.candidates[index]
                rivals = [one for one in word.candidates if one is chosen or _scans_alike(one, chosen, way)]
                yield Said(word, chosen, _in_verse(chosen, way), rivals)
            elif word.candidates:
                chosen = word.candidates[0]
                yield Said(
                    word, chosen, in_prose(chosen.option.sounds, chosen.reading), list(word.candidates)
                )


def _heard(way: Delivery) -> Iterator[tuple[int, str]]:
    """The vowels whose own length the metre shows, each with that length."""
    sounds, nuclei = way.sounds, way.sounds.nuclei()
    excused = {at for name, at in way.licences if name in ("hiatus", "lengthening", "silent s")}
    for at, following, weight in zip(nuclei, [*nuclei[1:], None], way.weights, strict=False):
        is_open = s.closure(sounds, at, following) == s.OPEN if following else not sounds.consonants(at)
        if weight == "S" and not (at in excused and following is None):
            yield at, s.SHORT
        elif weight == "L" and is_open and sounds.roles[at] != s.DIPHTHONG:
            yield at, s.LONG


def _in_verse(chosen: Candidate, way: Delivery) -> s.Sounds:
    own = chosen.option.sounds
    sounds = in_prose(own, chosen.reading)
    for at, length in _heard(way):
        # Not a vowel that is long with its neighbour (aureā is, aurea is not), or with what follows it.
        merged = at > 0 and way.sounds.roles[at - 1] == s.GLIDE != own.roles[at - 1]
        by_position = own.roles[at] == s.SHORT and (
            at == len(own.roles) - 1 or ("position", at) in way.licences
        )
        if own.roles[at] in s.NUCLEI and not merged and not by_position:
            sounds = sounds.with_role(at, length)
    return sounds


def _scans_alike(other: Candidate, chosen: Candidate, way: Delivery) -> bool:
    sounds = other.option.sounds
    if sounds.nuclei() != chosen.option.sounds.nuclei():
        return False
    return all({sounds.roles[at], length} != {s.LONG, s.SHORT} for at, length in _heard(way))


def _doubtful(one: Said, marks: Callable[[s.Sounds, Candidate], object]) -> bool:
    if not (one.chosen.reading and one.chosen.reading.marked):
        return True
    own = marks(in_prose(one.chosen.option.sounds, one.chosen.reading), one.chosen)
    agreeing = (r.probability for r in one.rivals if marks(in_prose(r.option.sounds, r.reading), r) == own)
    return sum(agreeing) < DOUBTFUL_BELOW * sum(rival.probability for rival in one.rivals)


def _offsets(token: Token, count: int) -> list[int] | None:
    """Where each of the word's letters ends in the source, after any marks that it has."""
    if len(token.text) == count and token.text == token.word:
        return [token.offset_after(at) for at in range(count)]
    ends: list[int] = []
    for at, char in enumerate(token.text):
        if combining(char) and ends:
            ends[-1] = token.offset_after(at)
        elif category(char).startswith("L") or char in ".'’":
            ends.append(token.offset_after(at))
    return ends if len(ends) == count else None


def macrons(words: Iterable[Said], doubtful: bool) -> Iterator[Insertion]:
    for one in words:
        token, parts = one.word.token, letters(one.word.token.word)
        if ends := _offsets(token, len(parts)):
            unmarked = (
                at for at in long_vowels(one.sounds) if not {MACRON, BREVE, "\u0302"} & set(parts[at])
            )
            yield from (Insertion(ends[at], MACRON) for at in unmarked)
        if doubtful and _doubtful(one, lambda sounds, _: long_vowels(sounds)):
            yield Insertion(token.end, DOUBT)


def accents(words: Iterable[Said], doubtful: bool, syllables: bool, fewest: int) -> Iterator[Insertion]:
    """`fewest` is how many syllables a word needs to get an accent."""
    for one in words:
        token, parts = one.word.token, letters(one.word.token.word)
        stressed, settled = stress(one.sounds, one.chosen.reading)
        count = len(one.sounds.nuclei())
        if ends := _offsets(token, len(parts)):
            breaks = s.syllable_starts(one.sounds)[1:] if syllables else []
            found = [(ends[at - 1], 1, SYLLABLE_BREAK) for at in breaks]
            if stressed is not None and count >= fewest and ACUTE not in "".join(parts):
                found.append((ends[stressed], 0, ACUTE))
            yield from (Insertion(at, text) for at, _, text in sorted(found))
        rival_stress = partial(_doubtful, one, lambda sounds, other: stress(sounds, other.reading)[0])
        if (
            doubtful
            and count > 2
            and (not settled or (one.chosen.reading and one.chosen.reading.marked and rival_stress()))
        ):
            yield Insertion(token.end, DOUBT)


def inserted(pieces: Iterable[str], insertions: Iterable[Insertion]) -> Iterator[str]:
    """The text with insertions, which come in order. A mark joins a plain letter as one character."""
    remaining = iter(insertions)
    pending, offset = next(remaining, None), 0
    for piece in pieces:
        parts, done = [], 0
        while pending and pending.at <= offset + len(piece):
            before, done = piece[done : pending.at - offset], pending.at - offset
            if before[-1:].isascii() and before[-1:].isalpha():
                parts += [before[:-1], normalize("NFC", before[-1] + pending.text)]
            else:
                parts += [before, pending.text]
            pending = next(remaining, None)
        yield "".join(parts) + piece[done:]
        offset += len(piece)


def declared_utf8(pieces: Iterable[str]) -> Iterator[str]:
    """An XML text that was in another encoding, with its declaration made true."""
    remaining = iter(pieces)
    yield _ENCODING.sub(r"\1UTF-8", next(remaining, ""))
    yield from remaining
