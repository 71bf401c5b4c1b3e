"""Gives each training sentence as its corpus has it, and as another editor would print it.

Most corpora have no capitals and no punctuation, and most texts have both.
"""

from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

from lemlat.tagger.positions import Position
from lemlat.tagger.training.corpus import CorpusSentence, CorpusWord
from lemlat.tagger.training.punctuation import Punctuator, is_punctuated
from lemlat.tagger.written import WrittenWord

#: How often a punctuated sentence is seen without its punctuation, and a bare one with some.
_SHARE_STRIPPED = 0.15
_SHARE_PRINTED = 0.55

# The chances for a bare sentence that is printed anew.
_CHANCE_OF_PUNCTUATION = 0.88
_CHANCE_OF_CAPITAL = 0.8
_CHANCE_OF_VERSE = 0.08
_CHANCE_OF_ALL_CAPITALS = 0.015
_CHANCE_OF_SEPARATE_ENCLITICS = 0.04
_CHANCE_OF_JOINING = 0.5
_WORDS_IN_VERSE = 6

#: Another sentence is joined only to one with fewer words than this.
_JOINED_BELOW_WORDS = 30
#: A comma and a colon, each as the flags of the words before and after it.
_JOINING_MARKS = ((Position.BEFORE_PAUSE, Position.AFTER_PAUSE), (Position.BEFORE_STOP, Position.AFTER_STOP))
_LONGEST_SENTENCE = 100


class Printing(NamedTuple):
    """One way to print a sentence."""

    sentence: CorpusSentence
    #: How often it is to be chosen, of all the ways.
    share: float


def printings(sentences: Iterable[CorpusSentence], punctuator: Punctuator, random: Random) -> list[Printing]:
    found = []
    printed: list[CorpusSentence] = []
    for sentence in sentences:
        if is_punctuated(sentence):
            found.append(Printing(sentence, 1 - _SHARE_STRIPPED))
            found.append(Printing(_stripped(sentence), _SHARE_STRIPPED))
            continue
        found.append(Printing(sentence, 1 - _SHARE_PRINTED))
        if random.random() < _CHANCE_OF_PUNCTUATION:
            sentence = punctuator.punctuated(sentence, random)
        if printed and _can_join(printed[-1], sentence) and random.random() < _CHANCE_OF_JOINING:
            printed[-1] = _joined(printed[-1], sentence, random)
        else:
            printed.append(sentence)
    found += [Printing(_respelled(sentence, random), _SHARE_PRINTED) for sentence in printed]
    return [Printing(piece, share) for sentence, share in found for piece in _pieces(sentence)]


def _stripped(sentence: CorpusSentence) -> CorpusSentence:
    return sentence._replace(positions=[position & Position.ENCLITIC for position in sentence.positions])


def _can_join(left: CorpusSentence, right: CorpusSentence) -> bool:
    is_short = len(left.words) < _JOINED_BELOW_WORDS
    return is_short and left.source == right.source and is_punctuated(left) and is_punctuated(right)


def _joined(left: CorpusSentence, right: CorpusSentence, random: Random) -> CorpusSentence:
    """A corpus ends a sentence where many editors have a comma or a colon."""
    before_mark, after_mark = random.choice(_JOINING_MARKS)
    positions = left.positions + right.positions
    seam = len(left.words)
    if not positions[seam - 1] & Position.QUESTION:
        positions[seam - 1] = positions[seam - 1] & ~Position.BEFORE_STOP | before_mark
        positions[seam] |= after_mark
    else:
        positions[seam] |= Position.AFTER_STOP
    return CorpusSentence(left.words + right.words, positions, left.source)


def _respelled(sentence: CorpusSentence, random: Random) -> CorpusSentence:
    """With capitals where a sentence or a verse begins, and now and then with enclitics written apart."""
    words, positions, source = sentence
    draw = random.random()
    if draw < _CHANCE_OF_ALL_CAPITALS:
        step = 1
    elif draw < _CHANCE_OF_VERSE:
        step = _WORDS_IN_VERSE
    else:
        step = len(words)
    if draw < _CHANCE_OF_CAPITAL:
        words = [
            _with_initial_capital(word) if index % step == 0 and not position & Position.ENCLITIC else word
            for index, (word, position) in enumerate(zip(words, positions, strict=True))
        ]
    if random.random() < _CHANCE_OF_SEPARATE_ENCLITICS:
        words = [word._replace(enclitic="") for word in words]
        positions = [position & ~Position.ENCLITIC for position in positions]
    return CorpusSentence(words, positions, source)


def _with_initial_capital(word: CorpusWord) -> CorpusWord:
    text = word.written.text
    return word._replace(written=WrittenWord(text[:1].upper() + text[1:], initial=True))


def _pieces(sentence: CorpusSentence) -> Iterator[CorpusSentence]:
    """The sentence, or the pieces of a very long one."""
    for start in range(0, len(sentence.words), _LONGEST_SENTENCE):
        piece = slice(start, start + _LONGEST_SENTENCE)
        yield CorpusSentence(sentence.words[piece], sentence.positions[piece], sentence.source)
