"""The tagger: one reading for each word, chosen in context."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain
from typing import Any, Literal, get_args

from lemlat.analysis.analyser import Analyser
from lemlat.errors import InputError
from lemlat.tagger.batching import InputSentence, batches, sentences_of
from lemlat.tagger.cache import WordTypeCache
from lemlat.tagger.lattice.decoding import Scorer
from lemlat.tagger.model import Model
from lemlat.tagger.positions import place_words, split_position
from lemlat.tagger.results import Choice, TaggedSentence, TaggedWord, shown
from lemlat.tagger.sequences import ChoiceSequence, TypedSentence, best_sequences
from lemlat.text import Document, Token, split_sentences
from lemlat.text.tokens import given_token

Method = Literal["auto", "network", "hmm"]
#: The most sequences that can be asked for a sentence.
MAX_BEST = 1000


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
        self._scorer = _scorer(self.model, method)
        self.analyser = analyser or Analyser()
        self._cache = WordTypeCache(self.model)
        # A pickle holds these as they were given, so that a path stands for the whole model.
        self._model_argument = model
        self._method = method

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
        return self._tag((InputSentence(_as_tokens(sentence)) for sentence in sentences), best)

    def _tag(self, sentences: Iterable[InputSentence], best: int) -> Iterator[TaggedSentence]:
        if not 1 <= best <= MAX_BEST:
            raise InputError(f"cannot give the {best} best sequences: ask for 1 to {MAX_BEST}")
        return chain.from_iterable(
            self.tag_batch(batch, analyser, best)
            for batch, analyser in batches(sentences, best, self.analyser)
        )

    def tag_batch(
        self, batch: Sequence[InputSentence], analyser: Analyser, best: int, alternatives: bool = True
    ) -> list[TaggedSentence]:
        """Tags one of `batches`. For lemlat's own modules; not part of the public interface."""
        typed = self._typed_sentences(batch, analyser)
        found = best_sequences(typed, self._scorer, best, alternatives)
        tagged = []
        for sentence, sequences in zip(batch, found, strict=True):
            for rank, sequence in enumerate(sequences, 1):
                words = _tagged_words(sentence.tokens, sequence)
                tagged.append(TaggedSentence(words, sequence.probability, rank, sentence.source))
        return tagged

    def _typed_sentences(self, batch: Sequence[InputSentence], analyser: Analyser) -> list[TypedSentence]:
        """The sentences as word types: without their punctuation, and with each enclitic as a word."""
        placed = [place_words(sentence.tokens) for sentence in batch]
        distinct = dict.fromkeys(chain.from_iterable(sentence.words for sentence in placed))
        type_of = self._cache.word_types(distinct, analyser, split_enclitics=batch[0].source is None)

        typed = []
        for sentence in placed:
            types = []
            positions: list[int] = []
            for word, position in zip(sentence.words, sentence.positions, strict=True):
                word_type = type_of[word]
                types.append(word_type)
                if word_type.enclitic:
                    types.append(type_of[word_type.enclitic])
                    positions.extend(split_position(position))
                else:
                    positions.append(position)
            typed.append(TypedSentence(types, positions))
        return typed

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), self.analyser, self._model_argument, method=self._method), ()


def _scorer(model: Model, method: Method) -> Scorer:
    if method == "hmm":
        return model.hmm
    if model.network:
        return model.network
    if method == "network":
        raise InputError("this model has no network: use the method hmm, or train it with some epochs")
    return model.hmm


def _as_tokens(sentence: Iterable[Token | str]) -> list[Token]:
    if isinstance(sentence, str):
        raise InputError("tag_sentences takes lists of tokens: give running text to tag")
    return [given_token(token, 0, 1) if isinstance(token, str) else token for token in sentence]


def _tagged_words(tokens: Sequence[Token], sequence: ChoiceSequence) -> tuple[TaggedWord, ...]:
    """A word for each token: the punctuation is put back, and each enclitic goes with its host."""
    outcomes = zip(sequence.types, sequence.choices, sequence.confidences, sequence.alternatives, strict=True)
    words = []
    for token in tokens:
        if token.kind == "punctuation":
            words.append(TaggedWord(token, token.text, _punctuation_choice(token.text)))
            continue
        word_type, choice, confidence, alternatives = next(outcomes)
        if word_type.enclitic:
            _, its_choice, its_confidence, its_alternatives = next(outcomes)
            enclitic = TaggedWord(
                token, word_type.enclitic.text, its_choice, its_confidence, its_alternatives
            )
            words.append(TaggedWord(token, word_type.text, choice, confidence, alternatives, enclitic))
        else:
            words.append(TaggedWord(token, shown(token), choice, confidence, alternatives))
    return tuple(words)


@lru_cache(maxsize=1000)
def _punctuation_choice(mark: str) -> Choice:
    return Choice(mark, "PUNCT")
