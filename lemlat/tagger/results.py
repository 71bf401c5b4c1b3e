"""What the tagger gives back. All of it is immutable and can be pickled."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from lemlat.morphology.reading import Reading
from lemlat.text import conllu
from lemlat.text.tokens import Token

#: The tagger's choice is worth checking below this confidence.
DOUBTFUL_BELOW = 0.9


@cache
def _parsed_features(features: str) -> Mapping[str, str]:
    return MappingProxyType(conllu.parse_features(features))


class Choice(NamedTuple):
    """A lemma, part of speech and features, in the convention of the model's corpus."""

    lemma: str
    upos: str
    #: As a FEATS column: `Case=Nom|Number=Sing`, or `_`.
    features: str = "_"
    #: The analyser's reading behind it, whose own lemma may differ (facio for the noun factum).
    #: None for punctuation, and for the tagger's own guesses.
    reading: Reading | None = None

    @property
    def feats(self) -> Mapping[str, str]:
        return _parsed_features(self.features)

    @property
    def via(self) -> str:
        """How its reading was found. A word that has none is a guess, unless it is no Latin word."""
        if self.reading:
            return self.reading.via
        is_no_word = not self.lemma[:1].isalpha() or (self.upos == "X" and "Abbr" not in self.features)
        return "" if is_no_word else "guess"


class TaggedWord(NamedTuple):
    """A token, be it a word or a punctuation mark, with the tagger's choice."""

    token: Token
    #: The token's text, less its enclitic.
    form: str
    choice: Choice
    #: The probability of the choice, given the whole sentence.
    confidence: float = 1.0
    #: The other choices that have one chance in a thousand, likeliest first, with their probabilities.
    alternatives: tuple[tuple[Choice, float], ...] = ()
    #: The que of virumque, tagged in its turn. It has the same token.
    enclitic: "TaggedWord | None" = None

    @property
    def lemma(self) -> str:
        return self.choice.lemma

    @property
    def upos(self) -> str:
        return self.choice.upos

    @property
    def feats(self) -> Mapping[str, str]:
        return self.choice.feats

    @property
    def reading(self) -> Reading | None:
        return self.choice.reading


@dataclass(frozen=True, slots=True)
class TaggedSentence:
    """A sentence. Iterating over it gives its words."""

    #: One for each token, punctuation included.
    words: tuple[TaggedWord, ...]
    #: The probability of the whole sequence of choices.
    probability: float = 1.0
    #: 1 for the best sequence, 2 for the next, and so on.
    rank: int = 1
    #: The sentence as it was read, if the input was CoNLL-U.
    source: conllu.Sentence | None = None
    #: That of its lemmas and tags: evalatin or ud.
    convention: str = "evalatin"

    @property
    def text(self) -> str:
        """The sentence on one line."""
        pieces = []
        for word in self.words:
            pieces.append(shown(word.token))
            if word.token.space_after:
                pieces.append(" ")
        return "".join(pieces).rstrip()

    def __iter__(self) -> Iterator[TaggedWord]:
        return iter(self.words)

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, index: int) -> TaggedWord:
        return self.words[index]


def shown(token: Token) -> str:
    """A token's text for output: as in its source, or just its letters if a line ends inside it."""
    return token.text if token.text.isprintable() else token.word
