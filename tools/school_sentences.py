"""Makes short, plain sentences with their tags, from the patterns in school_sentences.tsv.

Literature has few such sentences, and they are what a learner tries first. The network is drilled on them.
"""

from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

from lemlat import Analyser, Reading
from lemlat.base import seed
from lemlat.morphology.spelling import fold
from lemlat.text.conllu import format_features

TOOLS = Path(__file__).parent
CASES = ("Nom", "Voc", "Acc", "Gen", "Dat", "Abl")
#: Aspect and Tense, as often as each is to be drawn.
TENSES = [("Imp", "Pres")] * 6 + [("Perf", "Past")] * 3 + [("Imp", "Past")]
CHANCE_OF_PLURAL = 0.3
CHANCE_OF_FREE_ORDER = 0.25
CHANCE_OF_CAPITAL = 0.9
CHANCE_OF_LAST_MARK = 0.85
#: Many corpora and editions have no commas, but a sentence that has none loses its last mark too.
CHANCE_OF_NO_PUNCTUATION = 0.05


class Word(NamedTuple):
    form: str
    lemma: str
    upos: str
    feats: dict[str, str]


class NoSuchFormError(Exception):
    """A word lacks the form that a pattern asks of it."""


class Writer:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        self._random = Random(1)
        self._patterns = seed.table("school_sentences.tsv", TOOLS)
        self._classes = {
            row["class"]: [(lemma, row["upos"]) for lemma in row["lemmas"].split()]
            for row in seed.table("school_words.tsv", TOOLS)
        }
        self._forms = cache(self._all_forms)

    def conllu(self, sentences: int) -> str:
        blocks: list[str] = []
        weights = [int(row["weight"]) for row in self._patterns]
        while len(blocks) < sentences:
            [row] = self._random.choices(self._patterns, weights)
            try:
                words = self._printed(self._sentence(row["pattern"]), row["end"])
            except NoSuchFormError:
                continue
            lines = [
                f"{number}\t{form}\t{lemma}\t{upos}\t_\t{format_features(feats)}\t_\t_\t_\t_\n"
                for number, (form, lemma, upos, feats) in enumerate(words, 1)
            ]
            blocks.append("".join(lines) + "\n")
        return "".join(blocks)

    def _sentence(self, pattern: str) -> list[Word]:
        parts = [part.split() for part in pattern.split("|")]
        slots = [slot for part in parts for slot in part]
        words: dict[int, Word] = {}
        # A word is chosen after the one that it agrees with.
        for index in sorted(range(len(slots)), key=lambda index: "=" in slots[index]):
            slot, _, partner = slots[index].partition("=")
            words[index] = self._word(slot, words[int(partner) - 1].feats if partner else {})
        remaining = (words[index] for index in range(len(slots)))
        phrases = [[next(remaining) for _ in part] for part in parts]
        if self._random.random() < CHANCE_OF_FREE_ORDER:
            self._random.shuffle(phrases)
        return [word for phrase in phrases for word in phrase]

    def _printed(self, words: list[Word], last_mark: str) -> list[Word]:
        if self._random.random() < CHANCE_OF_CAPITAL:
            words[0] = words[0]._replace(form=words[0].form.capitalize())
        if self._random.random() < CHANCE_OF_NO_PUNCTUATION:
            return [word for word in words if word.upos != "PUNCT"]
        if self._random.random() < CHANCE_OF_LAST_MARK:
            mark = self._random.choice("!.") if last_mark == "!" else last_mark
            words.append(Word(mark, mark, "PUNCT", {}))
        return words

    def _word(self, slot: str, partner: dict[str, str]) -> Word:
        if slot == ",":
            return Word(slot, slot, "PUNCT", {})
        if "/" in slot:
            form, lemma, upos = slot.split("/")
            return Word(form, lemma, upos, {})
        classes, _, feature = slot.partition(":")
        lemma, upos = self._random.choice(self._classes[self._random.choice(classes.split("+"))])
        if upos == "ADV":
            return Word(lemma, lemma, upos, {})
        wanted = self._features(upos, feature, partner).items()
        forms = [word for word in self._forms(lemma, upos) if wanted <= word.feats.items()]
        if not forms:
            raise NoSuchFormError
        return forms[0]

    def _features(self, upos: str, feature: str, partner: dict[str, str]) -> dict[str, str]:
        is_plural = upos != "PROPN" and self._random.random() < CHANCE_OF_PLURAL
        number = partner.get("Number", "Plur" if is_plural else "Sing")
        if feature in CASES:
            return {"Case": feature, "Number": number}
        if upos in ("ADJ", "DET"):
            return {"Case": partner["Case"], "Number": number, "Gender": partner["Gender"]}
        if feature == "Imp":
            return {"Mood": "Imp", "Tense": "Pres", "Number": number, "Voice": "Act"}
        aspect, tense = self._random.choice(TENSES)
        person = self._random.choice("123") if feature == "any" else feature if feature.isdigit() else "3"
        wanted = {"Mood": "Ind", "Number": number, "Person": person}
        wanted |= {"Aspect": partner.get("Aspect", aspect), "Tense": partner.get("Tense", tense)}
        return wanted if upos == "AUX" else wanted | {"Voice": "Pass" if feature == "Pass" else "Act"}

    def _all_forms(self, lemma: str, upos: str) -> list[Word]:
        entries = [reading for reading in self._analyser.analyse(lemma) if _is_entry(reading, lemma, upos)]
        forms = self._analyser.inflect(entries[0]) if entries else ()
        return [
            Word(form.form, lemma, upos, dict(form.feats))
            for form in forms
            if form.form.isalpha() and "Degree" not in form.feats
        ]


def _is_entry(reading: Reading, lemma: str, upos: str) -> bool:
    return bool(reading.n_id) and fold(reading.lemma) == fold(lemma) and reading.upos == upos
