"""Takes the punctuation out of a sentence, and notes beside each word what stood around it.

The tagger sees punctuation only in this way, so that what it learns from a corpus without any holds
for a text with it.
"""

from collections.abc import Sequence
from typing import Final, NamedTuple

from lemlat.tagger.written import WrittenWord
from lemlat.text.tokens import Token

_STOPS = frozenset(".;:?!")
_QUOTES = frozenset("\"'“‘«‹„")


class Position:
    """What is known of a word from its place. A word's position is a sum of these flags.

    A stop is a full stop, colon, semicolon, question mark or exclamation mark. A pause is any other mark
    but an opening or straight quotation mark. The numbers are part of the model format. They are plain
    integers because they go into arrays, and an `IntFlag` is slow to combine for every word.
    """

    AFTER_PAUSE: Final = 1
    AFTER_STOP: Final = 2
    BEFORE_PAUSE: Final = 4
    BEFORE_STOP: Final = 8
    #: Written together with the word before it.
    ENCLITIC: Final = 16
    #: Its sentence has some punctuation, so that the lack of a mark means something.
    PUNCTUATED: Final = 32
    #: It comes from a secondary corpus. Only training sets this, to keep that corpus's habits apart.
    SECONDARY: Final = 64

    AFTER_MARK: Final = AFTER_PAUSE | AFTER_STOP
    BEFORE_MARK: Final = BEFORE_PAUSE | BEFORE_STOP


POSITION_FLAG_COUNT = 7


class PlacedWords(NamedTuple):
    """The tokens of a sentence that are not punctuation, and the position of each."""

    words: list[WrittenWord]
    positions: list[int]


def place_words(tokens: Sequence[Token]) -> PlacedWords:
    words: list[WrittenWord] = []
    positions: list[int] = []
    line_starts: list[int] = []
    # What the tokens so far say of the next word.
    next_position = 0
    capital_expected = True
    attached = False
    line = -1
    for token in tokens:
        text = token.word
        if token.kind == "punctuation":
            is_stop = text in _STOPS
            is_quote = text in _QUOTES
            if words and not is_quote:
                positions[-1] |= Position.BEFORE_STOP if is_stop else Position.BEFORE_PAUSE
                next_position |= Position.AFTER_STOP if is_stop else Position.AFTER_PAUSE
            if is_stop or is_quote:
                capital_expected = True
            attached = False
            continue

        if token.line != line and not capital_expected:
            line_starts.append(len(words))
        if attached and text.islower():
            next_position |= Position.ENCLITIC
        words.append(WrittenWord(text, capital_expected and text[:1].isupper()))
        positions.append(next_position)

        next_position = 0
        # A sentence may begin with the number of its section.
        capital_expected = capital_expected and token.kind == "number"
        attached = not token.space_after
        line = token.line

    if _capitalises_every_line(words, line_starts):
        for index in line_starts:
            words[index] = WrittenWord(words[index].text, initial=True)
    if len(words) < len(tokens):
        positions = [position | Position.PUNCTUATED for position in positions]
    return PlacedWords(words, positions)


def _capitalises_every_line(words: list[WrittenWord], line_starts: list[int]) -> bool:
    """Many editions begin every verse with a capital, and then the sentence with one too."""
    if not line_starts or not words[0].initial:
        return False
    return all(words[index].text[:1].isupper() for index in line_starts)


def split_position(position: int) -> tuple[int, int]:
    """The positions of a host and of its enclitic, from that of the whole word."""
    of_host = position & ~Position.BEFORE_MARK
    of_enclitic = position & (Position.BEFORE_MARK | Position.PUNCTUATED | Position.SECONDARY)
    return of_host, of_enclitic | Position.ENCLITIC
