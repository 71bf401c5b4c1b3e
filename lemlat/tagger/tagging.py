"""The tagger: one reading for each word, chosen in context."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain, islice, pairwise
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from lemlat.analysis.analyser import Analyser
from lemlat.errors import InputError
from lemlat.tagger.decoding import Decoded, Path, joined
from lemlat.tagger.hmm import Hmm
from lemlat.tagger.lattice import (
    BEFORE_PAUSE,
    BEFORE_STOP,
    ENCLITIC,
    PUNCTUATED,
    SECONDARY,
    Text,
    placed,
)
from lemlat.tagger.model import Model
from lemlat.tagger.network import Network
from lemlat.tagger.results import Choice, TaggedSentence, TaggedWord, shown
from lemlat.tagger.threads import one_thread
from lemlat.tagger.vocabulary import Vocabulary
from lemlat.tagger.words import Word
from lemlat.text import Document, Token, conllu, split_sentences
from lemlat.text.sentences import MAX_SENTENCE
from lemlat.text.tokens import given_token

Method = Literal["auto", "network", "hmm"]
MAX_BEST = 1000

_BATCH_TOKENS = 10_000
_LEAST_PROBABILITY = 0.001
_BEFORE = BEFORE_PAUSE | BEFORE_STOP


class Given(NamedTuple):
    """A sentence to tag. One that has a `source` keeps its words: no enclitic is parted from them."""

    tokens: Sequence[Token]
    source: conllu.Sentence | None = None


class Tagger:
    """Chooses among the analyser's readings. It can be shared by threads, and pickled.

    `model` is a Model or the path of one; without it, the one that comes with lemlat. `method` is
    "network" or "hmm"; "auto" is the network, if the model has one.
    """

    def __init__(
        self,
        analyser: Analyser | None = None,
        model: Model | str | os.PathLike[str] | None = None,
        *,
        method: Method = "auto",
    ) -> None:
        if method not in get_args(Method):
            raise InputError(f"unknown method {method!r}: choose auto, network or hmm")
        self.model = model if isinstance(model, Model) else Model.load(model)
        if method == "network" and not self.model.network:
            raise InputError("this model has no network: use the method hmm, or train it with some epochs")
        self.analyser = analyser or Analyser()
        self._given, self._method = model, method
        self._scorer: Hmm | Network = (method != "hmm" and self.model.network) or self.model.hmm
        self._vocabulary = Vocabulary(self.model)

    def tag(self, text: str | Document | Iterable[Token], *, best: int = 1) -> Iterator[TaggedSentence]:
        """The sentences of a text, in bounded memory. CoNLL-U keeps its own sentences and words.

        With `best` over 1, each sentence comes up to that many times, its likeliest sequences in order.
        """
        if isinstance(text, str):
            text = Document.from_text(text, layout="text")
        if isinstance(text, Document):
            return self._tag(sentences_of(text), best)
        return self.tag_sentences(split_sentences(text), best=best)

    def tag_sentences(
        self, sentences: Iterable[Iterable[Token | str]], *, best: int = 1
    ) -> Iterator[TaggedSentence]:
        """Like `tag`, for sentences that are already split into tokens."""
        return self._tag((Given(_tokens(sentence)) for sentence in sentences), best)

    def _tag(self, sentences: Iterable[Given], best: int) -> Iterator[TaggedSentence]:
        if not 1 <= best <= MAX_BEST:
            raise InputError(f"cannot give the {best} best sequences: ask for 1 to {MAX_BEST}")
        groups = batches(sentences, best, self.analyser)
        return chain.from_iterable(self.tag_batch(batch, analyser, best) for batch, analyser in groups)

    def tag_batch(
        self, batch: Sequence[Given], analyser: Analyser, best: int, alternatives: bool = True
    ) -> list[TaggedSentence]:
        """One of `batches`. For lemlat's own modules; not part of the public interface."""
        places = [placed(sentence.tokens) for sentence in batch]
        distinct = dict.fromkeys(chain.from_iterable(keys for keys, _ in places))
        known = self._vocabulary.words(distinct, analyser, split=not batch[0].source)
        words: list[Word] = []
        flags: list[int] = []
        ends = [0]
        for keys, marks in places:
            for key, flag in zip(keys, marks, strict=True):
                word = known[key]
                words.append(word)
                if word.enclitic:
                    words.append(known[word.enclitic])
                    flags.append(flag & ~_BEFORE)
                    flag = flag & (_BEFORE | PUNCTUATED | SECONDARY) | ENCLITIC
                flags.append(flag)
            ends.append(len(words))
        found = _Sequences(words, flags, ends, self._scorer, best, alternatives) if words else None
        tagged = []
        for n, (tokens, source) in enumerate(batch):
            for rank, (probability, parts) in enumerate(found.of_sentence(n) if found else [(1.0, iter(()))]):
                tagged.append(TaggedSentence(_assembled(tokens, parts), probability, rank + 1, source))
        return tagged

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), self.analyser, self._given, method=self._method), ()


def sentences_of(document: Document) -> Iterator[Given]:
    if document.layout == "conllu":
        return (Given(sentence.tokens(), sentence) for sentence in document.conllu())
    return map(Given, document.sentences())


def batches(
    sentences: Iterable[Given], best: int, analyser: Analyser
) -> Iterator[tuple[list[Given], Analyser]]:
    """Some thousands of words at a time, each with the analyser for the spelling of the text."""
    remaining = iter(sentences)
    start = _batch(remaining, _BATCH_TOKENS)
    analyser = analyser.for_words(token.word for one in start for token in one.tokens if token.is_word)
    remaining = chain(iter(start), remaining)
    del start
    while batch := _batch(remaining, _BATCH_TOKENS // best):
        yield batch, analyser


def _batch(sentences: Iterator[Given], size: int) -> list[Given]:
    batch = []
    for sentence in sentences:
        batch.append(sentence)
        size -= len(sentence.tokens) + 1
        if size <= 0:
            break
    return batch


def _tokens(sentence: Iterable[Token | str]) -> list[Token]:
    if isinstance(sentence, str):
        raise InputError("tag_sentences takes lists of tokens: give running text to tag")
    return [given_token(token, 0, 1) if isinstance(token, str) else token for token in sentence]


#: A word of the lattice with its choice, its confidence and its alternatives.
_Part = tuple[Word, Choice, float, tuple[tuple[Choice, float], ...]]


class _Sequences:
    """The best sequences of choices for the words of sentences that end at `ends`."""

    def __init__(
        self,
        words: list[Word],
        flags: list[int],
        ends: list[int],
        scorer: Hmm | Network,
        best: int,
        alternatives: bool,
    ) -> None:
        self._words, self._ends = words, ends
        self._least = _LEAST_PROBABILITY if alternatives else 2.0
        number = {word: n for n, word in enumerate(dict.fromkeys(words))}
        # A longer sentence than any that the splitter makes is decoded in pieces.
        pieces = [
            [min(stop - at, MAX_SENTENCE) for at in range(start, stop, MAX_SENTENCE)]
            for start, stop in pairwise(ends)
        ]
        text = Text(
            [word.encoded for word in number], [number[word] for word in words], flags, [*chain(*pieces)]
        )
        with one_thread():
            self._decoded = Decoded(text, scorer, best)
        paths = iter(self._decoded.paths)
        self._paths = [
            joined(list(islice(paths, len(sizes))), best) if sizes else [Path(0.0, [])] for sizes in pieces
        ]
        self._parts = [self._choose(rank, text) for rank in range(max(map(len, self._paths)))]

    def _choose(self, rank: int, text: Text) -> list[_Part]:
        """For the sequence of this rank in each sentence, or else its last."""
        decoded, words = self._decoded, self._words
        ranks = np.array([n for paths in self._paths for n in paths[min(rank, len(paths) - 1)].ranks])
        chosen = decoded.bounds[:-1] + ranks
        certainty = np.array([word.certainty for word in words])
        posteriors = np.minimum(decoded.posteriors, 1.0) * np.repeat(certainty, text.sizes)
        likely = posteriors >= self._least
        likely[chosen] = False
        others = np.flatnonzero(likely)
        owners = np.searchsorted(decoded.bounds, others, "right") - 1
        order = np.lexsort((-posteriors[others], owners))
        alternatives: list[tuple[tuple[Choice, float], ...]] = [()] * len(words)
        rows = (owners, others - decoded.bounds[owners], posteriors[others])
        for at, state, probability in zip(*(row[order].tolist() for row in rows), strict=True):
            word = words[at]
            alternatives[at] += ((word.choice(state * 8 + word.states[state][1].genders), probability),)
        for at in np.flatnonzero(certainty <= 1 - self._least).tolist():
            if (rival := words[at].rival) and rival[1] >= self._least:
                pairs = (*alternatives[at], rival)
                alternatives[at] = tuple(sorted(pairs, key=lambda pair: -pair[1]))
        choices = map(Word.choice, words, (ranks * 8 + decoded.genders(ranks)).tolist())
        return list(zip(words, choices, posteriors[chosen].tolist(), alternatives, strict=True))

    def of_sentence(self, n: int) -> Iterator[tuple[float, Iterator[_Part]]]:
        for path, parts in zip(self._paths[n], self._parts, strict=False):
            yield path.probability, iter(parts[self._ends[n] : self._ends[n + 1]])


#: Twice as fast as calling the class.
_tagged: Callable[[tuple[Any, ...]], TaggedWord] = partial(tuple.__new__, TaggedWord)


def _assembled(tokens: Sequence[Token], parts: Iterator[_Part]) -> tuple[TaggedWord, ...]:
    words = []
    for token in tokens:
        if token.kind == "punctuation":
            words.append(_tagged((token, token.text, _mark(token.text), 1.0, (), None)))
            continue
        word, choice, confidence, alternatives = next(parts)
        if word.enclitic:
            enclitic = TaggedWord(token, word.enclitic, *next(parts)[1:])
            words.append(TaggedWord(token, word.host, choice, confidence, alternatives, enclitic))
        else:
            words.append(_tagged((token, shown(token), choice, confidence, alternatives, None)))
    return tuple(words)


@lru_cache(maxsize=1000)
def _mark(text: str) -> Choice:
    return Choice(text, "PUNCT")
