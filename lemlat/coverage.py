"""How much of a text the analyser knows, and which words it does not."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from lemlat.analysis.analyser import Analyser
from lemlat.analysis.fallbacks.word import MAX_LENGTH
from lemlat.morphology.reading import Reading
from lemlat.text import Document
from lemlat.text.layouts import WITH_MARKUP
from lemlat.text.tokens import is_foreign

#: The ways in which a word counts as known, then those in which it does not.
KNOWN = ("lexicon", "variant", "numeral", "abbreviation")
UNKNOWN = ("guess", "unknown")
#: Words of another language, which are left out of every share.
FOREIGN = "foreign"
_WAYS = (*KNOWN, *UNKNOWN, FOREIGN)
#: It ends a word that was too long to keep.
_CUT = "…"


@dataclass(frozen=True)
class Coverage:
    """How the words of some texts were found."""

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
    latin = sum(counts[way] for way in (*KNOWN, *UNKNOWN))
    return sum(counts[way] for way in ways) / latin if latin else 0.0


def coverage(analyser: Analyser, documents: Iterable[Document]) -> Coverage:
    """The coverage of some documents taken together. Memory grows only with the number of distinct words."""
    tokens = dict.fromkeys(_WAYS, 0)
    way_by_type: dict[str, str] = {}
    unknown: Counter[str] = Counter()
    for document in documents:
        counts, foreign = _word_counts(document)
        tokens[FOREIGN] += foreign.total()
        for word in foreign:
            way_by_type.setdefault(word.lower(), FOREIGN)
        readings_by_word = analyser.for_document(document).analyse_many(counts)
        for (word, count), readings in zip(counts.items(), readings_by_word, strict=True):
            way = _way(word, readings)
            tokens[way] += count
            # A type counts for the best way in which any of its spellings was found.
            earlier_way = way_by_type.get(word.lower(), way)
            way_by_type[word.lower()] = min(way, earlier_way, key=_WAYS.index)
            if way in UNKNOWN:
                unknown[word] += count
    types = dict.fromkeys(_WAYS, 0) | Counter(way_by_type.values())
    commonest = sorted(unknown, key=lambda word: (-unknown[word], word))
    return Coverage(tokens, types, tuple((word, unknown[word]) for word in commonest))


def _word_counts(document: Document) -> tuple[Counter[str], Counter[str]]:
    """How often each word occurs, and apart from those, each word that markup shows to be foreign."""
    counts: Counter[str] = Counter()
    foreign: Counter[str] = Counter()
    if document.layout in WITH_MARKUP:
        for token in document.tokens():
            if token.is_word:
                (foreign if token.kind == "foreign" else counts).update(_shortened([token.word]))
    else:
        for words in document.word_blocks():
            counts.update(_shortened(words))
    return counts, foreign


def _shortened(words: Iterable[str]) -> list[str]:
    """Of a word that is too long to be analysed, only the start is kept."""
    return [word if len(word) <= MAX_LENGTH else word[:MAX_LENGTH] + _CUT for word in words]


def _way(word: str, readings: Sequence[Reading]) -> str:
    """A word counts as a variant, or a guess, only if it has nothing better, whichever reading is first."""
    if not readings:
        return FOREIGN if is_foreign(word.removesuffix(_CUT)) else "unknown"
    ways = [reading.via for reading in readings]
    for way in ways:
        if way not in ("variant", "guess"):
            return way
    return "variant" if "variant" in ways else "guess"
