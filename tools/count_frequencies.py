"""Counts how often each entry of the built-in lexicon occurs, and writes seed_data/lexicon/frequencies.tsv.

    python tools/count_frequencies.py FOLDER

FOLDER has CoNLL-U files in evalatin/, lasla/, ud/ and later/, as docs/grammar.md lists them. LASLA numbers
its homonyms, so all the words of one of its lemmas go to the entry that explains most of them. Where two
explain them equally, seed_data/tagger/homonyms.tsv decides. A word of another corpus is shared among the
entries that explain it, by how well each does and how common it is in LASLA.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lemlat import Analyser, Reading
from lemlat.base import seed
from lemlat.morphology.spelling import fold
from lemlat.sql import query
from lemlat.tagger.training.reconciling import listed_homonyms
from lemlat.text import Document, conllu

#: Treebanks of medieval texts. A word of those, or of later/, counts for less, since the reader of classical
#: Latin comes first. CIRCSE's texts are in LASLA too.
LATER_TREEBANKS = ("ittb", "llct", "udante")
REPEATED = "circse"
LATER_WEIGHT = 0.25
#: What stands in for the count of an entry that LASLA lacks.
UNSEEN = 0.1
FEATURES = ("Case", "Number", "Gender", "Person", "Mood")
#: Parts of speech that the corpora and the dictionaries draw different lines between.
KINDRED = (
    {"NOUN", "PROPN"},
    {"VERB", "AUX"},
    {"ADJ", "DET", "PRON", "NUM"},
    {"ADV", "PART", "CCONJ", "SCONJ", "INTJ"},
)
HEADER = """\
# How often each entry occurs in some corpora, as counted by tools/count_frequencies.py. Do not edit it.
# NOTICE names the corpora and their licences.
n_id\tcount\tlemma
"""


class Lexeme(NamedTuple):
    """A word as a corpus names it."""

    lemma: str
    upos: str
    #: LASLA's number for a homonym, N for a name, or A for a name's adjective.
    variant: str


class Occurrence(NamedTuple):
    lexeme: Lexeme
    form: str
    features: tuple[tuple[str, str], ...]
    in_lasla: bool


def annotated_words(file: Path) -> Counter[Occurrence]:
    rows = Counter(
        (row.form, row.lemma, row.upos, row.feats, row.misc.partition("LASLAVariant=")[2][:1])
        for sentence in conllu.read(Document(file).lines(), file.name)
        for row in sentence.words
    )
    counts: Counter[Occurrence] = Counter()
    for (form, lemma, upos, column, variant), count in rows.items():
        if form.isalpha() and upos not in ("X", "PUNCT", "SYM"):
            features = conllu.parse_features(column)
            kept = tuple((name, features[name]) for name in FEATURES if name in features)
            key = Occurrence(Lexeme(fold(lemma), upos, variant), form, kept, file.parent.name == "lasla")
            counts[key] += count
    return counts


def occurrences(folder: Path) -> dict[Occurrence, float]:
    counts: dict[Occurrence, float] = defaultdict(float)
    for file in sorted(folder.glob("*/*.conllu*")):
        if file.name.startswith(REPEATED):
            continue
        is_later = file.parent.name == "later" or file.name.startswith(LATER_TREEBANKS)
        for word, count in annotated_words(file).items():
            counts[word] += count * LATER_WEIGHT if is_later else count
    return counts


def fit(reading: Reading, word: Occurrence) -> int:
    """How well a reading explains an annotated word. Below zero it does not."""
    lemma, upos, variant = word.lexeme
    same_lemma = fold(reading.lemma) == lemma
    related = lemma in map(fold, reading.chain)
    kindred = reading.upos == upos or any({reading.upos, upos} <= group for group in KINDRED)
    agrees = all(reading.feats.get(name, values)[:3] in values for name, values in word.features)
    is_name = upos == "PROPN" or variant in ("N", "A") or (upos == "ADJ" and word.form[0].isupper())
    if reading.enclitic and not same_lemma:
        return -1
    if not (same_lemma or related or (kindred and agrees and is_name == reading.lemma[0].isupper())):
        return -1
    evidence = (
        (same_lemma, 8),
        (related, 2),
        (kindred, 8),
        (is_name == reading.lemma[0].isupper(), 5),
        (agrees, 2),
        (reading.upos == upos, 1),
        (not reading.enclitic, 1),
    )
    return sum(points for holds, points in evidence if holds)


def candidates(words: list[Occurrence], analyser: Analyser) -> Iterator[tuple[Occurrence, dict[str, int]]]:
    """Each word, with how well each entry explains it."""
    forms = sorted({word.form for word in words})
    by_form = defaultdict(list)
    for word in words:
        by_form[word.form].append(word)
    for form, readings in zip(forms, analyser.analyse_many(forms), strict=True):
        for word in by_form[form]:
            fits: dict[str, int] = {}
            for reading in readings:
                if reading.n_id and reading.via != "guess" and (score := fit(reading, word)) >= 0:
                    fits[reading.n_id] = max(score, fits.get(reading.n_id, 0))
            if fits:
                yield word, fits


def decided_homonyms() -> dict[Lexeme, str]:
    return {Lexeme(*homonym): n_id for homonym, n_id in listed_homonyms().items()}


def count(
    weights: dict[Occurrence, float], explained: dict[Occurrence, dict[str, int]], priors: dict[str, float]
) -> tuple[dict[str, float], dict[Lexeme, Counter[str]]]:
    """The count of each entry, and the entries that each of LASLA's lemmas went to."""
    totals: dict[Lexeme, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for word, fits in explained.items():
        for n_id, score in fits.items() if word.in_lasla else ():
            totals[word.lexeme][n_id] += score * weights[word]
    decided = decided_homonyms()
    counts: dict[str, float] = defaultdict(float)
    assigned: dict[Lexeme, Counter[str]] = defaultdict(Counter)
    for word, fits in explained.items():
        if word.in_lasla:
            total = totals[word.lexeme]
            chosen = max(fits, key=lambda n_id: (n_id == decided.get(word.lexeme), total[n_id], priors[n_id]))
            counts[chosen] += weights[word]
            assigned[word.lexeme][chosen] += round(weights[word])
    in_lasla = dict(counts)
    for word, fits in explained.items():
        if not word.in_lasla:
            shares = {
                n_id: 2**score * (in_lasla.get(n_id, 0) + UNSEEN * priors[n_id])
                for n_id, score in fits.items()
            }
            for n_id, share in shares.items():
                counts[n_id] += weights[word] * share / sum(shares.values())
    return counts, assigned


def main(folder: Path) -> None:
    weights = occurrences(folder)
    explained = dict(candidates(list(weights), Analyser()))
    entries = list(query("SELECT n_id, headword, gloss, main_id FROM lemmario WHERE module = 'base'").rows)
    # Between equals, an entry with a meaning comes first, and a participle comes after its verb.
    priors = {n_id: (3.0 if gloss else 0.3) / (2 if main_id else 1) for n_id, _, gloss, main_id in entries}
    counts, _ = count(weights, explained, priors)
    rounded = [(n_id, round(counts.get(n_id, 0)), lemma) for n_id, lemma, _, _ in entries]
    rounded.sort(key=lambda row: (-row[1], row[2], row[0]))
    lines = [f"{n_id}\t{number}\t{lemma}\n" for n_id, number, lemma in rounded if number]
    (seed.folder() / "lexicon" / "frequencies.tsv").write_text(HEADER + "".join(lines), encoding="utf-8")
    print(f"{len(lines):,} entries occur; they explain {sum(counts.values()) / sum(weights.values()):.2%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    main(parser.parse_args().folder)
