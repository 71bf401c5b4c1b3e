"""Takes the punctuation out of a sentence, and notes beside each word what stood around it.

The tagger sees punctuation only in this way, so that what it learns from a corpus without any holds
for a text with it.
"""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Final, NamedTuple

from lemlat.tagger.written import WrittenWord
from lemlat.text.tokens import Token

STOPS = frozenset(".;:?!")
_QUOTES = frozenset("\"'“‘«‹„")
#: A text has no initial capitals if it has this many sentences, and a smaller share of them has one.
_FEWEST_SENTENCES = 10
_LEAST_SHARE_OF_CAPITALS = 0.4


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
    #: The next stop is a question mark.
    QUESTION: Final = 64
    #: Its text has medieval spelling.
    MEDIEVAL: Final = 128

    AFTER_MARK: Final = AFTER_PAUSE | AFTER_STOP
    BEFORE_MARK: Final = BEFORE_PAUSE | BEFORE_STOP


POSITION_FLAG_COUNT = 8
#: Above the flags, a position has the number of the source whose way of annotating is to be followed.
SOURCE_SHIFT = POSITION_FLAG_COUNT


class PlacedWords(NamedTuple):
    """The tokens of a sentence that are not punctuation, and the position of each."""

    words: list[WrittenWord]
    positions: list[int]


def capitalises_sentences(sentences: Iterable[Sequence[Token]]) -> bool:
    """Whether a text begins its sentences with capitals. A short one is taken to."""
    starts = [token.word[:1] for tokens in sentences for token in islice(filter(_is_word, tokens), 1)]
    capitals = sum(start.isupper() for start in starts)
    return len(starts) < _FEWEST_SENTENCES or capitals >= _LEAST_SHARE_OF_CAPITALS * len(starts)


def _is_word(token: Token) -> bool:
    return token.is_word


def place_words(tokens: Sequence[Token], initial_capitals: bool = True) -> PlacedWords:
    """Without `initial_capitals`, a capital is a sign of a name even at the start of a sentence."""
    words: list[WrittenWord] = []
    positions: list[int] = []
    line_starts: list[int] = []
    # What the tokens so far say of the next word.
    next_position = 0
    capital_expected = initial_capitals
    attached = False
    line = -1
    clause_start = 0
    for token in tokens:
        text = token.word
        if token.kind == "punctuation":
            is_stop = text in STOPS
            is_quote = text in _QUOTES
            if words and not is_quote:
                positions[-1] |= Position.BEFORE_STOP if is_stop else Position.BEFORE_PAUSE
                next_position |= Position.AFTER_STOP if is_stop else Position.AFTER_PAUSE
            if text == "?":
                positions[clause_start:] = [
                    position | Position.QUESTION for position in positions[clause_start:]
                ]
            if is_stop:
                clause_start = len(positions)
            if is_stop or is_quote:
                capital_expected = initial_capitals
            attached = False
            continue

        if token.line != line and not capital_expected:
            line_starts.append(len(words))
        if attached and text.islower():
            next_position |= Position.ENCLITIC
        words.append(
            WrittenWord(text, capital_expected and text[:1].isupper(), foreign=token.kind == "foreign")
        )
        positions.append(next_position)

        next_position = 0
        # A sentence may begin with the number of its section.
        capital_expected = capital_expected and token.kind == "number"
        attached = not token.space_after
        line = token.line

    if _capitalises_every_line(words, line_starts):
        for index in line_starts:
            words[index] = words[index]._replace(initial=True)
    if len(words) > 1 and not any(_has_small_letter(word.text) for word in words):
        words = [word._replace(initial=True, among_capitals=True) for word in words]
    if len(words) < len(tokens):
        positions = [position | Position.PUNCTUATED for position in positions]
    return PlacedWords(words, positions)


def _has_small_letter(text: str) -> bool:
    return text != text.upper()


def _capitalises_every_line(words: list[WrittenWord], line_starts: list[int]) -> bool:
    """Many editions begin every verse with a capital, and then the sentence with one too."""
    if not line_starts or not words[0].initial:
        return False
    return all(words[index].text[:1].isupper() for index in line_starts)


def split_position(position: int) -> tuple[int, int]:
    """The positions of a host and of its enclitic, from that of the whole word."""
    of_host = position & ~Position.BEFORE_MARK
    of_enclitic = position & ~Position.AFTER_MARK
    return of_host, of_enclitic | Position.ENCLITIC
