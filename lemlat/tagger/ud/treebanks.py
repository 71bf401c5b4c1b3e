"""What a model has learned of each treebank: how it departs from the rules, and how to know its texts.

The treebanks disagree. In one *is* is a pronoun and in another a determiner, and *Deus* is a name in some.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import expm1, log
from typing import NamedTuple

from lemlat.tagger.candidates.later_spellings import Period
from lemlat.tagger.counts import LEVEL_ZERO, LEVELS_PER_LOG, Counts
from lemlat.tagger.rules import Word
from lemlat.tagger.sorted_lines import SortedLines
from lemlat.tagger.spellings import spelled
from lemlat.text.conllu import parse_features

#: The name of the habits that most treebanks have, which serve for a text that is like none of them.
COMMON = "common"

#: A shorter text is not taken for one of a treebank's.
_FEWEST_WORDS = 300
#: It must be this much likelier there than in any other source: the logarithm of the ratio, for each word.
_MARGIN = 0.1
#: The share of a form's probability in a source that comes from all the sources together.
_SMOOTHING = 0.4


class SourceFacts(NamedTuple):
    """One of the sources of a model's corpus."""

    words: int
    #: Its name, if it is a treebank.
    treebank: str = ""
    #: That of most of its words.
    period: Period = Period.CLASSICAL


class Habit(NamedTuple):
    #: The lemma, upos and features that differ from the common ones. An empty value removes a feature.
    changes: dict[str, str]
    #: How often the lemma, the part of speech and the inflection are then the treebank's.
    reliability: float = 1.0


def habit_keys(form: str, word: Word) -> tuple[str, str, str]:
    """From the narrowest to the widest. The first keeps a capital, which makes Dominus a name."""
    written = spelled(form).capitalize() if form[:1].isupper() else spelled(form)
    features = [word.get(name, "") for name in ("upos", "VerbForm", "Aspect", "Degree")]
    kind = f"{' '.join(features)} {'Case' in word:d}"
    return f"{kind} {word['lemma']} {written}", f"{kind} {word['lemma']}", kind


def habit_line(treebank: str, key: str, habit: Habit) -> str:
    changes = "|".join(f"{name}={value}" for name, value in sorted(habit.changes.items()))
    return f"{treebank}\t{key}\t{changes or '_'}\t{habit.reliability:.3f}"


class Treebanks:
    def __init__(self, sources: Sequence[SourceFacts] = (), habits: SortedLines | None = None) -> None:
        #: In the order of their numbers.
        self.sources = sources
        #: As `habit_line` makes them.
        self.habits = habits or SortedLines([])

    @property
    def names(self) -> list[str]:
        return [COMMON, *(source.treebank for source in self.sources if source.treebank)]

    def source_number(self, treebank: str) -> int:
        numbers = {source.treebank: number for number, source in enumerate(self.sources) if source.treebank}
        return numbers.get(treebank, 0)

    def is_vulgar(self, treebank: str) -> bool:
        return bool(treebank) and any(
            source.period is Period.VULGAR and source.treebank == treebank for source in self.sources
        )

    def habit(self, treebank: str, form: str, word: Word) -> Habit:
        """The treebank's habit for this form or lemma, or else the common one, or else for its kind."""
        of_form, of_lemma, of_kind = habit_keys(form, word)
        places = [(name, key) for name in (treebank, COMMON) for key in (of_form, of_lemma)]
        for name, key in (*places, (treebank, of_kind)):
            for line in self.habits.starting_with(f"{name}\t{key}\t"):
                *_, changes, reliability = line.split("\t")
                return Habit(parse_features(changes), float(reliability))
        return Habit({})

    def recognise(self, words: Iterable[str], medieval: bool, counts: Counts) -> str:
        """The treebank whose vocabulary a text clearly has, or one in its medieval spelling, or COMMON."""
        forms = Counter(map(spelled, words))
        if forms.total() >= _FEWEST_WORDS and len(self.sources) > 1:
            scores = self._log_likelihoods(forms, counts)
            best, second, *_ = sorted(range(len(scores)), key=scores.__getitem__, reverse=True)
            if self.sources[best].treebank and scores[best] - scores[second] > _MARGIN * forms.total():
                return self.sources[best].treebank
        for source in self.sources:
            if medieval and source.treebank and source.period is Period.MEDIEVAL:
                return source.treebank
        return COMMON

    def _log_likelihoods(self, forms: Mapping[str, int], counts: Counts) -> list[float]:
        scores = [0.0] * len(self.sources)
        for form, times in forms.items():
            shares = [0.0] * len(self.sources)
            for row in counts.of_form(form):
                for number, (byte, source) in enumerate(zip(row.spread, self.sources, strict=False)):
                    shares[number] += expm1((byte - LEVEL_ZERO) / LEVELS_PER_LOG) / max(source.words, 1)
            if mean := sum(shares) / len(shares):
                for number, share in enumerate(shares):
                    scores[number] += times * log((1 - _SMOOTHING) * share + _SMOOTHING * mean)
        return scores
