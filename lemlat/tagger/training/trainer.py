"""Trains a model: the steps from CoNLL-U files to counts and weights."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from random import Random

import numpy as np

from lemlat.analysis.analyser import Analyser
from lemlat.tagger.annotated import Source, as_documents
from lemlat.tagger.lattice.arrays import Ints, run_bounds
from lemlat.tagger.lattice.encoding import UNKNOWN, hmm_label, numbered
from lemlat.tagger.model import Model
from lemlat.tagger.positions import Position
from lemlat.tagger.scoring.hmm import count_trigrams
from lemlat.tagger.scoring.weights import dequantise, quantise
from lemlat.tagger.tagset import Label
from lemlat.tagger.threads import single_threaded
from lemlat.tagger.training.corpus import CorpusSentence, Progress, TrainingCorpus, read_corpus
from lemlat.tagger.training.counting import make_counts
from lemlat.tagger.training.examples import ExampleMaker, Examples
from lemlat.tagger.training.fitting import fit
from lemlat.tagger.training.inventory import hmm_labels, network_names
from lemlat.tagger.training.readings import CorpusReadings
from lemlat.tagger.training.variation import cut_longest, join_some, vary_printing

_DEFAULT_EPOCHS = 5
_SEED = 1


def train(
    corpora: Source | Iterable[Source],
    analyser: Analyser | None = None,
    *,
    secondary: Iterable[Source] = (),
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

    corpus = read_corpus(as_documents(corpora), as_documents(secondary), harmonise, analyser, progress)
    random = Random(_SEED)
    varied_folds = [[vary_printing(sentence, random) for sentence in fold] for fold in corpus.folds]
    readings = CorpusReadings(chain(corpus.sentences, *varied_folds), analyser, progress)
    lexicon = readings.lexicon_labels()

    counts = make_counts(corpus.attestations, corpus.splits, lexicon)
    labels = hmm_labels(corpus.attestations)
    trigrams = _trigrams(corpus.sentences, numbered(labels))
    about = {"words": corpus.word_count, "sentences": len(corpus.sentences), "note": note}
    if epochs < 1:
        return Model(counts, labels, trigrams, about=about)

    names = network_names(corpus.attestations)
    examples, coverage = _examples(corpus, varied_folds, names, readings, lexicon, progress)
    with single_threaded():
        weights = fit(examples, len(names), epochs, progress)
    # Rounded as in the file, so that the model tags alike before and after it is saved.
    weights = dequantise(quantise(weights))
    return Model(counts, labels, trigrams, names, weights, about, coverage)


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


def _examples(
    corpus: TrainingCorpus,
    varied_folds: list[list[CorpusSentence]],
    names: Sequence[str],
    readings: CorpusReadings,
    lexicon: Mapping[str, Sequence[Label]],
    progress: Progress,
) -> tuple[Examples, list[float]]:
    """The network's examples, and the model's `coverage`.

    Each fold is seen through the counts of the others, as new text will be seen through those of all.
    """
    maker = ExampleMaker(numbered(names), readings)
    for index, fold in enumerate(varied_folds):
        progress("Making lattices", index / len(varied_folds))
        other_folds = corpus.attestations - corpus.fold_attestations[index]
        sentences = list(cut_longest(join_some(fold, Random(index))))
        maker.add_fold(sentences, make_counts(other_folds, splits={}, lexicon=lexicon))
    return maker.examples(), maker.coverage()
