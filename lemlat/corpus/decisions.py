"""What the tagger, or an annotated file, has decided about each word, in the form that is stored."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from lemlat.db.corpus.rows import Tagging
from lemlat.db.session import storable
from lemlat.morphology.spelling import search_key
from lemlat.tagger.enclitics import enclitic_name
from lemlat.text.conllu import format_features, parse_features

if TYPE_CHECKING:
    from lemlat.morphology.reading import Reading
    from lemlat.tagger.results import Choice, TaggedWord

_DECIMALS = 4


class Decision(NamedTuple):
    """A word, its chosen reading and, if the tagger chose it, the others that it weighed."""

    form: str
    tagging: Tagging
    confidence: float | None = None
    #: Each with its probability.
    alternatives: Sequence[tuple[Tagging, float]] = ()

    def bearing(self, enclitic: Decision) -> Decision:
        """The same, with each reading marked as that of a word that bears this enclitic."""
        name = enclitic_name(storable(enclitic.form))
        alternatives = [
            (other._replace(enclitic=name), probability) for other, probability in self.alternatives
        ]
        return self._replace(tagging=self.tagging._replace(enclitic=name), alternatives=alternatives)


def of_tagger(word: TaggedWord) -> list[Decision]:
    """The decisions about a token: about its word, and about its enclitic if it has one."""
    if word.token.kind == "punctuation":
        return [Decision(word.form, _of_choice(word.choice, enclitic=""))]
    enclitic = ""
    if word.enclitic:
        enclitic = (word.reading and word.reading.enclitic) or enclitic_name(word.enclitic.form)
    alternatives = []
    for choice, probability in word.alternatives:
        # An alternative may cut the token otherwise than the chosen reading does.
        its_enclitic = (choice.reading.enclitic or "") if choice.reading else enclitic
        alternatives.append((_of_choice(choice, its_enclitic), round(probability, _DECIMALS)))
    confidence = round(word.confidence, _DECIMALS)
    decisions = [Decision(word.form, _of_choice(word.choice, enclitic), confidence, alternatives)]
    if word.enclitic:
        decisions += of_tagger(word.enclitic)
    return decisions


def _of_choice(choice: Choice, enclitic: str) -> Tagging:
    reading = choice.reading
    if reading is None:
        return _tagging(choice.lemma, choice.upos, choice.features, via=choice.via, enclitic=enclitic)
    return _tagging(
        choice.lemma, choice.upos, choice.features, reading.n_id, reading.eagles, reading.via, enclitic
    )


def of_reading(reading: Reading) -> Tagging:
    """One of the analyser's readings."""
    feats = _column(format_features(reading.feats))
    lemma = reading.lemma
    enclitic = reading.enclitic or ""
    return Tagging(
        lemma, search_key(lemma), reading.n_id, reading.upos, reading.eagles, feats, enclitic, reading.via
    )


def of_annotation(lemma: str, upos: str, feats: str, analyses: Sequence[Tagging]) -> Tagging:
    """Three columns of CoNLL-U, with the entry and the tag of the analyser's reading that agrees best."""
    given = parse_features(feats)
    lemma_key = search_key(lemma)
    fits = [
        (_fit(analysis, upos, given), analysis)
        for analysis in analyses
        if analysis.lemma_key == lemma_key and not analysis.enclitic
    ]
    if not fits:
        return _tagging(lemma, upos, feats)
    fit, best = max(fits, key=lambda pair: pair[0])
    # A tag is taken only if the annotation bears it out.
    is_confirmed = fit.features_agree and (fit.shared_features > 0 or not best.feats)
    return _tagging(lemma, upos, feats, best.n_id, best.eagles if is_confirmed else "")


class _Fit(NamedTuple):
    """How well a reading fits an annotation. The greater fits better."""

    features_agree: bool
    same_upos: bool
    shared_features: int


def _fit(analysis: Tagging, upos: str, given: dict[str, str]) -> _Fit:
    own = parse_features(analysis.feats)
    shared = own.keys() & given.keys()
    agree = all(set(own[name].split(",")) & set(given[name].split(",")) for name in shared)
    return _Fit(agree, analysis.upos == upos, len(shared))


@lru_cache(maxsize=1 << 13)
def _tagging(
    lemma: str, upos: str, feats: str, n_id: str = "", eagles: str = "", via: str = "", enclitic: str = ""
) -> Tagging:
    lemma = _column(lemma)
    return Tagging(lemma, search_key(lemma), n_id, _column(upos), eagles, _column(feats), enclitic, via)


def _column(value: str) -> str:
    return "" if value == "_" else storable(value)
