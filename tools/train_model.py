"""Trains the model that comes with lemlat.

    python tools/train_model.py FOLDER --output FILE

FOLDER has CoNLL-U files in evalatin/, lasla/, later/ and ud/, as docs/tagger.md lists them. The last tenth of
ITTB and of LLCT is left out, to measure on; --held-out FOLDER writes it there.
"""

import argparse
import tempfile
from pathlib import Path

from school_sentences import Writer

from lemlat import Analyser
from lemlat.tagger import train
from lemlat.tagger.training import TrainingSource
from lemlat.text import Document, conllu

EPOCHS = 12
SCHOOL_SENTENCES = 60_000
NOTE = (
    "Computed from EvaLatin 2022 and LASLA (CC BY-NC-SA 4.0); Computational Historical Semantics (CC BY 4.0, "
    "Gratian CC BY-SA 4.0); CIRCSE's Confessiones (CC BY-NC-SA 3.0); and UD Latin UDante, ITTB and PROIEL "
    "(CC BY-NC-SA 3.0), Perseus (CC BY-NC-SA 2.5), LLCT and CIRCSE (CC BY-SA 4.0)"
)


def nine_tenths(file: Path, scratch: Path, held_out: Path) -> Path:
    sentences = [conllu.write(sentence) for sentence in Document(file).conllu()]
    kept = len(sentences) * 9 // 10
    name = file.name.partition(".")[0]
    (held_out / f"{name}.conllu").write_text("".join(sentences[kept:]), encoding="utf-8")
    first_part = scratch / f"{name}-train.conllu"
    first_part.write_text("".join(sentences[:kept]), encoding="utf-8")
    return first_part


def secondary_sources(
    folder: Path, scratch: Path, held_out: Path, analyser: Analyser
) -> list[TrainingSource]:
    def treebank(name: str) -> Path:
        [file] = folder.glob(f"ud/{name}.conllu*")
        return file

    confessions = sorted(folder.glob("later/confessions*"))
    law_and_liturgy = sorted(set(folder.glob("later/*.conllu*")) - set(confessions))
    ittb = nine_tenths(treebank("ittb"), scratch, held_out)
    llct = nine_tenths(treebank("llct"), scratch, held_out)
    return [
        TrainingSource(law_and_liturgy, weight=0.2, passes=0.12, own_lemmas=False),
        TrainingSource(confessions, own_lemmas=False, treebank="confessions"),
        TrainingSource(treebank("perseus"), passes=1.5, own_lemmas=False),
        TrainingSource(treebank("proiel"), passes=1.5, own_lemmas=False),
        TrainingSource(ittb, passes=2, treebank="ittb", is_common_ud=True),
        TrainingSource(llct, weight=0.5, passes=2, treebank="llct", vulgar=True),
        TrainingSource(treebank("udante"), passes=2, treebank="udante", is_common_ud=True),
        TrainingSource(
            Document.from_text(Writer(analyser).conllu(SCHOOL_SENTENCES)), passes=0.15, is_drill=True
        ),
        # Its texts are in LASLA too.
        TrainingSource(treebank("circse"), passes=0, is_common_ud=True),
    ]


def main(folder: Path, output: Path, db: str | None, held_out: Path | None) -> None:
    with tempfile.TemporaryDirectory() as name, Analyser(db) as analyser:
        scratch = Path(name)
        secondary = secondary_sources(folder, scratch, held_out or scratch, analyser)
        model = train(
            [folder / "evalatin", folder / "lasla"],
            analyser,
            secondary=secondary,
            harmonise=True,
            epochs=EPOCHS,
            note=NOTE,
        )
    model.save(output)
    print(f"Trained on {model.about['words']:,} words: {output}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--db", help="a database that has the built-in lexicon and no more")
    parser.add_argument("--held-out", type=Path)
    arguments = parser.parse_args()
    main(arguments.folder, arguments.output, arguments.db, arguments.held_out)
