"""How much of a text the analyser knows, and which words it does not."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.fallbacks.word import MAX_LENGTH
from lemlat.morphology.reading import Reading
from lemlat.text import Document
from lemlat.text.tokens import is_foreign

#: The ways in which a word counts as known, then those in which it does not.
KNOWN = ("lexicon", "variant", "numeral", "abbreviation")
UNKNOWN = ("guess", "unknown")
#: Words in another alphabet, which are left out of every share.
FOREIGN = "foreign"
_WAYS = (*KNOWN, *UNKNOWN, FOREIGN)


@dataclass(frozen=True)
class Coverage:
    #: Running words, and distinct lower-cased words, by the way in which they were found.
    tokens: Mapping[str, int]
    types: Mapping[str, int]
    #: The words that have only guesses or nothing, commonest first, each with its count.
    unknown: tuple[tuple[str, int], ...]

    @property
    def token_share(self) -> float:
        """The share of running Latin words that are known. Guesses do not count."""
        return share(self.tokens, KNOWN)

    @property
    def type_share(self) -> float:
        return share(self.types, KNOWN)


def share(counts: Mapping[str, int], ways: Sequence[str]) -> float:
    """The share that these ways have among the Latin words; 0 if there are none."""
    return sum(counts[way] for way in ways) / (sum(counts[way] for way in (*KNOWN, *UNKNOWN)) or 1)


def coverage(analyser: Analyser, documents: Iterable[Document]) -> Coverage:
    """The coverage of some documents taken together. Memory grows only with the number of distinct words."""
    tokens = dict.fromkeys(_WAYS, 0)
    types: dict[str, str] = {}
    unknown: Counter[str] = Counter()
    for document in documents:
        chosen = analyser.for_document(document)
        counts: Counter[str] = Counter()
        for block in document.word_blocks():
            counts.update(block if max(map(len, block)) <= MAX_LENGTH else map(_shortened, block))
        for (word, count), readings in zip(counts.items(), chosen.analyse_many(counts), strict=True):
            way = _way(word, readings)
            tokens[way] += count
            types[word.lower()] = min(way, types.get(word.lower(), way), key=_WAYS.index)
            if way in UNKNOWN:
                unknown[word] += count
    commonest = sorted(unknown.items(), key=lambda item: (-item[1], item[0]))
    return Coverage(tokens, dict.fromkeys(_WAYS, 0) | Counter(types.values()), tuple(commonest))


def _shortened(word: str) -> str:
    return word if len(word) <= MAX_LENGTH else word[:MAX_LENGTH] + "…"


def _way(word: str, readings: Sequence[Reading]) -> str:
    if not readings:
        return FOREIGN if is_foreign(word.removesuffix("…")) else "unknown"
    ways = [reading.via for reading in readings]
    # A word counts as a variant, or a guess, only if it has nothing better, whichever reading comes first.
    return min(ways, key=lambda way: {"variant": 1, "guess": 2}.get(way, 0))
