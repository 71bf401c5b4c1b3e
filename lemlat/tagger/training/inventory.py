"""Lists what a model is to know by number: the HMM's labels, and the names that get a vector."""

from collections import Counter
from collections.abc import Iterable, Mapping

from lemlat.tagger.lattice.encoding import entry_name, form_names, function_word_label, lemma_name, tag_name
from lemlat.tagger.training.corpus import OPEN, Attestation, CorpusSentence

_FUNCTION_WORD_UPOS = ("ADP", "SCONJ", "CCONJ", "PART", "AUX", "PRON", "ADV")
#: So many function words get a label of their own, if they occur often enough.
_MOST_FUNCTION_WORDS = 120
_FEWEST_FOR_OWN_LABEL = 200

#: How often a thing must occur to get a vector, by the first word of its name.
_FEWEST_FOR_VECTOR = {"form": 8, "end": 10, "lemma": 5, "tag": 2, "entry": 3}


def hmm_labels(attestations: Mapping[Attestation, int]) -> list[str]:
    """The first two have the numbers UNKNOWN and BOUNDARY."""
    function_words: Counter[str] = Counter()
    for word, times in attestations.items():
        if word.tag.morph != OPEN and word.tag.upos in _FUNCTION_WORD_UPOS:
            function_words[function_word_label(word.lemma, word.tag)] += times
    commonest = function_words.most_common(_MOST_FUNCTION_WORDS)
    own_labels = [label for label, times in commonest if times >= _FEWEST_FOR_OWN_LABEL]
    tag_labels = {tag_name(word.tag) for word in attestations if word.tag.morph != OPEN}
    return ["unknown", "boundary", *sorted(tag_labels), *sorted(own_labels)]


def network_names(attestations: Mapping[Attestation, int], sentences: Iterable[CorpusSentence]) -> list[str]:
    """The first has the number UNKNOWN."""
    counts = _rarer_homonyms(sentences)
    for word, times in attestations.items():
        form_name, *ending_names = form_names(word.form)
        counts[form_name] += times
        counts[lemma_name(word.lemma, word.tag)] += times
        counts[tag_name(word.tag)] += times
        # An ending is judged by how many different words have it.
        counts.update(name for name in ending_names if name)

    names = []
    for name, times in counts.items():
        kind, _, _ = name.partition(" ")
        if times >= _FEWEST_FOR_VECTOR[kind]:
            names.append(name)
    return ["unknown", *sorted(names)]


def _rarer_homonyms(sentences: Iterable[CorpusSentence]) -> Counter[str]:
    """The names of the entries that share a lemma with a commoner one, which keeps the lemma's vector."""
    labels = Counter(word.label for sentence in sentences for word in sentence.words)
    by_lemma: dict[str, Counter[str]] = {}
    for label, times in labels.items():
        if label and label.homonym:
            by_lemma.setdefault(lemma_name(label.lemma, label.tag), Counter())[label.homonym] += times
    rarer = (homonyms.most_common()[1:] for homonyms in by_lemma.values())
    return Counter({entry_name(n_id): times for homonyms in rarer for n_id, times in homonyms})
