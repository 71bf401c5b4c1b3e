"""Trains a model: the steps from CoNLL-U files to counts and weights."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from random import Random

import numpy as np

from lemlat.analysis.analyser import Analyser
from lemlat.tagger.annotated import Source
from lemlat.tagger.candidates.later_spellings import Period
from lemlat.tagger.lattice.arrays import Ints, run_bounds
from lemlat.tagger.lattice.encoding import UNKNOWN, hmm_label, numbered
from lemlat.tagger.model import Model
from lemlat.tagger.positions import Position
from lemlat.tagger.scoring.hmm import count_trigrams
from lemlat.tagger.scoring.weights import dequantise, quantise
from lemlat.tagger.threads import single_threaded
from lemlat.tagger.training.corpus import (
    FOLDS,
    CorpusSentence,
    Progress,
    TrainingSource,
    deal_folds,
    read_corpus,
    source_slot,
    tally,
    word_count,
)
from lemlat.tagger.training.counting import make_counts
from lemlat.tagger.training.examples import ExampleMaker
from lemlat.tagger.training.fitting import fit
from lemlat.tagger.training.habits import learn_habits
from lemlat.tagger.training.inventory import hmm_labels, network_names
from lemlat.tagger.training.punctuation import Punctuator
from lemlat.tagger.training.readings import CorpusReadings
from lemlat.tagger.training.reconciling import reconciled
from lemlat.tagger.training.variation import printings
from lemlat.tagger.ud.treebanks import SourceFacts, Treebanks

_DEFAULT_EPOCHS = 5
_SEED = 1


def train(
    corpora: Source | Iterable[Source],
    analyser: Analyser | None = None,
    *,
    secondary: Iterable[Source | TrainingSource] = (),
    harmonise: bool = False,
    epochs: int | None = None,
    note: str = "",
    progress: Progress | None = None,
) -> Model:
    """A model for CoNLL-U files or folders. The same input gives the same model.

    The model follows `corpora` where the `secondary` ones annotate differently. `harmonise` rewrites the
    habits of LASLA and Universal Dependencies to EvaLatin's. With `epochs=0`, only the HMM is made.
    """
    progress = progress or _ignore_progress
    analyser = analyser or Analyser()
    if epochs is None:
        epochs = _DEFAULT_EPOCHS

    sources = [_as_source(given) for given in (corpora, *secondary)]
    sentences = read_corpus(sources, harmonise, analyser, progress)
    progress("Analysing", 0)
    readings = CorpusReadings(analyser)
    readings.fetch_for(sentences)
    drills = [sentence for sentence in sentences if sources[sentence.source].is_drill]
    sentences = [sentence for sentence in sentences if not sources[sentence.source].is_drill]
    sentences = reconciled(sentences, sources, readings)
    lexicon = readings.lexicon(sentences)

    whole = tally(sentences)
    counts = make_counts(whole, lexicon, sources)
    labels = hmm_labels(whole.attestations)
    trusted = [sentence for sentence in sentences if sources[sentence.source].own_lemmas]
    trigrams = _trigrams(trusted or sentences, numbered(labels))
    about = {"words": word_count(sentences), "sentences": len(sentences), "note": note}
    treebanks = Treebanks(_source_facts(sentences, sources))
    if epochs < 1:
        return Model(counts, labels, trigrams, about=about, treebanks=treebanks)

    names = network_names(whole.attestations, sentences)
    maker = ExampleMaker(numbered(names), readings, sources)
    punctuator = Punctuator(sentences)
    random = Random(_SEED)
    # Each fold is seen through the counts of the others, as new text will be seen through those of all.
    for index, fold in enumerate(deal_folds(sentences)):
        progress("Making lattices", index / FOLDS)
        printed = printings(fold + drills[index::FOLDS], punctuator, random)
        readings.fetch_for(sentence for sentence, _ in printed)
        maker.add_fold(printed, make_counts(whole.without(tally(fold)), lexicon, sources))
    examples = maker.examples()
    coverage = maker.coverage()
    with single_threaded():
        weights = fit(examples, len(names), epochs, progress)
    # Rounded as in the file, so that the model tags alike before and after it is saved.
    weights = dequantise(quantise(weights))
    model = Model(counts, labels, trigrams, names, weights, about, coverage, treebanks)
    model.treebanks = learn_habits(model, sources, analyser)
    return model


def _as_source(given: Source | Iterable[Source] | TrainingSource) -> TrainingSource:
    return given if isinstance(given, TrainingSource) else TrainingSource(given)


def _source_facts(sentences: list[CorpusSentence], sources: Sequence[TrainingSource]) -> list[SourceFacts]:
    words: dict[int, Counter[Period]] = defaultdict(Counter)
    for sentence in sentences:
        words[source_slot(sentence.source)][sentence.words[0].period] += len(sentence.words)
    facts = []
    for slot in range(max(words) + 1):
        by_period = words[slot]
        period = max(Period, key=by_period.__getitem__)
        facts.append(SourceFacts(by_period.total(), sources[slot].treebank, period))
    return facts


def _ignore_progress(stage: str, done: float) -> None:
    pass


def _trigrams(sentences: list[CorpusSentence], label_numbers: Mapping[str, int]) -> Ints:
    word_labels = [word.label for sentence in sentences for word in sentence.words]
    number_of = {
        label: hmm_label(label_numbers, label.lemma, label.tag) if label else UNKNOWN
        for label in set(word_labels)
    }
    sentence_bounds = run_bounds(np.array([len(sentence.words) for sentence in sentences]))
    positions = np.array([position for sentence in sentences for position in sentence.positions])
    clause_starts = np.flatnonzero(positions & Position.AFTER_STOP)
    numbers = np.array([number_of[label] for label in word_labels])
    return count_trigrams(numbers, boundaries=np.union1d(sentence_bounds, clause_starts))
