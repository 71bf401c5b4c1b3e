"""Guesses at a word that nothing else explains, by analogy with the lexicon.

The tails of its likeliest cuts are put on known stems that end in the same letters. The readings of those
examples are then carried over: blorgabat is to blorgo as purgabat is to purgo.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lemlat.analysis.fallbacks.likely_cuts import Cut, Cutter
from lemlat.analysis.fallbacks.stems import Stems
from lemlat.analysis.fallbacks.word import Candidate, WrittenWord, novelty
from lemlat.analysis.strict import Tables
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import headword, shared_start

_EXAMPLES_FOR_A_CUT = 4
_MOST_LEMMAS = 3
#: A lemma is dropped if the best one is this many times likelier.
_MARGIN = 30.0
#: Lemmas come in the order of their whole scores. A reading's own score counts only this much.
_OWN_SCORE = 0.001
#: Added to the frequency of an example, which may be zero, before its weight is divided by that.
_HALF_A_COUNT = 0.5


class _Analogy(NamedTuple):
    """A reading of an example, and what it suggests for the unknown word."""

    example: Reading
    lemma: str
    stem: str
    score: float

    def reading(self) -> Reading:
        return Reading(
            lemma=self.lemma,
            n_id="",
            upos=self.example.upos,
            eagles=self.example.eagles,
            segments=self.example.segments._replace(si="", les=self.stem),
            enclitic=self.example.enclitic,
            via="guess",
            chain=(self.lemma,),
            rare=self.example.rare,
        )


class Guesser:
    def __init__(self, tables: Tables, stems: Stems) -> None:
        self._tables = tables
        self._cutter = Cutter(tables.grammar, stems)

    def find(self, words: Sequence[WrittenWord]) -> list[list[Candidate]]:
        cuts_by_word = [self._cutter.likeliest(word) for word in words]
        known = self._tables.readings_by_word(
            example + cut.tail
            for cuts in cuts_by_word
            for cut in cuts
            for example in cut.likeness.examples(_EXAMPLES_FOR_A_CUT)
        )
        return [_guesses(word, cuts, known) for word, cuts in zip(words, cuts_by_word, strict=True)]


def _guesses(
    word: WrittenWord, cuts: Sequence[Cut], known: Mapping[str, Sequence[Reading]]
) -> list[Candidate]:
    analogies = _pooled([analogy for cut in cuts for analogy in _analogies(word, cut, known)])
    if not analogies:
        return []
    lemma_scores: dict[str, float] = defaultdict(float)
    for analogy in analogies:
        lemma_scores[analogy.lemma] += analogy.score
    likeliest_first = sorted(lemma_scores, key=lambda lemma: -lemma_scores[lemma])
    best_lemmas = {lemma: lemma_scores[lemma] for lemma in likeliest_first[:_MOST_LEMMAS]}
    top = max(best_lemmas.values())
    candidates = []
    for analogy in analogies:
        lemma_score = best_lemmas.get(analogy.lemma, 0)
        if lemma_score * _MARGIN >= top:
            score = lemma_score + _OWN_SCORE * analogy.score
            candidates.append(Candidate(novelty(word) * score / top, analogy.reading()))
    return candidates


def _analogies(word: WrittenWord, cut: Cut, known: Mapping[str, Sequence[Reading]]) -> Iterator[_Analogy]:
    """The cut's score is shared equally by its examples, and by an example's readings as they are likely."""
    examples = cut.likeness.examples(_EXAMPLES_FOR_A_CUT)
    is_name = cut.likeness.stem_class.is_name
    for example in examples:
        fitting = []
        for reading in known[example + cut.tail]:
            if reading.segments.les == example and (lemma := _lemma(word, cut, reading)):
                share = weight(reading, is_name) / (reading.frequency + _HALF_A_COUNT)
                fitting.append((reading, lemma, share))
        total = sum(share for _, _, share in fitting)
        for reading, lemma, share in fitting:
            yield _Analogy(reading, lemma, cut.stem, cut.score * share / total / len(examples))


def _pooled(analogies: Sequence[_Analogy]) -> list[_Analogy]:
    """The first analogy for each guess, with the scores of all that suggest it."""
    pooled: dict[tuple[str, str, str, str | None], _Analogy] = {}
    for analogy in analogies:
        example = analogy.example
        guess = (analogy.lemma, example.upos, example.eagles, example.enclitic)
        if first := pooled.get(guess):
            pooled[guess] = _Analogy(first.example, first.lemma, first.stem, first.score + analogy.score)
        else:
            pooled[guess] = analogy
    return list(pooled.values())


def _lemma(word: WrittenWord, cut: Cut, example: Reading) -> str | None:
    """The lemma that is to the word's stem as the example's lemma is to its own, if there is one."""
    kept = shared_start(example.lemma, example.segments.les)
    dropped = len(example.segments.les) - kept
    if dropped > cut.likeness.shared:
        return None
    spelling = headword(word.plain).replace("'", "")
    lemma = (spelling[: len(cut.stem) - dropped] + example.lemma[kept:]).lower()
    is_name = cut.likeness.stem_class.is_name or example.lemma[:1].isupper()
    return lemma.capitalize() if word.capitalised and is_name else lemma
