"""The best sequences of choices for a batch of sentences, with each word's confidence and alternatives."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from lemlat.tagger.candidates.state import Familiarity, Origin
from lemlat.tagger.lattice.agreement import agreed_genders
from lemlat.tagger.lattice.arrays import Floats, Ints
from lemlat.tagger.lattice.decoding import Decoding, Path, Scorer, decode, join_paths
from lemlat.tagger.lattice.lattice import EncodedText
from lemlat.tagger.results import Choice
from lemlat.tagger.threads import single_threaded
from lemlat.tagger.word_types import WordType
from lemlat.text.sentences import MAX_SENTENCE

#: An alternative is listed down to this probability.
_LEAST_PROBABILITY = 0.001

#: A word's other choices with their probabilities, likeliest first.
Alternatives = tuple[tuple[Choice, float], ...]


class TypedSentence(NamedTuple):
    """The words of a sentence, an enclitic being a word, and the `Position` of each."""

    types: list[WordType]
    positions: list[int]


class ChoiceSequence(NamedTuple):
    """One way to tag a TypedSentence. Each list has an item for each word."""

    probability: float
    types: list[WordType]
    ranks: list[int]
    choices: list[Choice]
    confidences: list[float]
    alternatives: list[Alternatives]


def best_sequences(
    sentences: Sequence[TypedSentence],
    scorer: Scorer,
    coverage: Sequence[float],
    limit: int,
    with_alternatives: bool,
    single_gender: bool,
) -> list[list[ChoiceSequence]]:
    """For each sentence, up to `limit` sequences, likeliest first. One without words has an empty one."""
    types = [word_type for sentence in sentences for word_type in sentence.types]
    if not types:
        return [[ChoiceSequence(1.0, [], [], [], [], [])] for _ in sentences]

    text = _encoded_text(sentences, types)
    with single_threaded():
        decoding = decode(text, scorer, limit)
    paths_by_sentence = list(_whole_paths(sentences, decoding, limit))
    chooser = _Chooser(types, text, decoding, coverage)

    sequences: list[list[ChoiceSequence]] = [[] for _ in sentences]
    # The best paths of all sentences are worked out together, then the second best, and so on.
    for nth in range(max(map(len, paths_by_sentence))):
        ranks = _nth_ranks(paths_by_sentence, nth)
        choices = chooser.choices(ranks, single_gender)
        confidences = chooser.confidences(ranks)
        alternatives = chooser.alternatives(ranks) if with_alternatives else _no_alternatives(types)
        start = 0
        for sentence, paths, found in zip(sentences, paths_by_sentence, sequences, strict=True):
            words = slice(start, start + len(sentence.types))
            start = words.stop
            if nth < len(paths):
                sequence = ChoiceSequence(
                    probability=paths[nth].probability,
                    types=sentence.types,
                    ranks=paths[nth].ranks,
                    choices=choices[words],
                    confidences=confidences[words],
                    alternatives=alternatives[words],
                )
                found.append(sequence)
    return sequences


def _piece_lengths(sentence: TypedSentence) -> list[int]:
    """A longer sentence than any that the splitter makes is decoded in pieces. An empty one has none."""
    length = len(sentence.types)
    return [min(length - start, MAX_SENTENCE) for start in range(0, length, MAX_SENTENCE)]


def _encoded_text(sentences: Sequence[TypedSentence], types: list[WordType]) -> EncodedText:
    """The text whose sentences are the pieces of these. `types` has all their words in a row."""
    index_of = {word_type: index for index, word_type in enumerate(dict.fromkeys(types))}
    return EncodedText(
        types=[word_type.encoded for word_type in index_of],
        word_types=[index_of[word_type] for word_type in types],
        positions=[position for sentence in sentences for position in sentence.positions],
        sentence_lengths=[length for sentence in sentences for length in _piece_lengths(sentence)],
    )


def _whole_paths(sentences: Sequence[TypedSentence], decoding: Decoding, limit: int) -> Iterator[list[Path]]:
    """The best paths through each sentence, from those through its pieces."""
    remaining = iter(decoding.paths)
    for sentence in sentences:
        pieces = list(islice(remaining, len(_piece_lengths(sentence))))
        yield join_paths(pieces, limit)


def _nth_ranks(paths_by_sentence: list[list[Path]], nth: int) -> Ints:
    """The rank of each word's state on the nth path of its sentence, or on the last if it has fewer."""
    ranks = []
    for paths in paths_by_sentence:
        path = paths[min(nth, len(paths) - 1)]
        ranks.extend(path.ranks)
    return np.array(ranks)


class _Chooser:
    """Describes the words of a decoded text. Each method takes the rank of every word's chosen state."""

    def __init__(
        self, types: list[WordType], text: EncodedText, decoding: Decoding, coverage: Sequence[float]
    ) -> None:
        self._types = types
        self._text = text
        self._gender_scores = decoding.gender_scores
        self._probabilities = np.minimum(decoding.state_probabilities, 1.0) * _certainties(text, coverage)

    def choices(self, ranks: Ints, single_gender: bool) -> list[Choice]:
        genders = agreed_genders(self._text, ranks, self._gender_scores, single_gender)
        return list(map(WordType.choice, self._types, ranks.tolist(), genders.tolist()))

    def confidences(self, ranks: Ints) -> list[float]:
        confidences: list[float] = self._probabilities[self._text.first_states + ranks].tolist()
        return confidences

    def alternatives(self, ranks: Ints) -> list[Alternatives]:
        alternatives = _no_alternatives(self._types)
        for word, rank, probability in self._likely_other_states(ranks):
            alternatives[word] += ((self._types[word].alternative(rank), probability),)
        return alternatives

    def _likely_other_states(self, ranks: Ints) -> Iterator[tuple[int, int, float]]:
        """The word, rank and probability of the states worth listing: by word, and then likeliest first."""
        first_states = self._text.first_states
        is_listed = self._probabilities >= _LEAST_PROBABILITY
        is_listed[first_states + ranks] = False
        states = np.flatnonzero(is_listed)
        words = np.searchsorted(first_states, states, side="right") - 1
        state_ranks = states - first_states[words]
        probabilities = self._probabilities[states]
        order = np.lexsort((-probabilities, words))
        return zip(
            words[order].tolist(), state_ranks[order].tolist(), probabilities[order].tolist(), strict=True
        )


def _no_alternatives(types: list[WordType]) -> list[Alternatives]:
    return [() for _ in types]


def _certainties(text: EncodedText, coverage: Sequence[float]) -> Floats:
    """The decoder takes it that one of a word's states is right. This factor for each allows for the rest."""
    certainties: Floats = np.repeat(np.array(coverage)[text.familiarities()], text.state_counts)
    origins = text.origins()
    is_invented = (origins & Origin.NO_READING != 0) & (origins & Origin.SEEN == 0)
    certainties[is_invented] = np.minimum(certainties[is_invented], coverage[Familiarity.GUESSED])
    # A number in figures, or a word in another alphabet.
    certainties[origins == Origin.SYMBOL] = 1.0
    return certainties
