"""Tokens to sentences."""

import re
from collections.abc import Iterable, Iterator

from lemlat.text.tokens import Token

#: A longer sentence is cut, after its last punctuation mark if it has one, so that memory stays bounded.
MAX_SENTENCE = 500

_CLOSERS = frozenset(")]}>⟩”’»›")
_QUOTES = frozenset("\"'“‘«‹")
_SECTION = re.compile("[IVXLC]+")


def split_sentences(tokens: Iterable[Token], stops: str = ".!?") -> Iterator[list[Token]]:
    """The tokens, a sentence at a time. A sentence ends after one of `stops`, or with its paragraph.

    The full stop of an abbreviation or of a leading section number ends none, nor do the dots of a gap.
    """
    enders = frozenset(stops)
    sentence: list[Token] = []
    ended = begun = False
    for token in tokens:
        if sentence and (token.opens or (ended and not _trails(token, sentence, enders))):
            yield sentence
            sentence, ended, begun = [], False, False
        elif len(sentence) >= MAX_SENTENCE:
            pauses = (n for n in range(len(sentence), MAX_SENTENCE // 2, -1) if not sentence[n - 1].is_word)
            size = next(pauses, len(sentence))
            yield sentence[:size]
            sentence = sentence[size:]
        sentence.append(token)
        if token.is_word:
            begun = begun or not _SECTION.fullmatch(token.word)
        elif begun and token.text in enders:
            ended = True
    if sentence:
        yield sentence


def _trails(token: Token, sentence: list[Token], enders: frozenset[str]) -> bool:
    """Whether a token after the final stop still belongs to the sentence."""
    last = sentence[-1]
    if token.text in _QUOTES:
        return not last.space_after
    if token.text in "»›" and last.space_after:
        # French closes a quotation with a spaced », and German opens one with ».
        return token.space_after or any(one.text in "«‹" for one in sentence)
    return token.text in _CLOSERS or token.text in enders or token.text in (",", ";", ":")
