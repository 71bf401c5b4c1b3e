"""The tagger: one reading for each word, chosen in context."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain
from typing import Any, Literal, get_args

from lemlat.analysis.analyser import Analyser
from lemlat.errors import InputError
from lemlat.tagger.batching import InputSentence, TextKind, batches, sentences_of
from lemlat.tagger.cache import WordTypeCache
from lemlat.tagger.candidates.later_spellings import Period
from lemlat.tagger.lattice.decoding import Scorer
from lemlat.tagger.model import Model
from lemlat.tagger.positions import (
    SOURCE_SHIFT,
    PlacedWords,
    Position,
    capitalises_sentences,
    place_words,
    split_position,
)
from lemlat.tagger.results import Choice, TaggedSentence, TaggedWord, shown
from lemlat.tagger.sequences import ChoiceSequence, TypedSentence, best_sequences
from lemlat.tagger.ud.converting import Converter
from lemlat.tagger.word_types import WordType
from lemlat.tagger.written import WrittenWord
from lemlat.text import Document, Token, split_sentences
from lemlat.text.tokens import given_token

Method = Literal["auto", "network", "hmm"]
#: The most sequences that can be asked for a sentence.
MAX_BEST = 1000
DEFAULT_CONVENTION = "evalatin"


class Tagger:
    """Chooses among the analyser's readings. It can be shared by threads, and pickled.

    `model` is a Model or the path of one; without it, the one that comes with lemlat. `method` is
    "network" or "hmm"; "auto" is the network, if the model has one. `convention` is "evalatin" or "ud";
    "ud:ittb" and the like keep to one treebank's habits.
    """

    def __init__(
        self,
        analyser: Analyser | None = None,
        model: Model | str | os.PathLike[str] | None = None,
        *,
        method: Method = "auto",
        convention: str = DEFAULT_CONVENTION,
    ) -> None:
        if method not in get_args(Method):
            raise InputError(f"unknown method {method!r}: choose auto, network or hmm")
        self.model = model if isinstance(model, Model) else Model.load(model)
        self._scorer = _scorer(self.model, method)
        _check_convention(convention, self.model)
        self.convention = convention
        self._converter = Converter(self.model.treebanks)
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
            self.tag_batch(batch, kind, best) for batch, kind in batches(sentences, best, self.kind_of)
        )

    def kind_of(self, sample: list[InputSentence]) -> TextKind:
        """The kind of a text that starts with these sentences. Not public."""
        words = [token.word for sentence in sample for token in sentence.tokens if token.is_word]
        initial_capitals = capitalises_sentences(sentence.tokens for sentence in sample)
        medieval = self.analyser.for_words(words).spelling == "medieval"
        if self.convention == DEFAULT_CONVENTION:
            return TextKind(medieval, initial_capitals)
        _, _, treebank = self.convention.partition(":")
        treebank = treebank or self.model.treebanks.recognise(words, medieval, self.model.counts)
        return TextKind(medieval, initial_capitals, treebank)

    def tag_batch(
        self, batch: Sequence[InputSentence], kind: TextKind, best: int, alternatives: bool = True
    ) -> list[TaggedSentence]:
        """Tags one of `batches`. Not public."""
        if not kind.treebank:
            return self._decoded(batch, kind, best, alternatives)
        # A word's confidence takes in those of its alternatives that the treebanks do not tell from it.
        decoded = self._decoded(batch, kind, best, alternatives=True)
        return [self._converter.sentence(sentence, kind.treebank) for sentence in decoded]

    def unconverted(self, document: Document) -> Iterator[TaggedSentence]:
        """The sentences before they are brought to the convention ud. Not public."""
        for batch, kind in batches(sentences_of(document), 1, self.kind_of):
            yield from self._decoded(batch, kind, best=1, alternatives=False)

    def _decoded(
        self, batch: Sequence[InputSentence], kind: TextKind, best: int, alternatives: bool
    ) -> list[TaggedSentence]:
        treebanks = self.model.treebanks
        analyser = self.analyser.as_medieval() if kind.medieval else self.analyser
        period = Period.MEDIEVAL if kind.medieval else Period.CLASSICAL
        if treebanks.is_vulgar(kind.treebank) and self.analyser.spelling != "classical":
            period = Period.VULGAR
        placed = [place_words(sentence.tokens, kind.initial_capitals) for sentence in batch]
        distinct = dict.fromkeys(chain.from_iterable(sentence.words for sentence in placed))
        type_of = self._cache.word_types(distinct, analyser, period, split_enclitics=batch[0].source is None)

        flags = treebanks.source_number(kind.treebank) << SOURCE_SHIFT
        if period is not Period.CLASSICAL:
            flags |= Position.MEDIEVAL
        typed = [_typed_sentence(sentence, type_of, flags) for sentence in placed]
        found = best_sequences(
            typed, self._scorer, self.model.coverage, best, alternatives, single_gender=bool(kind.treebank)
        )
        tagged = []
        for sentence, sequences in zip(batch, found, strict=True):
            for rank, sequence in enumerate(sequences, 1):
                words = _tagged_words(sentence.tokens, sequence, type_of)
                tagged.append(TaggedSentence(words, sequence.probability, rank, sentence.source))
        return tagged

    def __reduce__(self) -> tuple[Any, ...]:
        options: dict[str, Any] = {"method": self._method, "convention": self.convention}
        return partial(type(self), self.analyser, self._model_argument, **options), ()


def _check_convention(convention: str, model: Model) -> None:
    offered = [DEFAULT_CONVENTION, "ud", *(f"ud:{name}" for name in model.treebanks.names)]
    if convention not in offered:
        raise InputError(f"unknown convention {convention!r}: choose one of {', '.join(offered)}")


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


def _typed_sentence(
    sentence: PlacedWords, type_of: Mapping[WrittenWord, WordType], flags: int
) -> TypedSentence:
    """The sentence as word types, with each sure enclitic as a word. Every position gets the `flags`."""
    types = []
    positions: list[int] = []
    for word, position in zip(sentence.words, sentence.positions, strict=True):
        word_type = type_of[word]
        types.append(word_type)
        if word_type.enclitic and word_type.is_sure_split:
            types.append(type_of[word_type.enclitic])
            positions.extend(split_position(position | flags))
        else:
            positions.append(position | flags)
    return TypedSentence(types, positions)


def _tagged_words(
    tokens: Sequence[Token], sequence: ChoiceSequence, type_of: Mapping[WrittenWord, WordType]
) -> tuple[TaggedWord, ...]:
    """A word for each token: the punctuation is put back, and each enclitic goes with its host."""
    outcomes = zip(
        sequence.types,
        sequence.ranks,
        sequence.choices,
        sequence.confidences,
        sequence.alternatives,
        strict=True,
    )
    words = []
    for token in tokens:
        if token.kind == "punctuation":
            words.append(TaggedWord(token, token.text, _punctuation_choice(token.text)))
            continue
        word_type, rank, choice, confidence, alternatives = next(outcomes)
        written = word_type.enclitic
        if written and word_type.is_sure_split:
            _, _, its_choice, its_confidence, its_alternatives = next(outcomes)
            enclitic = TaggedWord(token, written.text, its_choice, its_confidence, its_alternatives)
        elif written and word_type.candidates[rank].is_host:
            enclitic = TaggedWord(token, written.text, type_of[written].as_enclitic(), confidence)
        else:
            words.append(TaggedWord(token, shown(token), choice, confidence, alternatives))
            continue
        words.append(TaggedWord(token, word_type.host, choice, confidence, alternatives, enclitic))
    return tuple(words)


@lru_cache(maxsize=1000)
def _punctuation_choice(mark: str) -> Choice:
    return Choice(mark, "PUNCT")
