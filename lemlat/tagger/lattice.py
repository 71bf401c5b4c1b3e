"""Sentences as arrays: every state of every word, ready to be scored."""

from collections.abc import Iterator, Mapping, Sequence
from struct import Struct
from typing import NamedTuple

import numpy as np

from lemlat.tagger.candidates import State
from lemlat.tagger.chain import Floats, Ints, Packing, spans, starts_of
from lemlat.tagger.labels import Tag, encode
from lemlat.text.tokens import Token

#: What is known of a word from its place, a bit each. Punctuation is seen only through these,
#: so that what is learned from a corpus without any holds for a text with it.
(AFTER_PAUSE, AFTER_STOP, BEFORE_PAUSE, BEFORE_STOP, ENCLITIC, PUNCTUATED, SECONDARY) = (
    1 << bit for bit in range(7)
)
FLAG_BITS = 7
#: Put before a word whose capital may be due to its place.
OPENING = "\n"

#: The columns of a state: whole numbers, and from MEASURES on the bits of floats.
TAG, LABEL, GROUP, KIND, CASE, NUMBER, GENDERS, TAG_BITS = range(8)
LEMMA, SOURCES, MEASURES = 9, 10, 11
PRIOR, BACKOFF, SHARE, FIT, COUNT, SEEN, OF_LEMMA, FREQUENCY = range(8)
_OF_TAG, _OF_STATE = Struct("=7iQ"), Struct("=2i8f")
_WORD = Struct("=7i")
_SUFFIXES = (1, 2, 3, 4)
_STOPS, _QUOTES = frozenset(".;:?!"), frozenset("\"'“‘«‹„")


def word_names(form: str) -> list[str]:
    """The names under which the network knows a form and its last letters."""
    return [f"form {form}", *[f"end {form[-size:]}" if len(form) > size else "" for size in _SUFFIXES]]


def tag_name(tag: Tag) -> str:
    return f"tag {tag.upos} {tag.morph}"


def lemma_name(lemma: str, tag: Tag) -> str:
    return f"lemma {lemma} {tag.upos}"


def label_name(lemma: str, tag: Tag) -> str:
    """The HMM's tag for a function word that has one of its own."""
    return f"{lemma_name(lemma, tag)} {tag.morph}"


class Encoded(NamedTuple):
    word: bytes
    states: bytes


class Encoder:
    """Turns words into numbers. `names` and `labels` number what the network and the HMM know."""

    def __init__(self, names: Mapping[str, int], labels: Mapping[str, int]) -> None:
        self._names, self._labels = names, labels
        self._function_words = {label.split(" ")[1] for label in labels if label.startswith("lemma ")}
        self._tags: dict[Tag, bytes] = {}

    def _of_tag(self, tag: Tag, label: str = "") -> bytes:
        bits, *codes = encode(tag)
        name = tag_name(tag)
        number = self._labels.get(label) or self._labels.get(name, 0)
        return _OF_TAG.pack(self._names.get(name, 0), number, *codes, tag.genders, bits)

    def encoded(self, form: str, shape: int, states: Sequence[State]) -> Encoded:
        names, tags, pack = self._names, self._tags, _OF_STATE.pack
        seen = sum([state.count for state in states])
        parts = []
        for one in states:
            lemma, tag = one.lemma, one.tag
            if lemma in self._function_words:
                parts.append(self._of_tag(tag, label_name(lemma, tag)))
            else:
                parts.append(tags.get(tag) or tags.setdefault(tag, self._of_tag(tag)))
            row = names.get(lemma_name(lemma, tag), 0)
            # fmt: off
            parts.append(pack(
                row, one.sources, one.prior, one.backoff, one.share, one.fit,
                one.count, seen, one.of_lemma, one.frequency,
            ))
            # fmt: on
        known = [names.get(name, 0) for name in word_names(form)]
        return Encoded(_WORD.pack(len(states), shape, *known), b"".join(parts))


def placed(tokens: Sequence[Token]) -> tuple[list[str], list[int]]:
    """The spelling of each token that is not punctuation, and its flags."""
    keys: list[str] = []
    flags: list[int] = []
    flag, opening, joined, line = 0, True, False, -1
    verses: list[int] | None = []
    for token in tokens:
        word = token.word
        if token.kind == "punctuation":
            stop = word in _STOPS
            if keys and word not in _QUOTES:
                flag |= AFTER_STOP if stop else AFTER_PAUSE
                flags[-1] |= BEFORE_STOP if stop else BEFORE_PAUSE
            opening, joined = opening or stop or word in _QUOTES, False
            continue
        if opening:
            word = OPENING + word if word[:1].isupper() else word
        elif token.line != line and verses is not None:
            if word[:1].isupper():
                verses.append(len(keys))
            else:
                verses = None
        keys.append(word)
        flags.append(flag | ENCLITIC if joined and word.islower() else flag)
        flag, opening, joined, line = 0, opening and token.kind == "number", not token.space_after, token.line
    # Many editions begin every verse with a capital, and then the sentence with one too.
    for index in verses if verses and keys[0][:1] == OPENING else ():
        keys[index] = OPENING + keys[index]
    if len(keys) < len(tokens):
        flags = [flag | PUNCTUATED for flag in flags]
    return keys, flags


class Lattice:
    """Packed words (see `chain`), each with its states in a row."""

    def __init__(self, packing: Packing, places: Ints, words: Ints, states: Ints, flags: Ints) -> None:
        self.packing = packing
        #: Where each word is in the text that it was taken from.
        self.places = places
        self.sizes, self.shapes, self.names = words[:, 0], words[:, 1], words[:, 2:]
        self.flags, self.states = flags, states
        self.measures: Floats = states[:, MEASURES:].view(np.float32)
        self.bounds = starts_of(self.sizes)
        #: The word of each state.
        self.owner = np.repeat(np.arange(len(words)), self.sizes)

    def log_priors(self) -> Floats:
        result: Floats = np.log(self.measures[:, PRIOR] + np.float32(1e-9))
        return result


class Text:
    """Sentences of words, each word given as the number of one of some distinct `types`."""

    def __init__(
        self, types: Sequence[Encoded], words: Sequence[int], flags: Sequence[int], lengths: Sequence[int]
    ) -> None:
        self._words = _table(b"".join([one.word for one in types]), _WORD.size)
        self._states = _table(b"".join([one.states for one in types]), _OF_TAG.size + _OF_STATE.size)
        self._first_state = starts_of(self._words[:, 0])
        self.types, self.flags = np.array(words, np.int32), np.array(flags, np.uint8)
        self.lengths = np.array(lengths)
        self.starts = starts_of(self.lengths)
        self.sizes = self._words[self.types, 0]

    def lattice(self, sentences: Ints) -> Lattice:
        """Some of the sentences, which must be given longest first."""
        packing = Packing(self.lengths[sentences])
        places = self.starts[sentences][packing.sentence] + packing.place
        types = self.types[places]
        states = self._states.take(spans(self._first_state[types], self.sizes[places]), axis=0)
        return Lattice(packing, places, self._words[types], states, self.flags[places])

    def column(self, column: int, states: Ints) -> Ints:
        """A column of one state of each word, given by its rank among the word's states."""
        values: Ints = self._states[self._first_state[self.types] + states, column]
        return values

    def groups(self, budget: int, order: int = 0, ties: Floats | None = None) -> Iterator[Ints]:
        """Sentences of like length, longest first: about `budget` words, or edges of a chain, at a time."""
        ranked = np.argsort(-self.lengths if ties is None else ties - self.lengths, kind="stable")
        costs = np.ones(len(self.sizes))
        for back in range(order + 1) if order else ():
            costs *= np.roll(self.sizes, back)
        # A word costs as much memory as some dozens of edges.
        spent = np.cumsum(np.add.reduceat(1 + costs / 50 * bool(order), self.starts[:-1])[ranked])
        yield from filter(len, np.split(ranked, np.flatnonzero(np.diff(spent // budget)) + 1))


def _table(data: bytes, row_bytes: int) -> Ints:
    return np.frombuffer(data, np.int32).reshape(-1, row_bytes // 4)
