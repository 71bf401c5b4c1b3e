"""Lemmas as the rules of word formation see them, and an index of the stems that derivatives are built on."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from math import log10
from typing import Any, NamedTuple, TypeAlias
from unicodedata import normalize

from lemlat.base import seed
from lemlat.morphology.codes import Pos
from lemlat.morphology.spelling import BREVE, MACRON, fold
from lemlat.morphology.tags import Tag
from lemlat.sources import classes
from lemlat.sources.classes import LemmaClass, Numbers, Role, Stratum
from lemlat.sources.formation import rules
from lemlat.sources.formation.rules import StemKind
from lemlat.sources.letter_patterns import letter_patterns
from lemlat.sources.named_endings import endings

Row: TypeAlias = Mapping[str, Any]

#: The rules' name for a class of lemmas, where it is not the codlem.
_WORD_CLASSES = {
    LemmaClass.ADJECTIVE_IN_US: "A1",
    LemmaClass.ADJECTIVE_IN_IS: "A3",
    LemmaClass.THIRD_DECLENSION: "N3",
}
#: Glosses are compared by the first four letters of their words, less an un- or a dis-.
_GLOSS_WORD = re.compile(r"\b(?:un|dis)?([a-z]{3,4})[a-z]*")


@dataclass(eq=False)
class Lexeme:
    """A row of lemmario that may be formed from another, or be the base of one."""

    id_lemma: int
    lemma: str
    marked: str
    #: Place 1 of its tags.
    pos: str
    #: One of `rules.WORD_CLASSES`.
    word_class: str
    gloss: str
    frequency: int
    #: The order of magnitude of its frequency.
    magnitude: float
    late: bool
    #: Whether it is one of the commonest words, which have a rank.
    is_core: bool
    plural_only: bool = False

    @cached_property
    def senses(self) -> frozenset[str]:
        """The beginnings of the telling words in its gloss."""
        return frozenset(_GLOSS_WORD.findall(self.gloss.lower())) - _stop_words()

    def quantity(self, start: int = 0) -> str:
        """The mark on the first vowel from this letter on, if it is certainly long or certainly short."""
        vowel = letter_patterns().vowel_with_marks.search(normalize("NFD", self.marked[start:].lower()))
        return vowel["marks"] if vowel and vowel["marks"] in (MACRON, BREVE) else ""

    def is_among(self, members: rules.Members) -> bool:
        return self.word_class in members.classes and members.lemma in ("", self.lemma)


class StemOwner(NamedTuple):
    lexeme: Lexeme
    #: Whether the stem is the one that its derivatives are usually built on.
    usual: bool


class Lexemes:
    """The lexemes of a lexicon, which can be found by their stems."""

    def __init__(self, lemmario: Iterable[Row], lessario: Iterable[Row]) -> None:
        self._owners: dict[str, dict[str, list[StemOwner]]] = {kind: {} for kind in StemKind.ALL}
        self._supine_infixes = _supine_infixes()
        self._weakenings = rules.weakenings()
        by_n_id = {row["n_id"]: lexeme for row in lemmario if (lexeme := _lexeme(row))}
        self.all = list(by_n_id.values())
        for lexeme in self.all:
            self._add(StemKind.LEMMA, lexeme.lemma, lexeme)
            if lexeme.frequency and lexeme.pos in (Pos.VERB, Pos.ADJECTIVE):
                self._add_weakened(lexeme)
        for row in lessario:
            if row["n_id"] in by_n_id:
                self._add_stems(by_n_id[row["n_id"]], row)

    def with_stem(self, kind: str, stem: str) -> Sequence[StemOwner]:
        """The lexemes that have this as a stem of one of the kinds that `StemKind` names."""
        return self._owners[kind].get(stem, ())

    def _add(self, kind: str, stem: str, lexeme: Lexeme, usual: bool = True) -> None:
        self._owners[kind].setdefault(stem, []).append(StemOwner(lexeme, usual))

    def _add_weakened(self, lexeme: Lexeme) -> None:
        """Index the lemma as it may sound after a prefix: facio as -ficio."""
        onset = letter_patterns().onset.match(lexeme.lemma)
        assert onset, "an onset may be empty"
        rest = lexeme.lemma[onset.end() :]
        vowel = rest[:2] if rest[:2] in self._weakenings else rest[:1]  # a diphthong, if there is one
        for weak_vowel in self._weakenings.get(vowel, ()):
            self._add(StemKind.WEAKENED, onset[0] + weak_vowel + rest.removeprefix(vowel), lexeme)

    def _add_stems(self, lexeme: Lexeme, row: Row) -> None:
        """Index what a row of lessario offers."""
        stem = row["les"]
        if row["codles"] in (classes.SUPINE, classes.PERFECT_PARTICIPLE):
            usual = not row["usage"]
            if StemOwner(lexeme, usual) not in self.with_stem(StemKind.SUPINE, stem):
                self._add(StemKind.SUPINE, stem, lexeme, usual)
        elif row["clem"] == Role.HEAD:
            lexeme.plural_only = lexeme.pos == Pos.NOUN and row["pt"] == Numbers.PLURAL_ONLY
            self._add_main_stem(lexeme, stem)
            if infix := self._supine_infixes.get(row["codles"]):
                self._add(StemKind.SUPINE, stem + infix, lexeme)

    def _add_main_stem(self, lexeme: Lexeme, stem: str) -> None:
        """Index a stem, and that of a noun or adjective in i both with its i and without."""
        is_verb = lexeme.pos == Pos.VERB
        ending = lexeme.lemma[len(stem) :]
        i = endings().i_of_stem
        if not is_verb and ending in endings().with_i_of_stem.split():
            # The LES of filius is fil, but its derivatives mostly keep the i.
            self._add(StemKind.STEM, stem, lexeme, usual=False)
            self._add(StemKind.STEM, stem + i, lexeme)
            return
        self._add(StemKind.STEM, stem, lexeme)
        if not is_verb and stem.endswith(i):
            self._add(StemKind.STEM, stem.removesuffix(i), lexeme, usual=False)


def _lexeme(row: Row) -> Lexeme | None:
    """None for a word of a class that no rule speaks of."""
    pos = Tag.of(row["codmorf"]).pos
    word_class = _word_class(row, pos)
    if not word_class:
        return None
    return Lexeme(
        id_lemma=row["id_lemma"],
        lemma=row["lemma"],
        marked=row["marked"] or "",
        pos=pos,
        word_class=word_class,
        gloss=row["gloss"] or "",
        frequency=row["frequency"],
        magnitude=log10(row["frequency"] + 1),
        late=row["src"] == Stratum.LATE,
        is_core=bool(row.get("core_rank")),
    )


def _word_class(row: Row, pos: str) -> str | None:
    if row["src"] == Stratum.NAMES:
        return rules.NAME if pos in (Pos.NOUN, Pos.ADJECTIVE) else None
    if pos == Pos.ADVERB:
        return rules.ADVERB
    codlem: str = row["codlem"]
    word_class = _WORD_CLASSES.get(codlem, codlem)
    return word_class if word_class in rules.INFLECTED_CLASSES and word_class.startswith(pos) else None


def _supine_infixes() -> dict[str, str]:
    """For each class of regular verbs, the infix that makes its supine."""
    rows = [row for row in seed.table("grammar/infixes.tsv") if row["yields"] == classes.SUPINE]
    return {codles: fold(row["infix"]) for row in rows for codles in row["after"].split()}


@cache
def _stop_words() -> frozenset[str]:
    text = " ".join(line for _, line in seed.lines("word_formation_stop_words.txt"))
    return frozenset(_GLOSS_WORD.findall(text))
