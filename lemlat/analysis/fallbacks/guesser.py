"""Guesses at a word that nothing else explains, by analogy with the lexicon.

Each way to cut the word into a stem and a tail is scored, for each class of stem, by how well the
class's stems predict the letters of this one, read from the right. The best cuts are then given to known
stems of that class that end in the same letters, and their readings are carried over. All of it is learned
from the database when it is first needed, so it follows any lexicon and any edit.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from lemlat.analysis.fallbacks.stems import StemClass, Stems
from lemlat.analysis.fallbacks.word import Candidate, Word, novelty
from lemlat.analysis.strict import Tables
from lemlat.morphology import tags
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold

_MIN_STEM = 2
#: How many stems' worth of trust goes to the letters' general frequencies.
_SMOOTHING = 15.0
#: Below 1, it narrows the gap between common and rare tails, which is smaller among rare words.
_TEMPER = 0.75
#: The odds for a name without a capital, and for a common word with one.
_SMALL_NAME, _CAPITAL_WORD = 0.02, 0.04
#: The share of a lemma's forms that one listed form stands for.
_LISTED_SHARE = 0.15
_RARE_TAIL = 0.02
#: The odds for a final -que being the enclitic, against the letters' frequencies.
_ENCLITIC_ODDS = 500.0
_CUTS, _MODELS, _LEMMAS = 6, 4, 3
#: A cut, or a lemma, is dropped if the best one is this many times likelier.
_MARGIN, _OPENING_MARGIN = 30.0, 200.0
_CACHED_OPENINGS = 5000


class _Cut(NamedTuple):
    score: float
    stem: str
    tail: str
    group: StemClass
    #: How many final letters the stem shares with those of `group.backwards[low:high]`.
    shared: int
    low: int
    high: int


class Guesser:
    def __init__(self, tables: Tables, stems: Stems) -> None:
        self._tables, self._stems = tables, stems
        self._takers: dict[str, list[tuple[StemClass, float]]] = {}
        self._openings: dict[tuple[str, str, bool], list[_Cut]] = {}

    @cached_property
    def _letters(self) -> dict[str, float]:
        """The share of each letter in the stems, and of | for their start."""
        counts = {
            c: 1 + sum(g.joined.count(c) for g in self._stems.classes) for c in "abcdefghiklmnopqrstuwxyz|"
        }
        return {letter: count / sum(counts.values()) for letter, count in counts.items()}

    def find(self, words: Sequence[Word]) -> list[list[Candidate]]:
        cuts = [self._best_cuts(word) for word in words]
        models = sorted({model + cut.tail for some in cuts for cut in some for model in _models(cut)})
        known = dict(zip(models, self._tables.readings(models), strict=True))
        return [_guesses(word, some, known) for word, some in zip(words, cuts, strict=True)]

    def _takers_of(self, tail: str) -> list[tuple[StemClass, float]]:
        """The classes that take a tail, each with the share of its forms that end so."""
        if tail not in self._takers:
            grammar = self._tables.grammar
            takers = []
            for group in self._stems.classes:
                if group.whole:
                    share = 0.0 if tail else _LISTED_SHARE
                else:
                    codmorf = grammar.classes[group.codles].codmorf
                    found = grammar.tails(tail, (group.codles, group.gen, "+", group.pt, ""))
                    patterns = {pattern for one in found for pattern in one.patterns}
                    share = sum(
                        tags.likelihood(codmorf + code) * (_RARE_TAIL if rare else 1)
                        for code, _, rare in sorted(patterns, key=str)
                    )
                if share:
                    takers.append((group, share**_TEMPER))
            self._takers[tail] = takers
        return self._takers[tail]

    def _best_cuts(self, word: Word) -> list[_Cut]:
        cuts = list(self._cuts(word.key, word.capitalised))
        for text, finals in self._tables.grammar.finals.items():
            # Only the longest enclitic is safe to cut: too many words merely end in the short ones.
            if len(text) > 2 and word.key.endswith(text) and any(not final.particle for final in finals):
                cuts += [
                    cut._replace(score=cut.score * _ENCLITIC_ODDS, tail=cut.tail + text)
                    for cut in self._cuts(word.key.removesuffix(text), word.capitalised)
                ]
        cuts.sort(key=lambda cut: -cut.score)
        return [cut for cut in cuts[:_CUTS] if cut.score * _MARGIN >= cuts[0].score]

    def _cuts(self, key: str, capitalised: bool) -> Iterator[_Cut]:
        """Every cut, scored against the chance of the same letters falling at random."""
        letters, chance = self._letters, 1.0
        for end in range(len(key), _MIN_STEM - 1, -1):
            stem, tail = key[:end], key[end:]
            chance *= letters[tail[0]] if tail else 1.0
            if tail not in self._tables.grammar.cuts:
                continue
            backwards = stem[::-1]
            for opening in self._openings_of(backwards[:_MIN_STEM], tail, capitalised):
                cut = self._extended(opening, backwards) if opening.shared == _MIN_STEM else opening
                yield _Cut(cut.score / chance, stem, *cut[2:])

    def _openings_of(self, backwards: str, tail: str, capitalised: bool) -> list[_Cut]:
        """The classes that are still worth following after a stem's last letters. Many words share them."""
        key = (backwards, tail, capitalised)
        openings = self._openings.get(key)
        if openings is None:
            cuts = []
            for group, share in self._takers_of(tail):
                odds = (
                    1.0 if group.is_name == capitalised else _SMALL_NAME if group.is_name else _CAPITAL_WORD
                )
                size = len(group.backwards)
                cuts.append(self._extended(_Cut(size * share * odds, "", tail, group, 0, 0, size), backwards))
            best = max((cut.score for cut in cuts), default=0)
            openings = [cut for cut in cuts if cut.shared and cut.score * _OPENING_MARGIN > best]
            if len(self._openings) > _CACHED_OPENINGS:
                self._openings = {}
            self._openings[key] = openings
        return openings

    def _extended(self, cut: _Cut, backwards: str) -> _Cut:
        """The cut after further letters of the stem, for as long as some stem of its class has them."""
        score, _, tail, group, shared, low, high = cut
        stems, letters = group.backwards, self._letters
        for size in range(shared + 1, len(backwards) + 1):
            first = bisect_left(stems, backwards[:size], low, high)
            last = bisect_left(stems, backwards[:size] + "~", first, high)
            score *= ((last - first) / letters[backwards[size - 1]] + _SMOOTHING) / (high - low + _SMOOTHING)
            if first == last:
                break
            shared, low, high = size, first, last
        return _Cut(score, "", tail, group, shared, low, high)


def _models(cut: _Cut) -> list[str]:
    """Some known stems that end as the cut's does."""
    count = min(cut.high - cut.low, _MODELS)
    step = (cut.high - cut.low) / count
    return [cut.group.backwards[cut.low + int((n + 0.5) * step)][::-1] for n in range(count)]


def _guesses(word: Word, cuts: Sequence[_Cut], known: dict[str, list[Reading]]) -> list[Candidate]:
    scores: dict[tuple[str, str, str, str | None], float] = defaultdict(float)
    sources: dict[tuple[str, str, str, str | None], tuple[Reading, str]] = {}
    for cut in cuts:
        models = _models(cut)
        for model in models:
            fitting = [
                (one, lemma)
                for one in known[model + cut.tail]
                if one.segments.les == model and (lemma := _lemma(word, cut, model, one))
            ]
            shares = [weight(one, cut.group.is_name) / (one.frequency + 0.5) for one, _ in fitting]
            for (one, lemma), share in zip(fitting, shares, strict=True):
                key = (lemma, one.upos, one.eagles, one.enclitic)
                scores[key] += cut.score * share / sum(shares) / len(models)
                sources.setdefault(key, (one, cut.stem))
    lemmas: dict[str, float] = defaultdict(float)
    for key, score in scores.items():
        lemmas[key[0]] += score
    best = dict(sorted(lemmas.items(), key=lambda item: -item[1])[:_LEMMAS])
    top = max(best.values(), default=0)
    found = []
    for key, score in scores.items():
        lemma, upos, eagles, enclitic = key
        if best.get(lemma, 0) * _MARGIN >= top:
            source, stem = sources[key]
            segments = source.segments._replace(si="", les=stem)
            reading = Reading(
                lemma, "", upos, eagles, segments, enclitic, "guess", (lemma,), rare=source.rare
            )
            # Lemmas come in the order of their whole scores, and a lemma's readings in that of their own.
            found.append(Candidate(novelty(word) * (best[lemma] + 0.001 * score) / top, reading))
    return found


def _lemma(word: Word, cut: _Cut, model: str, reading: Reading) -> str | None:
    """The lemma that is to the word's stem as the reading's is to the model, if there is one."""
    known = fold(reading.lemma)
    kept = next(size for size in range(len(model), -1, -1) if known.startswith(model[:size]))
    dropped = len(model) - kept
    if dropped > cut.shared:
        return None
    own = word.plain.replace("'", "")[: len(cut.stem) - dropped].lower().replace("j", "i")
    lemma = own + reading.lemma[kept:].lower()
    return (
        lemma.capitalize()
        if word.capitalised and (cut.group.is_name or reading.lemma[0].isupper())
        else lemma
    )
