"""Makes an entry's stems from what a dictionary says of it, by the models of seed_data/lexicon."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from lemlat.base import seed
from lemlat.morphology.grammar import grouped
from lemlat.morphology.spelling import MACRON, fold, letters, macrons_only, shared_start, unmarked
from lemlat.sources.entries import CitedForm, Description, Entry, Part
from lemlat.sources.notation import Spelling, marked

GENDERS = {"m": "m", "f": "f", "n": "n", "1": "m n", "2": "m f", "3": "f n", "": "m f"}
#: The classes of comparatives and superlatives that have stems of their own.
DEGREES = ("n7m", "n6s", "iadc", "iadr", "iads")
#: For a class of verbs, the one whose personal passive is rare.
INTRANSITIVE = {"v1p": "v1q", **{f"v{number}r": f"v{number}i" for number in "12345"}}
_ROW = re.compile(r"(?:(=?)([^:]*):)?([^/]+)(.*)")


class Model(NamedTuple):
    when: re.Pattern[str]
    stem: re.Pattern[str] | None
    #: The lemma's ending, marked; and the same folded, with what replaces it in the stem.
    ending: str
    old: str
    new: str
    #: Whether the lemma is the stem plus `ending` by the endings of the class.
    regular: bool
    row: seed.Row


class Models:
    def __init__(self, root: Path | None = None) -> None:
        rows = grouped(seed.table("lexicon/models.tsv", root), lambda row: row["kind"])
        self.kinds = {kind: [_model(row) for row in group] for kind, group in rows.items()}
        stems = seed.table("lexicon/verb_stems.tsv", root)
        self._verb_stems = grouped(((re.compile(row["when"]), row) for row in stems), lambda r: r[1]["part"])
        lines = seed.lines("lexicon/intransitives.txt", root)
        self._intransitives = {verb for _, line in lines for verb in fold(line).split()}
        classes = seed.table("grammar/classes.tsv", root)
        self.classes = {row["codles"]: row for row in classes}

    def model(self, kind: str, lemma: str, stem: str = "") -> Model:
        plain = unmarked(lemma)
        for model in self.kinds.get(kind, ()):
            if model.when.search(plain) and (not model.stem or model.stem.search(fold(stem))):
                return model
        raise ValueError(f"no model of the kind {kind!r} fits {plain}")

    def entry(self, word: Description) -> Entry:
        """Raises ValueError, with the reason, for a word that no model fits."""
        lemma, stem, model = word.lemmas[0].marked, "", None
        parts: list[Part] = []
        for index, spelling in enumerate(word.lemmas if word.kind else ()):
            try:
                own_model = self.model(word.kind, spelling.marked, "".join(word.stems[:1]))
                stems = _stems(word, index, own_model)
            except ValueError:
                if index:
                    continue  # a by-form of another declension: the dictionaries list those apart as well
                raise
            if not index:
                model, stem = own_model, stems[0]
                if fold(lemma) == fold(stem) + model.old and model.regular:
                    lemma = stem + model.ending
            for number, one in enumerate(stems):
                parts += self._main_parts(word, spelling, one, own_model, spelling.rare or number > 0)
        for spelling, row in word.more:
            parts.append(self._part(word, spelling.marked, row, spelling.rare))
        upos = word.upos or (model.row["upos"] if model else "")
        if upos == "NOUN" and lemma[0].isupper():
            upos = "PROPN"
        if upos in ("VERB", "AUX"):
            parts = self._with_principal_parts(word, parts)
        parts = _distinct(parts)
        citation = word.citation or _citation(word, lemma, stem, model, parts)
        tag = word.tag or (model.row["tag"] if model else "")
        gender = parts[0].gen if parts else word.gender
        return Entry(
            lemma,
            upos,
            tag,
            gender,
            parts,
            citation,
            word.gloss,
            word.frequency,
            word.late,
            word.provenance,
            word.see,
        )

    def _main_parts(
        self, word: Description, lemma: Spelling, stem: str, model: Model, rare: bool
    ) -> Iterator[Part]:
        for index, text in enumerate(model.row["rows"].split()):
            on_lemma, change, row = _row(text)
            part = self._part(word, _changed(lemma.marked if on_lemma else stem, change), row, rare)
            if part.codles in DEGREES and index and not word.compared:
                part = part._replace(rare=True)
            if not index and not (model.regular and fold(lemma.marked) == fold(stem) + model.old):
                features = model.row["cited"] or (_nominative(part) if model.row["upos"] == "NOUN" else "")
                if features:
                    form = _without(lemma.marked, len(fold(lemma.marked)) - _particle_length(model, part))
                    part = part._replace(cited=(CitedForm(Spelling(form, lemma.rare), features),))
            yield part

    def _part(self, word: Description, stem: str, row: str, rare: bool) -> Part:
        codles, *flags = row.split("/")
        if codles not in self.classes:
            raise ValueError(f"{codles} is not in classes.tsv")
        kind = self.classes[codles]["tag"][0]
        gen = smv = pt = spf = ""
        if kind == "N":
            gen = _gender(word.gender, codles, stem)
            pt = "s" if stem[:1].isupper() else ""
        elif kind in "AP":
            gen, smv = "*", "+" if word.compared else ""
        for flag in flags:
            if flag in ("+", "-"):
                smv = flag
            elif flag in ("pl", "sg"):
                pt = "x" if flag == "pl" else "s"
            elif flag in ("m", "f", "n"):
                gen = flag
            elif flag == "rare":
                rare = True
            else:
                spf = flag
        if not stem:
            raise ValueError("its stem is empty")
        return Part(stem, codles, gen, smv, pt, spf, rare)

    def _with_principal_parts(self, word: Description, parts: list[Part]) -> list[Part]:
        present = fold(parts[0].marked) if parts else ""
        head = parts[0].codles if parts else ""
        perfects, supines = word.perfects, word.supines
        if head[:2] in ("v1", "v4"):
            # The first and fourth conjugations make their regular principal parts with infixes.
            theme = present + ("a" if head[1] == "1" else "i")
            has_perfect = not perfects or any(fold(one.marked) == theme + "u" for one in perfects)
            has_supine = any(fold(one.marked) == theme + "t" for one in supines)
            if has_perfect and (has_supine or not supines):
                perfects = [one for one in perfects if fold(one.marked) not in (theme + "u", theme)]
                supines = [one for one in supines if fold(one.marked) != theme + "t"]
                parts = [part._replace(smv="+") if part.codles == head else part for part in parts]
            elif head == "v1r":
                parts = [part._replace(codles="v1p") if part.codles == head else part for part in parts]
        if parts and (word.intransitive or fold(word.lemmas[0].marked) in self._intransitives):
            parts = [part._replace(codles=INTRANSITIVE.get(part.codles, part.codles)) for part in parts]
        for name, spellings in (("perfect", perfects), ("supine", supines)):
            for spelling in spellings:
                parts += self._verb_parts(name, spelling, f"{head} {present} {fold(spelling.marked)}")
        return parts

    def _verb_parts(self, name: str, spelling: Spelling, description: str) -> Iterator[Part]:
        row = next(row for when, row in self._verb_stems[name] if when.search(description))
        for text in row["rows"].split():
            _, change, recipe = _row(text)
            codles, _, flag = recipe.partition("/")
            stem = _changed(spelling.marked, change)
            yield Part(stem, codles, "*" if name == "supine" else "", rare=spelling.rare or flag == "rare")


def _model(row: seed.Row) -> Model:
    old, swap, new = row["ending"].partition(">")
    with row.blamed():
        stem = re.compile(row["stem"]) if row["stem"] else None
        return Model(re.compile(row["when"]), stem, marked(old), fold(marked(old)), new, not swap, row)


@cache
def _row(text: str) -> tuple[bool, str, str]:
    """Whether a row of a model stands on the lemma, its suffix, and its class with its flags."""
    found = _ROW.fullmatch(text)
    assert found
    return bool(found[1]), marked(found[2] or ""), found[3] + found[4]


def _without(word: str, keep: int) -> str:
    """The first `keep` letters of a marked word."""
    if len(word) == len(unmarked(word)):
        return word[:keep]
    return normalize("NFC", "".join(letters(word)[:keep]))


def _distinct(parts: list[Part]) -> list[Part]:
    if len(parts) < 2:
        return parts
    found: dict[tuple[str, str, bool], Part] = {}
    for part in parts:
        key = (fold(part.marked), part.codles, bool(part.cited))
        found[key] = found[key].with_forms_of(part) if key in found else part
    return list(found.values())


def _changed(stem: str, change: str) -> str:
    """A stem with a suffix added, or with its end swapped by old>new."""
    old, _, new = change.rpartition(">")
    return (_without(stem, len(fold(stem)) - len(fold(old))) if old else stem) + new


def _particle_length(model: Model, part: Part) -> int:
    """How much of a lemma such as uterque is its particle: all of the model's ending after -er."""
    return len(model.old) - len("er") if part.spf.startswith("p") else 0


def _stems(word: Description, index: int, model: Model) -> list[str]:
    lemma = word.lemmas[index].marked
    plain = fold(lemma)
    if word.stems:
        if len(word.stems) == len(word.lemmas):
            return [word.stems[index]]
        if len(word.lemmas) == 1:
            return word.stems
        return [max(word.stems, key=lambda stem: shared_start(stem, lemma))]
    if not plain.endswith(model.old):
        raise ValueError(f"{unmarked(lemma)} needs a stem, since it does not end in -{model.old}")
    return [_without(lemma, len(plain) - len(model.old)) + model.new]


def _gender(given: str, codles: str, stem: str) -> str:
    """A gender that the class has endings for."""
    if codles == "nx":
        return given or ("m" if stem[:1].isupper() else "n")
    if codles.startswith(("n2n", "n3n", "n3ma", "n4n")):
        return "n"
    return "f" if codles == "n3o" else {"n": "2", "1": "m", "3": "f", "": "2"}.get(given, given)


def _nominative(part: Part) -> str:
    plural = part.pt == "x"
    cases = "nom voc acc" if plural or part.gen == "n" else "nom voc"
    return f"{GENDERS[part.gen]} {'pl' if plural else 'sg'} {cases}"


def _citation(word: Description, lemma: str, stem: str, model: Model | None, parts: list[Part]) -> str:
    pieces = [lemma]
    if model and model.row["citation"]:
        pieces.append(model.row["citation"].replace("~", stem))
    if parts and parts[0].codles.startswith("v") and parts[0].codles != "v7s":
        pieces += _principal_parts(parts)
    elif model and model.row["upos"] == "NOUN":
        pieces.append("/".join(f"{one}." for one in GENDERS[parts[0].gen].split()))
    return macrons_only(", ".join(pieces))


def _principal_parts(parts: list[Part]) -> Iterator[str]:
    head = parts[0]
    deponent, impersonal = head.codles.endswith("d"), head.codles[2:] == "e"
    theme = (
        "-" + normalize("NFC", ("a" if head.codles[1] == "1" else "i") + MACRON) if head.smv == "+" else ""
    )
    stems = {part.codles: part.marked for part in reversed(parts) if not part.rare}
    perfect = theme + "v" if theme else stems.get("v7s") or stems.get("v7e")
    supine = theme + "t" if theme else stems.get("n6p1")
    if perfect and not deponent:
        yield perfect + ("it" if impersonal else "ī")
    if supine and not impersonal:
        yield supine + ("us sum" if deponent else "um")
