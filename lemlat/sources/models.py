"""Makes an entry from what a dictionary says of a word, by the models of seed_data/lexicon/models.tsv."""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology.codes import Gender
from lemlat.morphology.genders import genders_of
from lemlat.morphology.rows import is_verb_class
from lemlat.morphology.spelling import fold, macrons_only, shared_start, unmarked
from lemlat.morphology.tags import Tag
from lemlat.sources import citing, classes
from lemlat.sources.entries import CitedForm, Description, Entry, Part
from lemlat.sources.named_endings import endings
from lemlat.sources.notation import Spelling, marked
from lemlat.sources.stem_rules import StemRule, parse_rule, parse_rules, without_last
from lemlat.sources.verbs import VerbStems


class Model(NamedTuple):
    """A row of models.tsv: how the words of one kind and ending inflect."""

    #: What the lemma must be like, and the stem that the dictionary gives.
    lemma_test: re.Pattern[str]
    stem_test: re.Pattern[str]
    #: The ending of the lemma, marked and folded.
    ending: str
    folded_ending: str
    #: What the stem has in place of that ending: the r of agr-i, for the er of ager.
    stem_ending: str
    #: Whether the endings of the class make the lemma from the stem.
    regular: bool
    rules: tuple[StemRule, ...]
    upos: str
    tag: str
    #: What follows the lemma in a citation, with ~ for the stem.
    citation: str
    #: The features of the lemma itself, for when the endings do not make it.
    lemma_features: str

    @classmethod
    def from_row(cls, row: seed.Row) -> "Model":
        ending, swap, stem_ending = row["ending"].partition(">")
        with row.blamed():
            return cls(
                lemma_test=re.compile(row["when"]),
                stem_test=re.compile(row["stem"]),
                ending=marked(ending),
                folded_ending=fold(marked(ending)),
                stem_ending=stem_ending,
                regular=not swap,
                rules=parse_rules(row["rows"]),
                upos=row["upos"],
                tag=row["tag"],
                citation=row["citation"],
                lemma_features=row["cited"],
            )

    def makes(self, lemma: str, stem: str) -> bool:
        """Whether the lemma is just the stem with its ending, as rosa is and rex is not."""
        return self.regular and fold(lemma) == fold(stem) + self.folded_ending

    def stem_of(self, lemma: str) -> str:
        if not fold(lemma).endswith(self.folded_ending):
            raise ValueError(
                f"{unmarked(lemma)} needs a stem, since it does not end in -{self.folded_ending}"
            )
        return without_last(lemma, len(self.folded_ending)) + self.stem_ending


class _Fit(NamedTuple):
    """One spelling of a word's lemma, with its model and its stems. The usual stem is first."""

    lemma: Spelling
    model: Model
    stems: list[str]

    @property
    def marked_lemma(self) -> str:
        """The lemma, with the quantities of its stem and of the model's ending if it is made of those."""
        if self.model.makes(self.lemma.marked, self.stems[0]):
            return self.stems[0] + self.model.ending
        return self.lemma.marked


class Models:
    def __init__(self, root: Path | None = None) -> None:
        #: The models of each kind, in the order in which they are tried.
        self.kinds: dict[str, list[Model]] = {}
        for row in seed.table("lexicon/models.tsv", root):
            self.kinds.setdefault(row["kind"], []).append(Model.from_row(row))
        #: The rows of classes.tsv, by codles.
        self.classes = {row["codles"]: row for row in seed.table("grammar/classes.tsv", root)}
        self.verbs = VerbStems(root)

    def model(self, kind: str, lemma: str, stem: str = "") -> Model:
        plain_lemma, folded_stem = unmarked(lemma), fold(stem)
        for model in self.kinds.get(kind, ()):
            if model.ending == endings().first_plural and lemma.endswith(endings().greek_feminine):
                continue  # Danaē is no plural.
            if model.lemma_test.search(plain_lemma) and model.stem_test.search(folded_stem):
                return model
        raise ValueError(f"no model of the kind {kind!r} fits {plain_lemma}")

    def entry(self, word: Description) -> Entry:
        """Raises ValueError, with the reason, for a word that no model fits."""
        fits = self._fits(word)
        lemma, upos, tag = word.lemma, word.upos, word.tag
        if fits:
            lemma = fits[0].marked_lemma
            upos = upos or fits[0].model.upos
            tag = tag or fits[0].model.tag
        if upos == "NOUN" and lemma[0].isupper():
            upos = "PROPN"
        parts = self._parts(word, fits, upos)
        return Entry(
            lemma=lemma,
            upos=upos,
            tag=tag,
            gender=parts[0].gen if parts else word.gender,
            parts=parts,
            citation=word.citation or self._citation(lemma, fits[0] if fits else None, parts),
            gloss=word.gloss,
            frequency=word.frequency,
            late=word.late,
            provenance=word.provenance,
            see=word.see,
            stated_gender=word.gender or word.loose_gender,
        )

    def _fits(self, word: Description) -> list[_Fit]:
        """One for each spelling of the lemma. A word of no kind has none: its forms are listed."""
        if not word.kind:
            return []
        fits = [self._fit(word, 0)]
        for index in range(1, len(word.lemmas)):
            # A by-form of another declension is left out: the dictionaries list it apart as well.
            with suppress(ValueError):
                fits.append(self._fit(word, index))
        return fits

    def _fit(self, word: Description, index: int) -> _Fit:
        lemma = word.lemmas[index]
        if not word.stems:
            model = self.model(word.kind, lemma.marked)
            return _Fit(lemma, model, [model.stem_of(lemma.marked)])
        model = self.model(word.kind, lemma.marked, word.stems[0])
        return _Fit(lemma, model, _given_stems(word, index))

    def _parts(self, word: Description, fits: list[_Fit], upos: str) -> list[Part]:
        parts = []
        for fit in fits:
            for index, stem in enumerate(fit.stems):
                parts += self._parts_on_stem(word, fit, stem, rare=fit.lemma.rare or index > 0)
        for spelling, rule in word.more:
            parts.append(self._part(word, spelling.marked, parse_rule(rule), spelling.rare))
        if upos in ("VERB", "AUX"):
            parts = self.verbs.completed(word, parts)
        return _distinct(parts)

    def _parts_on_stem(self, word: Description, fit: _Fit, stem: str, rare: bool) -> list[Part]:
        """The rows that a model makes for one stem."""
        parts: list[Part] = []
        for rule in fit.model.rules:
            start = fit.lemma.marked if rule.on_lemma else stem
            part = self._part(word, rule.stem_from(start), rule, rare)
            is_first = not parts
            if is_first and not fit.model.makes(fit.lemma.marked, stem):
                part = _with_lemma_cited(part, fit)
            elif not is_first and part.codles in classes.DEGREES and not word.compared:
                part = part._replace(rare=True)
            parts.append(part)
        return parts

    def _part(self, word: Description, stem: str, rule: StemRule, rare: bool) -> Part:
        if rule.codles not in self.classes:
            raise ValueError(f"{rule.codles} is not in classes.tsv")
        tag = Tag.of(self.classes[rule.codles]["tag"])
        return rule.part(word, stem, tag.pos, rare)

    def _citation(self, lemma: str, fit: _Fit | None, parts: list[Part]) -> str:
        pieces = [lemma]
        if fit and fit.model.citation:
            pieces.append(fit.model.citation.replace("~", fit.stems[0]))
        if parts and is_verb_class(parts[0].codles) and parts[0].codles != classes.PERFECT:
            pieces += citing.principal_parts(parts, self.verbs)
        elif fit and fit.model.upos == "NOUN":
            pieces.append(citing.gender_label(parts[0]))
        return macrons_only(", ".join(pieces))


def _given_stems(word: Description, index: int) -> list[str]:
    """Those of the dictionary's stems that belong to one spelling of the lemma."""
    if len(word.stems) == len(word.lemmas):
        return [word.stems[index]]
    if len(word.lemmas) == 1:
        return word.stems
    return [likest_stem(word.stems, word.lemmas[index].marked)]


def likest_stem(stems: list[str], lemma: str) -> str:
    """The first of the stems that share most of their start with a lemma."""
    return max(stems, key=lambda stem: shared_start(stem, lemma))


def _with_lemma_cited(part: Part, fit: _Fit) -> Part:
    """A row with the lemma as a form of its own, for a lemma such as rex that no ending makes."""
    features = fit.model.lemma_features
    if not features and fit.model.upos == "NOUN":
        features = _features_of_noun_lemma(part)
    if not features:
        return part
    # The particle of a lemma such as uterque is all of the model's ending after its -er.
    particle = fit.model.folded_ending.removeprefix(endings().before_particle) if part.needs_particle else ""
    form = Spelling(without_last(fit.lemma.marked, len(particle)), fit.lemma.rare)
    return part._replace(cited=(CitedForm(form, features),))


def _features_of_noun_lemma(part: Part) -> str:
    genders = " ".join(genders_of(part.gen))
    number = "pl" if part.plural_only else "sg"
    cases = "nom voc acc" if part.plural_only or part.gen == Gender.NEUTER else "nom voc"
    return f"{genders} {number} {cases}"


def _distinct(parts: list[Part]) -> list[Part]:
    """One row for each stem and class. One with cited forms stays apart from one without."""
    if len(parts) == 1:
        return parts
    distinct: dict[tuple[str, str, bool], Part] = {}
    for part in parts:
        key = (fold(part.marked), part.codles, bool(part.cited))
        distinct[key] = distinct[key].with_forms_of(part) if key in distinct else part
    return list(distinct.values())
