"""Adds macrons or accents to a text and changes nothing else in it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple
from unicodedata import category, combining, normalize

from lemlat.morphology.spelling import BREVE, MACRON, letters
from lemlat.prosody.choice import DecidedWord, decided_words
from lemlat.prosody.marks import in_prose, long_vowels, stress
from lemlat.prosody.pronunciations import Pronunciation
from lemlat.prosody.recognition import Line
from lemlat.prosody.sounds import CIRCUMFLEX
from lemlat.prosody.syllables import syllable_starts
from lemlat.tagger.results import DOUBTFUL_BELOW
from lemlat.text import Document, Token

_ACUTE = "\u0301"
_DOUBT = "(?)"
_SYLLABLE_BREAK = "·"
_MARKS_OF_LENGTH = frozenset([MACRON, BREVE, CIRCUMFLEX])
#: In XML or in a web page, any encoding but UTF-8.
_DECLARED_ENCODING = re.compile(
    r"""(\A<\?xml[^>]*encoding\s*=\s*["']|<meta[^<>]{1,200}charset\s*=\s*["']?+)(?!utf-?8)[\w.-]+""",
    re.IGNORECASE,
)


class Insertion(NamedTuple):
    #: In the source of the token.
    offset: int
    text: str


#: Gives what is to be inserted in a word, in order.
Marker = Callable[[DecidedWord], list[Insertion]]


def macrons(word: DecidedWord, *, doubtful: bool) -> list[Insertion]:
    insertions = []
    written = letters(word.token.word)
    if ends := _letter_ends(word.token, len(written)):
        for vowel in long_vowels(word.sounds):
            if _MARKS_OF_LENGTH.isdisjoint(written[vowel]):
                insertions.append(Insertion(ends[vowel], MACRON))
    if doubtful and (not _has_quantities(word.chosen) or _is_contested(word, _long_in_prose)):
        insertions.append(Insertion(word.token.end, _DOUBT))
    return insertions


def accents(word: DecidedWord, *, doubtful: bool, syllables: bool, liturgical: bool) -> list[Insertion]:
    insertions = []
    written = letters(word.token.word)
    stressed = stress(word.sounds, word.chosen.reading)
    is_polysyllable = len(word.sounds.nuclei()) > 2
    if ends := _letter_ends(word.token, len(written)):
        needs_accent = (is_polysyllable or not liturgical) and _ACUTE not in "".join(written)
        if needs_accent and stressed.vowel is not None:
            insertions.append(Insertion(ends[stressed.vowel], _ACUTE))
        if syllables:
            later_starts = syllable_starts(word.sounds)[1:]
            insertions += [Insertion(ends[start - 1], _SYLLABLE_BREAK) for start in later_starts]
        # The sort is stable, so an accent stays before a break at the same place.
        insertions.sort(key=lambda insertion: insertion.offset)
    if doubtful and is_polysyllable:
        is_contested = _has_quantities(word.chosen) and _is_contested(word, _stressed_in_prose)
        if is_contested or not stressed.settled:
            insertions.append(Insertion(word.token.end, _DOUBT))
    return insertions


def _has_quantities(pronunciation: Pronunciation) -> bool:
    return bool(pronunciation.reading and pronunciation.reading.marked)


def _long_in_prose(pronunciation: Pronunciation) -> tuple[int, ...]:
    return long_vowels(in_prose(pronunciation.sounds, pronunciation.reading))


def _stressed_in_prose(pronunciation: Pronunciation) -> int | None:
    return stress(in_prose(pronunciation.sounds, pronunciation.reading), pronunciation.reading).vowel


def _is_contested(word: DecidedWord, marks_of: Callable[[Pronunciation], object]) -> bool:
    """Whether the pronunciations that would be marked as the chosen one is are not likely enough."""
    chosen_marks = marks_of(word.chosen)
    agreeing = sum(other.probability for other in word.possible if marks_of(other) == chosen_marks)
    total = sum(other.probability for other in word.possible)
    return agreeing < DOUBTFUL_BELOW * total


def _letter_ends(token: Token, count: int) -> list[int] | None:
    """Where each of a word's `count` letters ends in the source, after its marks; None if that is unclear."""
    if len(token.text) == count and token.text == token.word:
        return [token.offset_after(index) for index in range(count)]
    ends: list[int] = []
    for index, character in enumerate(token.text):
        if combining(character) and ends:
            ends[-1] = token.offset_after(index)
        elif category(character).startswith("L") or character in ".'’":
            ends.append(token.offset_after(index))
    return ends if len(ends) == count else None


def marked_document(document: Document, lines: Iterable[Line], marker: Marker) -> Iterator[str]:
    """The text of a document in pieces, with its marks, as it is to be written in UTF-8."""
    if document.passage:
        yield from _marked_passage(lines, marker)
        return
    insertions = (insertion for line in lines for word in decided_words(line) for insertion in marker(word))
    pieces = _inserted(document.pieces(), insertions)
    if document.encoding.name == "utf-8":
        yield document.encoding.bom.decode()
    if document.layout != "text" or document.encoding.name != "utf-8":
        # A file that was all ASCII is so no longer.
        yield _DECLARED_ENCODING.sub(r"\1UTF-8", next(pieces, ""))
    yield from pieces


def _marked_passage(lines: Iterable[Line], marker: Marker) -> Iterator[str]:
    """A part of a document is given as plain text, since a part of its markup would not be well-formed."""
    previous = None
    for line in lines:
        tokens = [spoken.token for spoken in line.tokens]
        if previous:
            yield " " if previous.printed_line == tokens[0].printed_line else "\n"
        yield joined(tokens, marked_tokens([line], marker))
        previous = tokens[-1]
    yield "\n"


def marked_tokens(lines: Iterable[Line], marker: Marker) -> Iterator[str]:
    """The text of each token, with its marks. It needs no source, and so no offsets."""
    for line in lines:
        # By identity, since tokens that were given without offsets may be equal.
        decided = {id(word.token): word for word in decided_words(line)}
        for token, _ in line.tokens:
            word = decided.get(id(token))
            if word is None:
                yield token.text
                continue
            alone = token._replace(start=0, end=len(token.text), ends=())
            yield "".join(_inserted([token.text], marker(word._replace(token=alone))))


def joined(tokens: Sequence[Token], texts: Iterable[str]) -> str:
    """A text for each token, with a space or a line end between them where the tokens have one."""
    pieces = []
    for previous, token, text in zip([None, *tokens], tokens, texts, strict=False):
        if previous and previous.space_after:
            starts_line = token.printed_line != previous.printed_line
            pieces.append("\n" if starts_line else " ")
        pieces.append(text)
    return "".join(pieces)


def _inserted(pieces: Iterable[str], insertions: Iterable[Insertion]) -> Iterator[str]:
    """The text with insertions, which come in order."""
    remaining = iter(insertions)
    pending = next(remaining, None)
    piece_start = 0
    for piece in pieces:
        parts = []
        copied = 0
        while pending and pending.offset <= piece_start + len(piece):
            place = pending.offset - piece_start
            parts.append(_with_mark(piece[copied:place], pending.text))
            copied = place
            pending = next(remaining, None)
        parts.append(piece[copied:])
        yield "".join(parts)
        piece_start += len(piece)


def _with_mark(text: str, mark: str) -> str:
    """A mark joins a plain letter as one character."""
    last = text[-1:]
    if last.isascii() and last.isalpha():
        return text[:-1] + normalize("NFC", last + mark)
    return text + mark
