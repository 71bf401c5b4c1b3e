"""Tokens to sentences."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from lemlat.text.tokens import Token, latin_pattern

#: A longer sentence is cut, after its last punctuation mark if it has one, so that memory stays bounded.
MAX_SENTENCE = 500

#: The marks that end a sentence, for each choice of where they end.
STOPS = {"stop": ".!?", "colon": ".!?;:", "line": ""}

_CLOSERS = frozenset(")]}>⟩”’»›")
#: These open a quotation in one language or another, and close one if they touch the word before.
_QUOTES = frozenset("\"'“‘«‹")
_PAUSES = frozenset(",;:")


def split_sentences(tokens: Iterable[Token], stops: str = ".!?") -> Iterator[list[Token]]:
    """The tokens, a sentence at a time. A sentence ends after one of `stops`, or with its paragraph.

    The full stop of an abbreviation or of a leading section number ends none, nor do the dots of a gap.
    """
    stop_marks = frozenset(stops)
    section_number = re.compile(latin_pattern("section number"))
    sentence: list[Token] = []
    has_word = False
    has_stop = False
    for token in tokens:
        follows_end = has_stop and not _belongs_after_stop(token, sentence, stop_marks)
        if sentence and (token.opens or follows_end):
            yield sentence
            sentence = []
            has_word = False
            has_stop = False
        elif len(sentence) >= MAX_SENTENCE:
            size = _size_up_to_last_mark(sentence)
            yield sentence[:size]
            sentence = sentence[size:]
        sentence.append(token)
        if token.is_word:
            has_word = has_word or not section_number.fullmatch(token.word)
        elif has_word and token.text in stop_marks:
            has_stop = True
    if sentence:
        yield sentence


def split_at_lines(tokens: Iterable[Token]) -> Iterator[list[Token]]:
    """A sentence for each verse or line, whatever its punctuation."""
    for _, line in groupby(tokens, lambda token: token.printed_line):
        yield from split_sentences(line, stops="")


def _size_up_to_last_mark(sentence: list[Token]) -> int:
    """Where to cut a sentence that is too long. A mark in its first half is too early."""
    for size in range(len(sentence), MAX_SENTENCE // 2, -1):
        if not sentence[size - 1].is_word:
            return size
    return len(sentence)


def _belongs_after_stop(token: Token, sentence: list[Token], stop_marks: frozenset[str]) -> bool:
    """Whether a token after the final stop still belongs to the sentence."""
    stands_apart = sentence[-1].space_after
    if token.text in _QUOTES:
        return not stands_apart
    if token.text in "»›" and stands_apart:
        # French closes a quotation with a spaced », and German opens one with ».
        return token.space_after or any(earlier.text in "«‹" for earlier in sentence)
    return token.text in _CLOSERS or token.text in stop_marks or token.text in _PAUSES
