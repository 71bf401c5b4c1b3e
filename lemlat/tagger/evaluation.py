"""Scores a tagger against annotated corpora."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import tee
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.tagger.annotated import Source, as_documents, read_annotated
from lemlat.tagger.batching import InputSentence, batches
from lemlat.tagger.results import TaggedWord
from lemlat.tagger.spellings import spelled
from lemlat.tagger.tagging import DEFAULT_CONVENTION, Tagger
from lemlat.tagger.tagset import CORE, NO_FEATURES, Label
from lemlat.text import Document
from lemlat.text.conllu import Row, parse_features

#: The confidence from which a word counts as sure.
SURE = 0.99
#: Words whose confidences agree in this many decimals are counted together, which bounds the memory.
_CONFIDENCE_DECIMALS = 6
_UNIVERSAL = (
    *CORE,
    "Gender",
    "Degree",
    "PronType",
    "NumType",
    "Poss",
    "Reflex",
    "Foreign",
    "Abbr",
    "Polarity",
)


class Confusion(NamedTuple):
    """A kind of error, and how often the tagger made it."""

    #: lemma, upos, or the name of a feature.
    what: str
    expected: str
    found: str
    times: int
    #: The form in which it is made most often.
    example: str


@dataclass(frozen=True, slots=True)
class Evaluation:
    """Percentages of the words that are not punctuation.

    Lemmas are compared in lower case with v as u and j as i. `morph` needs case, number, person, mood,
    tense, aspect, verb form and voice right. A word is wholly right when lemma, `upos` and `morph` are.
    """

    words: int
    lemma: float
    upos: float
    morph: float
    all: float
    #: The words with a confidence of 0.99 or more, and those of them that are wholly right.
    sure: float
    sure_right: float | None
    #: The share of the errors that fall in the least confident fifth of the words.
    errors_in_last_fifth: float | None
    #: Commonest first.
    confusions: tuple[Confusion, ...]
    #: In the convention ud: the words that have all of UD's universal features right.
    ufeats: float | None = None


class _Difference(NamedTuple):
    """One thing in which a tagged word differs from the corpus. See Confusion."""

    what: str
    expected: str
    found: str


class _Outcome(NamedTuple):
    """How a word fared."""

    confidence: float
    lemma_right: bool
    upos_right: bool
    morph_right: bool
    ufeats_right: bool

    @property
    def wholly_right(self) -> bool:
        return self.lemma_right and self.upos_right and self.morph_right

    @property
    def sure(self) -> bool:
        return self.confidence >= SURE


def evaluate(tagger: Tagger, corpora: Source | Iterable[Source], *, harmonise: bool = False) -> Evaluation:
    """Tags the words of CoNLL-U files afresh and compares. `harmonise` is as in `train`."""
    is_ud = tagger.convention != DEFAULT_CONVENTION
    if is_ud and harmonise:
        raise InputError("harmonising rewrites a corpus to EvaLatin's convention: leave it out with ud")
    compared = _UNIVERSAL if is_ud else CORE
    outcomes: Counter[_Outcome] = Counter()
    forms_by_difference: dict[_Difference, Counter[str]] = defaultdict(Counter)
    for document in as_documents(corpora):
        for word, label, row in _tagged_and_expected(tagger, document, harmonise):
            feats = parse_features(row.feats if is_ud else label.tag.morph)
            differences = list(_differences(word, label, feats, compared))
            outcomes[_outcome(word, differences)] += 1
            for difference in differences:
                forms_by_difference[difference][word.form] += 1
    if not outcomes:
        raise InputError("there is no annotated word to score: give CoNLL-U files with lemmas and UPOS")

    def count(condition: Callable[[_Outcome], bool]) -> int:
        return sum(times for outcome, times in outcomes.items() if condition(outcome))

    words = outcomes.total()
    errors = count(lambda outcome: not outcome.wholly_right)
    sure = count(lambda outcome: outcome.sure)
    sure_and_right = count(lambda outcome: outcome.sure and outcome.wholly_right)
    return Evaluation(
        words=words,
        lemma=_percent(count(lambda outcome: outcome.lemma_right), words),
        upos=_percent(count(lambda outcome: outcome.upos_right), words),
        morph=_percent(count(lambda outcome: outcome.morph_right), words),
        all=_percent(words - errors, words),
        sure=_percent(sure, words),
        sure_right=_percent(sure_and_right, sure) if sure else None,
        errors_in_last_fifth=_percent(_errors_in_last_fifth(outcomes), errors) if errors else None,
        confusions=_confusions(forms_by_difference),
        ufeats=_percent(count(lambda outcome: outcome.ufeats_right), words) if is_ud else None,
    )


def _tagged_and_expected(
    tagger: Tagger, document: Document, harmonise: bool
) -> Iterator[tuple[TaggedWord, Label, Row]]:
    """Each annotated word that is not punctuation: as the tagger has it, and as the corpus has it."""
    to_tag, to_compare = tee(read_annotated(document, harmonise))
    sentences = (InputSentence(annotated.tokens, annotated.source) for annotated in to_tag)
    for batch, kind in batches(sentences, 1, tagger.kind_of):
        for tagged in tagger.tag_batch(batch, kind, best=1, alternatives=False):
            source, _, labels = next(to_compare)
            for word, label, row in zip(tagged, labels, source.words, strict=True):
                if label and label.tag.upos != "PUNCT":
                    yield word, label, row


def _differences(
    word: TaggedWord, label: Label, feats: Mapping[str, str], compared: Iterable[str]
) -> Iterator[_Difference]:
    lemma = spelled(word.lemma)
    if lemma != label.lemma:
        yield _Difference("lemma", label.lemma, lemma)
    if word.upos != label.tag.upos:
        yield _Difference("upos", label.tag.upos, word.upos)
    for name in compared:
        if feats.get(name) != word.feats.get(name):
            yield _Difference(name, feats.get(name, NO_FEATURES), word.feats.get(name, NO_FEATURES))


def _outcome(word: TaggedWord, differences: list[_Difference]) -> _Outcome:
    wrong = {difference.what for difference in differences}
    return _Outcome(
        confidence=round(word.confidence, _CONFIDENCE_DECIMALS),
        lemma_right="lemma" not in wrong,
        upos_right="upos" not in wrong,
        morph_right=wrong.isdisjoint(CORE),
        ufeats_right=wrong.isdisjoint(_UNIVERSAL),
    )


def _errors_in_last_fifth(outcomes: Counter[_Outcome]) -> int:
    """How many of the least confident fifth of the words are wrong. In a tie, the wrong ones come first."""
    words_left = outcomes.total() // 5
    errors = 0
    for outcome in sorted(outcomes, key=lambda outcome: (outcome.confidence, outcome.wholly_right)):
        taken = min(outcomes[outcome], words_left)
        words_left -= taken
        if not outcome.wholly_right:
            errors += taken
    return errors


def _confusions(forms_by_difference: dict[_Difference, Counter[str]]) -> tuple[Confusion, ...]:
    confusions = []
    for (what, expected, found), forms in forms_by_difference.items():
        [(commonest_form, _)] = forms.most_common(1)
        confusions.append(Confusion(what, expected, found, forms.total(), commonest_form))
    return tuple(sorted(confusions, key=lambda confusion: (-confusion.times, confusion)))


def _percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2)
