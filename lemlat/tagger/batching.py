"""Groups a text's sentences into batches, so that the tagger works on large arrays in bounded memory."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from lemlat.text import Document, Token, conllu

_BATCH_TOKENS = 10_000


class InputSentence(NamedTuple):
    """A sentence to tag."""

    tokens: Sequence[Token]
    #: The CoNLL-U that it was read from. Such a sentence keeps its words: no enclitic is parted from them.
    source: conllu.Sentence | None = None


class TextKind(NamedTuple):
    """What the tagger makes of a text as a whole."""

    #: Whether it has medieval spelling.
    medieval: bool
    #: Whether it begins its sentences with capitals.
    initial_capitals: bool
    #: In the convention ud, the treebank whose habits it follows; otherwise empty.
    treebank: str = ""


def sentences_of(document: Document) -> Iterator[InputSentence]:
    if document.layout == "conllu":
        return (InputSentence(sentence.tokens(), sentence) for sentence in document.conllu())
    return map(InputSentence, document.sentences())


def batches(
    sentences: Iterable[InputSentence], best: int, kind_of: Callable[[list[InputSentence]], TextKind]
) -> Iterator[tuple[list[InputSentence], TextKind]]:
    """Some thousands of tokens at a time, each with the kind that the text's first words show.

    The batches are smaller when the `best` several sequences of each sentence are wanted.
    """
    remaining = iter(sentences)
    sample = _take(remaining, _BATCH_TOKENS)
    kind = kind_of(sample)
    # Only the iterator holds on to the sample, which is freed once it has been tagged.
    remaining = chain(iter(sample), remaining)
    del sample
    while batch := _take(remaining, _BATCH_TOKENS // best):
        yield batch, kind


def _take(sentences: Iterator[InputSentence], tokens: int) -> list[InputSentence]:
    """The next sentences, until they have about this many tokens."""
    batch = []
    taken = 0
    for sentence in sentences:
        batch.append(sentence)
        # The sentence itself counts as a token, so that a run of empty ones also ends a batch.
        taken += len(sentence.tokens) + 1
        if taken >= tokens:
            break
    return batch
