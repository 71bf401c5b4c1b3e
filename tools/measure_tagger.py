"""Measures two things that `lemlat evaluate` does not.

    python tools/measure_tagger.py nouns FILE...
    python tools/measure_tagger.py homonyms FILE... --corpus FOLDER

`nouns` tags texts, and counts the nouns with a case, number or gender that the lexicon's entries for their
lemma rule out. `homonyms` tags LASLA's CoNLL-U, and counts how often the right entry is chosen for a word
whose lemma and part of speech have several. The homonyms in FOLDER say which entry each number means.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from lemlat import Analyser, Reading
from lemlat.morphology.spelling import fold
from lemlat.tagger import TaggedWord, Tagger
from lemlat.tagger.annotated import read_annotated
from lemlat.tagger.tagset import NOUNS
from lemlat.tagger.training.corpus import TrainingSource, read_corpus
from lemlat.tagger.training.readings import CorpusReadings
from lemlat.tagger.training.reconciling import homonym_entries
from lemlat.text import Document

SHOWN = 40


def allows(reading: Reading, word: TaggedWord) -> bool:
    if "Case" not in reading.feats:
        return True
    for name in ("Case", "Number", "Gender"):
        allowed = reading.feats.get(name)
        if allowed and set(allowed.split(",")).isdisjoint(word.feats.get(name, "").split(",")):
            return False
    return True


def nouns(tagger: Tagger, files: Sequence[Path]) -> None:
    known = 0
    wrong: Counter[str] = Counter()
    for file in files:
        analyser = tagger.analyser.for_document(Document(file))
        for sentence in tagger.tag(Document(file)):
            for word in sentence:
                if word.upos not in NOUNS:
                    continue
                own = [
                    reading
                    for reading in analyser.analyse(word.token.word)
                    if reading.n_id and reading.upos in NOUNS and fold(reading.lemma) == fold(word.lemma)
                ]
                known += bool(own)
                if own and not any(allows(reading, word) for reading in own):
                    wrong[f"{word.form} {word.lemma} {word.choice.features}"] += 1
    print(f"{wrong.total()} of {known:,} nouns disagree with their entries", wrong.most_common(SHOWN))


def homonyms(tagger: Tagger, files: Sequence[Path], corpus: Path) -> None:
    sentences = read_corpus([TrainingSource([corpus, *files])], True, tagger.analyser, lambda *_: None)
    words = Counter(
        word for sentence in sentences for word in sentence.words if word.label and word.label.homonym
    )
    entries = homonym_entries(words.items(), CorpusReadings(tagger.analyser))
    by_lemma = defaultdict(set)
    for (lemma, upos, variant), n_id in entries.items():
        if variant.isdigit():
            by_lemma[lemma, upos].add(n_id)

    total = 0
    other_words = 0
    wrong: Counter[str] = Counter()
    for file in files:
        annotated = read_annotated(Document(file), harmonise=True)
        for sentence, (_, _, labels) in zip(tagger.tag(Document(file)), annotated, strict=True):
            for word, label in zip(sentence, labels, strict=True):
                if not label or len(by_lemma[label.lemma, label.tag.upos]) < 2:
                    continue
                if right := entries.get((label.lemma, label.tag.upos, label.homonym)):
                    total += 1
                    if word.reading and word.reading.n_id == right:
                        continue
                    if (fold(word.lemma), word.upos) != (label.lemma, label.tag.upos):
                        other_words += 1
                    else:
                        wrong[f"{word.form} {label.homonym} as {word.reading and word.reading.gloss}"] += 1
    print(f"{1 - (wrong.total() + other_words) / total:.1%} of {total:,} words have the right entry")
    print(f"{1 - wrong.total() / (total - other_words):.1%} of those with the right lemma and part of speech")
    print(wrong.most_common(SHOWN))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=("nouns", "homonyms"))
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--corpus", type=Path)
    parser.add_argument("--model", type=Path)
    arguments = parser.parse_args()
    chosen = Tagger(Analyser(), arguments.model)
    if arguments.what == "nouns":
        nouns(chosen, arguments.files)
    else:
        homonyms(chosen, arguments.files, arguments.corpus)
