"""Varies the capitals and punctuation of training sentences, so that the network learns to do with either.

Most corpora have no capitals and no punctuation, and most texts have both.
"""

from collections.abc import Iterable, Iterator
from random import Random

from lemlat.tagger.positions import Position
from lemlat.tagger.training.corpus import CorpusSentence, CorpusWord
from lemlat.tagger.written import WrittenWord

# One random number from 0 to 1 decides what is done to a sentence.
#: A punctuated sentence loses its punctuation below this.
_UNPUNCTUATED_BELOW = 0.15
#: An unpunctuated sentence gets a capital below this.
_CAPITAL_BELOW = 0.3
#: It gets a full stop between these two.
_FULL_STOP_ABOVE = 0.03
_FULL_STOP_BELOW = 0.4
#: Its enclitics are written as separate words above this.
_SEPARATE_ENCLITICS_ABOVE = 0.97

#: Another sentence is joined only to one with fewer words than this.
_JOINED_BELOW_WORDS = 30
_CHANCE_OF_STOP_AFTER_JOINED = 0.9
#: A comma and a colon, each as the flags of the words before and after it.
_JOINING_MARKS = ((Position.BEFORE_PAUSE, Position.AFTER_PAUSE), (Position.BEFORE_STOP, Position.AFTER_STOP))
_LONGEST_SENTENCE = 100


def vary_printing(sentence: CorpusSentence, random: Random) -> CorpusSentence:
    """The sentence as it is, or as another editor would print it: with or without a capital and stops."""
    words, positions = sentence
    draw = random.random()
    if _is_punctuated(sentence):
        if draw < _UNPUNCTUATED_BELOW:
            positions = [position & (Position.ENCLITIC | Position.SECONDARY) for position in positions]
        return CorpusSentence(words, positions)

    if draw < _CAPITAL_BELOW:
        first_word, *other_words = words
        words = [_with_initial_capital(first_word), *other_words]
    if _FULL_STOP_ABOVE < draw < _FULL_STOP_BELOW:
        positions = [position | Position.PUNCTUATED for position in positions]
        positions[-1] |= Position.BEFORE_STOP
    if draw > _SEPARATE_ENCLITICS_ABOVE:
        positions = [position & ~Position.ENCLITIC for position in positions]
    return CorpusSentence(words, positions)


def _is_punctuated(sentence: CorpusSentence) -> bool:
    return bool(sentence.positions[0] & Position.PUNCTUATED)


def _with_initial_capital(word: CorpusWord) -> CorpusWord:
    text = word.written.text
    if not text[:1].islower():
        return word
    return word._replace(written=WrittenWord(text[0].upper() + text[1:], initial=True))


def join_some(sentences: Iterable[CorpusSentence], random: Random) -> list[CorpusSentence]:
    """Joins some sentences with a comma or a colon, to teach the network what these mean."""
    joined: list[CorpusSentence] = []
    for sentence in sentences:
        if joined and _can_join(joined[-1], sentence):
            joined[-1] = _join(joined[-1], sentence, random)
        else:
            joined.append(sentence)
    return joined


def _can_join(left: CorpusSentence, right: CorpusSentence) -> bool:
    """Whether a short sentence with a stop is followed by one with no capital and no punctuation."""
    left_has_stop = bool(left.positions[-1] & Position.BEFORE_STOP)
    right_is_bare = not right.words[0].written.initial and not _is_punctuated(right)
    return left_has_stop and right_is_bare and len(left.words) < _JOINED_BELOW_WORDS


def _join(left: CorpusSentence, right: CorpusSentence, random: Random) -> CorpusSentence:
    before_mark, after_mark = random.choice(_JOINING_MARKS)
    left_positions = list(left.positions)
    left_positions[-1] &= ~Position.BEFORE_STOP
    left_positions[-1] |= before_mark

    right_positions = [position | Position.PUNCTUATED for position in right.positions]
    right_positions[0] |= after_mark
    if random.random() < _CHANCE_OF_STOP_AFTER_JOINED:
        right_positions[-1] |= Position.BEFORE_STOP
    return CorpusSentence(left.words + right.words, left_positions + right_positions)


def cut_longest(sentences: Iterable[CorpusSentence]) -> Iterator[CorpusSentence]:
    """The sentences, with each very long one in pieces."""
    for sentence in sentences:
        for start in range(0, len(sentence.words), _LONGEST_SENTENCE):
            piece = slice(start, start + _LONGEST_SENTENCE)
            yield CorpusSentence(sentence.words[piece], sentence.positions[piece])
