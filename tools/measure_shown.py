"""Measures how often the right entry is among those that `lookup` shows without --all.

    python tools/measure_shown.py FILE.conllu...

A word counts if an entry with its annotated lemma is offered at all. Among homonyms, the right entry is one
that fits the annotated part of speech and features best, as tools/count_frequencies.py judges that.
A word in lower case is taken for a name only if no other entry has its lemma: some corpora tag deus as one.
"""

import argparse
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from count_frequencies import Occurrence, annotated_words, fit

from lemlat import Analyser
from lemlat.analysis.arrangement import arranged, sifted
from lemlat.morphology.spelling import fold

MISSES_SHOWN = 40


def report(words: Mapping[Occurrence, float], analyser: Analyser) -> None:
    forms = sorted({word.form for word in words})
    readings_by_form = dict(zip(forms, analyser.analyse_many(forms), strict=True))
    total = offered = headings = 0.0
    misses: Counter[str] = Counter()
    for word, count in words.items():
        readings = readings_by_form[word.form]
        fits = {
            reading: fit(reading, word)
            for reading in readings
            if word.lexeme.lemma in (fold(reading.lemma), fold(reading.heading))
        }
        if word.form.islower():
            fits = {reading: points for reading, points in fits.items() if reading.lemma.islower()} or fits
        if not fits:
            continue
        best = max(fits.values())
        right_ids = {reading.n_id for reading, points in fits.items() if points == best}
        likely, _ = sifted(word.form, readings)
        if not any(reading.n_id in right_ids for reading in likely):
            misses[f"{word.form} as {word.lexeme.lemma} {word.lexeme.upos}"] += round(count)
        total += count
        offered += count * len({(reading.n_id, reading.upos) for reading in readings})
        headings += count * len(arranged(word.form, readings).likely)
    print(f"{total:,.0f} words; the right entry is shown for {1 - misses.total() / total:.3%}")
    print(f"a word has {offered / total:.2f} entries, and is shown with {headings / total:.2f} headings")
    print("; ".join(f"{miss} {count}" for miss, count in misses.most_common(MISSES_SHOWN)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", type=Path, nargs="+")
    counts: Counter[Occurrence] = Counter()
    for file in parser.parse_args().files:
        counts.update(annotated_words(file))
    report(counts, Analyser())
